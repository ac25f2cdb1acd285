"""The solver's state at one event."""

from __future__ import annotations

import zlib
from collections.abc import Iterable
from functools import cached_property

from satscope.engine.control.describe import KINDS, Report, describe, user_literals
from satscope.engine.control.kernel import State, internal, ints, kernel
from satscope.engine.control.statistics import Statistics, read_statistics
from satscope.engine.control.views import (
    Clause,
    Clauses,
    History,
    Score,
    StateHolder,
    Watch,
    name_of,
    number_of,
    read_history,
    read_score,
    read_watches,
)
from satscope.engine.declaration import unknown_name
from satscope.engine.events import Event
from satscope.engine.formula import Formula
from satscope.engine.options import Options
from satscope.engine.search.codes import Cause, Kind, Tier

_ORDERS = ("number", "size", "lbd", "uses")
_TIERS = ("core", "support", "other")


class Moment(StateHolder):
    """The state just after an event, in the user's numbers. It never changes.

    A moment reads the solver's own memory, and is given a copy only if it is still held when the
    solver moves on. On a large formula, let go of it first.
    """

    def __init__(
        self, state: State, formula: Formula, report: Report, fine: int, seconds: float
    ) -> None:
        super().__init__(state, formula)
        self._report = report
        self._seconds = seconds
        self.step: int = state.steps
        self.fine = fine  # fine steps since that step
        self.level: int = state.level

    def __deepcopy__(self, memo: object) -> Moment:
        return self

    @cached_property
    def event(self) -> Event:
        return describe(self._state, self.formula, self._report)

    @cached_property
    def statistics(self) -> Statistics:
        return read_statistics(self._state, self._seconds)

    @cached_property
    def options(self) -> Options:
        return dict(self._state.options)

    @cached_property
    def history(self) -> History:
        return read_history(self._state)

    @cached_property
    def trail(self) -> tuple[int, ...]:
        """The true literals, in the order of their assignment."""
        state = self._state
        return tuple(kernel.user_literals(state, state.trail, 0, state.assigned).tolist())

    @cached_property
    def levels(self) -> tuple[tuple[int, ...], ...]:
        """The trail by decision level, from 0. Each later level starts with its decision."""
        state = self._state
        if not state.settings.chronological:
            starts = [0, *state.level_starts.tolist(), state.assigned]
            return tuple(self.trail[starts[k] : starts[k + 1]] for k in range(self.level + 1))
        levels: list[list[int]] = [[] for _ in range(self.level + 1)]
        level_of = state.levels.tolist()
        for literal, inner in zip(self.trail, state.trail.tolist(), strict=False):
            levels[level_of[inner >> 1]].append(literal)
        return tuple(map(tuple, levels))

    @cached_property
    def decision_causes(self) -> tuple[str, ...]:
        """`Decision.cause` for each level from 1."""
        return tuple(name_of(Cause, cause) for cause in self._state.level_causes.tolist())

    @property
    def propagated(self) -> int:
        """How many literals of the trail propagation has taken up."""
        return self._state.propagated

    def value(self, literal: int) -> bool | None:
        value = self._state.values[internal(self._state, literal)]
        return value > 0 if value else None

    def level_of(self, literal: int) -> int | None:
        """The level at which the literal's variable was assigned, or None if it is free."""
        inner = internal(self._state, literal)
        return self._state.levels[inner >> 1] if self._state.values[inner] else None

    def reason_of(self, literal: int) -> int | None:
        """The clause that implied the variable's value; None for a decision or a free variable.

        Simplification may since have removed a reason of level 0.
        """
        state = self._state
        inner = internal(state, literal)
        if not state.values[inner]:
            return None
        if reason := state.reasons[inner >> 1]:
            return number_of(state, reason)
        return None if state.levels[inner >> 1] else state.lost_reasons[inner >> 1]

    def free_variables(self) -> list[int]:
        """The variables that could be decided next, in ascending order."""
        return kernel.open_variables(self._state).tolist()

    def is_eliminated(self, variable: int) -> bool:
        return bool(self._state.retired[internal(self._state, variable) >> 1])

    @property
    def conflict(self) -> int | None:
        """The falsified clause, from the conflict until the backjump."""
        clause = self._state.analysis.conflict
        return number_of(self._state, clause) if clause else None

    @cached_property
    def resolvent(self) -> tuple[int, ...] | None:
        """The clause that analysis has reached, without level 0; None outside a conflict."""
        state = self._state
        if self.conflict is None:
            return None
        if state.analysis.analysed.size:
            return tuple(kernel.resolvent(state).tolist())
        falsified = self._clause_at(state.analysis.conflict)
        return tuple(literal for literal in falsified.literals if self.level_of(literal))

    @cached_property
    def resolved(self) -> tuple[int, ...]:
        """The true literals whose reasons analysis has resolved with so far."""
        return tuple(kernel.resolved_literals(self._state).tolist())

    @property
    def assumptions(self) -> tuple[int, ...]:
        return user_literals(self._state, self._state.assumptions)

    @property
    def cube(self) -> tuple[int, ...]:
        """The current node of the splitting tree. A true literal comes first, so a negative one
        means that its sibling has been refuted."""
        return user_literals(self._state, self._state.splitter.cube)

    @property
    def splits(self) -> tuple[tuple[tuple[int, ...], int], ...]:
        """Each node of the splitting tree entered so far, with the conflicts before it."""
        cells, nodes, start = self._state.splitter.entered.tolist(), [], 0
        while start < len(cells):
            conflicts, size = cells[start : start + 2]
            nodes.append((tuple(cells[start + 2 : start + 2 + size]), conflicts))
            start += 2 + size
        return tuple(nodes)

    def clause(self, number: int) -> Clause | None:
        """The clause with this number, or None if the database has none."""
        clause = kernel.find_clause(self._state, number) if 0 < number < 2**31 else 0
        return self._clause_at(clause) if clause else None

    def clauses(
        self,
        *,
        learnt: bool | None = None,
        tier: str | None = None,
        containing: Iterable[int] = (),
        order: str = "number",
    ) -> Clauses:
        """The database, or those of its clauses that have any of the literals `containing`.

        `order` is number, size, lbd or uses (the most used first).
        """
        if order not in _ORDERS:
            raise unknown_name("order", order, _ORDERS)
        if tier is not None and tier not in _TIERS:
            raise unknown_name("tier", tier, _TIERS)
        wanted = ints(internal(self._state, literal) for literal in containing)
        positions = kernel.list_clauses(
            self._state,
            -1 if learnt is None else learnt,
            Tier[tier.upper()] if tier else Tier.NONE,
            wanted,
            _ORDERS.index(order),
        )
        return Clauses(self, positions)

    def watches(self, literal: int) -> tuple[Watch, ...]:
        """The clauses to visit when the literal becomes false, in the order of the visit."""
        return read_watches(self._state, internal(self._state, literal))

    def score(self, variable: int) -> Score | None:
        inner = internal(self._state, variable) >> 1
        return read_score(self._state, inner) if inner else None

    def scores(self, count: int = 100) -> tuple[Score, ...]:
        """The variables that the heuristic in force ranks first, assigned or not."""
        best = kernel.best_variables(self._state, min(max(count, 0), 2**31)).tolist()
        return tuple(read_score(self._state, variable) for variable in best)

    def last_step(self, *kinds: type[Event]) -> int | None:
        """The step of the latest event of these kinds before this one."""
        steps = [
            self._state.last_steps[code]
            for kind, code in KINDS.items()
            if code <= Kind.RESULT and issubclass(kind, kinds)
        ]
        return max((s for s in steps if 0 < s < self.step + bool(self.fine)), default=None)

    @cached_property
    def fingerprint(self) -> str:
        """Differs, all but surely, between two runs whose conflicts or trails have differed."""
        state = self._state
        summary = (self.step, state.history.fingerprint, state.last_number, state.learnt_count)
        return f"{zlib.crc32(repr((summary, self.trail)).encode()):08x}"
