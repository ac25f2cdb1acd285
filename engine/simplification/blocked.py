"""Blocked clause elimination.

A literal blocks its clause if every resolvent on it is a tautology. Should a model of the other
clauses falsify that clause, the literal can be made true without falsifying any of them.
"""

from typing import Final

from ..machine.primitives import each
from ..machine.vectors import Bytes, Ints
from ..search.clauses import has_flag, literals_of
from ..search.codes import Method
from ..search.layout import GARBAGE
from ..search.state import State
from .extension import remove_with_witness
from .flags import may_remove
from .lists import gather_occurrences, has_effort_left, mark_clause
from .steps import begin_step, cite, end_step, mention

MOST_PARTNERS: Final[int] = 100


def remove_blocked_clauses(state: State) -> None:
    pending, clauses, partners = Ints(), Ints(), Ints()
    is_pending = Bytes()
    is_pending.resize(2 * state.variables + 2)
    for candidate in range(2 * state.variables + 1, 1, -1):
        pending.push(candidate)
        is_pending.at[candidate] = 1
    while pending.size and has_effort_left(state):
        blocking = pending.pop()
        is_pending.at[blocking] = 0
        if not may_remove(state, blocking >> 1):
            continue
        if state.simplifier.counts.at[blocking ^ 1] > MOST_PARTNERS:
            continue
        clauses.clear()
        partners.clear()
        gather_occurrences(state, blocking, clauses)
        gather_occurrences(state, blocking ^ 1, partners)
        for clause in each(clauses):
            if not remove_if_blocked(state, clause, blocking, partners):
                continue
            # It may have been all that kept their negations from blocking.
            for literal in literals_of(state, clause):
                if not is_pending.at[literal ^ 1]:
                    is_pending.at[literal ^ 1] = 1
                    pending.push(literal ^ 1)


def remove_if_blocked(state: State, clause: int, blocking: int, partners: Ints) -> bool:
    mark_clause(state, clause, 1)
    blocked = True
    for partner in each(partners):
        state.ticks += 1
        if not has_flag(state, partner, GARBAGE) and not clashes_besides(state, partner, blocking):
            blocked = False
            break
    mark_clause(state, clause, 0)
    if blocked:
        begin_step(state)
        mention(state, blocking)
        for partner in each(partners):
            if not has_flag(state, partner, GARBAGE):
                cite(state, partner)
        remove_with_witness(state, clause, blocking)
        end_step(state, Method.BLOCKED)
    return blocked


def clashes_besides(state: State, clause: int, pivot: int) -> bool:
    """Whether the clause has the negation of a marked literal, on a variable not the pivot's."""
    for literal in literals_of(state, clause):
        if state.simplifier.marks.at[literal ^ 1] and literal >> 1 != pivot >> 1:
            return True
    return False
