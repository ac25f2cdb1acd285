"""Finds clauses that define a variable as a function of others, and flags them GATE.

Elimination then needs only the resolvents of a gate clause with a clause outside the gate.
"""

from ..machine.primitives import each
from ..machine.vectors import Ints
from ..search.clauses import literals_of, other_literal, set_flag, size_of
from ..search.layout import GATE
from ..search.state import State
from .subsume import is_missing


def find_gate(state: State, literal: int, positive: Ints, negative: Ints) -> bool:
    return (
        find_conjunction(state, literal, positive, negative)
        or find_conjunction(state, literal ^ 1, negative, positive)
        or find_choice(state, literal, positive, negative)
    )


def find_conjunction(state: State, output: int, positive: Ints, negative: Ints) -> bool:
    """x = a ∧ b ∧ ... is (¬x ∨ a), (¬x ∨ b), ... and (x ∨ ¬a ∨ ¬b ∨ ...)."""
    marks = state.simplifier.marks.at
    for clause in each(negative):
        if size_of(state, clause) == 2:
            marks[other_literal(state, clause, output ^ 1)] = 1
    long_clause = 0
    for clause in each(positive):
        if negates_only_marked(state, clause, output):
            long_clause = clause
            set_flag(state, clause, GATE)
            for literal in literals_of(state, clause):
                marks[literal ^ 1] += literal != output
            break
    for clause in each(negative):
        if size_of(state, clause) == 2:
            conjunct = other_literal(state, clause, output ^ 1)
            if marks[conjunct] == 2:
                set_flag(state, clause, GATE)
            marks[conjunct] = 0
    return long_clause != 0


def negates_only_marked(state: State, clause: int, output: int) -> bool:
    for literal in literals_of(state, clause):
        if literal != output and not state.simplifier.marks.at[literal ^ 1]:
            return False
    return True


def find_choice(state: State, output: int, positive: Ints, negative: Ints) -> bool:
    """(x ∨ c ∨ a), (¬x ∨ c ∨ ¬a), (x ∨ ¬c ∨ b), (¬x ∨ ¬c ∨ ¬b): if-then-else, and so XOR too."""
    for first in each(positive):
        if size_of(state, first) != 3:
            continue
        for condition in literals_of(state, first):
            if condition == output:
                continue
            first_twin = find_twin(state, first, output, condition, negative)
            if not first_twin:
                continue
            for second in each(positive):
                state.ticks += 1
                if size_of(state, second) != 3 or is_missing(state, second, condition ^ 1):
                    continue
                second_twin = find_twin(state, second, output, condition ^ 1, negative)
                if second_twin:
                    set_flag(state, first, GATE)
                    set_flag(state, first_twin, GATE)
                    set_flag(state, second, GATE)
                    set_flag(state, second_twin, GATE)
                    return True
    return False


def find_twin(state: State, clause: int, output: int, condition: int, negative: Ints) -> int:
    """For (x ∨ c ∨ a), the clause (¬x ∨ c ∨ ¬a), or 0."""
    arena = state.arena.at
    branch = arena[clause] ^ arena[clause + 1] ^ arena[clause + 2] ^ output ^ condition
    if branch == condition ^ 1:  # a tautology defines nothing
        return 0
    state.ticks += 1 + (negative.size >> 2)
    for twin in each(negative):
        if (
            size_of(state, twin) == 3
            and not is_missing(state, twin, condition)
            and not is_missing(state, twin, branch ^ 1)
        ):
            return twin
    return 0
