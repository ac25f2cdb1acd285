"""Clauses that were removed although a model of the rest need not satisfy them.

Each is kept with a witness: a literal of it that can be made true without harm. Going through
them backwards turns a model of the simplified formula into one of the user's.
"""

from ..machine.primitives import each
from ..machine.vectors import Bytes, Ints
from ..search.clauses import has_flag, literals_of, size_of
from ..search.codes import Method
from ..search.layout import GARBAGE, LEARNT
from ..search.state import FALSE, TRUE, State
from ..search.variables import to_internal
from .flags import LOST, WITNESS, flag_variable, is_flagged, unflag_variable
from .steps import add_in_step, begin_step, end_step, remove_in_step


def remove_with_witness(state: State, clause: int, witness: int) -> None:
    for literal in literals_of(state, clause):
        state.simplifier.extension.push(literal)
    close_entry(state, witness, size_of(state, clause))
    remove_in_step(state, clause)


def close_entry(state: State, witness: int, size: int) -> None:
    state.simplifier.extension.push(witness)
    state.simplifier.extension.push(size)
    flag_variable(state, witness >> 1, WITNESS)


def retire(state: State, variable: int) -> None:
    state.retired.at[variable] = 1
    state.retired_count += 1
    flag_variable(state, variable, WITNESS)


def remove_obsolete_clauses(state: State) -> None:
    """A learnt clause could give a value to a variable that has left the formula."""
    if state.simplifier.swept == state.retired_count:
        return
    state.simplifier.swept = state.retired_count
    begin_step(state)
    for clause in each(state.clauses):
        if has_flag(state, clause, LEARNT) and not has_flag(state, clause, GARBAGE):
            for literal in literals_of(state, clause):
                if state.retired.at[literal >> 1]:
                    remove_in_step(state, clause)
                    break
    if state.simplifier.step.removed.size:
        end_step(state, Method.OBSOLETE)


def extended_values(state: State) -> Bytes:
    """By literal: the current model, completed and repaired."""
    values: Bytes = state.values.copy()
    for variable in range(1, state.variables + 1):
        if state.retired.at[variable]:
            values.at[2 * variable], values.at[2 * variable + 1] = FALSE, TRUE
    cells = state.simplifier.extension.at
    end = state.simplifier.extension.size
    while end:
        witness = cells[end - 2]
        start = end - 2 - cells[end - 1]
        satisfied = False
        for literal in cells[start : end - 2]:
            satisfied = satisfied or values.at[literal] == TRUE
        if not satisfied:
            values.at[witness], values.at[witness ^ 1] = TRUE, FALSE
        end = start
    return values


def touches_witness(state: State, user_literals: Ints) -> bool:
    for user_literal in each(user_literals):
        variable = to_internal(state, user_literal) >> 1 if user_literal else 0
        if 0 < variable < state.simplifier.flags.size and is_flagged(state, variable, WITNESS):
            return True
    return False


def restore_clauses(state: State) -> None:
    """A new clause or assumption mentions a witness, so flipping it is no longer harmless."""
    simplifier = state.simplifier
    for variable in range(1, simplifier.flags.size):
        state.retired.at[variable] = 0
        unflag_variable(state, variable, WITNESS)
        flag_variable(state, variable, LOST)
    state.retired_count = simplifier.swept = simplifier.compacted = simplifier.cleaned = 0
    state.propagated = 0
    begin_step(state)
    while simplifier.extension.size:
        size = simplifier.extension.pop()
        simplifier.extension.pop()
        state.literals.clear()
        for _ in range(size):
            state.literals.push(simplifier.extension.pop())
        add_in_step(state, 0)
    end_step(state, Method.RESTORATION)
