"""The student's run at one moment, which answers the same questions as the engine's `Moment`.

The student may propagate in an order that the engine would not, so the panes cannot show a run of
the engine in its place. They show this.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from satscope.engine import Clause, Decision, Event, Formula, Learn, Statistics, resolve_options
from satscope.lessons.orders import Clauses


class Assignment(NamedTuple):
    level: int
    reason: int | None


class ClauseList(list[Clause]):
    def row_of(self, number: int) -> int | None:
        return next((row for row, clause in enumerate(self) if clause.number == number), None)


@dataclass(frozen=True)
class Position:
    """`conflict` is set once it has been declared, and `status` once the answer has been given.

    Of `counts`, only what a student can do is counted.
    """

    formula: Formula
    database: Clauses
    assigned: Mapping[int, Assignment]  # the true literals, in the order of the trail
    lbds: Mapping[int, int]  # of the learnt clauses
    event: Event
    counts: Statistics
    conflict: int | None = None
    status: str = ""

    resolved = ()
    resolvent = None

    @property
    def step(self) -> int:
        return self.counts.steps

    @property
    def options(self) -> Mapping[str, Any]:
        return resolve_options("textbook", {"reduction": "none"})

    @property
    def statistics(self) -> Statistics:
        return replace(self.counts, level=self.level, assigned=len(self.assigned))

    @cached_property
    def trail(self) -> tuple[int, ...]:
        return tuple(self.assigned)

    @property
    def level(self) -> int:
        return self.assigned[self.trail[-1]].level if self.assigned else 0

    @cached_property
    def levels(self) -> tuple[tuple[int, ...], ...]:
        levels: list[list[int]] = [[] for _ in range(self.level + 1)]
        for literal, assignment in self.assigned.items():
            levels[assignment.level].append(literal)
        return tuple(map(tuple, levels))

    @property
    def decision_causes(self) -> tuple[str, ...]:
        return ("user",) * self.level

    @property
    def has_learnt(self) -> bool:
        """The conflict has given its clause, and the backjump is next."""
        return isinstance(self.event, Learn)

    def value(self, literal: int) -> bool | None:
        return True if literal in self.assigned else False if -literal in self.assigned else None

    def _assignment(self, literal: int) -> Assignment | None:
        return self.assigned.get(literal) or self.assigned.get(-literal)

    def level_of(self, literal: int) -> int | None:
        return assignment.level if (assignment := self._assignment(literal)) else None

    def reason_of(self, literal: int) -> int | None:
        return assignment.reason if (assignment := self._assignment(literal)) else None

    def free_variables(self) -> list[int]:
        used = {abs(literal) for clause in self.database.values() for literal in clause}
        return sorted(variable for variable in used if self.value(variable) is None)

    def clause(self, number: int) -> Clause | None:
        if number not in self.database:
            return None
        learnt = number in self.lbds
        return Clause(number, self.database[number], (), learnt, self.lbds.get(number, 0))

    def clauses(self, **_: object) -> ClauseList:
        """Always the whole database, by number: the referee's screen has no filters."""
        return ClauseList(filter(None, map(self.clause, self.database)))

    def after(self, event: Event, counter: str = "", **changes: Any) -> Position:
        """The position after an event, which adds one to the `counter` if it names one."""
        counted = {counter: getattr(self.counts, counter) + 1} if counter else {}
        counts = replace(self.counts, **{"steps": self.step + 1, **counted})
        return replace(self, event=event, counts=counts, **changes)

    def deciding(self, literal: int) -> Position:
        event = Decision(literal, self.level + 1, "user", "chosen", {})
        assigned = {**self.assigned, literal: Assignment(event.level, None)}
        return self.after(event, "decisions", assigned=assigned)
