"""The trail, a decision level at a time."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from textual.geometry import Region

from satscope.tui.look.lines import Line, Span, Target, flow, width_of
from satscope.tui.look.themes import level_role
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

# Up to this many literals are all shown. Of a longer trail, only the levels that are unfolded.
SHORT_TRAIL = 150
MOST_FREE = 60


class StackPane(Pane):
    TITLE = "Decision stack"

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id)
        self._unfolded: set[int] = set()

    def point_at(self, target: Target, chosen: bool = False) -> None:
        if target.kind == "level" and chosen:
            self._unfolded.add(target.number)
            self.redraw(stay=True)
        else:
            super().point_at(target, chosen)

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        counts = scene.statistics
        self._unfolded &= set(range(counts.level + 1))
        page = (_whole if counts.assigned <= SHORT_TRAIL else self._folded)(scene, width)
        page.footnote = f"{counts.assigned:,} assigned"
        return page

    def _folded(self, scene: Scene, width: int) -> Page:
        levels = scene.moment.levels
        sample = scene.moment.trail[:: max(len(scene.moment.trail) // 50, 1)]
        widest = max(width_of([scene.name(-abs(literal))]) for literal in sample) + 1
        per_row = max((width - width_of(_lead(scene, 0)) - 2) // widest, 1)
        opened = self._unfolded | {len(levels) - 1}
        heights = (
            -(-len(literals) // per_row) or 1 if level in opened else 1
            for level, literals in enumerate(levels)
        )
        starts = [0, *accumulate(heights)]

        def row(index: int) -> Line:
            level = bisect_right(starts, index) - 1
            first = (index - starts[level]) * per_row
            lead, hidden = _lead(scene, level), 0
            if level not in opened and len(levels[level]) > per_row:
                hidden = len(levels[level]) - max(per_row - 1, 1)
            last = len(levels[level]) - hidden if hidden else first + per_row
            line = [Span(" " * width_of(lead))] if first else lead
            for literal in levels[level][first:last]:
                line += [_entry(scene, level, literal), Span(" ")]
            return line + [Span(f"+{hidden:,}", "faint", Target("level", level))] * bool(hidden)

        return Page(more=starts[-1], row=row, reveal=Region(0, starts[-1] - 1, 1, 1))


def _lead(scene: Scene, level: int) -> Line:
    return [Span(f"L{level}".ljust(max(len(str(scene.moment.level)) + 2, 3)), level_role(level))]


def _entry(scene: Scene, level: int, literal: int) -> Span:
    moment = scene.moment
    span = scene.name(literal, level_role(level) + " underline" * (literal == moment.trail[-1]))
    if not level or literal != moment.levels[level][0]:
        return span
    second_try = "*" * (moment.decision_causes[level - 1] == "flip")
    return Span(f"[{span.text}]{second_try}", f"{span.role} bold", span.target)


def _whole(scene: Scene, width: int) -> Page:
    lines: list[Line] = []
    for level, literals in enumerate(scene.moment.levels):
        lines += flow((_entry(scene, level, one) for one in literals), width, _lead(scene, level))
    newest = Region(0, len(lines) - 1, 1, 1)
    if scene.statistics.variables <= MOST_FREE and (free := scene.moment.free_variables()):
        lines += flow((scene.name(one, "faint") for one in free), width, [Span("free ", "faint")])
    return Page(lines, reveal=newest)
