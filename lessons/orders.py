"""Unit propagation as on paper, and every conflict analysis that some order of it can give.

The engine propagates in one order. A student may choose another, reach another conflict, and
rightly learn another clause, so marking needs them all.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

Clauses = Mapping[int, tuple[int, ...]]


def open_literals(clause: Iterable[int], true: Collection[int]) -> list[int] | None:
    """The clause's unassigned literals, or None if it is satisfied."""
    left = []
    for literal in clause:
        if literal in true:
            return None
        if -literal not in true:
            left.append(literal)
    return left


def falsified(clauses: Clauses, true: Collection[int]) -> list[int]:
    return [number for number, clause in clauses.items() if open_literals(clause, true) == []]


def units(clauses: Clauses, true: Collection[int]) -> dict[int, int]:
    """Each clause that is unit now, with the literal that it forces."""
    left = {number: open_literals(clause, true) for number, clause in clauses.items()}
    return {number: free[0] for number, free in left.items() if free and len(free) == 1}


def propagate(
    clauses: Clauses, true: Collection[int], only: Collection[int] | None = None
) -> tuple[dict[int, int], int | None]:
    """The implied literals in order, each with its reason, and a falsified clause if any.

    With `only`, no other literal is assigned, and propagation goes on past a conflict.
    """
    assigned, implied = set(true), dict[int, int]()
    conflict, moved = None, True
    while moved:
        moved = False
        for number, clause in clauses.items():
            free = open_literals(clause, assigned)
            if free == []:
                conflict = conflict or number
                if only is None:
                    return implied, conflict
            elif free and len(free) == 1 and (only is None or free[0] in only):
                assigned.add(free[0])
                implied[free[0]] = number
                moved = True
    return implied, conflict


def follows_by_propagation(clauses: Clauses, clause: Iterable[int]) -> bool:
    """Reverse unit propagation: making the clause false leads to a conflict."""
    assumed = {-literal for literal in clause}
    return any(-one in assumed for one in assumed) or propagate(clauses, assumed)[1] is not None


@dataclass(frozen=True)
class Analysis:
    """One implication graph of a conflict. `uips` run from the first UIP to the decision, and
    `cuts` has the clause of each, without level 0. `reasons` is in an order of propagation."""

    conflict: int
    reasons: Mapping[int, int]
    uips: tuple[int, ...]
    cuts: tuple[frozenset[int], ...]
    backjump: int
    lbd: int

    @property
    def uip(self) -> int:
        return self.uips[0]

    @property
    def clause(self) -> frozenset[int]:
        return self.cuts[0]


class Graphs:
    """The implication graphs of the conflicts that follow a decision.

    `earlier` gives the level of each literal that was true before it. A graph is built from the
    conflict backwards, by choosing a reason for each literal; any choice that has no cycle and
    no literal with both signs is the outcome of a legal order.
    """

    MOST_CHOICES = 20_000

    def __init__(self, clauses: Clauses, earlier: Mapping[int, int], decision: int) -> None:
        self._clauses = clauses
        self._earlier = earlier
        self._decision = decision
        self.complete = True  # False once the search has been cut short
        self.candidates = self._candidates()

    def _candidates(self) -> dict[int, list[int]]:
        """Each literal that might be implied, with the clauses that might imply it."""
        fixed = {*self._earlier, self._decision}
        reasons: dict[int, list[int]] = {}
        moved = True
        while moved:
            moved = False
            for number, clause in self._clauses.items():
                free = open_literals(clause, fixed) or []
                waiting = [literal for literal in free if -literal not in reasons]
                for literal in (waiting or free) if len(waiting) < 2 else ():
                    if number not in reasons.setdefault(literal, []):
                        reasons[literal].append(number)
                        moved = True
        return reasons

    def __iter__(self) -> Iterator[Analysis]:
        fixed = {*self._earlier, self._decision}
        stack: list[tuple[int, dict[int, int], list[int]]] = []
        for number, clause in reversed(list(self._clauses.items())):
            free = open_literals(clause, fixed)
            if free is not None and all(-literal in self.candidates for literal in free):
                stack.append((number, {}, [-literal for literal in free]))
        for _ in range(self.MOST_CHOICES):
            if not stack:
                return
            conflict, reasons, wanted = stack.pop()
            wanted = [literal for literal in wanted if literal not in reasons]
            if not wanted:
                if analysis := self.analyse(conflict, reasons):
                    yield analysis
            elif -(literal := wanted.pop()) not in reasons:
                for reason in reversed(self.candidates[literal]):
                    causes = self._causes(reason, literal)
                    stack.append((conflict, reasons | {literal: reason}, wanted + causes))
        self.complete = False

    def _causes(self, clause: int, implied: int) -> list[int]:
        """The implied literals of this level that make the clause unit."""
        causes = (-literal for literal in self._clauses[clause] if literal != implied)
        return [one for one in causes if one not in self._earlier and one != self._decision]

    def analyse(self, conflict: int, reasons: Mapping[int, int]) -> Analysis | None:
        """Resolve from the conflict back to the decision. None if the reasons form a cycle."""
        graph = {literal: self._causes(reason, literal) for literal, reason in reasons.items()}
        try:
            order = list(TopologicalSorter(graph).static_order())
        except CycleError:
            return None
        resolvent = set(self._clauses[conflict])
        uips, cuts = [], []
        for literal in reversed([self._decision, *order]):
            if -literal not in resolvent:
                continue
            if sum(-other not in self._earlier for other in resolvent) == 1:
                uips.append(literal)
                cuts.append(frozenset(one for one in resolvent if self._earlier.get(-one) != 0))
            if literal != self._decision:
                resolvent = (resolvent | set(self._clauses[reasons[literal]])) - {literal, -literal}
        lower = {self._earlier[-literal] for literal in cuts[0] if literal != -uips[0]}
        ordered = {literal: reasons[literal] for literal in order}
        jump = max(lower, default=0)
        return Analysis(conflict, ordered, tuple(uips), tuple(cuts), jump, len(lower) + 1)
