"""The obvious simplifications: tautologies, literals of level 0 and pure literals."""

from ..machine.primitives import each
from ..machine.vectors import Ints
from ..search.clauses import has_flag, literals_of
from ..search.codes import Method
from ..search.layout import GARBAGE
from ..search.state import FALSE, FREE, TRUE, State, value_of
from .extension import remove_with_witness, retire
from .flags import may_remove
from .lists import gather_occurrences, has_effort_left, mark_clause
from .steps import begin_step, end_step, mention, remove_in_step, replace_in_step


def clashing_literal(state: State, clause: int) -> int:
    """A literal whose negation is in the clause too, or 0."""
    mark_clause(state, clause, 1)
    clash = 0
    for literal in literals_of(state, clause):
        if state.simplifier.marks.at[literal ^ 1]:
            clash = literal
    mark_clause(state, clause, 0)
    return clash


def remove_tautologies(state: State) -> None:
    for clause in each(state.clauses):
        clash = 0 if has_flag(state, clause, GARBAGE) else clashing_literal(state, clause)
        if clash:
            begin_step(state)
            mention(state, clash & ~1)
            remove_in_step(state, clause)
            end_step(state, Method.TAUTOLOGY)


def clean_clause(state: State, clause: int) -> None:
    """Remove the clause if level 0 satisfies it, and else its false literals."""
    true, false = 0, 0
    for literal in literals_of(state, clause):
        if value_of(state, literal) == TRUE:
            true = literal
        elif value_of(state, literal) == FALSE:
            false = literal
    if not true and not false:
        return
    begin_step(state)
    if true:
        mention(state, true)
        remove_in_step(state, clause)
    else:
        state.literals.clear()
        for literal in literals_of(state, clause):
            if value_of(state, literal) == FREE:
                state.literals.push(literal)
            else:
                mention(state, literal ^ 1)
        replace_in_step(state, clause)
    end_step(state, Method.UNITS)


def clean_all_clauses(state: State) -> None:
    assigned = state.assigned
    for clause in each(state.clauses):
        if not has_flag(state, clause, GARBAGE) and not state.simplifier.conflict:
            clean_clause(state, clause)
    state.simplifier.cleaned = state.simplifier.flushed = assigned


def flush_units(state: State) -> None:
    """Unit propagation for when there are occurrence lists in place of watches."""
    simplifier = state.simplifier
    if not state.settings.units or simplifier.flushed == state.assigned:
        return
    clauses = Ints()
    while simplifier.flushed < state.assigned:
        literal = state.trail.at[simplifier.flushed]
        simplifier.flushed += 1
        clauses.clear()
        gather_occurrences(state, literal, clauses)
        gather_occurrences(state, literal ^ 1, clauses)
        for clause in each(clauses):
            if not has_flag(state, clause, GARBAGE) and not simplifier.conflict:
                clean_clause(state, clause)


def remove_pure_literals(state: State) -> None:
    """Removing one pure literal's clauses can make the other literals in them one-sided too."""
    counts = state.simplifier.counts.at
    suspects, clauses = Ints(), Ints()
    for suspect in range(2 * state.variables + 1, 1, -1):
        if not counts[suspect ^ 1]:
            suspects.push(suspect)
    while suspects.size and has_effort_left(state):
        pure = suspects.pop()
        if not counts[pure] or counts[pure ^ 1] or not may_remove(state, pure >> 1):
            continue
        clauses.clear()
        gather_occurrences(state, pure, clauses)
        begin_step(state)
        mention(state, pure)
        for clause in each(clauses):
            remove_with_witness(state, clause, pure)
            for literal in literals_of(state, clause):
                suspects.push(literal ^ 1)
        retire(state, pure >> 1)
        end_step(state, Method.PURE)
