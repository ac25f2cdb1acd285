"""Reading large files, against CaDiCaL, and how that grows with the size of the file.

Both are whole processes that load the formula into the solver and stop before any search. The
larger file is several copies of the given one, each with variables of its own.
"""

from __future__ import annotations

from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

from benchmarks import programs
from benchmarks.instances import read_clauses, unpack
from satscope.cli.arguments import whole_number
from satscope.lab.running.process import scratch_folder

LIMIT_SECONDS = 600


def write_copies(source: Path, target: Path, copies: int) -> None:
    clauses = list(read_clauses(source))
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    with target.open("w", encoding="ascii") as stream:
        stream.write(f"p cnf {variables * copies} {len(clauses) * copies}\n")
        for copy in range(copies):
            numbers = range(copy * variables + 1, (copy + 1) * variables + 1)
            # Python's negative indices reach the negative literals.
            words = ["", *(f"{n} " for n in numbers), *(f"-{n} " for n in reversed(numbers))]
            stream.writelines("".join([words[one] for one in c]) + "0\n" for c in clauses)


def main(argv: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.reading", description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path, metavar="FOLDER", help="or single files")
    parser.add_argument("--copies", type=whole_number(1), default=10, help="default: 10")
    parser.add_argument("--repeats", type=whole_number(1), default=3, help="the quickest counts")
    programs.add_peer_arguments(parser, ["cadical"])
    arguments = parser.parse_args(argv)
    programs.require_compiled()
    commands: dict[str, Sequence[str]] = {"satscope": (*programs.SOLVE, "--conflicts=0", "{cnf}")}
    if cadical := programs.find_peer("cadical", arguments):
        commands["cadical"] = (cadical, "-c", "0", "--lucky=false", "{cnf}")
    rows = []
    with scratch_folder() as folder:
        for file in unpack(arguments.sources, folder):
            sizes = {1: programs.quickest(commands, file, arguments.repeats, LIMIT_SECONDS)}
            if arguments.copies > 1:
                write_copies(file, large := folder / "copies", arguments.copies)
                runs = programs.quickest(commands, large, arguments.repeats, LIMIT_SECONDS)
                sizes[arguments.copies] = runs
            for copies, runs in sizes.items():
                for solver, run in runs.items():
                    first, peer = sizes[1][solver], runs.get("cadical")
                    cells = (
                        f"{run.seconds:.2f}",
                        f"{run.seconds / peer.seconds:.2f}" if peer else "",
                        f"{run.seconds / first.seconds:.1f}",
                        f"{run.megabytes:.0f}",
                        f"{run.megabytes / first.megabytes:.1f}",
                    )
                    rows.append((file.name, str(copies), solver, *cells))
    figures = ("seconds", "/cadical", "time growth", "peak MB", "memory growth")
    programs.print_table(("file", "copies", "solver", *figures), rows)


if __name__ == "__main__":
    main()
