"""The engine's events, clauses and counters, as records whose fields a lesson can name."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from satscope.engine import Event, Learn, Moment, Statistics
from satscope.engine.events import NumberedClause
from satscope.lessons.figures.values import (
    ClauseNumber,
    Literal,
    NotNow,
    Record,
    Value,
    clause_numbers,
    disjunction,
    literals,
    record,
)

COUNTERS = tuple(field.name for field in fields(Statistics))

_ONLY_IF_LEARNT = ("lbd", "uses", "idle", "activity")
_LITERALS = ("dropped", "minimised", "failed", "model", "cube")


def _typed(name: str, value: Any, owner: object) -> Value:
    """Events hold bare integers; a field's name says what they stand for."""
    if value is None or isinstance(value, bool | str):
        return value
    if name in ("literal", "uip", "pivot", "other") and isinstance(value, int):
        return Literal(value)
    if name in ("clause", "reason"):
        return ClauseNumber(value)
    if name in ("resolvent", "remaining") or (
        name == "literals" and isinstance(owner, Learn | NumberedClause)
    ):
        return disjunction(value)
    if name in (*_LITERALS, "literals"):
        return literals(value)
    if name in ("usage", "learnt_lbds", "used_lbds"):
        return _histogram(value)
    if isinstance(value, Mapping):
        return record(name, {key: _typed("", item, owner) for key, item in value.items()})
    if is_dataclass(value):
        return record("clause", _values(value))
    if isinstance(value, tuple):
        if name in ("antecedents", "because", "removed") and not any(map(is_dataclass, value)):
            return clause_numbers(value)
        return tuple(_typed("", item, owner) for item in value)
    return value if isinstance(value, int | float) else None


def _histogram(counts: Mapping[int, int]) -> tuple[Record, ...]:
    rows, covered, total = [], 0, sum(counts.values())
    for lbd, count in sorted(counts.items()):
        covered += count
        values = {"lbd": lbd, "times": count, "cumulative": covered, "share": covered / total}
        rows.append(record("row", values))
    return tuple(rows)


def _values(source: Any) -> dict[str, Value]:
    return {one.name: _typed(one.name, getattr(source, one.name), source) for one in fields(source)}


def counters(statistics: Statistics) -> Record:
    return record("run", _values(statistics))


def event_record(event: Event, statistics: Statistics) -> Record:
    """The event's fields and figures. Any other name is a counter at that time, as in `then`."""
    then = _values(statistics)
    own = {"event": event.event, **getattr(event, "figures", {}), **_values(event)}
    return record(event.event, {**then, "then": record("run", then), **own})


def clause_record(moment: Moment, number: int) -> Record:
    clause = moment.clause(number)
    if clause is None:
        raise NotNow(f"there is no clause c{number} now")
    values = [moment.value(literal) for literal in clause.literals]
    free = [one for one, value in zip(clause.literals, values, strict=True) if value is None]
    status = "satisfied" if True in values else {0: "false", 1: "unit"}.get(len(free), "open")
    return record(
        "clause",
        {
            **_values(clause),
            **dict.fromkeys(() if clause.learnt else _ONLY_IF_LEARNT),
            "clause": ClauseNumber(number),
            "literals": disjunction(clause.literals),
            "watched": literals(clause.watched),
            "unassigned": literals(free),
            "size": len(clause.literals),
            "status": status,
            "is_reason": any(moment.reason_of(one) == number for one in clause.literals),
        },
    )
