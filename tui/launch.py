"""Runs the app in this terminal."""

from __future__ import annotations

import gc
import signal
import threading
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from satscope.engine import Timeline

if TYPE_CHECKING:
    from satscope.tui.app import SatscopeApp


def run_app(
    timeline: Timeline | None = None,
    *,
    rival: Timeline | None = None,
    opening: Callable[[SatscopeApp], object] | None = None,
    notices: Iterable[str] = (),
    source: Path | None = None,
    theme: str = "dark",
    ascii_only: bool = False,
    projector: bool = False,
) -> int:
    """Show the timeline, beside its `rival` if it has one, or else the start screen.

    `opening` is called once the first screen is up. `notices` are warnings to show, and `source`
    is the walkthrough that the timeline came from. Returns the exit code.
    """
    # Loading Textual makes no garbage, and a collection that skips it is too short to be felt.
    gc.disable()
    from satscope.tui.app import SatscopeApp

    gc.freeze()
    gc.enable()
    app = SatscopeApp(
        timeline,
        rival=rival,
        opening=opening,
        notices=notices,
        source=source,
        theme=theme,
        ascii_only=ascii_only,
        projector=projector,
    )
    # By default these would end the process with the terminal still in the app's mode.
    endings = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    if threading.current_thread() is not threading.main_thread():
        endings = []
    before = {one: signal.signal(one, lambda number, _: app.end_on(number)) for one in endings}
    try:
        app.run()
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    return app.return_code or 0
