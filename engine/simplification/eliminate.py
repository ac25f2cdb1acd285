"""Bounded variable elimination: a variable's clauses give way to their resolvents on it, if those
are not many more."""

from typing import Final

from ..machine.heap import Heap, empty_heap, pop_heap, set_score
from ..machine.primitives import each
from ..machine.vectors import Ints
from ..search.clauses import clear_flag, has_flag, literals_of, size_of
from ..search.codes import Method
from ..search.layout import GATE
from ..search.state import State
from .extension import remove_with_witness, retire
from .flags import LOST, flag_variable, is_flagged, may_remove, unflag_variable
from .gates import find_gate
from .lists import gather_occurrences, has_effort_left, mark_clause
from .obvious import flush_units
from .steps import (
    add_in_step,
    begin_step,
    copy_without,
    elimination_cost,
    end_step,
    mention,
    schedule_elimination,
)
from .subsume import is_missing, work_off_subsumers

MOST_OCCURRENCES: Final[int] = 1000
LONGEST_RESOLVENT: Final[int] = 100
TAUTOLOGY: Final[int] = -1


def eliminate_variables(state: State) -> None:
    """The variable with the fewest pairs of clauses goes first."""
    simplifier = state.simplifier
    heap = simplifier.candidates
    empty_heap(heap, state.variables)
    for variable in range(1, state.variables + 1):
        if is_flagged(state, variable, LOST):
            schedule_elimination(state, variable)
    simplifier.eliminating = True
    while heap.items.size > 1 and has_effort_left(state):
        variable = heap.items.at[1]
        cost = elimination_cost(state, variable)
        if cost > -heap.scores.at[variable]:  # it has gained resolvents since it was scheduled
            set_score(heap, variable, -cost)
            continue
        pop_heap(heap)
        unflag_variable(state, variable, LOST)
        if cost and may_remove(state, variable):
            try_to_eliminate(state, variable)
    simplifier.eliminating = False
    simplifier.exhausted = heap.items.size == 1
    simplifier.candidates = Heap()


def raise_elimination_bound(state: State) -> None:
    """Once nothing more can go under the bound, allow 1, 2, 4, ... extra clauses."""
    simplifier = state.simplifier
    if simplifier.exhausted and simplifier.bound < state.settings.eliminate_bound:
        simplifier.bound = min(max(1, 2 * simplifier.bound), state.settings.eliminate_bound)
        for variable in range(1, state.variables + 1):
            flag_variable(state, variable, LOST)
    simplifier.exhausted = False


def try_to_eliminate(state: State, variable: int) -> None:
    simplifier = state.simplifier
    pivot, positive, negative = 2 * variable, simplifier.positive, simplifier.negative
    if simplifier.counts.at[pivot] + simplifier.counts.at[pivot ^ 1] > MOST_OCCURRENCES:
        return
    positive.clear()
    negative.clear()
    gather_occurrences(state, pivot, positive)
    gather_occurrences(state, pivot ^ 1, negative)
    if any_contains(state, positive, pivot ^ 1):  # a tautology would resolve with itself
        return
    gate = find_gate(state, pivot, positive, negative)
    bounded = resolve_all(state, pivot, gate, False)
    if bounded:
        begin_step(state)
        mention(state, pivot)
        resolve_all(state, pivot, gate, True)
    for clause in each(positive):
        clear_flag(state, clause, GATE)
        if bounded:
            remove_with_witness(state, clause, pivot)
    for clause in each(negative):
        clear_flag(state, clause, GATE)
        if bounded:
            remove_with_witness(state, clause, pivot ^ 1)
    if bounded:
        retire(state, variable)
        end_step(state, Method.ELIMINATION)
        flush_units(state)
        work_off_subsumers(state)


def any_contains(state: State, clauses: Ints, literal: int) -> bool:
    for clause in each(clauses):
        if not is_missing(state, clause, literal):
            return True
    return False


def resolve_all(state: State, pivot: int, gate: bool, for_real: bool) -> bool:
    """Whether the resolvents stay within the bounds. For real, also add them."""
    simplifier = state.simplifier
    allowed = simplifier.positive.size + simplifier.negative.size + simplifier.bound
    for first in each(simplifier.positive):
        mark_clause(state, first, 1)
        for second in each(simplifier.negative):
            if gate and has_flag(state, first, GATE) == has_flag(state, second, GATE):
                continue
            state.ticks += 1
            new_literals = count_new_literals(state, second, pivot ^ 1)
            if new_literals == TAUTOLOGY:
                continue
            allowed -= 1
            if size_of(state, first) - 1 + new_literals > LONGEST_RESOLVENT:
                allowed = -1
            if allowed < 0:
                break
            if for_real:
                add_resolvent(state, first, second, pivot)
        mark_clause(state, first, 0)
        if allowed < 0:
            return False
    return True


def count_new_literals(state: State, clause: int, pivot: int) -> int:
    """What the clause adds to the marked one in their resolvent, or TAUTOLOGY."""
    marks = state.simplifier.marks.at
    count = 0
    for literal in literals_of(state, clause):
        if literal != pivot:
            if marks[literal ^ 1]:
                return TAUTOLOGY
            count += not marks[literal]
    return count


def add_resolvent(state: State, marked: int, second: int, pivot: int) -> None:
    copy_without(state, marked, pivot)
    for literal in literals_of(state, second):
        if literal != pivot ^ 1 and not state.simplifier.marks.at[literal]:
            state.literals.push(literal)
    resolvent = add_in_step(state, 0)
    if state.settings.subsume or state.settings.strengthen:
        state.simplifier.subsumers.push(resolvent)
