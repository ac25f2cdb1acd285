"""What writing a binary proof costs: the same search with and without one, as whole processes."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from benchmarks import programs
from benchmarks.instances import unpack
from satscope.cli.arguments import whole_number
from satscope.lab.running.process import scratch_folder

LIMIT_SECONDS = 600
# In a shorter run, starting Python would hide the cost.
SHORTEST_SECONDS = 0.5


def main(argv: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.proof", description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path, metavar="FOLDER", help="or single files")
    parser.add_argument("--conflicts", type=whole_number(1), default=50_000, help="default: 50000")
    parser.add_argument("--repeats", type=whole_number(1), default=3, help="the quickest counts")
    arguments = parser.parse_args(argv)
    programs.require_compiled()
    solve = (*programs.SOLVE, "--json", f"--conflicts={arguments.conflicts}", "{cnf}")
    rows, ratios = [], []
    with scratch_folder() as folder:
        proof = folder / "proof"
        commands: dict[str, Sequence[str]] = {
            "without": solve,
            "with": (*solve, f"--proof={proof}", "--binary-proof"),
        }
        for file in unpack(arguments.sources, folder):
            runs = programs.quickest(commands, file, arguments.repeats, LIMIT_SECONDS)
            if len({json.loads(run.output)["ticks"] for run in runs.values()}) > 1:
                sys.exit(f"{file.name}: the proof has changed the search")
            plain, proving = runs["without"].seconds, runs["with"].seconds
            if plain >= SHORTEST_SECONDS:
                ratios.append(proving / plain)
            size = proof.stat().st_size / programs.MEGABYTE
            rows.append((file.name, *(f"{x:.2f}" for x in (plain, proving, proving / plain, size))))
    programs.print_table(("file", "seconds", "with proof", "ratio", "proof MB"), rows)
    if ratios:
        print(
            f"a binary proof costs {geometric_mean(ratios) - 1:.1%} (geometric mean of the "
            f"{len(ratios)} runs over {SHORTEST_SECONDS} s; at most {max(ratios) - 1:.1%})"
        )


if __name__ == "__main__":
    main()
