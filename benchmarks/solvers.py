"""satscope and its peers side by side: answers, PAR-2, peak memory and propagation rate.

Each run is a whole process on the same unpacked file. The exit code is 1 if any answer is wrong
or any run fails.
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from typing import TypeVar

from benchmarks import programs, rate, summary
from benchmarks.instances import check_answers, read_known_answers, unpack
from benchmarks.programs import PEERS, SOLVE, Run
from satscope.cli.arguments import seconds, setting, whole_number
from satscope.engine import SatscopeError, resolve_options
from satscope.lab.plots.canvas import check_figure_path
from satscope.lab.running.process import scratch_folder

T = TypeVar("T")
Commands = dict[str, Sequence[str]]


def parse(argv: Sequence[str] | None) -> Namespace:
    parser = ArgumentParser(prog="python -m benchmarks.solvers", description=__doc__)
    add = parser.add_argument
    add("sources", nargs="+", type=Path, metavar="FOLDER", help="or single files")
    add("--preset", action="append", metavar="NAME[,KEY=VALUE...]", help="default: fast")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="for every preset")
    add("--seeds", nargs="+", type=whole_number(), metavar="N", help="run each preset with each")
    add("--peers", nargs="*", choices=PEERS, default=list(PEERS), help="default: all")
    programs.add_peer_arguments(parser, PEERS)
    add("--timeout", type=seconds, default=20, metavar="S", help="default: 20; 0 for rates only")
    add("--rate", type=whole_number(), default=3, metavar="S", help="default: 3; 0 for no rates")
    add("--jobs", type=whole_number(1), default=1, metavar="N", help="runs at a time")
    add("--answers", type=Path, metavar="TSV", help="columns file and answer; default: FOLDER.tsv")
    add("--output", type=Path, default=Path("build/benchmark"), help="for CSV and the cactus plot")
    return parser.parse_args(argv)


def satscope_commands(arguments: Namespace) -> Commands:
    commands: Commands = {}
    for given, seed in product(arguments.preset or ["fast"], arguments.seeds or [None]):
        seeded = [] if seed is None else [f"seed={seed}"]
        preset, *own = given.split(",")
        changes = [*arguments.set, *own, *seeded]
        resolve_options(preset, dict(map(setting, changes)))
        flags = (f"--set={change}" for change in changes)
        name = "satscope " + ",".join([given, *seeded])
        commands[name] = (*SOLVE, "{cnf}", f"--preset={preset}", *flags)
    return commands


def for_each(
    task: Callable[[Path, str], T], files: Sequence[Path], solvers: Iterable[str], jobs: int
) -> dict[tuple[str, str], T]:
    """All solvers take an instance before the next, so that they meet the same machine."""
    pairs = list(product(files, solvers))
    pool = ThreadPoolExecutor(jobs)
    try:
        results = pool.map(lambda pair: task(*pair), pairs)
        return {(file.name, name): one for (file, name), one in zip(pairs, results, strict=True)}
    finally:
        pool.shutdown(cancel_futures=True)


def race(files: Sequence[Path], commands: Commands, arguments: Namespace) -> list[Run]:
    def attempt(file: Path, solver: str) -> Run:
        run = programs.measure(solver, commands[solver], file, arguments.timeout)
        line = f"{file.name:<44} {solver:<24} {run.status:<8}{run.seconds:7.2f} s {run.remark}"
        print(line.rstrip(), file=sys.stderr)
        return run

    table = arguments.answers or Path(f"{arguments.sources[0]}.tsv")
    known = read_known_answers(table) if arguments.answers or table.exists() else {}
    runs = for_each(attempt, files, commands, arguments.jobs)
    for file in files:  # afterwards, so as to take no time from a solver
        check_answers(file, [runs[file.name, name] for name in commands], known.get(file.name))
    return list(runs.values())


def rates_of(
    files: Sequence[Path], ours: Commands, minisat: str, arguments: Namespace
) -> summary.Rates:
    def attempt(file: Path, solver: str) -> float | None:
        if solver in ours:
            return rate.satscope_rate(ours[solver], file, arguments.rate)
        return rate.minisat_rate(minisat, file, arguments.rate)

    return for_each(attempt, files, [*ours, "minisat"], arguments.jobs)


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parse(argv)
    programs.require_compiled()
    ours = satscope_commands(arguments)
    check_figure_path("cactus.svg")
    arguments.output.mkdir(parents=True, exist_ok=True)
    found = {
        name: path for name in arguments.peers if (path := programs.find_peer(name, arguments))
    }
    peers: Commands = {name: (path, *PEERS[name]) for name, path in found.items()}
    with scratch_folder() as folder:
        files = unpack(arguments.sources, folder)
        runs = race(files, ours | peers, arguments) if arguments.timeout else []
        rates: summary.Rates = {}
        if arguments.rate and "minisat" in found:
            rates = rates_of(files, ours, found["minisat"], arguments)
    if runs:
        summary.print_scores(runs, arguments.timeout)
    for solver in ours:
        summary.print_memory(runs, solver)
        if rates:
            summary.print_rate(rates, solver)
    faults = [run for run in runs if run.status in ("WRONG", "ERROR")]
    for run in faults:
        print(f"{run.status}: {run.solver} on {run.instance}: {run.remark}")
    if runs and not faults:
        print("every model satisfies its formula, and no answer contradicts another")
    summary.write_files(arguments.output, runs, rates, arguments.timeout)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except SatscopeError as error:
        sys.exit(str(error))
