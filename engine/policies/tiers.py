"""Fixed tiers: MapleCOMSPS has three, abcdSAT two. The last tier is halved by activity."""

from typing import Final

from ..machine.primitives import each
from ..machine.sorting import item_of
from ..machine.vectors import Ints
from ..search.choices import Reductions
from ..search.clauses import has_flag, lbd_of, set_flag
from ..search.codes import Tier, Why
from ..search.layout import ANALYSED_AT, DEMOTED
from ..search.state import State
from .coverage import coverage_tier
from .verdicts import counted_lbd, judge, remove_worse_share, sort_worst_first

FIRST_STAGE_CORE: Final[int] = 2
SECOND_STAGE_CORE: Final[int] = 5


def tier_of(state: State, clause: int, core: int, support: int) -> int:
    """A learnt clause's tier under the policy in force, given the coverage thresholds."""
    policy = state.settings.reduction
    if policy == Reductions.COVERAGE:
        return coverage_tier(state, clause, core, support)
    if policy == Reductions.MAPLE:
        return maple_tier(state, clause)
    if policy == Reductions.ABCDSAT:
        return abcdsat_tier(state, clause)
    return Tier.NONE


def maple_tier(state: State, clause: int) -> int:
    settings = state.settings
    lbd = counted_lbd(state, clause)
    if lbd <= settings.maple_core_lbd:
        return Tier.CORE
    unused_for = state.conflicts - state.arena.at[clause + ANALYSED_AT]
    if lbd <= settings.maple_support_lbd and unused_for < settings.maple_patience:
        return Tier.SUPPORT
    return Tier.OTHER


def abcdsat_tier(state: State, clause: int) -> int:
    lbd = counted_lbd(state, clause)
    if lbd <= FIRST_STAGE_CORE:
        return Tier.CORE
    in_second_stage = state.conflicts >= state.settings.second_stage
    if in_second_stage and lbd <= SECOND_STAGE_CORE and not has_flag(state, clause, DEMOTED):
        return Tier.CORE
    return Tier.OTHER


def reduce_last_tier(state: State) -> None:
    local = Ints()
    for clause in each(state.reducer.judged):
        if tier_of(state, clause, 0, 0) == Tier.OTHER:
            local.push(clause)
        else:
            judge(state, clause, Why.KEPT_TIER)
    remove_worse_share(state, local, Why.LOW_ACTIVITY)


def demote_core_clauses(state: State) -> None:
    """In its second stage, abcdSAT moves some core clauses, here the least active, to local."""
    movable = Ints()
    for clause in each(state.reducer.judged):
        if abcdsat_tier(state, clause) == Tier.CORE and lbd_of(state, clause) > FIRST_STAGE_CORE:
            movable.push(clause)
    sort_worst_first(state, movable, Why.LOW_ACTIVITY)
    state.reducer.demoted = min(movable.size, state.settings.demotions)
    for packed in state.reducer.ranked.at[: state.reducer.demoted]:
        set_flag(state, item_of(packed), DEMOTED)
