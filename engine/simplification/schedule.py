"""When the formula is simplified, by which techniques, and how much effort each may spend.

Effort is counted in ticks, never in seconds, so that a run is the same on every machine.
"""

from typing import Final

from ..machine.primitives import each, inline
from ..policies.decisions import prepare_heuristic
from ..search.codes import NEVER, Jump, Kind, Method
from ..search.collect import collect_garbage
from ..search.propagate import propagate
from ..search.state import State
from ..search.trail import backjump
from ..search.variables import to_internal
from .add import add_variables
from .blocked import remove_blocked_clauses
from .compact import compact_variables, is_worth_compacting
from .eliminate import eliminate_variables, raise_elimination_bound
from .equivalence import substitute_equivalent_literals
from .extension import remove_obsolete_clauses
from .flags import FROZEN, flag_variable, size_flags, unflag_variable
from .lists import use_lists
from .memory import Lists
from .obvious import clean_all_clauses, flush_units, remove_pure_literals, remove_tautologies
from .probe import probe_literals
from .stamp import simplify_by_stamps
from .steps import announce
from .subsume import subsume_all
from .vivify import vivify_clauses

# Enough for any classroom formula to be simplified to the end.
LEAST_EFFORT: Final[int] = 100_000
# Before there is any search to go by, pretend that there has been this much, and more by size.
FIRST_TICKS: Final[int] = 20_000_000
TICKS_PER_CELL: Final[int] = 5
# Setting up reads the formula several times, so a large one needs this much search in between.
SEARCH_PER_CELL: Final[int] = 10


def is_enabled(state: State, technique: int) -> bool:
    settings = state.settings
    return (
        (technique == Method.TAUTOLOGY and settings.tautologies)
        or (technique == Method.UNITS and settings.units)
        or (technique == Method.PURE and settings.pure)
        or (technique == Method.SUBSUMPTION and settings.subsume)
        or (technique == Method.STRENGTHENING and settings.strengthen and not settings.subsume)
        or (technique == Method.BLOCKED and settings.blocked)
        or (technique == Method.EQUIVALENCE and settings.equivalences)
        or (technique == Method.ELIMINATION and settings.eliminate)
        or (technique == Method.ADDITION and settings.add_variables)
        or (technique == Method.PROBING and settings.probe)
        or (technique == Method.VIVIFICATION and settings.vivify)
        or (technique == Method.STAMPING and settings.stamp)
        or (technique == Method.COMPACTION and settings.compact)
    )


def reset_simplification_schedule(state: State) -> None:
    simplifier = state.simplifier
    simplifier.tallies.resize(3 * Method.DONE)
    simplifier.next_conflict = NEVER
    simplifier.rounds = 0
    for technique in range(Method.DONE):
        if is_enabled(state, technique):
            simplifier.next_conflict = state.conflicts


@inline
def simplification_due(state: State) -> bool:
    simplifier = state.simplifier
    return state.conflicts >= simplifier.next_conflict and (
        not simplifier.rounds
        or state.ticks - simplifier.ended_at >= SEARCH_PER_CELL * state.arena.size - LEAST_EFFORT
    )


def begin_simplification(state: State) -> None:
    if state.level:
        backjump(state, 0, Jump.SIMPLIFICATION)
        return
    simplifier = state.simplifier
    simplifier.started_at = state.ticks
    simplifier.search_ticks = state.ticks - simplifier.ended_at
    if not simplifier.rounds:
        simplifier.search_ticks = FIRST_TICKS + TICKS_PER_CELL * state.arena.size
    size_flags(state)
    freeze_variables(state)
    plan_simplification(state)


def freeze_variables(state: State) -> None:
    for variable in range(1, state.variables + 1):
        unflag_variable(state, variable, FROZEN)
    for literal in each(state.assumptions):
        flag_variable(state, literal >> 1, FROZEN)
    for literal in each(state.splitter.cube):
        flag_variable(state, literal >> 1, FROZEN)
    for wish in each(state.requests.decisions):
        flag_variable(state, to_internal(state, wish) >> 1, FROZEN)


def plan(state: State, technique: int) -> None:
    if is_enabled(state, technique) or technique == Method.DONE:
        state.simplifier.agenda.push(technique)


