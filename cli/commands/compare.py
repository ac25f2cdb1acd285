"""`satscope compare FOLDER`."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial

from satscope.cli.arguments import changes_from, completing, setting
from satscope.cli.experiments import (
    WRONG_ANSWER,
    add_experiment_arguments,
    check_outputs,
    conduct,
    show,
)
from satscope.cli.output import complain, warn, write_document
from satscope.engine import OptionError


def _sweep(text: str) -> tuple[str, list[str]]:
    key, listed = setting(text)
    values = [value.strip() for value in listed.split(",")]
    if not all(values):
        raise ArgumentTypeError(f"expected KEY=A,B,C, not {text!r}")
    return key, values


def configure(parser: ArgumentParser) -> None:
    parser.epilog = (
        "In a command, {cnf} stands for the formula, which otherwise comes last, {result} for "
        "a result file as MiniSat writes it, and {KEY} for each value of --vary KEY. "
        "A wrong or disputed answer makes the exit code 3."
    )
    several = partial(parser.add_argument, action="append", default=[])
    what = "a preset to compare; repeatable; default: fast"
    completing(several("--preset", dest="presets", metavar="NAME", help=what), "preset")
    what = "try each of these values; repeatable, for every combination"
    completing(several("--vary", type=_sweep, metavar="KEY=A,B,C", help=what), "setting")
    what = "also run the first preset with this file's policies; repeatable"
    completing(several("--plugin", dest="plugins", metavar="FILE.py", help=what), "file")
    several("--solver", dest="commands", metavar="COMMAND", help="another solver; repeatable")
    add_experiment_arguments(parser, "FOLDER")
    files = parser.add_argument_group("files to write")
    for flag, what in (
        ("--csv", "a row for each run; - for standard output"),
        ("--json", "the rows, the table and the settings; - for standard output"),
        ("--cactus", "the cactus plot: .svg, .png or .pdf"),
        ("--scatter", "each solver's times against the first's: .svg, .png or .pdf"),
    ):
        completing(files.add_argument(flag, metavar="FILE", help=what), "file")


def run(arguments: Namespace) -> int:
    from satscope.lab.comparison.contenders import contenders
    from satscope.lab.comparison.job import Solve
    from satscope.lab.comparison.outside import Command
    from satscope.lab.comparison.report import report
    from satscope.lab.comparison.results import Comparison
    from satscope.lab.plots.canvas import check_figure_path
    from satscope.lab.plots.comparison import save_cactus, save_scatter
    from satscope.lab.running.instances import find_instances
    from satscope.lab.running.process import Limits

    sweeps: dict[str, list[str]] = {}
    for key, values in arguments.vary:
        sweeps.setdefault(key, []).extend(values)
    solvers = contenders(
        arguments.presets,
        changes=changes_from(arguments),
        decide=arguments.decide,
        sweeps=sweeps,
        plugins=arguments.plugins,
        commands=arguments.commands,
    )
    if arguments.conflicts and any(isinstance(one, Command) for one in solvers.values()):
        raise OptionError("--conflicts cannot stop another solver; use --timeout with --solver")
    if arguments.scatter is not None and len(solvers) < 2:
        raise OptionError("--scatter needs two solvers or settings to compare")
    plots = [path for path in (arguments.cactus, arguments.scatter) if path is not None]
    for path in plots:
        check_figure_path(path)
    instances = find_instances(arguments.sources, warn)
    check_outputs([arguments.csv, arguments.json, *plots], instances, arguments.plugins)

    limits = Limits(arguments.timeout, arguments.memory)
    jobs = {name: Solve(solver, limits, arguments.conflicts) for name, solver in solvers.items()}
    comparison = Comparison(jobs, conduct(arguments, instances, jobs))

    try:
        show(partial(report, comparison), arguments, aside="-" in (arguments.csv, arguments.json))
    finally:  # a reader that closes the pipe must not cost the files
        if arguments.csv is not None:
            write_document(comparison.to_csv(), arguments.csv)
        if arguments.json is not None:
            write_document(comparison.to_json(), arguments.json)
        if arguments.cactus is not None:
            save_cactus(arguments.cactus, comparison.costs)
        if arguments.scatter is not None:
            save_scatter(arguments.scatter, comparison.attempts, limits.seconds)
    if comparison.flagged:
        instances_flagged = dict.fromkeys(row.instance for row in comparison.flagged)
        complain(f"wrong or disagreeing answers on {', '.join(instances_flagged)}")
        return WRONG_ANSWER
    return 1 if all(row.status == "ERROR" for row in comparison.rows) else 0
