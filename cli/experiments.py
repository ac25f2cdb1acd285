"""What `compare` and `study` share: limits, the store, the pool and live progress."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from satscope.cli.arguments import (
    _literals,
    add_option_arguments,
    completing,
    seconds,
    whole_number,
)
from satscope.cli.output import note, refuse_to_overwrite, warn
from satscope.engine import OptionError, SatscopeError
from satscope.engine.native import why_interpreted

if TYPE_CHECKING:
    from rich.console import RenderableType

    from satscope.lab.running.experiment import Run
    from satscope.lab.running.instances import Instance
    from satscope.lab.running.jobs import Job

WRONG_ANSWER = 3  # the exit code


def _time_limit(text: str) -> float:
    if not (limit := seconds(text)):
        raise ArgumentTypeError("expected more than 0 seconds")
    return limit


def add_experiment_arguments(parser: ArgumentParser, metavar: str) -> None:
    what = "a folder of .cnf files (packed or not), a file, or an example's name"
    completing(parser.add_argument("sources", nargs="+", metavar=metavar, help=what), "formula")
    add_option_arguments(parser)
    parser.add_argument(
        "--decide", type=_literals, default=(), metavar="LITERALS", help="the first decisions"
    )
    runs = parser.add_argument_group("runs")
    add = runs.add_argument
    add("--timeout", type=_time_limit, default=60.0, metavar="S", help="for a run; default: 60")
    add("--memory", type=whole_number(1), default=4096, metavar="MB", help="default: 4096")
    add("--conflicts", type=whole_number(1), metavar="N", help="stop satscope's runs there")
    where = runs.add_mutually_exclusive_group().add_argument
    where("--jobs", type=whole_number(1), metavar="N", help="runs at once; default: one a core")
    where("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    what = "where finished runs are kept; default: in your data folder"
    completing(add("--store", metavar="FOLDER", help=what), "folder")
    add("--redo", choices=("errors", "all"), help="repeat these runs even if they are stored")
    add("--ascii", action="store_true", help="draw with ASCII characters only")


def check_outputs(
    paths: Iterable[str | None], instances: Sequence[Instance], plugins: Iterable[str]
) -> None:
    """Find out now, and not after the runs, that a file cannot be written."""
    inputs = [*plugins, *(str(one.source) for one in instances if isinstance(one.source, Path))]
    seen = set()
    for path in paths:
        if path is None:
            continue
        if os.path.abspath(path) in seen:
            raise OptionError(f"two outputs would both go to {path}")
        seen.add(os.path.abspath(path))
        refuse_to_overwrite(path, *inputs)
        if os.path.isdir(path or "."):
            raise SatscopeError(f"{path}: cannot be written: this is a folder, not a file")
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise SatscopeError(f"{path}: cannot be written: there is no such folder")


def conduct(
    arguments: Namespace, instances: Sequence[Instance], jobs: Mapping[str, Job]
) -> list[Run]:
    """Make the runs that the store lacks, and tell the user of every one that failed."""
    from satscope.lab.running.cluster import cluster_pool
    from satscope.lab.running.experiment import run_experiment
    from satscope.lab.running.pools import LocalPool, usable_cores
    from satscope.lab.running.store import Store, default_folder

    store = Store(Path(arguments.store or default_folder()).expanduser(), warn)
    if arguments.scheduler is None and (obstacle := why_interpreted()):
        warn(f"the engine runs from source, and so far more slowly: {obstacle}")
    local = nullcontext(LocalPool(arguments.jobs or usable_cores()))
    pool = local if arguments.scheduler is None else cluster_pool(arguments.scheduler, note)
    try:
        with pool as workers, _progress(len(instances) * len(jobs)) as on_run:
            runs = run_experiment(
                instances, jobs, workers, store, redo=arguments.redo, on_run=on_run
            )
    except KeyboardInterrupt:
        note("interrupted; the finished runs are stored, and the same command resumes")
        raise
    if reused := sum(run.stored for run in runs):
        note(f"{reused} of {len(runs)} runs came from {store.folder}; --redo repeats runs")
    _tell_of_trouble(runs, len(jobs))
    return runs


def _tell_of_trouble(runs: Sequence[Run], jobs: int) -> None:
    """What is wrong with a file is said once, and not once for each solver."""
    troubles: dict[tuple[str, str], list[str]] = {}
    for run in runs:
        for doubt in run.result.get("warnings", ()):
            troubles[run.instance.name, doubt] = []
        if run.result["status"] == "ERROR":
            troubles.setdefault((run.instance.name, run.result["detail"]), []).append(run.job)
    for (instance, trouble), names in troubles.items():
        who = f"{', '.join(names)}: " if 0 < len(names) < jobs else ""
        warn(f"{instance}: {who}{trouble}")


@contextmanager
def _progress(total: int) -> Iterator[Callable[[Run], None]]:
    """A line for each new run, and on a terminal a bar below them."""
    from rich import progress
    from rich.console import Console

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn())
    console = Console(stderr=True)
    live = sys.stderr.isatty()
    bar = progress.Progress("runs", *columns, console=console, transient=True, refresh_per_second=2)
    task = bar.add_task("", total=total)

    def on_run(run: Run) -> None:
        bar.update(task, advance=1, refresh=not run.stored)
        if not run.stored:
            done = f"{int(bar.tasks[0].completed):>{len(str(total))}}/{total}"
            time = f"{run.result['seconds']:.2f} s" if "seconds" in run.result else ""
            note(f"{done} {run.result['status']:<7} {time:>9}  {run.instance.name}: {run.job}")

    with bar if live else nullcontext():
        yield on_run


def show(
    render: Callable[[int, bool], Iterable[RenderableType]], arguments: Namespace, aside: bool
) -> None:
    """Print a report for a width and `--ascii`; on standard error if data takes the output."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    piped = not (sys.stderr if aside else sys.stdout).isatty()
    console = Console(stderr=aside, width=100 if piped else None)
    ascii_only = arguments.ascii or console.options.ascii_only
    with console.capture() as captured:
        for part in render(console.width, ascii_only):
            if ascii_only and isinstance(part, Table):
                part.box = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)
            console.print(part)
    console.file.writelines(f"{line.rstrip()}\n" for line in captured.get().splitlines())
