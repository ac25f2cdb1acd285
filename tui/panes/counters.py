"""The run's counts, which can be read while it runs."""

from __future__ import annotations

from satscope.engine import Statistics
from satscope.tui.look.lines import Line, Span, rounded, spread
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

NOTICEABLE_SECONDS = 0.5
COLUMN_WIDTH = 28


def counters(counts: Statistics) -> dict[str, str]:
    """The most telling first, for a pane may have room for only a few."""
    shown = {
        "conflicts": f"{counts.conflicts:,}",
        "decisions": f"{counts.decisions:,}",
        "propagations": f"{counts.propagations:,}"
        if counts.propagations < 10**8
        else rounded(counts.propagations),
        "learnt, kept": f"{counts.learnt_clauses:,}",
        "restarts": f"{counts.restarts:,}",
        "reductions": f"{counts.reductions:,}",
        "removed": f"{counts.removed:,}",
        "level": f"{counts.level:,}",
        "variables": f"{counts.variables:,}",
        "clauses": f"{counts.original_clauses:,}",
    }
    if counts.learnt:
        shown |= {"LBD, fast": f"{counts.fast_lbd:.2f}", "LBD, slow": f"{counts.slow_lbd:.2f}"}
    if counts.seconds >= NOTICEABLE_SECONDS:
        shown["seconds"] = f"{counts.seconds:,.1f}"
        shown["conflicts/s"] = f"{counts.conflicts / counts.seconds:,.0f}"
    return shown


class CountersPane(Pane):
    TITLE = "Counters"
    LIVE = True

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        shown = counters(scene.statistics)
        columns = max(width // COLUMN_WIDTH, 1) if len(shown) > height else 1
        room = (width + 3) // columns - 3
        lines = [Line() for _ in range(min(len(shown), height))]
        for index, (name, count) in enumerate(list(shown.items())[: columns * height]):
            lines[index % height] += [Span("   ")] * (index >= height)
            lines[index % height] += spread(
                [Span(f"{name} ", "faint")], [Span(count, "bold")], room
            )
        return Page(lines, footnote="stable mode" * (scene.statistics.mode == "stable"))
