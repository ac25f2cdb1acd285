"""How long `satscope solve` takes on a tiny file, beside a Python that does nothing."""

from __future__ import annotations

import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from statistics import median
from time import perf_counter

from benchmarks import programs
from satscope.cli.arguments import whole_number
from satscope.lab.running.process import scratch_folder


def milliseconds(command: Sequence[str], exit_code: int) -> float:
    started = perf_counter()
    if subprocess.run(command, stdout=subprocess.DEVNULL).returncode != exit_code:
        sys.exit(f"{' '.join(command)} has failed")
    return 1000 * (perf_counter() - started)


def main(argv: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.startup", description=__doc__)
    parser.add_argument("--repeats", type=whole_number(1), default=30, help="default: 30")
    repeats = parser.parse_args(argv).repeats
    programs.require_compiled()
    with scratch_folder() as folder:
        (tiny := folder / "tiny.cnf").write_text("p cnf 2 2\n1 2 0\n-1 0\n", encoding="ascii")
        commands = {
            "python": ((sys.executable, "-c", "pass"), 0),
            "import satscope.engine": ((sys.executable, "-P", "-c", "import satscope.engine"), 0),
            "satscope solve": ((*programs.SOLVE, str(tiny)), 10),
        }
        rounds = [[milliseconds(*command) for command in commands.values()] for _ in range(repeats)]
    rows = [
        (name, f"{min(times):.0f}", f"{median(times):.0f}")
        for name, times in zip(commands, zip(*rounds, strict=True), strict=True)
    ]
    programs.print_table(("process", "least ms", "median ms"), rows)


if __name__ == "__main__":
    main()
