"""Two runs on one formula, side by side."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Horizontal, Vertical

from satscope.engine import Timeline
from satscope.engine.native import why_interpreted
from satscope.explain.notation import Notation
from satscope.tui.bars import Bar, key_line, title_line
from satscope.tui.dialogs.basic import text
from satscope.tui.keys import HELP_KEY, VERSUS_KEYS, bindings
from satscope.tui.look.lines import Span
from satscope.tui.panes.counters import CountersPane
from satscope.tui.panes.lbd import LbdPane
from satscope.tui.panes.narration import Narration
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.plots import PlotsPane
from satscope.tui.panes.scene import Scene, preset_of
from satscope.tui.panes.sketchbook import Sketchbook
from satscope.tui.screens.moving import MovingScreen
from satscope.tui.screens.stepper import StepperScreen

HEIGHT_FOR_BOTH_CHARTS = 36


class _Standing(CountersPane):
    def draw(self, scene: Scene, width: int, height: int) -> Page:
        page, timeline = super().draw(scene, width, height), scene.sketchbook.timeline
        result = f": {timeline.result.status}" if timeline.result else ""
        page.title = scene.notation.text(preset_of(timeline) + result)
        return page


class _Side(Vertical):
    def __init__(self, timeline: Timeline, ascii_only: bool) -> None:
        self.panes: list[Pane] = [
            _Standing(id="standing"),
            LbdPane(id="lbd"),
            PlotsPane(id="plots"),
            Narration(id="narration"),
        ]
        super().__init__(*self.panes)
        self.sketchbook = Sketchbook(timeline, Notation(timeline.formula, ascii=ascii_only))

    def show(self, running: bool) -> None:
        scene = Scene(self.sketchbook, running and not self.sketchbook.timeline.result)
        for pane in self.panes:
            pane.show(scene)


class VersusScreen(MovingScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(VERSUS_KEYS, at_once=True)
    KEYS = VERSUS_KEYS
    AUTO_FOCUS = ""

    def __init__(self, left: Timeline, right: Timeline, notices: Iterable[str] = ()) -> None:
        super().__init__([left, right])
        self._plots_first = False
        self._notices = [*notices, *left.formula.warnings]

    def compose(self) -> ComposeResult:
        self.sides = [_Side(one, self.app.has_class("ascii")) for one in self.timelines]
        yield Bar("title", "card")
        yield Horizontal(*self.sides)
        yield text("", id="banner")
        yield Bar("keys", "card")

    def on_mount(self) -> None:
        self._choose_charts()
        self.paint()
        self.say("\n".join(self._notices), "warning")

    def on_screen_resume(self) -> None:
        if not self.runner.job:
            self.paint()

    def on_resize(self) -> None:
        self._choose_charts()

    def _choose_charts(self) -> None:
        both = self.app.size.height >= HEIGHT_FOR_BOTH_CHARTS
        for side, timeline in zip(self.sides, self.timelines, strict=True):
            learns = timeline.first_options["algorithm"] == "cdcl"
            side.panes[1].display = lbds = learns and (both or not self._plots_first)
            side.panes[2].display = both or not lbds

    def release(self) -> None:
        for side in self.sides:
            for pane in side.panes:
                pane.release()

    def paint(self, running: bool = False) -> None:
        for side in self.sides:
            side.show(running)
        self.paint_bars()

    def paint_bars(self) -> None:
        left, right = self.timelines
        spelt = self.sides[0].sketchbook.notation.text
        name, details = (
            spelt(left.formula.title or "formula"),
            f" · {left.preset} against {right.preset}",
        )
        flags = [Span(" interpreted", "support")] * bool(why_interpreted())
        title = partial(title_line, name, spelt(details), flags, [self.state.text])
        self.query_one("#title", Bar).show(title)
        self.query_one("#keys", Bar).show(partial(key_line, [*VERSUS_KEYS, HELP_KEY]))

    def action_swap_charts(self) -> None:
        self._plots_first = not self._plots_first
        self._choose_charts()

    def action_examine(self, side: int) -> None:
        self.halt()
        self.release()
        self.app.push_screen(StepperScreen(self.timelines[side], returns=True))

    def action_escape(self) -> None:
        if not self.halt():
            self.host.leave(self)
