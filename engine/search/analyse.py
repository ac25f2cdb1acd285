"""Conflict analysis: resolves the falsified clause with reasons, backwards along the trail."""

from typing import Final

from ..machine.primitives import each, inline
from ..policies.activity import bump_clause
from .choices import Learning
from .clauses import has_flag, literals_of
from .codes import Kind
from .layout import LEARNT
from .lbd import update_lbd
from .observe import emit
from .state import State, level_of, reason_of

# The marks on variables.
IN_CLAUSE: Final[int] = 1  # its false literal is in the resolvent
RESOLVED: Final[int] = 2
IMPLIED: Final[int] = 3  # minimisation: it follows from the clause's literals
NEEDED: Final[int] = 4  # minimisation: it does not


def analyse(state: State) -> None:
    """Before: `analysis.conflict` is false, and `analysis.level` > 0 is its highest level.

    After: `analysis.learnt` follows from the formula and is false. Its first literal, the
    negated UIP, is the only one of that level.
    """
    analysis = state.analysis
    marks, trail = analysis.marks.at, state.trail.at
    scheme = state.settings.learning
    analysis.learnt.resize(1)
    meet_clause(state, analysis.conflict, 0)
    at_conflict_level = mark_literals(state, analysis.conflict)
    position = state.assigned
    while True:
        position -= 1
        literal = trail[position]
        if marks[literal >> 1] != IN_CLAUSE or level_of(state, literal) != analysis.level:
            continue
        # A UIP is alone on its level in the resolvent. The last UIP is the decision.
        if at_conflict_level == 1 and (
            scheme == Learning.FIRST_UIP or not reason_of(state, literal)
        ):
            break
        at_conflict_level += resolve(state, literal) - 1
    analysis.learnt.at[0] = literal ^ 1
    if scheme == Learning.DECISIONS:
        resolve_to_decisions(state)


@inline
def resolve(state: State, literal: int) -> int:
    """Replace the negation of a true literal by the rest of its reason."""
    reason = reason_of(state, literal)
    meet_clause(state, reason, literal)
    state.analysis.marks.at[literal >> 1] = RESOLVED
    added = mark_literals(state, reason)
    emit(state, Kind.RESOLUTION, reason, literal)
    return added


@inline
def mark_literals(state: State, clause: int) -> int:
    """Add a clause's literals to the resolvent. Return how many are new at the conflict level."""
    analysis = state.analysis
    marks, levels = analysis.marks.at, state.levels.at
    added = 0
    for literal in literals_of(state, clause):
        variable = literal >> 1
        # A literal that is false at level 0 is false for good, so it is dropped.
        if marks[variable] or not levels[variable]:
            continue
        marks[variable] = IN_CLAUSE
        analysis.analysed.push(variable)
        if levels[variable] == analysis.level:
            added += 1
        else:
            analysis.learnt.push(literal)
    return added


@inline
def meet_clause(state: State, clause: int, implied: int) -> None:
    if has_flag(state, clause, LEARNT):
        bump_clause(state, clause)
        if state.settings.update_lbd:
            update_lbd(state, clause, implied)


def resolve_to_decisions(state: State) -> None:
    analysis = state.analysis
    for position in range(state.assigned - 1, -1, -1):
        literal = state.trail.at[position]
        if analysis.marks.at[literal >> 1] == IN_CLAUSE and reason_of(state, literal):
            resolve(state, literal)
    keep_marked_literals(state)


def keep_marked_literals(state: State) -> None:
    learnt = state.analysis.learnt
    kept = 0
    for literal in each(learnt):
        if state.analysis.marks.at[literal >> 1] == IN_CLAUSE:
            learnt.at[kept] = literal
            kept += 1
    learnt.resize(kept)


def clear_marks(state: State) -> None:
    analysis = state.analysis
    marks = analysis.marks.at
    for variable in each(analysis.analysed):
        marks[variable] = 0
    for variable in each(analysis.explored):
        marks[variable] = 0
    analysis.analysed.clear()
    analysis.explored.clear()
    analysis.minimised.clear()
