"""One solver on one instance: the same clean file for all, and no model taken on trust."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from satscope.engine import Formula, read_formula
from satscope.engine.reading import write_dimacs
from satscope.lab.comparison.outside import Command
from satscope.lab.running.process import Cancelled, Limits
from satscope.lab.running.setup import Setup, engine_version
from satscope.lab.running.store import Record


@dataclass(frozen=True)
class Solve:
    """Only satscope's own engine can be held to a number of `conflicts`."""

    solver: Setup | Command
    limits: Limits
    conflicts: int | None = None

    def settings(self) -> Record:
        limits = asdict(self.limits) | {"conflicts": self.conflicts}
        return {"job": "solve", **self.solver.settings(), "limits": limits}

    def version(self) -> str:
        return self.solver.version() if isinstance(self.solver, Command) else engine_version()

    def run(self, formula: Path, scratch: Path, cancelled: Cancelled) -> Record:
        clauses = read_formula(formula)
        clauses.names = {}  # they would be comments, of which some solvers take only a few
        clean = scratch / "clean.cnf"
        with clean.open("w", encoding="ascii", newline="\n") as stream:
            write_dimacs(clauses, stream)
        if isinstance(self.solver, Command):
            result = self.solver.run(clean, self.limits, scratch, cancelled)
        else:
            module, request = "satscope.lab.comparison.child", {"conflicts": self.conflicts}
            result = self.solver.run(module, request, clean, self.limits, scratch, cancelled)
        model = result.pop("model", None)
        if result["status"] == "SAT":
            result |= _verdict(clauses, model)
        return result | {"warnings": clauses.warnings}


def _verdict(formula: Formula, model: Iterable[int] | None) -> Record:
    """A model may leave variables out, as long as every clause has a true literal."""
    if model is None:
        return {"model": "not given"}
    true = set(model) - {0}
    if both := next((abs(literal) for literal in true if -literal in true), 0):
        return _wrong(f"makes variable {both} both true and false")
    for number, clause in enumerate(formula, 1):
        if true.isdisjoint(clause) and not any(-literal in clause for literal in clause):
            return _wrong(f"does not satisfy clause {number}")
    return {"model": "checked"}


def _wrong(fault: str) -> Record:
    return {"status": "WRONG", "model": "wrong", "detail": f"answered SAT, but its model {fault}"}
