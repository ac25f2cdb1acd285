"""`satscope step`, and `satscope` alone."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from satscope.cli.arguments import (
    add_formula_arguments,
    add_solver_arguments,
    changes_from,
    completing,
    whole_number,
)
from satscope.cli.output import require_terminal
from satscope.engine import OptionError, Timeline, resolve_options
from satscope.engine.timeline.timeline import DEFAULT_BUDGET

MEGABYTE = 10**6


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "With no FORMULA, the app opens on its start screen."
    add_formula_arguments(parser, also=", or a saved walkthrough")
    add_solver_arguments(parser)
    versus = parser.add_argument(
        "--versus", metavar="PRESET", help="run a second preset side by side"
    )
    completing(versus, "preset")
    parser.add_argument(
        "--budget",
        type=whole_number(1),
        default=DEFAULT_BUDGET // MEGABYTE,
        metavar="MB",
        help="memory for the checkpoints that make going back quick (default: %(default)s)",
    )
    parser.add_argument("--theme", choices=("dark", "light"), default="dark", help="the colours")
    parser.add_argument("--projector", action="store_true", help="fewer panes, for a large font")
    parser.add_argument("--ascii", action="store_true", help="draw with ASCII characters only")


def run(arguments: Namespace) -> int:
    from pathlib import Path

    from satscope.cli.walkthroughs import names_walkthrough, timeline_from

    timeline, rival, notices = None, None, list[str]()
    seed = {key: value for key, value in changes_from(arguments).items() if key == "seed"}
    if arguments.versus is not None:
        resolve_options(arguments.versus, seed)
    if arguments.formula is None and arguments.expression is None:
        wishes = (arguments.preset, arguments.versus, arguments.decide, arguments.plugins)
        if any(wishes) or changes_from(arguments):
            raise OptionError("give a FORMULA to run with these settings")
    else:
        budget = arguments.budget * MEGABYTE // (1 if arguments.versus is None else 2)
        timeline, notices = timeline_from(arguments, budget)
        if arguments.versus is not None:
            decide = timeline.first_decisions
            rival = Timeline(timeline.formula, arguments.versus, seed, decide=decide, budget=budget)
    require_terminal()

    from satscope.tui import run_app

    return run_app(
        timeline,
        rival=rival,
        notices=notices,
        source=Path(arguments.formula).expanduser() if names_walkthrough(arguments) else None,
        theme=arguments.theme,
        ascii_only=arguments.ascii,
        projector=arguments.projector,
    )


def open_start_screen() -> int:
    require_terminal("`satscope trace FORMULA` prints a run as text; see also `satscope --help`")

    from satscope.tui import run_app

    return run_app()
