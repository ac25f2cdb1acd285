"""Level, LBD averages and database size, against conflicts."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

from satscope.engine.control.views import Sample
from satscope.tui.look.lines import Line, Span, rounded, spread
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

EIGHTHS = " ▁▂▃▄▅▆▇█"
MARGIN = 6
WIDEST_COLUMN = 3


class PlotsPane(Pane):
    TITLE = "Over time"
    LIVE = True

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        samples = scene.history.samples
        if not samples:
            return self.notice("The plots start at the first conflict.")
        columns = _columns(samples, max(width - MARGIN, 1))
        plots = [("decision level", "level", "level1", "")]
        if scene.statistics.learnt:
            plots.append(("LBD: fast average █, slow average ─", "fast_lbd", "level2", "slow_lbd"))
            plots.append(("learnt clauses in the database", "learnt_clauses", "level3", ""))
        rows = max((height - 1) // len(plots) - 1, 1)
        lines: list[Line] = []
        for title, field, role, overlay in plots:
            lines.append([Span(" " * MARGIN + title, role)])
            lines += _chart(
                _means(columns, field), _means(columns, overlay) if overlay else [], rows, role
            )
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
    top = max([*values, *marks]) or 1
    heights = [round(8 * rows * value / top) for value in values]
    marked_rows = [min(int(rows * mark / top), rows - 1) for mark in marks]
    lines = []
    for row in reversed(range(rows)):
        label = (
            (f"{top:.1f}" if top < 100 else rounded(top)) if row == rows - 1 else "0" * (not row)
        )
        line = [Span(f"{label.removesuffix('.0'):>{MARGIN - 1}}┤", "faint")]
        for column, eighths in enumerate(heights):
            if marks and marked_rows[column] == row and rows > 1:
                piece = Span("─", f"{role} reverse" if eighths - 8 * row >= 4 else "bold")
            else:
                piece = Span(EIGHTHS[max(0, min(eighths - 8 * row, 8))], role)
            if piece.role == line[-1].role:
                piece = Span(line.pop().text + piece.text, piece.role)
            line.append(piece)
        lines.append(line)
    return lines
