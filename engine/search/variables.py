"""The kernel's variables, and the user's numbers for them."""

from ..machine.primitives import inline
from .state import State


def add_variable(state: State, number: int) -> int:
    """A new variable that the user knows as `number`. Call `size_tables` before using it."""
    state.variables += 1
    state.external.push(number)
    state.by_external.push(0)
    sort_in(state, state.variables, state.variables - 1)
    return state.variables


def sort_in(state: State, variable: int, place: int) -> None:
    number, sorted_variables = state.external.at[variable], state.by_external.at
    while place > 0 and state.external.at[sorted_variables[place - 1]] > number:
        sorted_variables[place] = sorted_variables[place - 1]
        place -= 1
    sorted_variables[place] = variable


def next_unused_number(state: State) -> int:
    """After all of the user's variables, and all that simplification has added."""
    highest = state.external.at[state.by_external.at[state.variables - 1]]
    return max(highest, state.user_variables) + 1


def renumber_variable(state: State, variable: int, number: int) -> None:
    """`number` must be the highest."""
    place = state.variables - 1
    moving = variable
    while state.by_external.at[place] != variable:
        state.by_external.at[place], moving = moving, state.by_external.at[place]
        place -= 1
    state.by_external.at[place] = moving
    state.external.at[variable] = number


def size_tables(state: State) -> None:
    size = state.variables + 1
    state.values.resize(2 * size)
    state.watch_lists.resize(3 * 2 * size)
    state.levels.resize(size)
    state.reasons.resize(size)
    state.lost_reasons.resize(size)
    state.retired.resize(size)
    state.trail.resize(size)
    state.analysis.marks.resize(size)
    state.phases.saved.resize(size)
    state.phases.target.resize(size)
    state.phases.best.resize(size)


@inline
def to_external(state: State, literal: int) -> int:
    number = state.external.at[literal >> 1]
    return -number if literal & 1 else number


@inline
def to_internal(state: State, user_literal: int) -> int:
    """The kernel's literal for the user's, or 0 if the kernel has no such variable."""
    number = abs(user_literal)
    variable = number
    if number > state.variables or state.external.at[number] != number:
        variable = find_variable(state, number)
    return 2 * variable + (user_literal < 0) if variable else 0


def find_variable(state: State, number: int) -> int:
    low, high = 0, state.by_external.size
    while low < high:
        middle = (low + high) // 2
        variable = state.by_external.at[middle]
        if state.external.at[variable] == number:
            return variable
        if state.external.at[variable] < number:
            low = middle + 1
        else:
            high = middle
    return 0
