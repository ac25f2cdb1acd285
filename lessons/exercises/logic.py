"""Trails and clauses as the kinds of question handle them: in lists, numbered from 1."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from satscope.lessons import orders

Literals = tuple[int, ...]
Clauses = Sequence[Sequence[int]]


class Cause(NamedTuple):
    level: int
    reason: int | None  # a clause number; None for a decision


Trail = dict[int, Cause]  # the true literals, in the order of their assignment


def by_variable(literals: Iterable[int]) -> Literals:
    return tuple(sorted(literals, key=abs))


def negated(literals: Iterable[int]) -> Literals:
    return tuple(-literal for literal in literals)


def without(literals: Iterable[int], left_out: int) -> Literals:
    return tuple(literal for literal in literals if literal != left_out)


def numbered(clauses: Clauses) -> dict[int, Literals]:
    return dict(enumerate(map(tuple, clauses), 1))


def unsatisfied(clauses: Clauses, true: Collection[int]) -> dict[int, list[int]]:
    """The free literals of each clause that has no true literal."""
    free = {n: orders.open_literals(clause, true) for n, clause in enumerate(clauses, 1)}
    return {number: literals for number, literals in free.items() if literals is not None}


def play(clauses: Clauses, decisions: Sequence[int]) -> Trail | None:
    """The trail after the decisions; None if one is not free in its turn, or after a conflict."""
    trail: Trail = {}
    for level, decision in enumerate([0, *decisions]):
        if decision in trail or -decision in trail:
            return None
        if decision:
            trail[decision] = Cause(level, None)
        implied, conflict = orders.propagate(numbered(clauses), trail)
        if conflict:
            return None
        trail |= {literal: Cause(level, reason) for literal, reason in implied.items()}
    return trail
