"""One run: its panes, its narration, and the keys that move and question it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from satscope.engine import Breakpoint, Timeline
from satscope.engine.native import why_interpreted
from satscope.explain.narration import narrate
from satscope.tui import menus
from satscope.tui.bars import Bar, TimelineBar, key_line, tab_line, title_line
from satscope.tui.control import moves
from satscope.tui.control.moves import Job
from satscope.tui.dialogs.basic import Notice, text
from satscope.tui.keys import HELP_KEY, SELECTION_KEYS, STEPPER_KEYS, bindings
from satscope.tui.look.lines import Line, Span, Target
from satscope.tui.menus import asking, bookmarks, breakpoints
from satscope.tui.panes.narration import Narration
from satscope.tui.panes.scene import preset_of
from satscope.tui.screens.moving import MovingScreen
from satscope.tui.workbench import Workbench


class StepperScreen(MovingScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(STEPPER_KEYS, at_once=True)
    KEYS = STEPPER_KEYS
    AUTO_FOCUS = ""

    def __init__(
        self,
        timeline: Timeline,
        notices: Iterable[str] = (),
        source: Path | None = None,
        returns: bool = False,
    ) -> None:
        """`returns` means that Escape leads back to the screen below."""
        super().__init__([timeline])
        self.timeline = timeline
        self.source = source
        self.returns = returns
        self.saved_bookmarks = list(timeline.bookmarks)
        self.notices = [*notices, *timeline.formula.warnings]
        self.workbench = Workbench()
        self.narration = Narration(id="narration")
        self._bars = Bar("title", "card"), Bar("tabs"), Bar("keys", "card")
        self._timeline_bar = TimelineBar()

    def compose(self) -> ComposeResult:
        title, tabs, keys = self._bars
        yield from (title, tabs, self.workbench, text("", id="banner"))
        yield from (self.narration, self._timeline_bar, keys)

    def on_mount(self) -> None:
        moves.scout(self.timeline)
        self.paint()
        told = [*self.notices, *filter(None, [bookmarks.note_here(self.timeline)])]
        self.say("\n".join(told), "warning" if self.notices else "note")

    @property
    def unsaved(self) -> bool:
        return self.timeline.bookmarks != self.saved_bookmarks

    def release(self) -> None:
        self.workbench.release()
        self.narration.release()

    def paint(self, running: bool = False) -> None:
        self.workbench.show(self.timeline, running=running)
        self.narration.show(self.workbench.scene)
        self.paint_bars()

    def paint_bars(self) -> None:
        title, tabs, keys = self._bars
        timeline, bench = self.timeline, self.workbench
        here, counts = timeline.position, timeline.statistics
        name = bench.notation.text(timeline.formula.title or "formula")
        details = f" · {preset_of(timeline)}"
        details += f" · branch {here.branch}" * (len(timeline.branches) > 1)
        place = [
            f"conflict {counts.conflicts:,}",
            f"level {counts.level:,}",
            f"step {here.step:,}" + f"+{here.fine}" * bool(here.fine),
        ]
        title.show(partial(title_line, name, details, self._flags(), place))
        tabs.show(lambda width: tab_line(bench.regions, bench.zoomed or bench.front, width))
        if selection := asking.selection_line(bench):
            keys.show(partial(key_line, [*SELECTION_KEYS, HELP_KEY], lead=selection))
        else:
            keys.show(partial(key_line, [*STEPPER_KEYS, HELP_KEY]))
        self._timeline_bar.show(timeline, self.state)

    def _flags(self) -> Line:
        notices, stops = Target("action", "notices"), Target("action", "do('breakpoints.edit')")
        flags = [Span(" interpreted", "support", notices)] * bool(why_interpreted())
        flags += [Span(f" !{len(self.notices)}", "alarm bold", notices)] * bool(self.notices)
        return flags + [Span(f" ●{len(self.breakpoints)}", "alarm", stops)] * bool(self.breakpoints)

    def arrive(self, job: Job) -> None:
        hit = self.timeline.stopped_by
        if note := bookmarks.note_here(self.timeline):
            self.say(note, "note")
        if isinstance(hit, Breakpoint) and hit in self.breakpoints and job.breaks:
            self._stop_playing()
            self.say(f"Breakpoint: {breakpoints.worded(hit, self.workbench.notation)}.", "warning")

    def on_timeline_bar_scrubbed(self, message: TimelineBar.Scrubbed) -> None:
        self.go(moves.seek(self.timeline, message.step))

    def on_workbench_picked(self, message: Workbench.Picked) -> None:
        self.paint_bars()
        if message.chosen and (message.literal or message.clause):
            self.action_do("asking.selection_menu")

    def action_escape(self) -> None:
        if self.halt():
            return
        if self.workbench.selected:
            self.workbench.select(None)
        elif self.workbench.zoomed:
            self.workbench.zoom(None)
        elif self.returns:
            self.host.leave(self)
        else:
            self.say("")
        self.paint_bars()

    def action_furthest(self) -> None:
        furthest = self.timeline.branches[self.timeline.position.branch].furthest
        self.go(moves.seek(self.timeline, furthest.steps if furthest else 1))

    def action_front(self, name: str) -> None:
        self.workbench.bring_forward(name)
        self.paint_bars()

    def action_zoom(self) -> None:
        bench = self.workbench
        bench.zoom(None if bench.zoomed else (self.focused and self.focused.id) or bench.front)
        self.paint_bars()

    def action_notices(self) -> None:
        self.halt()
        reason = why_interpreted()
        parts = [
            *self.notices,
            f"The engine runs interpreted, and so far slower: {reason}." if reason else "",
            self._message[0] if self._message[1] == "alarm" else "",
            bookmarks.note_here(self.timeline),
            narrate(self.timeline.moment, self.workbench.notation, 2000),
        ]
        self.app.push_screen(Notice("Messages", "\n\n".join(filter(None, parts))))

    def action_do(self, command: str) -> None:
        """Pause, and call a function of `menus`, such as "files.save"."""
        self.halt()
        attrgetter(command)(menus)(self)
