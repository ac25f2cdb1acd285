"""Level, LBD averages and database size, against conflicts."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil
from statistics import fmean

from satscope.engine.control.views import Sample
from satscope.tui.look.lines import Line, Span, rounded, spread
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

EIGHTHS = " ▁▂▃▄▅▆▇█"
MARGIN = 6
WIDEST_COLUMN = 3
ROWS_FOR_A_LINE = 6  # in fewer, it would hide the bars


class PlotsPane(Pane):
    TITLE = "Over time"
    LIVE = True

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        samples = scene.history.samples
        if not samples:
            return self.notice("The plots start at the first conflict.")
        columns = _columns(samples, max(width - MARGIN, 1))
        plots = [("decision level", "level", "level1")]
        if scene.statistics.learnt:
            plots.append(("LBD, fast average", "fast_lbd", "level2"))
            plots.append(("learnt clauses in the database", "learnt_clauses", "level3"))
        lines: list[Line] = []
        for index, (title, field, role) in enumerate(plots):
            rows = max((height - 1 - len(lines)) // (len(plots) - index) - 1, 1)
            marks = []
            if field == "fast_lbd":
                title += f"; slow average {scene.statistics.slow_lbd:.1f}"
                if rows >= ROWS_FOR_A_LINE:
                    title, marks = "LBD, fast █ and slow average ─", _means(columns, "slow_lbd")
            lines.append([Span(" " * MARGIN + title, role)])
            lines += _chart(_means(columns, field), marks, rows, role)
        first, last = f"conflict {samples[0].conflicts:,}", f" {samples[-1].conflicts:,}"
        axis = [Span(" " * MARGIN + first, "faint")]
        lines.append(
            spread(axis, [Span(last, "faint")] * (len(samples) > 1), MARGIN + len(columns))
        )
        return Page(lines)


def _columns(samples: Sequence[Sample], width: int) -> list[Sequence[Sample]]:
    width = min(width, WIDEST_COLUMN * len(samples))
    edges = [column * len(samples) // width for column in range(width + 1)]
    return [samples[edges[k] : max(edges[k + 1], edges[k] + 1)] for k in range(width)]


def _means(columns: list[Sequence[Sample]], field: str) -> list[float]:
    return [fmean([getattr(sample, field) for sample in column]) for column in columns]


def _chart(values: list[float], marks: list[float], rows: int, role: str) -> list[Line]:
    top = ceil(max([*values, *marks])) or 1
    heights = [round(8 * rows * value / top) for value in values]
    marked_rows = [min(int(rows * mark / top), rows - 1) for mark in marks]
    lines = []
    for row in reversed(range(rows)):
        label = rounded(top) if row == rows - 1 else "0" * (not row)
        line = [Span(f"{label:>{MARGIN - 1}}┤", "faint")]
        for column, eighths in enumerate(heights):
            if marks and marked_rows[column] == row:
                piece = Span("─", f"{role} reverse" if eighths - 8 * row >= 4 else "bold")
            else:
                piece = Span(EIGHTHS[max(0, min(eighths - 8 * row, 8))], role)
            if piece.role == line[-1].role:
                piece = Span(line.pop().text + piece.text, piece.role)
            line.append(piece)
        lines.append(line)
    return lines
