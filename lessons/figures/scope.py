"""What each name in a figure means, at the point where a lesson stands."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from satscope.engine import Event, InputError, Moment, Result, Timeline
from satscope.engine.control.describe import KINDS
from satscope.engine.declaration import unknown_name
from satscope.explain.notation import Notation
from satscope.lessons.answers import AnswerError, read_literal
from satscope.lessons.figures import lookout
from satscope.lessons.figures.expression import LOOPS, Expression
from satscope.lessons.figures.functions import FIGURES, FUNCTIONS
from satscope.lessons.figures.records import COUNTERS, clause_record, counters, event_record
from satscope.lessons.figures.values import (
    ClauseNumber,
    Literal,
    Markdown,
    Record,
    Value,
    escaped,
    record,
    written,
)

EVENTS: Mapping[str, type[Event]] = {kind.event: kind for kind in KINDS}

_VIEWS = ("event", "next", "last", "every", "end", "option")
_CLAUSE = re.compile("c([1-9][0-9]{0,8})")


def is_reserved(name: str) -> bool:
    taken = (*COUNTERS, *FIGURES, *_VIEWS, "answer", "it", "runs")
    return name in taken or bool(_CLAUSE.fullmatch(name))


@dataclass(frozen=True)
class Scope:
    """The run as it stands now, and the values that the lesson has put by."""

    run: Timeline | None = None
    kept: Mapping[str, Value] = field(default_factory=dict)

    @property
    def timeline(self) -> Timeline:
        if self.run is None:
            raise InputError("no run has begun: put a @start line before this")
        return self.run

    @property
    def moment(self) -> Moment:
        return self.timeline.moment

    def keeping(self, name: str, value: Value) -> Scope:
        return replace(self, kept={**self.kept, name: value})

    def show(self, literal: int) -> str:
        return Notation(self.run.formula if self.run else None).literal(literal)

    def write(self, value: Value) -> str:
        return written(value, self.show)

    def fill(self, template: tuple[str | Expression, ...]) -> str:
        """The text as Markdown, with each placeholder's value in its place."""
        return "".join(part if isinstance(part, str) else self._shown(part) for part in template)

    def _shown(self, expression: Expression) -> str:
        value = expression.value(self)
        try:
            return value if isinstance(value, Markdown) else escaped(self.write(value))
        except InputError as error:
            raise InputError(error.cause, line=expression.line) from error

    def lookup(self, name: str) -> Value:
        if name in self.kept:
            return self.kept[name]
        if clause := _CLAUSE.fullmatch(name):
            return ClauseNumber(clause[1])
        if name in COUNTERS:
            return counters(self.timeline.statistics).field(name)
        if name in FIGURES:
            return FIGURES[name](self)
        if name in _VIEWS:
            return self._view(name)
        try:
            return self.literal(name)
        except AnswerError:
            known = (
                *self.kept,
                *COUNTERS,
                *FIGURES,
                *_VIEWS,
                *self.timeline.formula.names.values(),
            )
            raise InputError(str(unknown_name("figure", name, known))) from None

    def _view(self, name: str) -> Record:
        if name == "event":
            return event_record(self.moment.event, self.timeline.statistics)
        if name == "option":
            return record("option", self.moment.options)
        if name == "end":
            return self._events("next", Result)  # type: ignore[no-any-return]
        looks = {event: partial(self._events, name, kind) for event, kind in EVENTS.items()}
        return Record(name, looks)

    def _events(self, when: str, kind: type[Event]) -> Value:
        if when == "every":
            sights = lookout.at_every(self.timeline, kind)
            return tuple(event_record(event, solver.statistics) for event, solver in sights)
        event, solver = (lookout.at_next if when == "next" else lookout.at_last)(
            self.timeline, kind
        )
        return event_record(event, solver.statistics)

    def literal(self, value: Value) -> Literal:
        """A literal of the formula, from its number or its name."""
        formula = self.timeline.formula
        if isinstance(value, str):
            return Literal(read_literal(value, formula.names, formula.variables))
        if type(value) not in (int, Literal) or not 0 < abs(value) <= formula.variables:
            raise InputError(f"{self.write(value)} is not a literal of the formula")
        return Literal(value)

    def fields_of(self, value: Value) -> Record | None:
        if isinstance(value, ClauseNumber):
            return clause_record(self.moment, value)
        return value if isinstance(value, Record) else None

    def call(self, function: str, arguments: list[Value]) -> Value:
        if function not in FUNCTIONS:
            raise InputError(str(unknown_name("function", function, (*FUNCTIONS, *LOOPS))))
        work: Callable[..., Value] = FUNCTIONS[function]
        return work(self, *arguments)
