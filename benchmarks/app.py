"""Measures the app from outside, as a user meets it: `python -m benchmarks.app INSTANCE...`

Keys go into a pseudo-terminal, and the clock stops at the last byte of the repaint. Only the
memory part looks inside, at a timeline. The exit code is 1 if a target is missed.
"""

from __future__ import annotations

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean, median, quantiles
from typing import NamedTuple

import psutil

from benchmarks.terminal import SATSCOPE, Terminal
from satscope.engine import Formula, Timeline, read_formula
from satscope.engine.reading import write_dimacs

RIGHT, LEFT, PAGE_DOWN, TAB, ENTER = "\x1b[C", "\x1b[D", "\x1b[6~", "\t", "\r"
SIZES = ((80, 24), (140, 40))
READY = r"step 1 "
MEGABYTE = 10**6


class Figure(NamedTuple):
    """A figure must be at most its `target`, or with `least`, at least that."""

    what: str
    value: float
    unit: str
    target: float | None = None
    least: bool = False

    @property
    def missed(self) -> bool:
        if self.target is None:
            return False
        return self.value < self.target if self.least else self.value > self.target

    def __str__(self) -> str:
        target = f"target {'>=' if self.least else '<='} {self.target:g}" if self.target else ""
        digits = 2 if self.value < 10 else 0
        line = f"{self.what:<66}{self.value:>9.{digits}f} {self.unit:<3} {target:<15}"
        return line + "MISSED" if self.missed else line.rstrip()


def _milliseconds(what: str, times: Sequence[float], target: float, rule: str) -> Iterator[Figure]:
    """The target applies to the figure named by `rule`."""
    ninth = quantiles(times, n=10, method="inclusive")[-1]
    for name, value in {"median": median(times), "9 in 10": ninth, "worst": max(times)}.items():
        yield Figure(f"{what}, {name}", 1000 * value, "ms", target if name == rule else None)


def _timed(terminal: Terminal, keys: str, pattern: str = "") -> float:
    terminal.press(keys)
    return terminal.settle(pattern)


def _ask(terminal: Terminal, key: str, answer: str) -> None:
    """Open a prompt and type into it, all but the Enter."""
    _timed(terminal, key, "enter accept")
    _timed(terminal, answer)


def _place(terminal: Terminal) -> tuple[int, int]:
    """The conflict and the step that the title bar last showed."""
    conflict, step = re.findall(r"conflict ([\d,]+) · level \S+ · step ([\d,]+)", terminal.text)[-1]
    return int(conflict.replace(",", "")), int(step.replace(",", ""))


def _stepper(path: Path, options: argparse.Namespace, size: tuple[int, int]) -> Terminal:
    arguments = ["step", str(path), "--preset", options.preset, "--budget", str(options.budget)]
    return Terminal(arguments, size)


def first_screen(options: argparse.Namespace) -> Iterator[Figure]:
    for arguments, pattern in (([], "Examples"), (["step", "glueminisat-slides"], "Clauses")):
        times = []
        for _ in range(5):
            with Terminal(arguments) as terminal:
                times.append(terminal.wait_for(pattern))
        command = " ".join(["satscope", *arguments])
        yield Figure(f"first screen, `{command}`, median", 1000 * median(times), "ms", 1000)


def classroom(options: argparse.Namespace) -> Iterator[Figure]:
    walks = {
        "glueminisat-slides": [RIGHT] * 16 + [LEFT] * 6,
        "tiers": ["c", RIGHT, RIGHT, "d", RIGHT, "r", RIGHT, LEFT, "C", RIGHT] * 3,
    }
    for size in SIZES:
        times = []
        for name, keys in walks.items():
            with Terminal(["step", name], size) as terminal:
                terminal.settle("Clauses")
                times += [_timed(terminal, key, "step") for key in keys]
        yield from _milliseconds(f"key to repaint at {size[0]}x{size[1]}", times, 50, "9 in 10")


