"""Solves one instance of a comparison, in a process of its own."""

from typing import Any

from satscope.engine import Solver
from satscope.lab.running.child import serve


def solve(solver: Solver, conflicts: int | None) -> dict[str, Any]:
    result = solver.solve(conflicts=conflicts)
    statistics = solver.statistics
    return {
        "status": result.status,
        "model": None if result.model is None else list(result.model),
        "conflicts": statistics.conflicts,
        "decisions": statistics.decisions,
        "propagations": statistics.propagations,
    }


if __name__ == "__main__":
    serve(solve)
