"""Loads a formula into a fresh state."""

from typing import Final

from ..machine.chance import seed_chance
from ..machine.primitives import each
from ..machine.sorting import key_of, pair, sort_by_key
from ..machine.vectors import Ints, Longs
from ..policies.decisions import prepare_heuristic
from ..policies.modes import reset_modes
from ..policies.reduction import reset_reduction_schedule
from ..policies.restarts import reset_restart_schedule
from ..simplification.schedule import reset_simplification_schedule
from .clauses import new_clause
from .codes import NEVER, Kind
from .layout import HEADER
from .sizes import MOST_MOVES, MOVE_WIDTH
from .state import State
from .variables import add_variable, size_tables, to_internal
from .watches import watch_all_clauses

# With this many more variables than literals, the kernel keeps only the variables that occur.
SPARSE: Final[int] = 100_000


def load(state: State, flat: Ints, variables: int, clauses: int) -> None:
    """`flat` holds the user's clauses, each followed by 0. The settings must be filled in."""
    state.first_learnt = state.first_garbage = NEVER
    state.tallies.resize(Kind.RESULT + 1)
    state.last_steps.resize(Kind.RESULT + 1)
    state.figures.resize(3)
    state.used_lbds.resize(1)
    state.learnt_lbds.resize(1)
    state.history.moves.resize(MOST_MOVES * MOVE_WIDTH)
    state.analysis.level_stamps.resize(1)
    state.decider.increment = 1.0
    state.reducer.activity_increment = 1.0

    state.user_variables = variables
    state.external.resize(1)
    if variables > flat.size + SPARSE:
        add_occurring_variables(state, flat)
    else:
        for number in range(1, variables + 1):
            add_variable(state, number)
    size_tables(state)

    state.arena.reserve(flat.size + (HEADER - 1) * clauses)
    position = 0
    while position < flat.size:
        position = read_clause(state, flat, position)
        store_given_clause(state)
    flat.release()
    watch_all_clauses(state)

    seed_chance(state.chance, state.settings.seed)
    reset_modes(state)
    reset_restart_schedule(state)
    reset_reduction_schedule(state)
    reset_simplification_schedule(state)
    state.phases.next_rephase = state.settings.rephase_interval
    state.splitter.next_conflict = state.settings.split_conflicts
    prepare_heuristic(state)


def add_occurring_variables(state: State, flat: Ints) -> None:
    numbers = Longs()
    for user_literal in each(flat):
        numbers.push(pair(abs(user_literal), 0))
    sort_by_key(numbers)
    for packed in each(numbers):
        if key_of(packed) != state.external.at[state.variables]:
            add_variable(state, key_of(packed))


def read_clause(state: State, flat: Ints, position: int) -> int:
    """Put the clause at `position` into `state.literals`, once each. Return the next position."""
    marks = state.analysis.marks.at
    state.literals.clear()
    while flat.at[position]:
        literal = to_internal(state, flat.at[position])
        position += 1
        sign_bit = 1 << (literal & 1)
        if not marks[literal >> 1] & sign_bit:
            marks[literal >> 1] |= sign_bit
            state.literals.push(literal)
    for literal in each(state.literals):
        marks[literal >> 1] = 0
    return position + 1


def store_given_clause(state: State) -> int:
    clause = new_clause(state, 0)
    if state.literals.size < 2:
        state.short_clauses.push(clause)
    return clause
