"""Plots as lines of plain text. Each series has a mark of its own, so none depends on colour."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle, pairwise

from rich.cells import cell_len, set_cell_size

from satscope.engine.reading import printable

Point = tuple[float, float]

_MARKS = "●▲■◆○△□◇" + "abcdefghijklmnpqrstuvwyz"
_ASCII_MARKS = "ox+#@%=~" + "abcdefghijklmnpqrstuvwyz"
_SHARED = "*"


def cactus_points(costs: Iterable[float]) -> list[Point]:
    """The point (n, c) says that n instances were solved at a cost of at most c each."""
    return list(enumerate(sorted(costs), 1))


def cactus_lines(
    costs: Mapping[str, Iterable[float]],
    *,
    width: int = 72,
    height: int = 13,
    unit: str = "seconds",
    ascii_only: bool = False,
) -> list[str]:
    """A cactus plot of each solver's costs on the instances that it solved, with a legend."""
    series = {solver: cactus_points(solved) for solver, solved in costs.items()}
    if not any(series.values()):
        return ["No instance was solved, so there is no cactus plot."]
    return plot_lines(
        series, "instances solved", unit, width=width, height=height, ascii_only=ascii_only
    )


def plot_lines(
    series: Mapping[str, Sequence[Point]],
    x_label: str,
    y_label: str,
    *,
    width: int = 72,
    height: int = 13,
    ascii_only: bool = False,
) -> list[str]:
    """Series of points with whole x from 1 and y from 0. `height` is that of the plotting area."""
    points = [point for line in series.values() for point in line]
    right = int(max((x for x, _ in points), default=1))
    top = _round_up(max((y for _, y in points), default=0))
    height = max(height, 3)
    ticks = {row: _number(top * row / (height - 1)) for row in _tick_rows(height)}
    margin = max(map(len, ticks.values()))
    columns = max(width - margin - 2, 10)

    def cell(point: Point) -> tuple[int, int]:
        return round(point[0] / right * (columns - 1)), round(point[1] / top * (height - 1))

    upright, tick, corner, level, dot = "|++-." if ascii_only else "│┤└─·"
    marks = dict(zip(series, cycle(_ASCII_MARKS if ascii_only else _MARKS)))
    drawn: dict[tuple[int, int], str] = {}
    for name, line in series.items():
        for place in map(cell, line):
            drawn[place] = marks[name] if drawn.get(place) in (None, marks[name]) else _SHARED
    for line in series.values():
        for (x0, y0), (x1, y1) in pairwise(map(cell, line)):
            for x in range(x0 + 1, x1):
                drawn.setdefault((x, round(y0 + (y1 - y0) * (x - x0) / (x1 - x0))), dot)

    lines = [y_label]
    for row in reversed(range(height)):
        cells = "".join(drawn.get((column, row), " ") for column in range(columns))
        lines.append(f"{ticks.get(row, ''):>{margin}} {tick if row in ticks else upright}{cells}")
    indent = " " * (margin + 1)
    lines.append(indent + corner + level * columns)
    lines.append(f"{indent} {_x_axis(right, columns)}")
    lines.append(indent + x_label.center(columns))
    legend = [f"{mark} {printable(name)}" for name, mark in marks.items()]
    if _SHARED in drawn.values():
        legend.append(f"{_SHARED} several")
    if ascii_only:
        legend = [entry.encode("ascii", "backslashreplace").decode() for entry in legend]
    return [line.rstrip() for line in (*lines, *_flow(legend, width))]


def stacked_bar(shares: Sequence[float], marks: str, width: int) -> str:
    """Shares that sum to 1, side by side. Rounding the running sum keeps the width exact."""
    bar, total = "", 0.0
    for share, mark in zip(shares, marks, strict=True):
        total += share
        bar += mark * (round(total * width) - len(bar))
    return bar.ljust(width)


def _round_up(value: float) -> float:
    if value <= 0:
        return 1.0
    power = 10.0 ** math.floor(math.log10(value))
    return next(step * power for step in (1, 1.2, 1.6, 2, 3, 4, 6, 8, 10) if step * power >= value)


def _tick_rows(height: int) -> range:
    parts = next((parts for parts in (4, 2, 3) if (height - 1) % parts == 0), 1)
    return range(0, height, (height - 1) // parts)


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def _x_axis(right: int, columns: int) -> str:
    steps = (step * 10**power for power in range(12) for step in (1, 2, 5))
    step = next(step for step in steps if step / right * columns >= len(str(right)) + 4)
    axis = ""
    for x in range(0, right + 1, step):
        start = min(round(x / right * (columns - 1)), columns - len(str(x)))
        axis = axis.ljust(start) + str(x)
    return axis


def _flow(entries: Iterable[str], width: int) -> list[str]:
    lines: list[str] = []
    for entry in entries:
        if lines and cell_len(lines[-1]) + 3 + cell_len(entry) <= width:
            lines[-1] += f"   {entry}"
        else:
            lines.append(set_cell_size(entry, min(cell_len(entry), width)))
    return lines
