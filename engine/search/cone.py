"""The part of the implication graph that leads to a clause."""

from typing import Final

from ..machine.primitives import each
from ..machine.vectors import Ints
from .clauses import literals_of
from .state import FALSE, State, level_of, reason_of, value_of

# Spare bits of the analysis marks, so that a cone can be traced in mid-analysis.
IN_CONE: Final[int] = 32
CONE_BORDER: Final[int] = 64


def trace_cone(state: State, clause: int, border: Ints, reasons: Ints, leaves: Ints) -> None:
    """Follow reasons back from a clause to decisions, level 0 and the variables of `border`.

    `reasons` gets the clauses passed, in an order fit for resolution, and `leaves` the false
    literals at which the way ended.
    """
    marks = state.analysis.marks.at
    reasons.clear()
    leaves.clear()
    for literal in each(border):
        marks[literal >> 1] |= CONE_BORDER
    pending = enter_cone(state, clause, leaves)
    position = state.assigned
    while pending:
        position -= 1
        literal = state.trail.at[position]
        if marks[literal >> 1] & IN_CONE and not is_leaf(state, literal):
            marks[literal >> 1] &= ~IN_CONE
            reasons.push(reason_of(state, literal))
            pending += enter_cone(state, reason_of(state, literal), leaves) - 1
    for literal in each(leaves):
        marks[literal >> 1] &= ~IN_CONE
    for literal in each(border):
        marks[literal >> 1] &= ~CONE_BORDER


def is_leaf(state: State, literal: int) -> bool:
    return (
        state.analysis.marks.at[literal >> 1] & CONE_BORDER != 0
        or level_of(state, literal) == 0
        or reason_of(state, literal) == 0
    )


def enter_cone(state: State, clause: int, leaves: Ints) -> int:
    """Mark the clause's false literals. Return how many more reasons there are to follow."""
    marks = state.analysis.marks.at
    added = 0
    for literal in literals_of(state, clause):
        if value_of(state, literal) == FALSE and not marks[literal >> 1] & IN_CONE:
            marks[literal >> 1] |= IN_CONE
            if is_leaf(state, literal):
                leaves.push(literal)
            else:
                added += 1
    return added


def decisions_behind(state: State, clause: int, reasons: Ints, negated_decisions: Ints) -> None:
    """The negations of the decisions that make the clause's false literals false."""
    trace_cone(state, clause, Ints(), reasons, negated_decisions)
    kept = 0
    for literal in each(negated_decisions):
        if level_of(state, literal):
            negated_decisions.at[kept] = literal
            kept += 1
    negated_decisions.resize(kept)
