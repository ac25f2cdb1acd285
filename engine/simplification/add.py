"""Bounded variable addition, the reverse of elimination.

If every one of some literals occurs with every one of some rests, as (literal ∨ rest), then a new
variable x turns that product of clauses into a sum: (x ∨ literal) and (¬x ∨ rest).
"""

from ..machine.heap import Heap, empty_heap, insert_in_heap, pop_heap, set_score
from ..machine.primitives import each
from ..machine.vectors import Ints
from ..search.clauses import append_all, clear_flag, has_flag, literals_of, set_flag, size_of
from ..search.codes import Method
from ..search.layout import GARBAGE, GATE
from ..search.state import FREE, State, value_of
from ..search.variables import add_variable, next_unused_number, size_tables
from .flags import size_flags
from .lists import (
    fingerprint,
    gather_occurrences,
    has_effort_left,
    list_end,
    list_start,
    mark_clause,
)
from .obvious import clashing_literal
from .steps import add_in_step, begin_step, end_step, mention, remove_in_step


def add_variables(state: State) -> None:
    """Start from the most frequent literals. The heap, made for variables, holds literals here."""
    heap = Heap()
    last_literal = 2 * state.variables + 1
    empty_heap(heap, last_literal)
    for literal in range(2, last_literal + 1):
        offer_literal(state, heap, literal)
    factors, rows, votes = Ints(), Ints(), Ints()
    while heap.items.size > 1 and has_effort_left(state):
        first = pop_heap(heap)
        votes.resize(2 * state.variables + 2)
        find_product(state, first, factors, rows, votes)
        if saving(factors.size, rows.size // factors.size) > state.simplifier.bound:
            replace_product(state, factors, rows)
            heap.positions.resize(2 * state.variables + 2)
            heap.scores.resize(2 * state.variables + 2)
            offer_literal(state, heap, first)
            offer_literal(state, heap, 2 * state.variables)
            offer_literal(state, heap, 2 * state.variables + 1)


def offer_literal(state: State, heap: Heap, literal: int) -> None:
    if state.simplifier.counts.at[literal] > 2 and value_of(state, literal) == FREE:
        set_score(heap, literal, state.simplifier.counts.at[literal])
        insert_in_heap(heap, literal)


def saving(factors: int, rests: int) -> int:
    return factors * rests - factors - rests


def find_product(state: State, first: int, factors: Ints, rows: Ints, votes: Ints) -> None:
    """Greedily add factors while that saves more. `rows` gets, for each rest, a clause a factor."""
    factors.clear()
    factors.push(first)
    matches, chosen = Ints(), Ints()
    gather_occurrences(state, first, chosen)
    rows.clear()
    for clause in each(chosen):
        if size_of(state, clause) > 1 and not clashing_literal(state, clause):
            rows.push(clause)
    while has_effort_left(state):
        width = factors.size
        matches.clear()
        for rest in range(rows.size // width):
            find_matches(state, rows.at[rest * width], rest * width, factors, matches)
        best = most_frequent_factor(matches, votes)
        chosen.clear()
        for index in range(0, matches.size, 3):
            row, clause = matches.at[index], matches.at[index + 2]
            # With duplicate clauses, a row could match twice or two rows the same clause.
            is_new_row = not chosen.size or chosen.at[chosen.size - width - 1] != rows.at[row]
            if matches.at[index + 1] == best and is_new_row and not has_flag(state, clause, GATE):
                set_flag(state, clause, GATE)
                for member in rows.at[row : row + width]:
                    chosen.push(member)
                chosen.push(clause)
        for clause in each(chosen):
            clear_flag(state, clause, GATE)
        if saving(width + 1, chosen.size // (width + 1)) <= saving(width, rows.size // width):
            return
        factors.push(best)
        rows.clear()
        append_all(rows, chosen)


def find_matches(state: State, clause: int, row: int, factors: Ints, matches: Ints) -> None:
    """Note (row, factor, clause) for each clause with the same rest and a new factor."""
    first, counts, marks = factors.at[0], state.simplifier.counts.at, state.simplifier.marks.at
    rarest = 0
    for literal in literals_of(state, clause):
        if literal != first and (not rarest or counts[literal] < counts[rarest]):
            rarest = literal
    bits = fingerprint(state, clause) & ~(1 << (first >> 1) % 31)
    mark_clause(state, clause, 1)
    for factor in each(factors):
        marks[factor] = 2
    pool = state.watch_pool.at
    state.ticks += 1 + (list_end(state, rarest) - list_start(state, rarest) >> 4)
    for place in range(list_start(state, rarest), list_end(state, rarest), 2):
        other = pool[place + 1]
        if bits & ~pool[place]:
            continue
        state.ticks += 1
        if size_of(state, other) != size_of(state, clause) or has_flag(state, other, GARBAGE):
            continue
        shared, factor = 0, 0
        for literal in literals_of(state, other):
            if marks[literal] == 1:
                shared += 1
            else:
                factor = literal
        if shared == size_of(state, clause) - 1 and not marks[factor] and not marks[factor ^ 1]:
            matches.push(row)
            matches.push(factor)
            matches.push(other)
    mark_clause(state, clause, 0)
    for factor in each(factors):
        marks[factor] = 0


def most_frequent_factor(matches: Ints, votes: Ints) -> int:
    best = 0
    for index in range(1, matches.size, 3):
        factor = matches.at[index]
        votes.at[factor] += 1
        if votes.at[factor] > votes.at[best]:
            best = factor
    for index in range(1, matches.size, 3):
        votes.at[matches.at[index]] = 0
    return best


def replace_product(state: State, factors: Ints, rows: Ints) -> None:
    """DRAT accepts the new clauses as blocked on their first literal, which is why x leads."""
    new = 2 * add_variable(state, next_unused_number(state))
    size_tables(state)
    size_flags(state)
    state.simplifier.counts.resize(new + 2)
    begin_step(state)
    mention(state, new)
    for factor in each(factors):
        state.literals.clear()
        state.literals.push(new)
        state.literals.push(factor)
        add_in_step(state, 0)
    for rest in range(rows.size // factors.size):
        state.literals.clear()
        state.literals.push(new ^ 1)
        for literal in literals_of(state, rows.at[rest * factors.size]):
            if literal != factors.at[0]:
                state.literals.push(literal)
        add_in_step(state, 0)
    for clause in each(rows):
        remove_in_step(state, clause)
    end_step(state, Method.ADDITION)
