"""Ending the search with an answer."""

from ..machine.primitives import each
from ..machine.vectors import Ints
from .clauses import prove_literals
from .codes import Status
from .cone import decisions_behind
from .state import State, level_of, reason_of


def refute(state: State) -> None:
    """The formula is unsatisfiable: the proof ends with the empty clause."""
    state.literals.clear()
    prove_literals(state)
    state.refuted = True
    state.status = Status.UNSAT


def fail_assumption(state: State, assumption: int) -> None:
    """The assumption is false. Find the earlier assumptions that made it so."""
    if reason_of(state, assumption) and level_of(state, assumption):
        negations = Ints()
        decisions_behind(state, reason_of(state, assumption), Ints(), negations)
        for literal in each(negations):
            state.failed.push(literal ^ 1)
    elif level_of(state, assumption):
        state.failed.push(assumption ^ 1)
    state.failed.push(assumption)
    state.status = Status.UNSAT
