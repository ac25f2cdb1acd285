"""The trail, a decision level at a time."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from textual.geometry import Offset, Region

from satscope.tui.look.lines import Line, Span, Target, flow, width_of
from satscope.tui.look.themes import level_role
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

# Up to this many literals are all shown. Of a longer trail, only the levels that are unfolded.
SHORT_TRAIL = 100
NEWEST_ROWS = 2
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
        counts, self.corner = scene.statistics, self.corner if self._unfolded else Offset(0, 0)
        self._unfolded &= set(range(counts.level + 1))
        page = (_whole if counts.assigned <= SHORT_TRAIL else self._folded)(scene, width)
        page.footnote = f"{counts.assigned:,} assigned"
        return page

    def _folded(self, scene: Scene, width: int) -> Page:
        """A row for each level, with its first literal; below the last, the newest literals."""
        levels, trail = scene.moment.levels, scene.moment.trail
        indent = Span(" " * width_of(_lead(scene, 0)))
        sample = trail[:: max(len(trail) // 50, 1)]
        widest = max(width_of([scene.name(-abs(literal))]) for literal in sample) + 1
        per_row = max((width - len(indent.text) + 1) // widest, 1)
        shown = [0] * len(levels)  # of each level's last literals
        shown[-1] = NEWEST_ROWS * per_row
        for level in self._unfolded:
            shown[level] = len(trail)
        tails = [max(len(one) - count, 1) for one, count in zip(levels, shown, strict=True)]
        heights = (
            1 + len(range(t, len(one), per_row)) for one, t in zip(levels, tails, strict=True)
        )
        starts = [0, *accumulate(heights)]

        def row(index: int) -> Line:
            level = bisect_right(starts, index) - 1
            line, literals = _lead(scene, level), levels[level][:1]
            if below := index - starts[level]:
                first = tails[level] + (below - 1) * per_row
                line, literals = [indent], levels[level][first : first + per_row]
            for literal in literals:
                line += [_entry(scene, level, literal), Span(" ")]
            if not below and tails[level] > 1:
                line.append(Span(f"({tails[level] - 1:,} more)", "faint", Target("level", level)))
            return line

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