def fast_mode(options: argparse.Namespace) -> Iterator[Figure]:
    """`solve` runs for a time, and then the app runs to the same conflict of the same search."""
    ratios, latencies = [], []
    for index, path in enumerate(options.instances):
        limit = ["--timeout", str(options.fast_seconds), "--json"]
        command = [*SATSCOPE, "solve", str(path), "--preset", options.preset, *limit]
        solved = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        conflicts, seconds = solved["stats"]["conflicts"], solved["stats"]["seconds"]
        with _stepper(path, options, SIZES[index % 2]) as terminal:
            terminal.settle(READY)
            _timed(terminal, "b", "stop when")
            _ask(terminal, "8", str(max(conflicts, 1)))
            _timed(terminal, ENTER, "will stop when conflict")
            terminal.press("f")
            ratios.append(seconds / terminal.wait_for("Breakpoint:|SAT", 10 * seconds + 10))
            yield Figure(f"fast mode against solve, {path.name[:38]}", ratios[-1], "x")
            if solved["status"] == "UNKNOWN":
                latencies += _keys_in_fast_mode(terminal)
    yield Figure("fast mode against solve, geometric mean", geometric_mean(ratios), "x", 0.8, True)
    if latencies:
        yield from _milliseconds("key to answer in fast mode", latencies, 100, "9 in 10")


def _keys_in_fast_mode(terminal: Terminal) -> list[float]:
    times, chance = list[float](), random.Random(0)
    for _ in range(4):
        terminal.press("f")
        for key, answer in (("6", "not live"), ("3", "LBD dist"), (" ", "paused")):
            terminal.idle(chance.uniform(0.1, 0.25))
            if "paused" in terminal.text and "fast" not in terminal.text.split("paused")[-1]:
                return times  # the run is over
            terminal.press(key)
            times.append(terminal.wait_for(f"{answer}|SAT", patience=5))
        terminal.settle()
    return times


def travel(options: argparse.Namespace) -> Iterator[Figure]:
    chance = random.Random(0)
    for path in options.instances:
        backs, jumps = [], []
        with _stepper(path, options, SIZES[0]) as terminal:
            terminal.settle(READY)
            _ask(terminal, "g", str(options.conflicts))
            terminal.press(ENTER)
            try:
                terminal.wait_for(f"Conflict {options.conflicts:,} |run ends", options.seconds)
            except TimeoutError:
                terminal.press(" ")
            terminal.settle("paused")
            conflicts, last = _place(terminal)
            yield Figure(f"searched {path.name[:46]}", conflicts, "cf")
            for step in [last, *(chance.randrange(10, last) for _ in range(options.jumps))]:
                if step != last:
                    _ask(terminal, "G", str(step))
                    jumps.append(_timed(terminal, ENTER, f"step {step:,} "))
                backs += [_timed(terminal, LEFT, f"step {step - k:,} ") for k in (1, 2, 3)]
        yield from _milliseconds("step back", backs, 100, "9 in 10")
        yield from _milliseconds("jump to a random step", jumps, 1000, "worst")


def memory(options: argparse.Namespace) -> Iterator[Figure]:
    """The first instance, for as long as `travel` runs it, and then for ten times as long.

    Memory can be flat only once the short run has filled the budget, so shorten both together.
    """
    budget = options.budget * MEGABYTE
    timeline = Timeline(read_formula(options.instances[0]), options.preset, budget=budget)
    peak = 0

    def search(conflicts: int | None, seconds: float) -> int:
        nonlocal peak
        while not timeline.result and timeline.statistics.seconds < seconds:
            timeline.run(conflicts=conflicts, seconds=0.5)
            peak = max(peak, timeline.checkpoint_bytes)
            if timeline.stopped_by == "limit":
                break
        return psutil.Process().memory_info().rss

    early = search(options.conflicts, options.seconds)
    short, early_rest = timeline.statistics.seconds, early - timeline.checkpoint_bytes
    late = search(None, 10 * short)
    yield Figure(f"memory after {short:.0f} s of search", early / MEGABYTE, "MB")
    length = timeline.statistics.seconds / short
    yield Figure("the long run against the short one", length, "x", 9.9, True)
    yield Figure("memory after the long run", late / MEGABYTE, "MB")
    yield Figure("memory, long run against short", late / early, "x", 1.5)
    rest = (late - timeline.checkpoint_bytes) / early_rest
    yield Figure("memory apart from checkpoints, long run against short", rest, "x")
    yield Figure("most held in checkpoints", peak / MEGABYTE, "MB", options.budget)


