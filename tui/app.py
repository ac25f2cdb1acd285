"""The app: its look, its screens, and opening a formula in place of another."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, ClassVar, TypeVar
from weakref import WeakSet

from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.notifications import SeverityLevel
from textual.screen import ModalScreen, Screen
from textual.scrollbar import ScrollBar

from satscope.engine import Formula, SatscopeError, Timeline, resolve_options
from satscope.engine.options import Options
from satscope.engine.reading import printable
from satscope.engine.timeline.reopening import Reopening
from satscope.engine.timeline.walkthrough import is_walkthrough
from satscope.examples import load_formula
from satscope.tui.control.runner import SLICE_SECONDS, until_idle
from satscope.tui.dialogs.basic import Deed, Dialog, Notice, confirmation
from satscope.tui.dialogs.palette import Palette
from satscope.tui.keys import APP_KEYS, bindings
from satscope.tui.look.canvas import Canvas
from satscope.tui.look.filters import AsciiOnly, NoControls
from satscope.tui.look.scrollbar import SlimScrollBar
from satscope.tui.look.themes import THEMES, textual_theme
from satscope.tui.screens.hosted import HostedScreen
from satscope.tui.screens.moving import MovingScreen

T = TypeVar("T")
LONGEST_WAIT_SECONDS = 2
NO_MEMORY = "The computer has too little memory for that."


class SatscopeApp(App[None]):
    TITLE = "satscope"
    CSS_PATH = Path(__file__).parent / "look" / "satscope.tcss"
    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings(APP_KEYS),
        Binding("ctrl+q", "quit", priority=True),
    ]

    def __init__(
        self,
        timeline: Timeline | None = None,
        *,
        rival: Timeline | None = None,
        opening: Callable[[SatscopeApp], object] | None = None,
        notices: Iterable[str] = (),
        source: Path | None = None,
        theme: str = "dark",
        ascii_only: bool = False,
        projector: bool = False,
    ) -> None:
        self._last_filters: list[LineFilter] = [NoControls(), *[AsciiOnly()] * ascii_only]
        super().__init__()
        ScrollBar.renderer = SlimScrollBar
        self.ascii_only = ascii_only
        self.preset, self.options = "textbook", resolve_options("textbook")
        self.draft: list[str] = []
        self.animation_level = "none"
        for name in THEMES:
            self.register_theme(textual_theme(name))
        self.theme = theme
        self.set_class(ascii_only, "ascii", update=False)
        self.set_class(projector, "projector", update=False)
        self._opening = opening
        self._screens_built: WeakSet[Screen[Any]] = WeakSet()
        self._first: HostedScreen | None = None
        if timeline and rival:
            from satscope.tui.screens.versus import VersusScreen

            self._first = VersusScreen(timeline, rival, notices)
        elif timeline:
            self._first = _stepper(timeline, notices, source)

    async def on_mount(self) -> None:
        first, self._first = self._first, None
        await self.push_screen(first or _start_screen())
        if self._opening:
            self.carefully(self._opening, self)

    async def on_event(self, event: events.Event) -> None:
        # A quick key must not reach a new screen before its widgets are there.
        is_input = isinstance(event, events.InputEvent | events.Paste)
        if is_input and self.screen_stack and self.screen not in self._screens_built:
            await _caught_up(screen := self.screen)
            self._screens_built.add(screen)
        await super().on_event(event)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._last_filters]

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return textual_theme("dark").variables

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for key in (*(screen.KEYS if isinstance(screen, HostedScreen) else ()), *APP_KEYS):
            if "palette" not in key.action:
                run = partial(screen.run_action, key.action)
                yield SystemCommand(key.help, f"key: {key.shown[0]}", run)

    def tell(self, message: str, severity: SeverityLevel = "information") -> None:
        self.notify(message, severity=severity, markup=False)

    def carefully(self, deed: Callable[..., object], *arguments: object) -> None:
        """Do something that the user's input or machine may make fail."""
        try:
            deed(*arguments)
        except (SatscopeError, MemoryError) as failure:
            self._complain(str(failure) or NO_MEMORY)

    def _complain(self, problem: str) -> None:
        self.push_screen(Notice("That did not work", problem))

    # Opening and leaving runs.

    def open_formula(
        self,
        formula: Formula,
        preset: str | None = None,
        options: Options | None = None,
        decide: Iterable[int] = (),
    ) -> None:
        def begin() -> None:
            run = Timeline(formula, preset or self.preset, options or self.options, decide=decide)
            self._replace_all(_stepper(run))

        self.carefully(begin)

    def open_path(
        self, path: str, complain: Callable[[str], None] | None = None, decide: Iterable[int] = ()
    ) -> None:
        """Open a file or an example. If that fails or is cancelled, everything stays as it was."""
        from satscope.tui.dialogs.opening import Waiting

        waiting = Waiting(printable(Path(path).name))

        async def read() -> HostedScreen | None:
            if not is_walkthrough(path):
                make = partial(Timeline, preset=self.preset, options=self.options, decide=decide)
                return _stepper(await _in_background(lambda: make(load_formula(path))))
            saved = await _in_background(partial(Reopening, path))
            while not saved.advance(SLICE_SECONDS):
                waiting.report(f"Replaying the walkthrough: {saved.progress:.0%}")
                await until_idle()
                if waiting not in self.screen_stack:
                    return None
            notices = filter(None, [saved.warning])
            return _stepper(saved.timeline, notices, Path(path).expanduser())

        async def wait() -> None:
            try:
                stepper = await read()
                waiting.finish(partial(self._replace_all, stepper) if stepper else None)
            except (SatscopeError, MemoryError) as failure:
                waiting.finish(partial(complain or self._complain, str(failure) or NO_MEMORY))

        self.push_screen(waiting)
        self.run_worker(wait(), group="open", exclusive=True)

    def _replace_all(self, screen: HostedScreen) -> None:
        async def one_by_one() -> None:
            with self.batch_update():
                while len(self.screen_stack) > 1:
                    await _caught_up(self.screen)
                    await self.pop_screen()
                await self.push_screen(screen)

        replace = partial(self.call_next, one_by_one)
        self._unless_work_is_lost(self.screen_stack, "Open it all the same", replace)

    def leave(self, screen: HostedScreen) -> None:
        def close() -> None:
            if self.screen is screen:
                self.pop_screen()
                if len(self.screen_stack) == 1:
                    self.push_screen(_start_screen())

        self._unless_work_is_lost([screen], "Leave all the same", close)

    def _unless_work_is_lost(self, screens: Sequence[Screen[Any]], yes: str, deed: Deed) -> None:
        if any(isinstance(screen, HostedScreen) and screen.unsaved for screen in screens):
            question = "Your bookmarks are not saved. Ctrl+S in the stepper saves them."
            self.push_screen(confirmation("Unsaved bookmarks", question, yes, deed))
        else:
            deed()

    # Keys that work everywhere.

    async def action_quit(self) -> None:
        if isinstance(self.screen, MovingScreen):
            self.screen.halt()
        asked = isinstance(self.screen, Dialog) and self.screen.heading == "Unsaved bookmarks"
        self._unless_work_is_lost(
            [] if asked else self.screen_stack, "Quit all the same", self.exit
        )

    def end_on(self, signal: int) -> None:
        """For a signal handler: end as on `q`, so that the terminal is restored."""
        asyncio.get_running_loop().call_soon_threadsafe(self.exit, None, 128 + signal)

    def action_start(self) -> None:
        self.push_screen(_start_screen())

    def action_command_palette(self) -> None:
        if not isinstance(self.screen, ModalScreen):
            self.push_screen(Palette(id="--command-palette"))

    def action_help(self) -> None:
        from satscope.tui.screens.help import HelpScreen

        self.push_screen(HelpScreen())

    def action_switch_theme(self) -> None:
        self.theme = "light" if self.theme == "dark" else "dark"
        self._repaint()

    def action_projector(self) -> None:
        self.toggle_class("projector")
        self._repaint()

    def _repaint(self) -> None:
        from satscope.tui.workbench import Workbench

        for screen in self.screen_stack:
            for bench in screen.query(Workbench):
                bench.lay_out()
            for canvas in screen.query(Canvas):
                canvas.repaint()
                canvas.refresh()


