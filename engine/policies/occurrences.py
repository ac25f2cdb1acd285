"""Counts literals in the open clauses, those not yet satisfied. It reads the whole formula."""

from ..machine.primitives import each
from ..machine.vectors import Ints
from ..search.clauses import has_flag, is_satisfied, literals_of
from ..search.layout import GARBAGE
from ..search.observe import report_soon, show_figures
from ..search.state import FREE, State, value_of


def count_open_occurrences(state: State) -> Ints:
    report_soon(state)
    counts = Ints()
    counts.resize(2 * state.variables + 2)
    for clause in each(state.clauses):
        if not has_flag(state, clause, GARBAGE) and not is_satisfied(state, clause):
            for literal in literals_of(state, clause):
                counts.at[literal] += value_of(state, literal) == FREE
    return counts


def most_frequent_literal(state: State) -> int:
    """Among equals the lowest variable, and its true literal. 0 if no clause is open."""
    counts = count_open_occurrences(state)
    best = 0
    for variable in each(state.by_external):
        for literal in range(2 * variable, 2 * variable + 2):
            if counts.at[literal] > counts.at[best]:
                best = literal
    show_figures(state, counts.at[best], 0, 0)
    return best