def _opened(formula: Formula, folder: str) -> Terminal:
    path = Path(folder) / "generated.cnf"
    with path.open("w", encoding="utf-8") as stream:
        write_dimacs(formula, stream)
    return Terminal(["step", str(path)], SIZES[1])


def scrolling(options: argparse.Namespace) -> Iterator[Figure]:
    chance, variables = random.Random(0), 300_000
    clauses = (
        [chance.choice((-1, 1)) * chance.randint(1, variables) for _ in range(3)]
        for _ in range(options.clauses)
    )
    with tempfile.TemporaryDirectory() as folder, _opened(Formula(clauses), folder) as terminal:
        terminal.settle("Clauses")
        _ask(terminal, "/", f"c{options.clauses // 2}")
        _timed(terminal, ENTER)
        _timed(terminal, "z")
        times = [_timed(terminal, PAGE_DOWN, r"c\d+") for _ in range(20)]
    yield from _milliseconds(f"a page of {options.clauses:,} clauses", times, 50, "9 in 10")


def large_conflict(options: argparse.Namespace) -> Iterator[Figure]:
    """Deciding 1 implies a ladder of 5,000 literals, and analysis needs every one of them."""
    rungs = 5000
    ladder = [[-1, 2], *([-v, -(v + 1), v + 2] for v in range(1, rungs - 1)), [1 - rungs, -rungs]]
    with tempfile.TemporaryDirectory() as folder, _opened(Formula(ladder), folder) as terminal:
        terminal.settle("Clauses")
        times = [_timed(terminal, "c", "Conflict 1 ")]
        times += [_timed(terminal, key) for key in (RIGHT, RIGHT, "u", "a")]
    yield Figure(f"drawing a conflict of {rungs:,} literals, worst", 1000 * max(times), "ms", 200)


PARTS: dict[str, Callable[[argparse.Namespace], Iterator[Figure]]] = {
    "start": first_screen,
    "classroom": classroom,
    "scrolling": scrolling,
    "conflict": large_conflict,
    "fast": fast_mode,
    "travel": travel,
    "memory": memory,
}
NEED_INSTANCES = ("fast", "travel", "memory")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="*", type=Path)
    parser.add_argument("--only", action="append", choices=PARTS, help="may be repeated")
    parser.add_argument("--preset", default="coverage")
    parser.add_argument(
        "--fast-seconds", type=float, default=8, help="of `solve`, on each instance"
    )
    parser.add_argument("--conflicts", type=int, default=200_000, help="to search before travel")
    parser.add_argument("--seconds", type=float, default=60, help="or this long, if sooner")
    parser.add_argument("--jumps", type=int, default=8, help="on each instance")
    parser.add_argument("--budget", type=int, default=1000, help="MB of checkpoints")
    parser.add_argument("--clauses", type=int, default=1_000_000, help="in the list to scroll")
    options = parser.parse_args()
    parts = options.only or [p for p in PARTS if options.instances or p not in NEED_INSTANCES]
    if not options.instances and set(parts) & set(NEED_INSTANCES):
        parser.error(f"the parts {', '.join(NEED_INSTANCES)} need instances")
    missed = False
    for part in parts:
        for figure in PARTS[part](options):
            print(figure, flush=True)
            missed |= figure.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
