"""`satscope simplify`."""

from __future__ import annotations

import io
import sys
from argparse import ArgumentParser, Namespace

from satscope.cli.arguments import (
    add_formula_arguments,
    add_solver_arguments,
    completing,
    formula_from,
    solver_arguments,
)
from satscope.cli.output import note, refuse_to_overwrite, warn
from satscope.cli.progress import progress, search_summary
from satscope.engine import Decision, Event, Formula, Moment, Result, Solver, Technique
from satscope.engine.reading import write_dimacs
from satscope.engine.storage import replacing


def configure(parser: ArgumentParser) -> None:
    parser.epilog = (
        "The result is satisfiable exactly if the formula is, but its models need not be the "
        "formula's. What each technique did is reported on standard error."
    )
    add_formula_arguments(parser)
    add_solver_arguments(parser, "fast")
    output = parser.add_argument(
        "-o", "--output", metavar="FILE", help="write here, and not to standard output"
    )
    completing(output, "file")


def run(arguments: Namespace) -> int:
    refuse_to_overwrite(arguments.output, arguments.formula, *arguments.plugins)
    chosen = solver_arguments(arguments)
    formula = formula_from(arguments)
    solver = Solver(formula, **chosen)
    with progress() as show:
        solver.run(Technique, Decision, until=_ends_simplification, seconds=0.1)
        while solver.stopped_by == "time":
            show(search_summary(solver.statistics))
            solver.run(Technique, Decision, until=_ends_simplification, seconds=0.1)
    moment = solver.moment
    if isinstance(moment.event, Decision):
        warn(f"nothing is simplified: preset {chosen['preset']} has no technique switched on")
    simplified = remaining_formula(moment)
    if arguments.output in (None, "-"):
        write_dimacs(simplified, sys.stdout)
        sys.stdout.flush()
    else:
        with replacing(arguments.output) as stream:
            text = io.TextIOWrapper(stream, encoding="utf-8", newline="\n")
            write_dimacs(simplified, text)
            text.detach()
    note(_report(moment, simplified))
    return 0


def _ends_simplification(event: Event) -> bool:
    return not isinstance(event, Technique) or event.technique == "done"


def remaining_formula(moment: Moment) -> Formula:
    """The clauses still to satisfy, in the user's numbers."""
    formula, event = moment.formula, moment.event
    if isinstance(event, Result):
        clauses: list[tuple[int, ...]] = [()] if event.status == "UNSAT" else []
    else:
        clauses = [clause.literals for clause in moment.clauses(learnt=False)]
        # A literal of level 0 may have lost its unit clause, yet still bear on other clauses.
        occurring = {abs(literal) for clause in clauses for literal in clause}
        units = {clause[0] for clause in clauses if len(clause) == 1}
        clauses += [
            (one,) for one in moment.levels[0] if abs(one) in occurring and one not in units
        ]
    return Formula(clauses, variables=formula.variables, names=formula.names)


def _report(moment: Moment, simplified: Formula) -> str:
    lines = []
    if techniques := moment.statistics.techniques:
        lines.append(f"{'technique':<16}{'steps':>10}{'removed':>10}{'added':>10}")
    for name, counts in techniques.items():
        cells = (f"{counts[column]:>10}" for column in ("steps", "removed", "added"))
        lines.append(f"{name:<16}{''.join(cells)}")
    before, after = _size(moment.formula), _size(simplified)
    lines += [f"{what}: {before[what]} before, {after[what]} after" for what in before]
    if isinstance(moment.event, Result):
        lines.append(f"this has decided the formula: {moment.event.status}")
    return "\n".join(lines)


def _size(formula: Formula) -> dict[str, int]:
    flat = formula._flat
    used = len(set(map(abs, set(flat))) - {0})
    return {"variables in use": used, "clauses": len(formula), "literals": len(flat) - len(formula)}
