"""`satscope solve`."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO

from satscope.cli.arguments import (
    SolverArguments,
    add_formula_arguments,
    add_solver_arguments,
    completing,
    formula_from,
    seconds,
    solver_arguments,
    whole_number,
)
from satscope.cli.output import discard_output, refuse_to_overwrite, warn
from satscope.cli.progress import progress, search_summary
from satscope.cli.solving.printing import comment, print_json, print_lines
from satscope.cli.solving.search import SLICE_SECONDS, Outcome, search_slice
from satscope.cli.solving.stopping import Stop
from satscope.engine import Formula, OptionError, Result, SatscopeError, Solver
from satscope.engine.native import why_interpreted

EXIT_CODES = {"SAT": 10, "UNSAT": 20, "UNKNOWN": 0}
MOST_JOBS = 256


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "The exit code is 10 for satisfiable, 20 for unsatisfiable and 0 for unknown."
    add_formula_arguments(parser)
    add_solver_arguments(parser, "fast")
    completing(parser.add_argument("--proof", metavar="FILE", help="write a DRAT proof"), "file")
    parser.add_argument("--binary-proof", action="store_true", help="in binary, not as text")
    parser.add_argument(
        "--conflicts", type=whole_number(), metavar="N", help="give up after N conflicts"
    )
    parser.add_argument("--timeout", type=seconds, metavar="S", help="give up after S seconds")
    parser.add_argument(
        "--jobs", type=whole_number(1), default=1, metavar="N", help="race N different presets"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> int:
    _check(arguments)
    chosen, stop = solver_arguments(arguments), Stop(arguments.timeout)
    formula, outcome, reading_seconds = Formula(), None, None
    with stop.listening(), ExitStack() as stack, suppress(KeyboardInterrupt):
        with stop.at_once():
            formula = formula_from(arguments)
        reading_seconds = stop.seconds
        proof = stack.enter_context(_proof_stream(arguments.proof))
        show = stack.enter_context(progress())
        if arguments.jobs == 1:
            outcome = _search(formula, chosen, arguments, proof, stop, show)
        else:
            from satscope.cli.solving.portfolio import plan, race

            jobs = plan(arguments, chosen)
            outcome = race(formula, jobs, proof, stop, lambda o: show(search_summary(o.statistics)))
    outcome = outcome or Outcome(Result("UNKNOWN"), Solver([]).statistics, chosen["preset"])
    try:
        if not arguments.json:
            _print_remarks(arguments, outcome, None if reading_seconds is None else formula, stop)
        printer = print_json if arguments.json else print_lines
        printer(outcome, formula, reading_seconds or stop.seconds)
    except BrokenPipeError:
        discard_output()
    return EXIT_CODES[outcome.result.status]


def _check(arguments: Namespace) -> None:
    if arguments.jobs > MOST_JOBS:
        raise OptionError(f"--jobs must be at most {MOST_JOBS}")
    if arguments.binary_proof and arguments.proof is None:
        raise OptionError("--binary-proof needs --proof FILE")
    if _is_standard_output(arguments.proof) and (arguments.json or arguments.binary_proof):
        raise OptionError("with --json or --binary-proof, the proof needs a file of its own")
    refuse_to_overwrite(arguments.proof, arguments.formula, *arguments.plugins)


def _is_standard_output(path: str | None) -> bool:
    with suppress(OSError, ValueError):
        if path and path != os.devnull and os.path.samestat(os.stat(path), os.fstat(1)):
            return True
    return path == "-"


@contextmanager
def _proof_stream(path: str | None) -> Iterator[BinaryIO | None]:
    """Written in place, so that a checker can read from a pipe while the search runs."""
    if path is None or _is_standard_output(path):
        yield None if path is None else sys.stdout.buffer
        return
    try:
        stream = open(path, "wb")  # noqa: SIM115 (closing must not hide a failed write)
    except OSError as error:
        raise SatscopeError(f"{path}: cannot write the proof: {error.strerror}") from error
    try:
        yield stream
    except BaseException:
        with suppress(OSError):
            stream.close()
        raise
    try:
        stream.close()
    except OSError as error:
        raise SatscopeError(f"{path}: the proof is cut short: {error.strerror}") from error


def _search(
    formula: Formula,
    chosen: SolverArguments,
    arguments: Namespace,
    proof: BinaryIO | None,
    stop: Stop,
    show: Callable[[str], None],
) -> Outcome:
    solver = Solver(formula, **chosen, proof=proof, binary_proof=arguments.binary_proof)
    result = None
    with suppress(KeyboardInterrupt):
        while result is None and (allowed := stop.slice(SLICE_SECONDS)):
            result = search_slice(solver, arguments.conflicts, allowed, warn)
            show(search_summary(solver.statistics))
    return Outcome(result or Result("UNKNOWN"), solver.statistics, chosen["preset"])


def _print_remarks(
    arguments: Namespace, outcome: Outcome, formula: Formula | None, stop: Stop
) -> None:
    obstacle = why_interpreted()
    comment(f"satscope runs {f'interpreted: {obstacle}' if obstacle else 'compiled'}")
    if formula is not None:
        comment(f"{formula.variables} variables, {len(formula)} clauses")
    comment(
        f"preset {outcome.settings}" + f" (one of {arguments.jobs} jobs)" * (arguments.jobs > 1)
    )
    if outcome.result.status == "UNKNOWN":
        when = " while reading" if formula is None else ""
        comment(f"stopped by {stop.reason or 'the conflict limit'}{when}")
    if arguments.proof is not None and outcome.result.status != "UNSAT":
        comment("there is no proof: only an unsatisfiable answer has one")
