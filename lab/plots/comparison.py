"""Cactus and scatter plots as SVG, PNG or PDF."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from satscope.lab.comparison.scores import ANSWERS, VIRTUAL_BEST, Attempt
from satscope.lab.plots.canvas import figure_file, label, legend_below, line_style
from satscope.lab.plots.text import cactus_points

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_KINDS = (*ANSWERS, "solved by neither")


def save_cactus(
    path: str | os.PathLike[str],
    costs: Mapping[str, Iterable[float]],
    *,
    unit: str = "seconds",
    title: str = "",
) -> None:
    """Plot each solver's costs on the instances that it solved."""
    with figure_file(path, 7, 4.2) as figure:
        axes = figure.subplots()
        for index, (solver, solved) in enumerate(costs.items()):
            points = cactus_points(solved)
            style = line_style(index)
            if solver == VIRTUAL_BEST:
                style = {"color": "black", "linestyle": "--", "linewidth": 1, "marker": "."}
            axes.plot([x for x, _ in points], [y for _, y in points], **style)
        axes.set(xlabel="instances solved", ylabel=unit, title=label(title, 80))
        axes.set_xlim(0, max(axes.get_xlim()[1], 1))
        axes.set_ylim(bottom=0)
        axes.locator_params(axis="x", integer=True)
        axes.grid(alpha=0.25)
        legend_below(figure, axes.get_lines(), list(costs))


def save_scatter(path: str | os.PathLike[str], attempts: Sequence[Attempt], limit: float) -> None:
    """One panel for each solver against the first. An unsolved run is drawn at the time limit."""
    by_solver: dict[str, dict[str, Attempt]] = {}
    for attempt in attempts:
        by_solver.setdefault(attempt.solver, {})[attempt.instance] = attempt
    first, *others = by_solver
    least = min((a.seconds for a in attempts if a.status in ANSWERS), default=limit / 100)
    columns = min(len(others), 3)
    rows = -(-len(others) // columns)
    with figure_file(path, 4.6 * columns, 4.4 * rows) as figure:
        for place, other in enumerate(others, 1):
            axes = figure.add_subplot(rows, columns, place)
            pairs = [(mine, by_solver[other][name]) for name, mine in by_solver[first].items()]
            _draw_pairs(axes, pairs, max(least, 1e-4) / 1.5, limit)
            axes.set(xlabel=f"{label(first, 36)} (s)", ylabel=f"{label(other, 36)} (s)")
        legend_below(figure, axes.get_lines()[: len(_KINDS)], _KINDS)


def _draw_pairs(
    axes: Axes, pairs: Sequence[tuple[Attempt, Attempt]], least: float, limit: float
) -> None:
    def kind_of(pair: tuple[Attempt, Attempt]) -> str:
        return next((one.status for one in pair if one.status in ANSWERS), _KINDS[-1])

    def time_of(attempt: Attempt) -> float:
        return attempt.seconds if attempt.status in ANSWERS else limit

    for index, kind in enumerate(_KINDS):
        chosen = [pair for pair in pairs if kind_of(pair) == kind]
        xs, ys = ([time_of(pair[side]) for pair in chosen] for side in (0, 1))
        axes.plot(xs, ys, linestyle="none", alpha=0.8, **line_style(index))
    axes.plot([least, limit], [least, limit], color="grey", linewidth=0.8)
    axes.plot([least, limit, limit], [limit, limit, least], ":", color="grey", linewidth=0.8)
    ends = (least, limit * 1.3)
    axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends, aspect="equal")
    for axis in (axes.xaxis, axes.yaxis):  # the usual labels of a log scale are mathtext
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("{x:g}" if limit / least < 10 else "")
