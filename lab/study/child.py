"""Makes one run of a study, in a process of its own, and counts what happened."""

from __future__ import annotations

from collections import Counter
from typing import Any

from satscope.engine import Solver
from satscope.lab.running.child import serve


def observe(solver: Solver, conflicts: int | None, seconds: float) -> dict[str, Any]:
    """The fields of an `Observation`. `seconds` limits the search alone."""
    sizes = _search(solver, conflicts, seconds)
    statistics, options = solver.statistics, solver.moment.options
    census: Counter[tuple[int, bool, bool]] = Counter()
    if options["shadow"] or options["reduction"] == "none":  # only then is every clause there
        clauses = solver.moment.clauses(learnt=True)
        census.update((clause.lbd, not clause.shadowed, clause.uses > 0) for clause in clauses)
    return {
        "status": solver.result.status if solver.result else "UNKNOWN",
        "conflicts": statistics.conflicts,
        "reductions": statistics.reductions,
        "learnt": statistics.learnt,
        "removed": statistics.removed,
        "visited_literals": statistics.visited_literals,
        "search_seconds": statistics.seconds,
        "reduction_seconds": statistics.reduction_seconds,
        "learnt_lbds": list(statistics.learnt_lbds.items()),
        "used_lbds": list(statistics.used_lbds.items()),
        "marked_uses": statistics.shadow_uses,
        "dependent_uses": statistics.shadow_dependent_uses,
        "census": [(*kind, clauses) for kind, clauses in sorted(census.items())],
        "sizes": sizes,
    }


def _search(solver: Solver, limit: int | None, seconds: float) -> list[int]:
    """Run to the end, and return the number of clauses that each scheduled reduction left.

    It pauses on either side of each reduction, because a `Reduction` event, with its verdict on
    every clause, takes longer to build than the search takes to reach it.
    """

    def reach(conflicts: int | None) -> bool:
        solver.run(conflicts=conflicts, seconds=seconds - solver.statistics.seconds)
        return solver.stopped_by == "limit"

    sizes: list[int] = []
    while (due := solver.statistics.next_reduction) is not None and (not limit or due < limit):
        if not reach(due):
            return sizes
        before = solver.statistics
        goes_on = reach(before.conflicts + 1)
        after = solver.statistics
        if after.reductions > before.reductions:
            sizes.append(before.learnt_clauses - (after.removed - before.removed))
        if not goes_on:
            return sizes
    reach(limit)
    return sizes


if __name__ == "__main__":
    serve(observe)
