"""Drops from the learnt clause each literal that the others imply."""

from typing import Final

from .analyse import IMPLIED, IN_CLAUSE, NEEDED, keep_marked_literals
from .choices import Minimise
from .clauses import literals_of
from .codes import Kind
from .lbd import count_levels
from .observe import emit_fine
from .state import State

DEEPEST_RECURSION: Final[int] = 300


def minimise(state: State) -> None:
    analysis = state.analysis
    learnt = analysis.learnt
    count_levels(state, learnt.at, 0, learnt.size, 0, learnt.size)  # stamps the clause's levels
    depth = DEEPEST_RECURSION if state.settings.minimise == Minimise.RECURSIVE else 0
    for literal in learnt.at[1 : learnt.size]:
        if reason_is_implied(state, literal >> 1, depth):
            analysis.marks.at[literal >> 1] = IMPLIED
            analysis.minimised.push(literal)
            emit_fine(state, Kind.MINIMISATION, literal, 0, 0)
    keep_marked_literals(state)


def reason_is_implied(state: State, variable: int, depth: int) -> bool:
    """Whether every other literal of the variable's reason is in the clause, or follows from it.

    Local minimisation, with `depth` 0, asks only the first.
    """
    reason = state.reasons.at[variable]
    if not reason:
        return False
    analysis = state.analysis
    marks, levels = analysis.marks.at, state.levels.at
    for literal in literals_of(state, reason):
        other = literal >> 1
        mark = marks[other]
        if other == variable or mark in (IN_CLAUSE, IMPLIED) or not levels[other]:
            continue
        # A level that the clause lacks leads back to a decision that the clause lacks.
        if mark or not depth or analysis.level_stamps.at[levels[other]] != analysis.stamp:
            return False
        implied = reason_is_implied(state, other, depth - 1)
        marks[other] = IMPLIED if implied else NEEDED
        analysis.explored.push(other)
        if not implied:
            return False
    return True
