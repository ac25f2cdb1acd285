"""Benchmark files, unpacked and read without satscope's reader, so as to check it too."""

from __future__ import annotations

import bz2
import csv
import gzip
import lzma
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from benchmarks.programs import Run
from satscope.lab.comparison.scores import ANSWERS

_UNPACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".bz2": bz2.decompress,
    ".xz": lzma.decompress,
}
_SUFFIXES = (".cnf", ".dimacs", *_UNPACKERS)


def plain_name(name: str) -> str:
    path = Path(name)
    return path.stem if path.suffix in _UNPACKERS else path.name


def unpack(sources: Iterable[Path], folder: Path) -> list[Path]:
    """Plain copies of these files and of those in these folders, without SATLIB's % trailer."""
    copies: list[Path] = []
    for source in sources:
        files = [source]
        if source.is_dir():
            files = sorted(file for file in source.iterdir() if file.suffix in _SUFFIXES)
        if not files or not source.exists():
            sys.exit(f"{source}: there is no formula here")
        for file in files:
            copy = folder / plain_name(file.name)
            if copy in copies:
                sys.exit(f"two instances are named {copy.name}")
            text = _UNPACKERS.get(file.suffix, bytes)(file.read_bytes())
            trailer = re.search(rb"\n *%", text)
            copy.write_bytes(text[: trailer.start() + 1] if trailer else text)
            copies.append(copy)
    return copies


def read_clauses(path: Path) -> Iterator[list[int]]:
    clause: list[int] = []
    with path.open("rb") as stream:
        for line in stream:
            if line.lstrip()[:1] not in b"cp":
                for literal in map(int, line.split()):
                    if literal:
                        clause.append(literal)
                    else:
                        yield clause
                        clause = []


def read_known_answers(path: Path) -> dict[str, str]:
    """From a tab-separated table with the columns `file` and `answer`."""
    with path.open(encoding="utf-8", newline="") as stream:
        return {plain_name(r["file"]): r["answer"] for r in csv.DictReader(stream, delimiter="\t")}


def check_answers(formula: Path, runs: Sequence[Run], known: str | None) -> None:
    """Mark as WRONG each false model, and each UNSAT that a model or the known answer refutes."""
    claims = [run for run in runs if run.status == "SAT"]
    clauses = list(read_clauses(formula)) if claims else []
    for run in claims:
        true = set(run.model or ()) - {0}
        if any(-literal in true for literal in true):
            run.status, run.remark = "WRONG", "its model holds a literal and its negation"
        elif any(true.isdisjoint(clause) for clause in clauses):
            run.status, run.remark = "WRONG", "its model does not satisfy the formula"
    truth = "SAT" if any(run.status == "SAT" for run in claims) else known
    for run in runs:
        if run.status in ANSWERS and truth in ANSWERS and run.status != truth:
            run.status, run.remark = "WRONG", f"it said {run.status}, and the answer is {truth}"
