"""The propagation rate against MiniSat's, like for like.

Both count the literals whose watches were visited, over the time of the search alone. Both run
without simplification, and stop after the same number of seconds.
"""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from pathlib import Path

from benchmarks.programs import measure
from satscope.engine import OPTIONS

# MiniSat's clock is too coarse for a shorter search.
SHORTEST_SECONDS = 0.2
GRACE_SECONDS = 60
NO_SIMPLIFICATION = [
    f"--set={name}=false"
    for name, option in OPTIONS.items()
    if option.topic == "simplification" and isinstance(option.default, bool)
]


def _rate(literals: float, seconds: float) -> float | None:
    return literals / seconds if seconds >= SHORTEST_SECONDS else None


def minisat_rate(program: str, formula: Path, seconds: int) -> float | None:
    command = (program, "-no-pre", f"-cpu-lim={seconds}", "{cnf}")
    output = measure("minisat", command, formula, seconds + GRACE_SECONDS).output

    def figure(label: str) -> float:
        found = re.search(rf"{label} *: *([0-9.]+)", output)
        return float(found[1]) if found else 0.0

    before = figure("Parse time") + figure("Simplification time")
    return _rate(figure("propagations"), figure("CPU time") - before)


def satscope_rate(command: Sequence[str], formula: Path, seconds: int) -> float | None:
    words = (*command, *NO_SIMPLIFICATION, "--json", f"--timeout={seconds}")
    run = measure("satscope", words, formula, seconds + GRACE_SECONDS)
    if run.status in ("ERROR", "TIMEOUT"):
        raise SystemExit(f"satscope on {formula.name}: {run.status} {run.remark}")
    figures = json.loads(run.output)
    return _rate(figures["visited_literals"], figures["seconds"])
