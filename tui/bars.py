"""The strips above and below the panes: title, tabs, timeline and keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from rich.cells import cell_len
from textual import events
from textual.message import Message

from satscope.engine import Timeline
from satscope.tui.keys import TABS, Key
from satscope.tui.look.canvas import Canvas
from satscope.tui.look.lines import (
    Line,
    Span,
    Target,
    cropped,
    shortened,
    spread,
    width_of,
)


class Bar(Canvas):
    """One line, made for the width at hand. A click on an `action` target runs it."""

    def __init__(self, id: str, ground: str = "") -> None:
        super().__init__(id)
        self._ground = ground
        self._make: Callable[[int], Line] = lambda width: []

    def show(self, make: Callable[[int], Line]) -> None:
        self._make = make
        self.repaint()

    def repaint(self) -> None:
        width = self.outer_size.width or self.app.size.width
        line = cropped(self._make(width), 0, width)
        self.paint([[span._replace(role=f"{self._ground} {span.role}") for span in line]])

    def on_resize(self) -> None:
        self.repaint()

    def on_click(self, event: events.Click) -> None:
        if target := self.target_at(event.offset):
            self.screen.call_next(self.screen.run_action, str(target.value))


def title_line(title: str, details: str, flags: Line, place: Sequence[str], width: int) -> Line:
    """As room runs out, the product's name goes first, then the end of the title."""
    right = [*flags, Span(f" {' · '.join(place)} ", "bold")]
    while len(place) > 1 and width_of(right) > width - 12:
        place = place[:-1]
        right = [*flags, Span(f" {' · '.join(place)} ", "bold")]
    room = width - width_of(right) - 1
    left = [Span(" satscope ", "accent bold")] * (cell_len(title + details) + 10 <= room)
    room -= width_of(left)
    name = shortened(title, max(room - cell_len(details), min(room, 10)))
    left += [Span(f" {name}", "bold"), Span(shortened(details, room - cell_len(name)))]
    return spread(left, right, width)


def tab_line(shown: Iterable[str], front: str, width: int) -> Line:
    line, shown = Line(), set(shown)
    space = " " * (width >= 100)
    for index, (name, label, _) in enumerate(TABS):
        digit, target = (index + 1) % 10, Target("action", f"front('{name}')")
        label = f" {label}" if width >= 80 or name == front else ""
        if name == front:
            line.append(Span(f"{space}{digit}{label}{space}", "accent bold reverse", target))
        else:
            role = "" if name in shown else "faint"
            line += [Span(f"{space}{digit}", "accent", target), Span(label + space, role, target)]
        line.append(Span(" "))
    return line


def key_line(keys: Sequence[Key], width: int, lead: Sequence[Span] = ()) -> Line:
    """The keys that have a label, as many as fit. Help is the last to go."""
    entries = [
        [
            Span(f" {key.shown[0]}", "accent bold", Target("action", key.action)),
            Span(f" {key.label}", "", Target("action", key.action)),
        ]
        for key in keys
        if key.label
    ]
    room = width - width_of(lead)
    while len(entries) > 1 and sum(map(width_of, entries)) + len(entries) - 1 > room:
        entries.pop(-2 if entries[-1][1].text == " help" else -1)
    return [*lead, *(span for entry in entries for span in (*entry, Span(" ")))]


class TimelineBar(Canvas):
    """The steps from the start to the furthest point reached. Click it, or drag along it."""

    STATE_WIDTH = 11

    @dataclass
    class Scrubbed(Message):
        step: int

    def __init__(self) -> None:
        super().__init__()
        self._state = Span("")
        self._step = self._length = 1
        self._ending = ""
        self._marks: list[tuple[int, Span]] = []
        self._dragged_to: int | None = None

    def show(self, timeline: Timeline, state: Span) -> None:
        here, history = timeline.position, timeline.horizon
        branch = timeline.branches[here.branch]
        self._state, self._step = state, here.step
        self._length = max(branch.furthest.steps if branch.furthest else 1, here.step)
        # The answer is not given away before the run gets there.
        self._ending = "end" if branch.status != "UNKNOWN" else "…"
        if timeline.result:
            self._ending = branch.status
        bookmarked = [
            m.position.step for m in timeline.bookmarks if m.position.branch == here.branch
        ]
        self._marks = [
            (step, mark)
            for steps, mark in (
                (history.restarts, Span("┬")),
                (history.reductions, Span("▼", "support")),
                ([one.step for one in branch.interventions], Span("Y", "good bold")),
                (bookmarked, Span("◆", "cut")),
            )
            for step in steps
        ]
        self.repaint()

    @property
    def _cells(self) -> int:
        return max(self.outer_size.width - self.STATE_WIDTH - len(" UNSAT "), 2)

    def _cell_of(self, step: int) -> int:
        return round((self._cells - 1) * (min(step, self._length) - 1) / max(self._length - 1, 1))

    def on_resize(self) -> None:
        self.repaint()

    def repaint(self) -> None:
        here = self._cell_of(self._step)
        cells = [Span("━", "accent")] * here + [Span("─", "frame")] * (self._cells - here)
        for step, mark in self._marks:
            cell = self._cell_of(step)
            cells[cell] = Span(mark.text, mark.role or ("accent" if cell < here else "faint"))
        cells[here] = Span("●", "bold")
        state = Span(f" {self._state.text}".ljust(self.STATE_WIDTH), self._state.role)
        self.paint([[state, *cells, Span(f" {self._ending}", "faint")]])

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x >= self.STATE_WIDTH:
            self.capture_mouse()
            self._scrub(event.x)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self._dragged_to is not None:
            self._scrub(event.x)

    def on_mouse_up(self) -> None:
        self._dragged_to = None
        self.release_mouse()

    def _scrub(self, x: int) -> None:
        cell = max(0, min(x - self.STATE_WIDTH, self._cells - 1))
        if cell != self._dragged_to:
            self._dragged_to = cell
            # A cell with a mark means the very step of that mark.
            marked = [step for step, _ in self._marks if self._cell_of(step) == cell]
            plain = 1 + round(cell * (self._length - 1) / (self._cells - 1))
            at_end = cell in (0, self._cells - 1)
            self.post_message(self.Scrubbed(marked[-1] if marked and not at_end else plain))
