"""Decides whether a claim about a run holds under any legal order, and if not, says why."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from satscope.engine import Solver
from satscope.lessons.orders import (
    Analysis,
    Clauses,
    Graphs,
    falsified,
    follows_by_propagation,
    open_literals,
    propagate,
    units,
)

_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


@dataclass(frozen=True)
class Judgement:
    """`reason` says why an answer is wrong, without giving the right one away. On a right
    answer it is a remark, or empty. It starts in lower case and has no full stop."""

    right: bool
    reason: str = ""


def wrong(reason: str) -> Judgement:
    return Judgement(False, reason)


def in_words(count: int) -> str:
    return _COUNTS[count] if 0 <= count < len(_COUNTS) else str(count)


def _numbered(literal: int) -> str:
    return f"¬{-literal}" if literal < 0 else str(literal)


class Situation:
    """Clauses and decisions, with propagation run to its end before each next decision.

    `clauses` is a list, numbered from 1, or a mapping from numbers. `show` writes a literal.
    Raises ValueError if a decision is already assigned or comes after a conflict.
    """

    def __init__(
        self,
        clauses: Mapping[int, Sequence[int]] | Iterable[Sequence[int]],
        decisions: Iterable[int] = (),
        show: Callable[[int], str] = _numbered,
    ) -> None:
        numbered = clauses.items() if isinstance(clauses, Mapping) else enumerate(clauses, 1)
        self.clauses: Clauses = {number: tuple(dict.fromkeys(one)) for number, one in numbered}
        self.decisions = tuple(decisions)
        self.level = len(self.decisions)
        self.show = show
        self.earlier: dict[int, int] = {}  # the literals true before the last decision: levels
        self.implied, self.conflict = propagate(self.clauses, ())  # last level, in one order
        for level, decision in enumerate(self.decisions):
            self.earlier |= dict.fromkeys((*self.decisions[:level][-1:], *self.implied), level)
            if self.conflict or decision in self.earlier or -decision in self.earlier:
                raise ValueError(f"{decision} cannot be decided at level {level + 1}")
            self.implied, self.conflict = propagate(self.clauses, {*self.earlier, decision})

    @cached_property
    def _graphs(self) -> Graphs:
        if not self.conflict or not self.decisions:
            raise ValueError("there is no conflict to analyse")
        return Graphs(self.clauses, self.earlier, self.decisions[-1])

    @cached_property
    def analyses(self) -> tuple[Analysis, ...]:
        """One for each implication graph that a legal order gives. The first is that of
        `implied`: the clauses scanned from first to last, again and again."""
        first = self._graphs.analyse(self.conflict or 0, self.implied)
        assert first is not None
        return (first, *self._graphs)

    @property
    def unambiguous(self) -> bool:
        """Every legal order gives the same first UIP and clause, or the same literals."""
        if not self.conflict or not self.decisions:
            return not self.conflict
        return len({one.clause for one in self.analyses}) == 1 and self._graphs.complete

    def level_of(self, literal: int) -> int | None:
        """The level at which some legal order makes the literal true."""
        if literal in self.earlier:
            return self.earlier[literal]
        if literal in self.implied or literal in self.decisions:
            return self.level
        analysable = self.conflict and self.decisions
        return self.level if analysable and literal in self._graphs.candidates else None

    def judge_propagation(
        self, claimed: Sequence[int], *, since: int | None = None, ordered: bool = False
    ) -> Judgement:
        """Are these the literals implied on the levels from `since` (by default, the last)?

        Decisions and earlier literals may be listed or not. If there is a conflict, the list
        may stop at any falsified clause. `ordered` also asks for an order that can happen.
        """
        since = self.level if since is None else since
        given = {literal for literal, level in self.earlier.items() if level < since}
        return judge_propagation(
            self.clauses, given, claimed, self.show, self.decisions[max(since - 1, 0) :], ordered
        )

    def judge_uip(self, literal: int) -> Judgement:
        """Is this the first UIP? Its negation, which the learnt clause has, also counts."""
        firsts = {one.uip for one in self.analyses}
        if literal in firsts:
            return Judgement(True)
        if -literal in firsts:
            node, negation = self.show(-literal), self.show(literal)
            return Judgement(True, f"the node is {node}; {negation} is what the clause gets")
        if self.level_of(literal) is None and self.level_of(-literal) is not None:
            literal = -literal
        name, level = self.show(literal), self.level_of(literal)
        if level is None:
            return wrong(f"{name} is not assigned, so it is not a node of the graph")
        if level != self.level:
            return wrong(f"{name} is on level {level}, and a UIP is on the conflict's level")
        if any(literal in one.uips for one in self.analyses):
            return wrong(f"{name} is a UIP, but not the first: another is nearer the conflict")
        if not any(literal in one.reasons for one in self.analyses[1:]):
            return wrong(f"no path leads from {name} to the conflict")
        return wrong(f"a path from the decision to the conflict goes round {name}")

    def judge_learnt(self, claimed: Collection[int], *, minimised: bool = True) -> Judgement:
        """Is this the first-UIP clause, with or without its literals of level 0?

        With `minimised`, a part of it that still follows by propagation also counts.
        """
        clause = frozenset(literal for literal in claimed if self.earlier.get(-literal) != 0)
        answers = {one.clause for one in self.analyses}
        if clause in answers:
            dropped = len(clause) < len(set(claimed))
            return Judgement(True, "literals false at level 0 can be left out" if dropped else "")
        if frozenset(-literal for literal in clause) in answers:
            return wrong("those literals caused the conflict; the clause is their negation")
        if fault := self.fault_in_asserting(clause):
            return wrong(fault)
        if any(clause in one.cuts for one in self.analyses):
            return wrong("that clause follows and asserts, but its UIP is not the first")
        if any(clause < answer for answer in answers):
            if minimised and follows_by_propagation(self.clauses, clause):
                return Judgement(True, "that is shorter than the cut's clause, and follows too")
            return wrong("that clause follows, but the first-UIP cut has another literal too")
        if not self._graphs.complete and follows_by_propagation(self.clauses, clause):
            return Judgement(True, "it follows and asserts; there are too many orders to try all")
        for answer in sorted(answers, key=sorted):
            if answer < clause:
                extra = self.show(min(clause - answer, key=abs))
                return wrong(f"that clause follows and asserts, but the cut does not give {extra}")
        return wrong("that clause follows and asserts, but it is not that of the first-UIP cut")

    def fault_in_asserting(self, clause: Collection[int]) -> str:
        """Why the clause cannot be learnt from this conflict under any scheme, or ''."""
        for literal in clause:
            if -literal in clause:
                return f"that clause has both {self.show(abs(literal))} and its negation"
            if self.level_of(-literal) is None:
                state = "unassigned" if self.level_of(literal) is None else "true"
                return f"{self.show(literal)} is {state}, and a learnt clause is false throughout"
        if not self._follows(clause):
            return (
                "that clause does not follow from the formula: a cause of the conflict is missing"
            )
        count = sum(self.level_of(-literal) == self.level for literal in clause)
        if count != 1:
            some = f"{in_words(count)} literals of level {self.level}"
            return f"that clause follows, but has {some}, so it does not assert"
        return ""

    def _follows(self, clause: Collection[int]) -> bool:
        if follows_by_propagation(self.clauses, clause):
            return True
        denial = [[-literal] for literal in clause]
        solver = Solver([*self.clauses.values(), *denial], "minisat")
        return solver.solve(conflicts=2000).status == "UNSAT"

    def judge_backjump(self, level: int, clause: Collection[int] | None = None) -> Judgement:
        """Is this the backjump level of the first-UIP clause, or else of the false `clause`?"""
        levels = self._levels(clause)
        if any(level == max(one - {self.level}, default=0) for one in levels):
            return Judgement(True)
        if not 0 <= level < self.level:
            return wrong(f"the conflict is on level {self.level}; a backjump goes to a lower one")
        if level > max(levels[0] - {self.level}, default=0):
            return wrong(
                f"the clause has no literal of level {level}, so it is already unit further back"
            )
        return wrong(
            f"going back to level {level} frees two or more of the clause's literals, "
            "so it would not be unit"
        )

    def judge_lbd(self, lbd: int, clause: Collection[int] | None = None) -> Judgement:
        """Is this the LBD of the first-UIP clause, or else of the false `clause`?"""
        levels = self._levels(clause)
        if any(lbd == len(one) for one in levels):
            return Judgement(True)
        if lbd == len(self.analyses[0].clause if clause is None else clause):
            return wrong("that is the clause's length; literals of one level count once")
        if lbd == len(levels[0]) - 1:
            return wrong("a level is missing from your count; the conflict's own counts too")
        if lbd == self.level:
            return wrong("that is the number of levels on the trail, not of those in the clause")
        other = "fewer" if lbd > len(levels[0]) else "more"
        return wrong(f"the clause's literals lie on {other} levels than that")

    def _levels(self, clause: Collection[int] | None) -> list[set[int]]:
        clauses = [one.clause for one in self.analyses] if clause is None else [clause]
        return [{self.earlier.get(-lit, self.level) for lit in one} - {0} for one in clauses]


def judge_propagation(
    clauses: Clauses,
    given: Collection[int],
    claimed: Sequence[int],
    show: Callable[[int], str] = _numbered,
    decisions: Sequence[int] = (),
    ordered: bool = False,
) -> Judgement:
    """Does propagation from the true literals `given` and the `decisions` imply just these?"""
    true = {*given, *decisions}
    new = [literal for literal in dict.fromkeys(claimed) if literal not in true]
    clashing = [literal for at, literal in enumerate(new) if -literal in (*true, *new[:at])]
    sound = [literal for literal in new if literal not in clashing]
    implied, _ = propagate(clauses, true, only=sound)
    reached = true | set(implied)
    for literal in sound:
        if literal not in implied:
            return wrong(why_not_forced(clauses, reached, literal, show))
    for literal in clashing:  # on paper, a conflict is often written as a literal of both signs
        if not any(literal in clauses[number] for number in falsified(clauses, reached)):
            return wrong(f"{show(-literal)} is true, and no clause forces {show(literal)}")
    if not falsified(clauses, reached) and (left := units(clauses, reached)):
        start = "right so far, but " if sound else ""
        return wrong(f"{start}c{min(left)} is unit, so propagation goes on")
    for at, literal in enumerate(sound if ordered else ()):
        if literal not in units(clauses, {*true, *sound[:at]}).values():
            return wrong(f"the literals are right, but no clause forces {show(literal)} that early")
    return Judgement(True)


def why_not_forced(
    clauses: Clauses, true: Collection[int], literal: int, show: Callable[[int], str]
) -> str:
    """Why no clause makes the unassigned literal true now."""
    name = show(literal)
    unit = units(clauses, true)
    holders = {n: open_literals(one, true) for n, one in clauses.items() if literal in one}
    # Just before a conflict either sign can come about, and then a step is missing, not a sign.
    soon = {literal, *(-forced for forced in unit.values())}
    for number, forced in unit.items():
        if forced == -literal and not any(free and soon >= set(free) for free in holders.values()):
            return f"{name} has the wrong sign: look at c{number} again"
    if not holders:
        return f"no clause contains {name}, so none can force it"
    unsatisfied = {number: free for number, free in holders.items() if free}
    if not unsatisfied:
        return f"nothing forces {name}: each clause with it, such as c{min(holders)}, is satisfied"
    nearest = min(unsatisfied, key=lambda number: len(unsatisfied[number]))
    other = next(show(one) for one in unsatisfied[nearest] if one != literal)
    return f"nothing forces {name} yet: c{nearest} could still be satisfied by {other}"
