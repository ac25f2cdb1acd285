"""The base of the app's own screens."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar, cast

from textual.screen import Screen

from satscope.tui.keys import Key

if TYPE_CHECKING:
    from satscope.tui.app import SatscopeApp

LOW, WIDE = 18, 130


class HostedScreen(Screen[None]):
    """`KEYS` are offered in the command palette."""

    KEYS: ClassVar[Sequence[Key]] = ()

    def on_resize(self) -> None:
        self.set_class(self.app.size.height < LOW, "low")
        self.set_class(self.app.size.width >= WIDE, "wide")

    @property
    def host(self) -> SatscopeApp:
        return cast("SatscopeApp", self.app)

    @property
    def unsaved(self) -> bool:
        """Whether closing the screen would lose something that the user wrote."""
        return False
