"""What simplification notes about each variable."""

from typing import Final

from ..machine.primitives import inline, macro
from ..search.state import State, is_open

FROZEN: Final[int] = 1  # it is about to be assumed or decided, so it must stay
WITNESS: Final[int] = 2  # extending the model may flip it
GAINED: Final[int] = 4  # it is in a clause that subsumption has not seen
LOST: Final[int] = 8  # it has lost a clause since elimination last tried it
GAINED_NOW: Final[int] = 16  # GAINED, as it stood when this round of subsumption began


@macro
def is_flagged(state: State, variable: int, flag: int) -> bool:
    return state.simplifier.flags.at[variable] & flag != 0


@inline
def flag_variable(state: State, variable: int, flag: int) -> None:
    state.simplifier.flags.at[variable] |= flag


@inline
def unflag_variable(state: State, variable: int, flag: int) -> None:
    state.simplifier.flags.at[variable] &= ~flag


@inline
def may_remove(state: State, variable: int) -> bool:
    return is_open(state, variable) and not is_flagged(state, variable, FROZEN)


def size_flags(state: State) -> None:
    simplifier = state.simplifier
    known = simplifier.flags.size
    simplifier.flags.resize(state.variables + 1)
    for variable in range(known, state.variables + 1):
        flag_variable(state, variable, GAINED | LOST)
    simplifier.marks.resize(2 * state.variables + 2)
