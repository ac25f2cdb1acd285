"""The counters and LBD histograms, which are cheap to read at any time."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from satscope.engine.control.kernel import State, kernel
from satscope.engine.search.codes import Kind, Method


@dataclass(frozen=True)
class Statistics:
    steps: int
    conflicts: int
    decisions: int
    propagations: int  # literals implied: one for each propagation event
    restarts: int
    reductions: int
    visited_literals: int  # literals whose watches were visited: MiniSat's "propagations"
    ticks: int  # an estimate of the cache lines read, the same on every machine
    learnt: int  # clauses learnt from conflicts
    removed: int  # clauses that reductions removed (in a shadow run: marked)
    learnt_clauses: int  # in the database now
    original_clauses: int  # in the database now, and not learnt
    variables: int  # those that simplification has not taken out
    assigned: int
    level: int
    mode: str
    fast_lbd: float
    slow_lbd: float
    next_reduction: int | None  # the conflict, if a count of conflicts triggers it
    learnt_lbds: Mapping[int, int]  # LBD -> clauses learnt
    used_lbds: Mapping[int, int]  # LBD -> uses
    shadow_uses: int  # uses of clauses that a shadow run had marked as removed
    shadow_dependent_uses: int  # those, and the uses that followed from such a clause
    core_threshold: int | None  # equation 4 on `used_lbds` now; None before the first use
    support_threshold: int | None
    techniques: Mapping[str, Mapping[str, int]]  # technique -> its steps, removed and added
    seconds: float = field(compare=False)
    reduction_seconds: float = field(compare=False)


def histogram(counts: kernel.Longs) -> dict[int, int]:
    return {lbd: count for lbd, count in enumerate(counts.tolist()) if lbd and count}


def _techniques(state: State) -> dict[str, dict[str, int]]:
    cells = state.simplifier.tallies.tolist()
    return {
        Method(start // 3).name.lower(): dict(
            zip(("steps", "removed", "added"), cells[start : start + 3], strict=True)
        )
        for start in range(0, len(cells), 3)
        if cells[start]
    }


def read_statistics(state: State, seconds: float) -> Statistics:
    tallies, options = state.tallies.tolist(), state.options
    used = histogram(state.used_lbds)
    scheduled = options["reduction"] != "none" and options["reduce_trigger"] == "conflicts"
    return Statistics(
        steps=state.steps,
        conflicts=state.conflicts,
        decisions=tallies[Kind.DECISION],
        propagations=tallies[Kind.PROPAGATION],
        restarts=tallies[Kind.RESTART],
        reductions=tallies[Kind.REDUCTION],
        visited_literals=state.visited_literals,
        ticks=state.ticks,
        learnt=tallies[Kind.LEARN],
        removed=state.removed_count,
        learnt_clauses=state.learnt_count,
        original_clauses=state.original_count,
        variables=state.variables - state.retired_count,
        assigned=state.assigned,
        level=state.level,
        mode="stable" if state.modes.stable else "focused",
        fast_lbd=state.restarter.fast_lbd.value,
        slow_lbd=state.restarter.slow_lbd.value,
        next_reduction=state.reducer.next_conflict if scheduled else None,
        learnt_lbds=histogram(state.learnt_lbds),
        used_lbds=used,
        shadow_uses=state.used_lbds[0],
        shadow_dependent_uses=state.shadow_dependent_uses,
        core_threshold=kernel.core_threshold(state) if used else None,
        support_threshold=kernel.support_threshold(state) if used else None,
        techniques=_techniques(state),
        seconds=seconds,
        reduction_seconds=state.observer.reduction_seconds,
    )
