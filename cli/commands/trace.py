"""`satscope trace`."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from satscope.cli.arguments import (
    add_formula_arguments,
    add_solver_arguments,
    formula_from,
    solver_arguments,
    whole_number,
)
from satscope.cli.output import warn
from satscope.cli.solving.model_text import json_model
from satscope.cli.solving.search import skipped_message
from satscope.engine import (
    Event,
    Minimisation,
    OptionError,
    Result,
    SkippedDecision,
    Solver,
    WatchVisit,
)

FINE_STEPS = {"minimisation": Minimisation, "watches": WatchVisit}


def configure(parser: ArgumentParser) -> None:
    add_formula_arguments(parser)
    add_solver_arguments(parser)
    parser.add_argument(
        "--format", choices=("text", "jsonl"), default="text", help="jsonl is one object a line"
    )
    parser.add_argument(
        "--conflicts", type=whole_number(), metavar="N", help="stop after N conflicts"
    )
    parser.add_argument(
        "--fine",
        action="append",
        default=[],
        choices=tuple(FINE_STEPS),
        help="add each literal that minimisation drops, or each watch visited; repeatable",
    )
    parser.add_argument(
        "--explain", action="store_true", help="explain each event in a sentence or two"
    )
    parser.add_argument("--ascii", action="store_true", help="write ASCII characters only")


def run(arguments: Namespace) -> int:
    if arguments.explain and arguments.format == "jsonl":
        raise OptionError("--explain needs --format text")
    chosen = solver_arguments(arguments)
    solver = Solver(formula_from(arguments), **chosen)
    write: Callable[[Event], None] = _write_json
    if arguments.format == "text":
        from satscope.cli.text_trace import TextTrace

        write = TextTrace(solver, arguments.ascii, arguments.explain).write

    def listen(event: Event) -> None:
        if isinstance(event, SkippedDecision):
            warn(skipped_message(event))
        write(event)

    write(solver.moment.event)
    fine = (FINE_STEPS[name] for name in arguments.fine)
    solver.run(Event, *fine, until=listen, conflicts=arguments.conflicts)
    if solver.result is None:
        write(Result("UNKNOWN"))
    return 0


def _write_json(event: Event) -> None:
    if isinstance(event, Result) and event.model is not None:  # it may be too long for a list
        before, after = json.dumps(Result("SAT").to_dict()).split("null")
        sys.stdout.write(before)
        sys.stdout.writelines(json_model(event.model))
        print(after)
    else:
        sys.stdout.write(json.dumps(event.to_dict()) + "\n")
