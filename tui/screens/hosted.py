"""The base of the app's own screens."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar, cast

from textual.reactive import Reactive
from textual.screen import Screen
from textual.widget import Widget

from satscope.tui.keys import Key

if TYPE_CHECKING:
    from satscope.tui.app import SatscopeApp

LOW, WIDE = 18, 130


class HostedScreen(Screen[None]):
    """`KEYS` are offered in the command palette."""

    KEYS: ClassVar[Sequence[Key]] = ()
    # The two widgets that a change of focus concerns repaint themselves.
    focused: Reactive[Widget | None] = Reactive(None, repaint=False)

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
