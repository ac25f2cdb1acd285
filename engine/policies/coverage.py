"""Reduction by coverage (Nabeshima and Inoue, 2017): keep the LBDs that cover most uses."""

from ..machine.primitives import each
from ..search.codes import Tier, Why
from ..search.state import State
from .verdicts import counted_lbd, idle_intervals, judge


def total_uses(state: State) -> int:
    total = 0
    for uses in state.used_lbds.at[1 : state.used_lbds.size]:
        total += uses
    return total


def lbd_threshold(state: State, coverage: float) -> int:
    """Equation 4: the least LBD whose cumulative uses reach this share of all. Needs a use."""
    total = total_uses(state)
    lbd, covered = 0, 0
    while covered / total < coverage:
        lbd += 1
        covered += state.used_lbds.at[lbd]
    return lbd


def core_threshold(state: State) -> int:
    return lbd_threshold(state, state.settings.core_coverage) if total_uses(state) else 0


def support_threshold(state: State) -> int:
    """With no uses yet every clause is support, and no LBD exceeds the number of variables."""
    if not total_uses(state):
        return state.variables
    return lbd_threshold(state, state.settings.support_coverage)


def coverage_tier(state: State, clause: int, core: int, support: int) -> int:
    lbd = counted_lbd(state, clause)
    if lbd <= core:
        return Tier.CORE
    return Tier.SUPPORT if lbd <= support else Tier.OTHER


def reduce_by_coverage(state: State) -> None:
    """One pass, and no sorting."""
    reducer, settings = state.reducer, state.settings
    for clause in each(reducer.judged):
        tier = coverage_tier(state, clause, reducer.core_threshold, reducer.support_threshold)
        lifetime = settings.core_lifetime if tier == Tier.CORE else settings.support_lifetime
        if tier == Tier.OTHER:
            judge(state, clause, Why.OTHER_TIER)
        elif idle_intervals(state, clause) >= lifetime:
            judge(state, clause, Why.EXPIRED)
        else:
            judge(state, clause, Why.WITHIN_LIFETIME)
