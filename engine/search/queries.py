"""Questions about the state that would be too slow to answer in Python."""

from ..machine.primitives import each
from ..machine.sorting import GREATEST_KEY, item_of, pair, sort_by_key
from ..machine.vectors import Bytes, Ints, Longs
from ..policies.coverage import core_threshold, support_threshold
from ..policies.decisions import priority_of
from ..policies.tiers import tier_of
from ..simplification.extension import extended_values
from .analyse import IN_CLAUSE, RESOLVED
from .clauses import has_flag, literals_of, number_of, size_of, true_lbd
from .layout import GARBAGE, LEARNT, USES
from .state import TRUE, State, is_open, true_literal
from .variables import to_external


def find_clause(state: State, number: int) -> int:
    """The live clause with this number, or 0."""
    low, high = 0, state.clauses.size
    while low < high:
        middle = (low + high) // 2
        clause = state.clauses.at[middle]
        if number_of(state, clause) == number:
            return 0 if has_flag(state, clause, GARBAGE) else clause
        if number_of(state, clause) < number:
            low = middle + 1
        else:
            high = middle
    return 0


def list_clauses(state: State, learnt: int, tier: int, literals: Ints, order: int) -> Ints:
    """Live clauses: learnt (1), not (0) or either (-1); of a tier; with one of the literals.

    `order` is 0 for by number, 1 by size, 2 by LBD and 3 by uses, the most used first.
    """
    core, support = core_threshold(state), support_threshold(state)
    found = Longs()
    for clause in each(state.clauses):
        is_learnt = has_flag(state, clause, LEARNT)
        if has_flag(state, clause, GARBAGE) or learnt == (not is_learnt):
            continue
        if tier and not (is_learnt and tier_of(state, clause, core, support) == tier):
            continue
        if literals.size and not contains_any(state, clause, literals):
            continue
        key = 0
        if order == 1:
            key = size_of(state, clause)
        elif order == 2:
            key = true_lbd(state, clause) if is_learnt else GREATEST_KEY
        elif order == 3:
            key = GREATEST_KEY - (state.arena.at[clause + USES] if is_learnt else 0)
        found.push(pair(key, clause))
    if order:
        sort_by_key(found)
    clauses = Ints()
    for packed in each(found):
        clauses.push(item_of(packed))
    return clauses


def contains_any(state: State, clause: int, literals: Ints) -> bool:
    for literal in literals_of(state, clause):
        for wanted in each(literals):
            if literal == wanted:
                return True
    return False


def user_literals(state: State, literals: Ints, start: int, end: int) -> Ints:
    translated = Ints()
    for literal in literals.at[start:end]:
        translated.push(to_external(state, literal))
    return translated


def resolvent(state: State) -> Ints:
    literals = Ints()
    for variable in each(state.analysis.analysed):
        if state.analysis.marks.at[variable] == IN_CLAUSE:
            literals.push(to_external(state, true_literal(state, variable) ^ 1))
    return literals


def resolved_literals(state: State) -> Ints:
    literals = Ints()
    for variable in each(state.analysis.analysed):
        if state.analysis.marks.at[variable] == RESOLVED:
            literals.push(to_external(state, true_literal(state, variable)))
    return literals


def open_variables(state: State) -> Ints:
    numbers = Ints()
    for variable in each(state.by_external):
        if is_open(state, variable):
            numbers.push(state.external.at[variable])
    return numbers


def index_in(items: Ints, item: int) -> int:
    for index in range(items.size):
        if items.at[index] == item:
            return index
    return -1


def best_variables(state: State, count: int) -> Ints:
    """The variables of highest priority, assigned or not, best first."""
    best = Ints()
    for variable in range(1, state.variables + 1):
        if state.retired.at[variable]:
            continue
        priority = priority_of(state, variable)
        place = best.size
        best.push(variable)
        while place and priority_of(state, best.at[place - 1]) < priority:
            best.at[place] = best.at[place - 1]
            place -= 1
        best.at[place] = variable
        best.resize(min(best.size, count))
    return best


def user_model(state: State) -> Bytes:
    """By the user's variable: 1 for true, 0 for false."""
    values, truth = extended_values(state), Bytes()
    truth.resize(state.user_variables + 1)
    for variable in range(1, state.variables + 1):
        if state.external.at[variable] <= state.user_variables:
            truth.at[state.external.at[variable]] = values.at[2 * variable] == TRUE
    return truth


def first_unsatisfied(flat: Ints, truth: Bytes) -> int:
    """The number of the first of the user's clauses that the model does not satisfy, or 0."""
    number, satisfied = 1, False
    for user_literal in each(flat):
        if user_literal:
            satisfied = satisfied or truth.at[abs(user_literal)] == (user_literal > 0)
        elif satisfied:
            number, satisfied = number + 1, False
        else:
            return number
    return 0
