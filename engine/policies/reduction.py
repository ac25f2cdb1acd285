"""When the learnt clauses are reduced, and the steps that every policy has in common."""

from time import perf_counter
from typing import Final

from ..machine.chance import random_fraction
from ..machine.primitives import each, inline
from ..search.choices import Reductions, Trigger
from ..search.clauses import (
    clear_flag,
    discard_clause,
    first_index_from,
    has_flag,
    lbd_of,
    set_flag,
    size_of,
)
from ..search.codes import Kind, Tier, Why
from ..search.collect import collect_garbage
from ..search.history import record_step
from ..search.layout import (
    ANALYSED_AT,
    GARBAGE,
    IMPROVED,
    LBD,
    LEARNT,
    LEMMA,
    SHADOWED,
    TIER_SHIFT,
    USED,
    VERDICT_SHIFT,
)
from ..search.observe import ask, emit, show_figures
from ..search.state import State, reason_of
from .coverage import core_threshold, reduce_by_coverage, support_threshold
from .glucose import reduce_by_lbd, reduce_by_spread
from .tiers import demote_core_clauses, reduce_last_tier, tier_of
from .verdicts import judge, remove_worse_share, verdict_on

LAST_JUDGEMENT: Final[int] = 2**31 - (1 << VERDICT_SHIFT)


def reset_reduction_schedule(state: State) -> None:
    reducer, settings = state.reducer, state.settings
    reducer.interval = settings.reduce_first
    reducer.next_conflict = state.conflicts + reducer.interval
    reducer.size_limit = settings.size_limit
    if not settings.size_limit:
        reducer.size_limit = max(state.original_count / 3, 1.0)
    if settings.reduce_trigger == Trigger.SIZE:
        reducer.next_conflict = state.conflicts


@inline
def reduction_due(state: State, at_restart: bool) -> bool:
    trigger = state.settings.reduce_trigger
    if (
        state.conflicts < state.reducer.next_conflict
        or state.settings.reduction == Reductions.NONE
        or at_restart != (trigger == Trigger.RESTARTS)
    ):
        return False
    return trigger != Trigger.SIZE or is_database_full(state)


def is_database_full(state: State) -> bool:
    """Of fixed tiers only the last counts. A conflict adds one clause, so most need no count."""
    gather_learnt_clauses(state)
    size = state.reducer.judged.size
    if state.settings.reduction in (Reductions.MAPLE, Reductions.ABCDSAT):
        for clause in each(state.reducer.judged):
            size -= tier_of(state, clause, 0, 0) != Tier.OTHER
    state.reducer.next_conflict = state.conflicts + int(state.reducer.size_limit - size)
    show_figures(state, size, state.reducer.size_limit, 0)
    return size >= state.reducer.size_limit


def gather_learnt_clauses(state: State) -> None:
    state.reducer.judged.clear()
    first = first_index_from(state, state.first_learnt)
    for clause in state.clauses.at[first : state.clauses.size]:
        if has_flag(state, clause, LEARNT) and not has_flag(state, clause, GARBAGE | SHADOWED):
            state.reducer.judged.push(clause)


def reduce_database(state: State, forced: bool) -> None:
    started: float = perf_counter()
    reducer = state.reducer
    core, support = core_threshold(state), support_threshold(state)
    reducer.thresholds_changed = (
        core != reducer.core_threshold or support != reducer.support_threshold
    )
    reducer.core_threshold, reducer.support_threshold = core, support
    gather_learnt_clauses(state)
    protect_clauses(state)
    apply_policy(state)
    for clause in each(reducer.judged):
        clear_flag(state, clause, USED | IMPROVED)
        if verdict_on(state, clause) >= Why.HIGH_LBD:
            remove_learnt_clause(state, clause)
    if not forced:
        schedule_next_reduction(state)
    state.observer.reduction_seconds += perf_counter() - started

    record_step(state, state.history.reductions)
    emit(state, Kind.REDUCTION, forced, 0)

    started = perf_counter()
    collect_garbage(state)
    reducer.judged.clear()
    reducer.ranked.clear()
    state.observer.reduction_seconds += perf_counter() - started


def protect_clauses(state: State) -> None:
    """No policy may remove a reason on the trail, or a clause of two literals or fewer."""
    reducer = state.reducer
    for clause in each(reducer.judged):
        clear_flag(state, clause, LAST_JUDGEMENT)
        tier = tier_of(state, clause, reducer.core_threshold, reducer.support_threshold)
        set_flag(state, clause, tier << TIER_SHIFT)
    for literal in state.trail.at[: state.assigned]:
        if reason_of(state, literal) >= state.first_learnt:
            judge(state, reason_of(state, literal), Why.REASON)
    for clause in each(reducer.judged):
        if size_of(state, clause) <= 2:
            judge(state, clause, Why.BINARY)
        elif has_flag(state, clause, LEMMA):
            judge(state, clause, Why.LEMMA)


def apply_policy(state: State) -> None:
    policy, clauses = state.settings.reduction, state.reducer.judged
    state.reducer.selected = False
    if policy == Reductions.COVERAGE:
        reduce_by_coverage(state)
    elif policy == Reductions.GLUCOSE:
        reduce_by_lbd(state)
    elif policy == Reductions.LINGELING:
        reduce_by_spread(state)
    elif policy == Reductions.ACTIVITY:
        remove_worse_share(state, clauses, Why.LOW_ACTIVITY)
    elif policy == Reductions.LENGTH:
        remove_worse_share(state, clauses, Why.LONG)
    elif policy == Reductions.RANDOM:
        reduce_at_random(state)
    elif policy == Reductions.PLUGIN:
        reduce_by_plugin(state)
    else:
        reduce_last_tier(state)
        if policy == Reductions.ABCDSAT:
            demote_core_clauses(state)


def reduce_at_random(state: State) -> None:
    """A clause goes with a chance in proportion to its length."""
    clauses = state.reducer.judged
    total = 0
    for clause in each(clauses):
        total += size_of(state, clause)
    for clause in each(clauses):
        chance = state.settings.reduce_fraction * size_of(state, clause) * clauses.size / total
        judge(state, clause, Why.DRAWN if random_fraction(state.chance) < chance else Why.NOT_DRAWN)


def reduce_by_plugin(state: State) -> None:
    ask(state, Kind.ASK_REDUCTION, 0)  # answers in `state.literals`, with clauses
    for clause in each(state.literals):
        judge(state, clause, Why.PLUGIN_REMOVED)
    for clause in each(state.reducer.judged):
        judge(state, clause, Why.PLUGIN_KEPT)


def remove_learnt_clause(state: State, clause: int) -> None:
    state.removed_count += 1
    if not state.settings.shadow:
        discard_clause(state, clause)
        return
    # With LBD 0 its uses are counted apart, where they do not move the thresholds.
    state.arena.at[clause + ANALYSED_AT] = lbd_of(state, clause)
    state.arena.at[clause + LBD] = 0
    set_flag(state, clause, SHADOWED)


def schedule_next_reduction(state: State) -> None:
    reducer, settings = state.reducer, state.settings
    if settings.reduce_trigger == Trigger.SIZE:
        # Protected clauses can fill the database, so some conflicts must pass in any case.
        reducer.size_limit *= settings.size_growth
        reducer.next_conflict = state.conflicts + 1 + int(reducer.size_limit / 10)
    else:
        show_figures(state, reducer.interval, 0, 0)
        reducer.interval += settings.reduce_increment
        reducer.next_conflict = state.conflicts + reducer.interval
