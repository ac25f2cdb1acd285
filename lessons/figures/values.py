"""The kinds of value that a figure can have, and how each is written in a lesson's text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from satscope.engine import InputError
from satscope.engine.declaration import unknown_name

Value = Any  # one of the classes below, a number, a truth value, a word, or a tuple of values

MOST_LISTED = 40


class NotNow(InputError):
    """The figure is well formed, but has no value here: a decision's reason, say."""


class Literal(int):
    pass


class ClauseNumber(int):
    pass


class Disjunction(tuple[Literal, ...]):
    """A clause, as opposed to a list of literals."""


class Markdown(str):
    """Text that is laid out already, such as a table."""


@dataclass(frozen=True)
class Record:
    """Something with fields, which are worked out only when they are asked for."""

    kind: str
    fields: Mapping[str, Callable[[], Value]]

    def field(self, name: str) -> Value:
        if name not in self.fields:
            raise InputError(str(unknown_name(f"field of {self.kind}", name, self.fields)))
        if (value := self.fields[name]()) is None:
            raise NotNow(f"this {self.kind} has no {name}")
        return value


def record(kind: str, values: Mapping[str, Value]) -> Record:
    def constant(value: Value) -> Callable[[], Value]:
        return lambda: value

    return Record(kind, {name: constant(value) for name, value in values.items()})


def literals(numbers: Iterable[int]) -> tuple[Literal, ...]:
    return tuple(map(Literal, numbers))


def disjunction(numbers: Iterable[int]) -> Disjunction:
    return Disjunction(literals(numbers))


def clause_numbers(numbers: Iterable[int]) -> tuple[ClauseNumber, ...]:
    return tuple(map(ClauseNumber, numbers))


def is_set(value: Value) -> bool:
    """Order counts in a list of numbers, but not in one of literals or of clauses."""
    return isinstance(value, tuple) and all(isinstance(v, Literal | ClauseNumber) for v in value)


def escaped(text: str) -> str:
    """Markdown that shows as just this text."""
    return re.sub(r"[\\`*_\[\]<>&~|#!]", r"\\\g<0>", text)


def written(value: Value, show: Callable[[int], str]) -> str:
    """The value as plain text. `show` writes a literal."""
    if isinstance(value, Literal):
        return show(value)
    if isinstance(value, ClauseNumber):
        return f"c{int(value)}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:.2f}".rstrip("0").rstrip(".")
    if isinstance(value, Disjunction):
        return " ∨ ".join(map(show, value)) or "the empty clause"
    if isinstance(value, tuple):
        items = [written(item, show) for item in value[:MOST_LISTED]]
        if len(value) > MOST_LISTED:
            items.append(f"and {len(value) - MOST_LISTED:,} more")
        return ", ".join(items) or "none"
    if isinstance(value, Record):
        raise InputError(f"this is a whole {value.kind}; add a field: {', '.join(value.fields)}")
    return str(value)
