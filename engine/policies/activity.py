"""MiniSat's clause activity: it rises when analysis meets the clause, and decays with time."""

from typing import Final

from ..machine.primitives import bits_to_float, each, float_to_bits, inline
from ..search.clauses import has_flag, set_flag
from ..search.layout import ACTIVITY, ANALYSED, ANALYSED_AT, GREATEST_CELL, LEARNT, SHADOWED
from ..search.state import State

CLAUSE_DECAY: Final[float] = 0.999
GREATEST_CLAUSE_INCREMENT: Final[float] = 1e20


@inline
def bump_clause(state: State, clause: int) -> None:
    arena = state.arena.at
    activity = bits_to_float(arena[clause + ACTIVITY]) + state.reducer.activity_increment
    arena[clause + ACTIVITY] = float_to_bits(activity)
    set_flag(state, clause, ANALYSED)
    if not has_flag(state, clause, SHADOWED):
        arena[clause + ANALYSED_AT] = min(state.conflicts, GREATEST_CELL)


def decay_clause_activities(state: State) -> None:
    """Raising the increment has the effect of lowering every activity."""
    state.reducer.activity_increment /= CLAUSE_DECAY
    if state.reducer.activity_increment < GREATEST_CLAUSE_INCREMENT:
        return
    state.reducer.activity_increment /= GREATEST_CLAUSE_INCREMENT
    for clause in each(state.clauses):
        if has_flag(state, clause, LEARNT):
            activity = bits_to_float(state.arena.at[clause + ACTIVITY])
            state.arena.at[clause + ACTIVITY] = float_to_bits(activity / GREATEST_CLAUSE_INCREMENT)
