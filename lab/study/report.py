"""A study as the terminal shows it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean

from rich.console import RenderableType
from rich.text import Text

from satscope.lab.plots.text import plot_lines, stacked_bar
from satscope.lab.study.findings import Findings
from satscope.lab.study.observation import band_names, band_shares
from satscope.lab.tables import count, table

Parts = Iterator[RenderableType]

_BANDS = (2, 5, 10, 30)
_MOST_SIZE_ROWS = 12
_TOO_SHORT = "Take harder formulas, or reduce sooner with --set reduce_first=N."


def report(findings: Findings, width: int, ascii_only: bool) -> Parts:
    parts = findings.plan.parts
    if "usage" in parts:
        yield from _figure_1(findings, width, ascii_only)
        yield from _figure_2(findings)
    if "timing" in parts or "shadow" in parts:
        yield from _table_2(findings)
    if "size" in parts:
        yield from _equations(findings, min(width, 100), ascii_only)
    if findings.failed:
        yield Text(f"{count(len(findings.failed), 'run')} failed or ran out of memory.")
    for instance in findings.disagreements():
        yield Text(f"!!! THE ANSWERS DISAGREE on {instance!r} !!!", "bold red")


def _heading(text: str) -> Text:
    return Text(text, "bold")


def _figure_1(findings: Findings, width: int, ascii_only: bool) -> Parts:
    yield _heading("Figure 1. LBDs of learnt clauses and of their uses, with reduction off")
    usage = findings.usage()
    if not usage:
        yield Text("No run used a learnt clause.\n")
        return
    marks = "#=+-." if ascii_only else "█▓▒░·"
    bands = zip(marks, band_names(_BANDS), strict=True)
    yield Text("LBD  " + "   ".join(f"{mark} {name}" for mark, name in bands))
    bar_width = max(min((width - 44) // 2, 30), 8)

    def cells(shares: Sequence[float]) -> str:
        return f"{stacked_bar(shares, marks, bar_width)} {shares[0]:4.0%}"

    learnt = [band_shares(run.learnt_lbds, _BANDS) for run in usage.values()]
    used = [band_shares(run.used_lbds, _BANDS) for run in usage.values()]
    rows = [
        (_short(findings.titles[name]), cells(left), cells(right))
        for name, left, right in zip(usage, learnt, used, strict=True)
    ]
    means = ([fmean(band) for band in zip(*side, strict=True)] for side in (learnt, used))
    yield table(("instance", "learnt; glue", "uses; glue"), [*rows, ("mean", *map(cells, means))])
    if left_out := len(findings.titles) - len(usage):
        yield Text(f"Left out: {count(left_out, 'instance')} with no use of a learnt clause.")
    yield Text()


def _figure_2(findings: Findings) -> Parts:
    columns = [findings.holdings(coverage) for coverage in findings.coverages]
    if not columns[0]:
        return
    yield _heading("Figure 2. The share of learnt clauses held to cover a share of the uses")
    headings = ["instance"]
    for coverage in findings.coverages:
        headings += [f"{coverage * 100:g}%: LBD", "held", "unused"]
    rows = [[_short(findings.titles[name])] for name in columns[0]] + [["mean"]]
    for column in columns:
        holdings = [column[name] for name in columns[0]]
        means = tuple(fmean(values) for values in zip(*holdings, strict=True))
        for row, (lbd, held, unused) in zip(rows, [*holdings, means], strict=True):
            row += [f"{round(lbd, 1):g}", f"{held:.1%}", f"{unused:.1%}"]
    yield table(headings, rows)
    yield Text("Held: the clauses up to that LBD. Unused: those of them that were never used.\n")


def _table_2(findings: Findings) -> Parts:
    yield _heading("Table 2. Reduction policies")
    policies, measures = findings.plan.policies, findings.table()
    rows = [[one.heading, *map(one.shown, policies), str(len(one.instances))] for one in measures]
    if "timing" in findings.plan.parts:
        solved = (sum(run.solved for run in findings.observed[p].values()) for p in policies)
        rows.insert(0, ["solved", *map(str, solved), str(len(findings.titles))])
    yield table(("", *(policy.replace(",", ", ") for policy in policies), "instances"), rows)
    if not any(measure.instances for measure in measures):
        yield Text(f"No instance reached a reduction under every policy. {_TOO_SHORT}\n")
        return
    note = "Means over the instances on which every policy made a reduction."
    if "timing" in findings.plan.parts:
        note += " Times and conflicts are over those of them that every policy solved."
    yield Text(f"{note}\n")


def _equations(findings: Findings, width: int, ascii_only: bool) -> Parts:
    yield _heading("Equations 1 to 3. Learnt clauses left after each reduction")
    sizes, schedule = findings.sizes(), findings.plan.schedule
    if schedule is None:
        yield Text("The equations hold only with reduce_trigger=conflicts.")
        return
    if sizes is None:
        yield Text(f"No instance reached a reduction under every policy. {_TOO_SHORT}")
        return
    last = sizes.reductions
    rows = []
    for k in sorted({1, *range(last, 0, -last // _MOST_SIZE_ROWS)}):
        predicted = (schedule.conflicts(k), schedule.size(k), schedule.growth(k))
        measured = (medians[k - 1] for medians in sizes.medians.values())
        rows.append([f"{value:,.0f}" for value in (k, *predicted, *measured)])
    names = (name.replace(",", ", ") for name in sizes.medians)
    yield table(("k", "conflicts", "eq. 1", "eq. 2 growth", *names), rows)
    yield Text(
        f"Measured: medians over {count(len(sizes.instances), 'instance')}. "
        f"By equation 3 the growth tends to {schedule.final_growth:,.0f}.\n"
    )
    series = {"equation 1": [schedule.size(k + 1) for k in range(last)], **sizes.medians}
    points = {name: list(enumerate(values, 1)) for name, values in series.items()}
    for line in plot_lines(points, "reduction", "clauses", width=width, ascii_only=ascii_only):
        yield Text(line, no_wrap=True)


def _short(title: str) -> str:
    title = title.rpartition("/")[2]
    return title if len(title) <= 28 else f"{title[:17]}...{title[-8:]}"