def plan_simplification(state: State) -> None:
    """The techniques that work with watches come together, then those with occurrence lists."""
    simplifier = state.simplifier
    if not simplifier.rounds:
        plan(state, Method.TAUTOLOGY)
    plan(state, Method.UNITS)
    plan(state, Method.EQUIVALENCE)
    plan(state, Method.STAMPING)
    plan(state, Method.PROBING)
    plan(state, Method.VIVIFICATION)
    if simplifier.rounds % 2 == 0:
        raise_elimination_bound(state)
        plan(state, Method.UNITS)
        plan(state, Method.PURE)
        plan(state, Method.SUBSUMPTION)
        plan(state, Method.STRENGTHENING)
        plan(state, Method.BLOCKED)
        for _ in range(2):
            plan(state, Method.ELIMINATION)
            if state.settings.eliminate:
                plan(state, Method.SUBSUMPTION)
        plan(state, Method.ADDITION)
    plan(state, Method.UNITS)
    plan(state, Method.COMPACTION)
    plan(state, Method.DONE)


def effort_for(state: State, technique: int) -> int:
    settings = state.settings
    share = settings.simplify_effort
    if technique == Method.PROBING:
        share = settings.probe_effort
    elif technique == Method.VIVIFICATION:
        share = settings.vivify_effort
    elif technique == Method.ELIMINATION:
        share = settings.eliminate_effort
    elif technique == Method.ADDITION:
        share = settings.add_effort
    elif technique == Method.BLOCKED:
        share = settings.blocked_effort
    if not state.simplifier.rounds and technique in (Method.PROBING, Method.VIVIFICATION):
        share /= 20  # they gain most from learnt clauses
    return int(share * state.simplifier.search_ticks) + (LEAST_EFFORT if share > 0 else 0)


def continue_simplification(state: State) -> int:
    """Run the next technique on the agenda. Return a clause that is false at level 0, or 0."""
    simplifier = state.simplifier
    technique = simplifier.agenda.at[simplifier.done]
    simplifier.done += 1
    if has_work(state, technique):
        prepare_lists(state, technique)
        if not simplifier.conflict:
            simplifier.limit = state.ticks + effort_for(state, technique)
            if technique == Method.DONE:
                end_simplification(state)
            announce(state, Kind.TECHNIQUE, technique)
            run_technique(state, technique)
    conflict = simplifier.conflict
    if conflict or technique == Method.DONE:
        simplifier.agenda.clear()
        simplifier.done = simplifier.conflict = 0
    return conflict


def has_work(state: State, technique: int) -> bool:
    if technique == Method.UNITS:
        return state.simplifier.cleaned < state.assigned
    return technique != Method.COMPACTION or is_worth_compacting(state)


def prepare_lists(state: State, technique: int) -> None:
    simplifier = state.simplifier
    if technique in (Method.TAUTOLOGY, Method.UNITS, Method.COMPACTION):
        use_lists(state, Lists.NOTHING)
    elif technique in (
        Method.EQUIVALENCE,
        Method.STAMPING,
        Method.PROBING,
        Method.VIVIFICATION,
        Method.DONE,
    ):
        use_lists(state, Lists.WATCHES)
        simplifier.conflict = propagate(state)
    else:
        use_lists(state, Lists.OCCURRENCES)
        flush_units(state)


def run_technique(state: State, technique: int) -> None:
    if technique == Method.TAUTOLOGY:
        remove_tautologies(state)
    elif technique == Method.UNITS:
        clean_all_clauses(state)
    elif technique == Method.PURE:
        remove_pure_literals(state)
    elif technique in (Method.SUBSUMPTION, Method.STRENGTHENING):
        subsume_all(state)
    elif technique == Method.BLOCKED:
        remove_blocked_clauses(state)
    elif technique == Method.EQUIVALENCE:
        substitute_equivalent_literals(state)
    elif technique == Method.ELIMINATION:
        eliminate_variables(state)
    elif technique == Method.ADDITION:
        add_variables(state)
    elif technique == Method.PROBING:
        probe_literals(state)
    elif technique == Method.VIVIFICATION:
        vivify_clauses(state)
    elif technique == Method.STAMPING:
        simplify_by_stamps(state)
    elif technique == Method.COMPACTION:
        compact_variables(state)
        prepare_heuristic(state)
    remove_obsolete_clauses(state)


def end_simplification(state: State) -> None:
    simplifier, settings = state.simplifier, state.settings
    collect_garbage(state)
    prepare_heuristic(state)
    state.modes.started_at += state.ticks - simplifier.started_at
    simplifier.ended_at = state.ticks
    simplifier.rounds += 1
    simplifier.next_conflict = NEVER
    if settings.inprocess:
        simplifier.next_conflict = state.conflicts + settings.simplify_interval * simplifier.rounds
