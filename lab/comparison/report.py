"""A comparison as the terminal shows it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from satscope.engine.reading import printable
from satscope.lab.comparison.results import Comparison
from satscope.lab.comparison.scores import ANSWERS
from satscope.lab.plots.text import cactus_lines
from satscope.lab.tables import count, table


def report(comparison: Comparison, width: int, ascii_only: bool) -> Iterator[RenderableType]:
    limits = comparison.limits
    yield Text(
        f"{count(comparison.instances, 'instance')}; "
        f"{limits.seconds:g} s and {limits.megabytes:g} MB for each run\n"
    )
    unsolved: dict[str, Counter[str]] = {name: Counter() for name in comparison.jobs}
    for row in comparison.rows:
        if row.status not in ANSWERS:
            unsolved[row.solver][row.status.lower()] += 1
    rows = []
    for score in comparison.scores:
        conflicts = comparison.conflicts.get(score.solver)
        reasons = unsolved.get(score.solver, Counter()).most_common()
        rows.append(
            (
                score.solver,
                f"{score.solved} ({score.sat} + {score.unsat})",
                f"{score.par2:,.2f}",
                "-" if conflicts is None else f"{conflicts:,}",
                ", ".join(f"{number} {status}" for status, number in reasons),
            )
        )
    yield table(("solver", "solved (SAT + UNSAT)", "PAR-2 (s)", "conflicts", "unsolved"), rows)
    yield Text()
    yield from (Text(printable(note)) for note in _notes(comparison))
    yield Text()
    for line in cactus_lines(comparison.costs, width=min(width, 100), ascii_only=ascii_only):
        yield Text(line, no_wrap=True)
    if comparison.flagged:
        yield Text("\n!!! WRONG OR DISAGREEING ANSWERS; none counts as solved !!!", "bold red")
    for row in comparison.flagged:
        yield Text(printable(f"{row.status}: {row.instance}: {row.solver} {row.detail}"), "red")


def _notes(comparison: Comparison) -> Iterator[str]:
    yield f"Conflicts are summed over the {count(comparison.common, 'instance')} solved by all."
    unchecked = Counter(row.solver for row in comparison.rows if row.model == "not given")
    for solver, number in unchecked.items():
        yield f"{solver} gave no model, so {count(number, 'SAT answer')} could not be checked."
    machines = {row.machine for row in comparison.rows if row.machine}
    if len(machines) > 1:
        yield f"The times come from {len(machines)} machines, which may differ in speed."
