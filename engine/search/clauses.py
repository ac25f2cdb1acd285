"""Making, reading and discarding clauses."""

from collections.abc import Iterable

from ..machine.primitives import each, float_to_bits, inline, macro
from ..machine.vectors import Ints
from .codes import Kind
from .layout import (
    ACTIVITY,
    ANALYSED_AT,
    FLAGS,
    GARBAGE,
    GREATEST_CELL,
    HEADER,
    LBD,
    LEARNT,
    LEARNT_HEADER,
    NUMBER,
    RESUME,
    SHADOWED,
    SIZE,
    USED,
    USED_IN,
    USES,
)
from .proof import prove_line
from .state import State


@macro
def size_of(state: State, clause: int) -> int:
    return state.arena.at[clause + SIZE]


@macro
def number_of(state: State, clause: int) -> int:
    return state.arena.at[clause + NUMBER]


@macro
def lbd_of(state: State, clause: int) -> int:
    return state.arena.at[clause + LBD]


@macro
def literals_of(state: State, clause: int) -> Iterable[int]:
    return state.arena.at[clause : clause + state.arena.at[clause + SIZE]]


@macro
def has_flag(state: State, clause: int, flags: int) -> bool:
    return state.arena.at[clause + FLAGS] & flags != 0


@macro
def lbd_cell(state: State, clause: int) -> int:
    """Where a learnt clause's LBD is, even if a shadow run has marked it."""
    return clause + (ANALYSED_AT if has_flag(state, clause, SHADOWED) else LBD)


def true_lbd(state: State, clause: int) -> int:
    return state.arena.at[lbd_cell(state, clause)]


@inline
def set_flag(state: State, clause: int, flags: int) -> None:
    state.arena.at[clause + FLAGS] |= flags


@inline
def clear_flag(state: State, clause: int, flags: int) -> None:
    state.arena.at[clause + FLAGS] &= ~flags


def new_clause(state: State, lbd: int) -> int:
    """Store `state.literals` under the next number. It is a learnt clause unless `lbd` is 0."""
    size = state.literals.size
    clause = state.arena.size + (LEARNT_HEADER if lbd else HEADER)
    state.arena.resize(clause + size)
    state.clauses.push(clause)
    state.last_number += 1
    arena = state.arena.at
    arena[clause + NUMBER] = state.last_number
    arena[clause + RESUME] = 2
    arena[clause + SIZE] = size
    for index in range(size):
        arena[clause + index] = state.literals.at[index]
    if not lbd:
        state.original_count += 1
        return clause
    arena[clause + FLAGS] = LEARNT
    arena[clause + LBD] = lbd
    arena[clause + USED_IN] = state.tallies.at[Kind.REDUCTION]
    arena[clause + ANALYSED_AT] = min(state.conflicts, GREATEST_CELL)
    arena[clause + ACTIVITY] = float_to_bits(state.reducer.activity_increment)
    state.learnt_count += 1
    state.first_learnt = min(state.first_learnt, clause)
    if lbd >= state.used_lbds.size:
        state.used_lbds.resize(lbd + 1)
        state.learnt_lbds.resize(lbd + 1)
    return clause


def derive_clause(state: State, lbd: int) -> int:
    """A new clause that follows from the others, and so belongs in the proof."""
    prove_literals(state)
    return new_clause(state, lbd)


def discard_clause(state: State, clause: int) -> None:
    """Its literals stay readable, and its watches in place, until garbage is collected."""
    # Checkers ignore the deletion of a unit clause.
    if state.proving and size_of(state, clause) > 1:
        prove_line(state, True, state.arena.at, clause, size_of(state, clause))
    if has_flag(state, clause, LEARNT):
        state.learnt_count -= 1
    else:
        state.original_count -= 1
    set_flag(state, clause, GARBAGE)
    state.first_garbage = min(state.first_garbage, clause)


@inline
def count_use(state: State, clause: int) -> None:
    """A learnt clause is used when it propagates or is falsified."""
    # The first test spares most binary clauses a visit to the arena.
    if clause >= state.first_learnt and has_flag(state, clause, LEARNT):
        arena = state.arena.at
        state.used_lbds.at[arena[clause + LBD]] += 1
        arena[clause + FLAGS] |= USED
        arena[clause + USED_IN] = state.tallies.at[Kind.REDUCTION]
        arena[clause + USES] += arena[clause + USES] < GREATEST_CELL


def first_index_from(state: State, position: int) -> int:
    """The index in `state.clauses` of the first clause at or after a position in the arena."""
    low, high = 0, state.clauses.size
    while low < high:
        middle = (low + high) // 2
        if state.clauses.at[middle] < position:
            low = middle + 1
        else:
            high = middle
    return low


def other_literal(state: State, binary: int, literal: int) -> int:
    return state.arena.at[binary] ^ state.arena.at[binary + 1] ^ literal


def append_all(items: Ints, more: Ints) -> None:
    for item in each(more):
        items.push(item)


def is_satisfied(state: State, clause: int) -> bool:
    for literal in literals_of(state, clause):
        if state.values.at[literal] > 0:
            return True
    return False


def prove_literals(state: State) -> None:
    """Put `state.literals` in the proof without keeping it as a clause."""
    if state.proving:
        prove_line(state, False, state.literals.at, 0, state.literals.size)
