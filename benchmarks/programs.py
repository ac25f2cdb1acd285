"""satscope and its peers as commands, and what one run of them costs."""

from __future__ import annotations

import json
import re
import shutil
import sys
from argparse import ArgumentParser, Namespace
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from rich.console import Console

from satscope.engine.native import why_interpreted
from satscope.lab.comparison.outside import read_answer
from satscope.lab.running.process import Limits, run_process, scratch_folder
from satscope.lab.tables import table

MEGABYTE = 10**6
SOLVE = (sys.executable, "-P", "-m", "satscope.cli", "solve")
# What each needs in order to print its model. MiniSat can only write it to a file.
PEERS = {
    "kissat": ("-q", "{cnf}"),
    "cadical": ("-q", "{cnf}"),
    "glucose": ("-model", "-verb=0", "{cnf}"),
    "minisat": ("-verb=0", "{cnf}", "{result}"),
}


@dataclass
class Run:
    """`status` is SAT, UNSAT, UNKNOWN, TIMEOUT or ERROR, and WRONG once a check has failed."""

    instance: str
    solver: str
    status: str
    seconds: float
    megabytes: float
    remark: str = ""
    model: Sequence[int] | None = field(default=None, repr=False)
    output: str = field(default="", repr=False)


def add_peer_arguments(parser: ArgumentParser, names: Iterable[str]) -> None:
    for name in names:
        parser.add_argument(f"--{name}", metavar="PROGRAM", help="default: the one on the PATH")


def find_peer(name: str, arguments: Namespace) -> str | None:
    given: str | None = getattr(arguments, name)
    program = shutil.which(given or name)
    if given and not program:
        sys.exit(f"{given} is not a program")
    if not program:
        print(f"{name} is not on the PATH; name it with --{name}", file=sys.stderr)
    return program


def require_compiled() -> None:
    if obstacle := why_interpreted():
        sys.exit(f"satscope would run interpreted: {obstacle}")


def measure(solver: str, command: Sequence[str], formula: Path, limit: float) -> Run:
    """One whole process, from its start to its end, with its own peak memory."""
    with scratch_folder() as scratch:
        result = scratch / "result"
        places = {"{cnf}": str(formula), "{result}": str(result)}
        finished = run_process([places.get(word, word) for word in command], Limits(limit))
        written = result.read_text("utf-8") if result.exists() else ""
    run = Run(formula.name, solver, "TIMEOUT", finished.seconds, finished.peak_bytes / MEGABYTE)
    if finished.exceeded:
        return run
    if "--json" in command and finished.exit_code in (0, 10, 20):
        answer = json.loads(finished.output)
        run.output = json.dumps(answer["stats"])
    else:
        # At a limit, CaDiCaL prints its answer only as a comment.
        answer = read_answer(finished, written + "\ns UNKNOWN" * ("\nc UNKNOWN" in finished.output))
        run.output = re.sub(r"(?m)^v .*\n", "", finished.output)
    run.status, run.remark = answer["status"], answer.get("detail", "")
    if answer.get("model") is not None:
        run.model = array("i", answer["model"])
    return run


def quickest(
    commands: dict[str, Sequence[str]], formula: Path, repeats: int, limit: float
) -> dict[str, Run]:
    """Each command's quickest run. They take turns, so that a busy moment hits them all."""
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for _ in range(repeats):
        for name, command in commands.items():
            run = measure(name, command, formula, limit)
            if run.status in ("ERROR", "TIMEOUT"):
                sys.exit(f"{name} on {formula.name}: {run.status} {run.remark}")
            runs[name].append(run)
    return {name: min(tries, key=lambda run: run.seconds) for name, tries in runs.items()}


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    Console(width=None if sys.stdout.isatty() else 200).print(table(headings, rows))
