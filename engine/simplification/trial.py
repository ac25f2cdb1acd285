"""Trial decisions. They are no part of the search: no events, no uses, no saved phases."""

from ..search.codes import NEVER, Cause, Kind
from ..search.propagate import visit_watches
from ..search.state import FREE, State
from ..search.trail import close_levels, open_level


def try_literal(state: State, literal: int) -> int:
    """Decide and propagate a free literal. Return a falsified clause, or 0."""
    steps, first_learnt = state.steps, state.first_learnt
    last_step = state.last_steps.at[Kind.PROPAGATION]
    state.first_learnt = NEVER
    open_level(state, literal, Cause.USER)
    conflict = 0
    while not conflict and state.propagated < state.assigned:
        state.propagated += 1
        conflict = visit_watches(state, state.trail.at[state.propagated - 1] ^ 1, False)
    state.tallies.at[Kind.PROPAGATION] -= state.steps - steps
    state.last_steps.at[Kind.PROPAGATION] = last_step
    state.steps, state.first_learnt = steps, first_learnt
    return conflict


def undo_trials(state: State, level: int) -> None:
    if level < state.level:
        values, start = state.values.at, state.level_starts.at[level]
        for literal in state.trail.at[start : state.assigned]:
            values[literal] = values[literal ^ 1] = FREE
        close_levels(state, level, start)