async def _caught_up(screen: Screen[Any]) -> None:
    """Wait until the screen has dealt with the messages that it has now."""
    turn = asyncio.Event()
    if screen.call_later(turn.set):
        with suppress(TimeoutError):  # it was closed meanwhile
            await asyncio.wait_for(turn.wait(), LONGEST_WAIT_SECONDS)


def _stepper(
    timeline: Timeline, notices: Iterable[str] = (), source: Path | None = None
) -> HostedScreen:
    from satscope.tui.screens.stepper import StepperScreen  # slow to load, so not at the start

    return StepperScreen(timeline, notices, source)


def _start_screen() -> HostedScreen:
    from satscope.tui.screens.start import StartScreen

    return StartScreen()


async def _in_background(work: Callable[[], T]) -> T:
    """Unlike `asyncio.to_thread`, this never keeps the user waiting who quits meanwhile."""
    loop = asyncio.get_running_loop()
    outcome: asyncio.Future[T] = loop.create_future()

    def run() -> None:
        try:
            settle = partial(outcome.set_result, work())
        except Exception as error:
            settle = partial(outcome.set_exception, error)
        with suppress(RuntimeError):  # the app has ended
            loop.call_soon_threadsafe(lambda: outcome.done() or settle())

    threading.Thread(target=run, name="satscope reading", daemon=True).start()
    return await outcome
