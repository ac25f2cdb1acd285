"""A study's figures as SVG, PNG or PDF."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from satscope.lab.plots.canvas import COLOURS, figure_file, label, legend_below, line_style
from satscope.lab.study.equations import Schedule
from satscope.lab.study.findings import Findings, Sizes
from satscope.lab.study.observation import band_names, band_shares
from satscope.lab.tables import count

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BANDS = (1, 2, 3, 4, 5, 7, 10, 15, 30)
_MOST_NAMES = 60
_EDGES: dict[str, Any] = {"edgecolor": "white", "linewidth": 0.4}


def save_figures(findings: Findings, folder: Path, kind: str) -> list[Path]:
    """Write each figure for which there is something to draw, and return the paths."""
    paths = {name: folder / f"{name}.{kind}" for name in ("lbds", "holding", "policies", "sizes")}
    drawn = []
    if findings.usage():
        _save_lbds(paths["lbds"], findings)
        _save_holding(paths["holding"], findings)
        drawn += ["lbds", "holding"]
    if any(measure.instances for measure in findings.table()):
        _save_policies(paths["policies"], findings)
        drawn.append("policies")
    if (sizes := findings.sizes()) and findings.plan.schedule:
        _save_sizes(paths["sizes"], sizes, findings.plan.schedule)
        drawn.append("sizes")
    return [paths[name] for name in drawn]


def _name_instances(axes: Axes, findings: Findings, names: list[str], order: str) -> None:
    titles = [label(findings.titles[name].rpartition("/")[2], 20) for name in names]
    if len(names) <= _MOST_NAMES:
        axes.set_xticks(range(len(names)), titles, rotation=90, fontsize=7)
    axes.set(xlim=(-0.5, len(names) - 0.5), ylim=(0, 100), xlabel=f"instances, by {order}")


def _save_lbds(path: Path, findings: Findings) -> None:
    from matplotlib import colormaps

    usage, schedule = findings.usage(), findings.plan.schedule
    sides = {
        "LBDs of learnt clauses": [run.learnt_lbds for run in usage.values()],
        "LBDs of the clauses that propagate or are falsified": [
            run.used_lbds for run in usage.values()
        ],
    }
    with figure_file(path, 11, 5.2) as figure:
        left, right = figure.subplots(1, 2, sharey=True)
        for axes, (title, histograms) in zip((left, right), sides.items(), strict=True):
            shares = [band_shares(histogram, _BANDS) for histogram in histograms]
            for band in range(len(_BANDS) + 1):
                heights = [100 * one[band] for one in shares]
                bottoms = [100 * sum(one[:band]) for one in shares]
                colour = colormaps["viridis"](band / len(_BANDS))
                axes.bar(range(len(usage)), heights, 1, bottoms, color=colour, **_EDGES)
            axes.set_title(title)
            _name_instances(axes, findings, list(usage), "search time")
        left.set_ylabel("share (%)")
        handles, names = [*left.containers], [f"LBD {name}" for name in band_names(_BANDS)]
        if schedule:
            bounds = [100 * schedule.bound(run.learnt) for run in usage.values()]
            starts, ends = ([x + side for x in range(len(usage))] for side in (-0.5, 0.5))
            handles.append(left.hlines(bounds, starts, ends, "red", clip_on=False))
            names.append("BP keeps")
        legend_below(figure, handles, names)


def _save_holding(path: Path, findings: Findings) -> None:
    with figure_file(path, 5.5 * len(findings.coverages), 5) as figure:
        panels = figure.subplots(1, len(findings.coverages), sharey=True, squeeze=False)[0]
        for axes, coverage in zip(panels, findings.coverages, strict=True):
            holdings = findings.holdings(coverage)
            axes.plot([100 * one.held for one in holdings.values()], **line_style(1))
            axes.plot([100 * one.held_unused for one in holdings.values()], **line_style(0))
            axes.set_title(f"to cover {100 * coverage:g}% of the uses")
            axes.grid(axis="y", alpha=0.25)
            _name_instances(axes, findings, list(holdings), "holding ratio")
        panels[0].set_ylabel("share of learnt clauses (%)")
        legend_below(figure, panels[0].get_lines(), ["held", "held but never used"])


def _save_policies(path: Path, findings: Findings) -> None:
    measures = [measure for measure in findings.table() if measure.instances]
    policies = findings.plan.policies
    columns = 3 if len(measures) > 4 else len(measures)
    rows = -(-len(measures) // columns)
    colours = [COLOURS[index % len(COLOURS)] for index in range(len(policies))]
    with figure_file(path, max(2.7 * columns, 6), 2.6 * rows) as figure:
        for place, measure in enumerate(measures, 1):
            axes = figure.add_subplot(rows, columns, place)
            means = [measure.means[policy] for policy in policies]
            numbers = [str(index + 1) for index in range(len(policies))]
            bars = axes.bar(numbers, [mean or 0 for mean in means], color=colours)
            axes.bar_label(bars, [measure.shown(policy) for policy in policies], fontsize=8)
            axes.set_title(
                f"{measure.heading}\n{count(len(measure.instances), 'instance')}", fontsize=10
            )
            axes.margins(y=0.12)
            axes.set_yticks([])
            axes.spines["left"].set_visible(False)
        legend_below(figure, list(bars), [f"{n}: {name}" for n, name in enumerate(policies, 1)])


def _save_sizes(path: Path, sizes: Sizes, schedule: Schedule) -> None:
    reductions = range(1, sizes.reductions + 1)
    with figure_file(path, 10, 3.8) as figure:
        left, right = figure.subplots(1, 2)
        for index, medians in enumerate(sizes.medians.values()):
            growths = [now - then for now, then in zip(medians, [0, *medians], strict=False)]
            left.plot(reductions, medians, **line_style(index))
            right.plot(reductions, growths, **line_style(index))
        left.plot(reductions, [schedule.size(k) for k in reductions], "k--x", linewidth=1)
        right.plot(reductions, [schedule.growth(k) for k in reductions], "k--x", linewidth=1)
        limit = right.axhline(schedule.final_growth, color="black", linestyle=":", linewidth=1)
        left.set(ylabel="learnt clauses left", ylim=(0, None))
        right.set(ylabel="more than the reduction before left")
        for axes in (left, right):
            axes.set_xlabel("reduction")
            axes.locator_params(axis="x", integer=True)
            axes.grid(alpha=0.25)
        figure.suptitle(f"Database size: medians over {count(len(sizes.instances), 'instance')}")
        names = [*sizes.medians, "equations 1 (left) and 2 (right)", "equation 3"]
        legend_below(figure, [*left.get_lines(), limit], names)
