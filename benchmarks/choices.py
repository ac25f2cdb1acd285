"""What the options cost: a preset on the engine, against an engine built for that preset alone.

The second has each setting written into its source as a constant, so the compiler drops every
other choice. Both make the same search, and Valgrind counts their instructions.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from benchmarks import programs
from benchmarks.instances import unpack
from satscope.cli.arguments import whole_number
from satscope.engine import OPTIONS, resolve_options
from satscope.lab.running.process import scratch_folder

PROJECT = Path(__file__).parent.parent
FOLDERS = ("engine", "explain", "examples", "lessons", "lab", "tui", "cli")


def fix_settings(source: str, preset: str) -> str:
    options = resolve_options(preset)

    def constant(found: re.Match[str]) -> str:
        choices, value = OPTIONS[found[1]].choices, options[found[1]]
        return repr(choices.index(str(value)) if choices else value)

    return re.sub(r"\b(?:state\.)?settings\.(\w+)", constant, source)


def build_for(preset: str, folder: Path) -> Path:
    """Return the folder to put on PYTHONPATH."""
    package = folder / "satscope"
    for name in (*FOLDERS, "building"):
        shutil.copytree(PROJECT / name, package / name, ignore=shutil.ignore_patterns("*.so"))
    for name in ("setup.py", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(PROJECT / name, package)
    for part in ("search", "policies", "simplification"):
        for file in (package / "engine" / part).glob("*.py"):
            file.write_text(fix_settings(file.read_text("utf-8"), preset), "utf-8")
    command = (sys.executable, "setup.py", "--quiet", "build_ext", "--inplace")
    subprocess.run(command, cwd=package, check=True, capture_output=True)
    return folder


def count(file: Path, preset: str, conflicts: int, path: Path | None) -> tuple[int, int]:
    """The instructions of the whole process, and the ticks of its search."""
    valgrind = (
        "valgrind",
        "--tool=cachegrind",
        "--cache-sim=no",
        "--cachegrind-out-file=/dev/null",
    )
    solve = (*programs.SOLVE, str(file), "--json", f"--preset={preset}", f"--conflicts={conflicts}")
    environment = os.environ | ({"PYTHONPATH": str(path)} if path else {})
    done = subprocess.run((*valgrind, *solve), env=environment, capture_output=True, text=True)
    answer, total = json.loads(done.stdout), re.search(r"I +refs: +([\d,]+)", done.stderr)
    if not total or not answer["compiled"]:
        sys.exit(f"{file.name}: no count from a compiled engine\n{done.stderr}")
    return int(total[1].replace(",", "")), answer["stats"]["ticks"]


def main(argv: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(prog="python -m benchmarks.choices", description=__doc__)
    parser.add_argument("sources", nargs="+", type=Path, metavar="FOLDER", help="or single files")
    parser.add_argument("--preset", default="fast", help="default: fast")
    parser.add_argument("--conflicts", type=whole_number(1), default=20_000, help="default: 20000")
    arguments = parser.parse_args(argv)
    programs.require_compiled()
    if not shutil.which("valgrind"):
        sys.exit("this benchmark needs valgrind")
    rows, ratios = [], []
    with scratch_folder() as folder:
        fixed = build_for(arguments.preset, folder / "fixed")
        for file in unpack(arguments.sources, folder):
            costs, searches = [], set()
            for path in (None, fixed):
                start, _ = count(file, arguments.preset, 0, path)
                total, ticks = count(file, arguments.preset, arguments.conflicts, path)
                costs.append(total - start)
                searches.add(ticks)
            if len(searches) > 1:
                sys.exit(f"{file.name}: the two engines searched differently")
            ratios.append(costs[0] / costs[1])
            rows.append((file.name, *(f"{cost / 1e6:.0f}" for cost in costs), f"{ratios[-1]:.3f}"))
    programs.print_table(("file", "million instructions", "without choices", "ratio"), rows)
    print(f"the choices cost {geometric_mean(ratios) - 1:.1%} (geometric mean)")


if __name__ == "__main__":
    main()
