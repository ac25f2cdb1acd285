"""What CDCL does at a conflict: analyse, learn, jump back and assert."""

from ..machine.vectors import Ints
from ..policies.activity import decay_clause_activities
from ..policies.decisions import reward_conflict
from ..policies.phases import remember_longest_trail
from ..policies.restarts import note_conflict
from .analyse import analyse, clear_marks
from .answer import refute
from .choices import Minimise
from .clauses import append_all, count_use, derive_clause, literals_of
from .codes import Jump, Kind
from .lbd import count_levels
from .minimise import minimise
from .observe import ask, emit
from .propagate import highest_other_level
from .state import State, level_of
from .trail import backjump, imply
from .watches import watch_clause


def learn_from_conflict(state: State, conflict: int) -> None:
    analysis = state.analysis
    analysis.level = state.level
    if state.settings.chronological:
        analysis.level = highest_other_level(state, conflict, 0)
    if analysis.level == 0:
        refute(state)
        return
    if state.settings.chronological and repair_missed_implication(state, conflict):
        return
    level, trail_size = state.level, state.assigned
    remember_longest_trail(state)

    analyse(state)
    if state.settings.minimise != Minimise.OFF:
        minimise(state)
    learnt = analysis.learnt
    lbd = count_levels(state, learnt.at, 0, learnt.size, 0, learnt.size)
    reward_conflict(state, lbd)

    asserting_level = put_second_highest_next(state, learnt)
    target = asserting_level
    if jumps_too_far(state, asserting_level):
        target = analysis.level - 1
    clause = store_learnt_clause(state, lbd)
    emit(state, Kind.LEARN, clause, target)
    if state.has_plugins:
        ask(state, Kind.TELL_PLUGINS, target)
    clear_marks(state)

    backjump(state, target, Jump.ASSERTING if target == asserting_level else Jump.CHRONOLOGICAL)
    imply(state, learnt.at[0], asserting_level, clause)
    decay_clause_activities(state)
    note_conflict(state, lbd, level, trail_size)


def put_second_highest_next(state: State, literals: Ints) -> int:
    """Make the literal that is unassigned next the second watch, and return its level."""
    if literals.size == 1:
        return 0
    highest = 1
    for index in range(2, literals.size):
        if level_of(state, literals.at[index]) > level_of(state, literals.at[highest]):
            highest = index
    literals.at[1], literals.at[highest] = literals.at[highest], literals.at[1]
    return level_of(state, literals.at[1])


def jumps_too_far(state: State, asserting_level: int) -> bool:
    skipped = state.analysis.level - 1 - asserting_level
    return (
        state.settings.chronological
        and asserting_level > 0
        and skipped > state.settings.chronological_distance
    )


def store_learnt_clause(state: State, lbd: int) -> int:
    state.literals.clear()
    append_all(state.literals, state.analysis.learnt)
    clause = derive_clause(state, lbd)
    if state.literals.size > 1:
        watch_clause(state, clause)
    state.learnt_lbds.at[lbd] += 1
    return clause


def repair_missed_implication(state: State, conflict: int) -> bool:
    """With one literal on its highest level, the clause asserts already: nothing is to learn."""
    highest = 0
    for literal in literals_of(state, conflict):
        if level_of(state, literal) == state.analysis.level:
            if highest:
                return False
            highest = literal
    backjump(state, state.analysis.level - 1, Jump.MISSED_IMPLICATION)
    count_use(state, conflict)
    imply(state, highest, highest_other_level(state, conflict, highest), conflict)
    return True
