"""The exercise key. It holds the questions and answers themselves, and so outlives generators."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, TypeVar

from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.text import quoted
from satscope.lessons.diagnosis import Situation
from satscope.lessons.exercises.blocks import Block, ClauseList, Table
from satscope.lessons.exercises.question import (
    POINTS,
    Form,
    Mistake,
    Part,
    Question,
    Sheet,
    Student,
    Value,
)
from satscope.lessons.exercises.reading.text_files import decode, read_bytes

FORMAT = "satscope exercise key"
VERSION = 1
_MOST_VARIABLES = 1000

Item = TypeVar("Item")


@dataclass(frozen=True)
class Assignment:
    """With a student's identity, these determine the sheet."""

    title: str
    seed: int
    difficulty: str
    kinds: tuple[str, ...]


@dataclass(frozen=True)
class Key:
    """`delimiter` is that of the roster, and so of the table of marks."""

    assignment: Assignment
    delimiter: str
    sheets: Sequence[Sheet]


def key_text(key: Key) -> str:
    """JSON with one question a line."""
    head = {"format": FORMAT, "version": VERSION, **asdict(key.assignment)}
    sheets = []
    for sheet in key.sheets:
        about = {"code": sheet.code, "stem": sheet.stem, **asdict(sheet.student)}
        sheets.append(_ending(about, "questions", [_json(_stored(q)) for q in sheet.questions]))
    return _ending(head | {"delimiter": key.delimiter}, "sheets", sheets) + "\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _ending(fields: dict[str, Any], name: str, lines: list[str]) -> str:
    return f'{_json(fields)[:-1]}, "{name}": [\n' + ",\n".join(lines) + "\n]}"


def _stored(question: Question) -> dict[str, Any]:
    return {
        "kind": question.kind,
        "title": question.title,
        "given": question.given,
        "statement": [line for block in question.statement for line in _lines(block)],
        "parts": [asdict(each) for each in question.parts],
    }


def _lines(block: Block) -> list[str]:
    if isinstance(block, Table):
        return [" | ".join(map(str, row)) for row in (block.header, *block.rows)]
    if isinstance(block, ClauseList):
        return block.entries()
    return [block] if isinstance(block, str) else []


def read_key(path: Path) -> Key:
    complaints = Complaints(str(path), strict=False)
    text, guessed = decode(read_bytes(path, complaints, 256), complaints)
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        cause = f"this is not an exercise key, or it is damaged: {error.msg.lower()}"
        raise complaints.error(cause, error.lineno) from None
    except (RecursionError, ValueError):
        data = None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise complaints.error("this is not an exercise key")
    if guessed:
        raise complaints.error("the key has been saved in a code page; save it as UTF-8")
    try:
        if (version := _field(data, "version", int)) != VERSION:
            raise complaints.error(f"the key has version {version}; upgrade satscope to read it")
        return _key(data)
    except _Damage as damage:
        raise complaints.error(f"the key is damaged: {damage}") from None


class _Damage(Exception):
    pass


def _field(record: object, name: str, kind: type[Item]) -> Item:
    if not isinstance(record, dict) or type(record.get(name)) is not kind:
        raise _Damage(f"'{name}' is missing, or is not of the type {kind.__name__}")
    value: Item = record[name]
    return value


def _each(values: object, name: str, kind: type[Item]) -> tuple[Item, ...]:
    if not isinstance(values, list) or any(type(value) is not kind for value in values):
        raise _Damage(f"'{name}' is not a list of the type {kind.__name__}")
    return tuple(values)


def _values(record: object, name: str) -> tuple[Value, ...]:
    return tuple(_each(value, name, int) for value in _field(record, name, list))


def _key(data: dict[str, Any]) -> Key:
    assignment = Assignment(
        _field(data, "title", str),
        _field(data, "seed", int),
        _field(data, "difficulty", str),
        _each(data.get("kinds"), "kinds", str),
    )
    sheets = [_sheet(sheet) for sheet in _field(data, "sheets", list)]
    if data.get("delimiter") not in (",", ";"):
        raise _Damage("'delimiter' is neither a comma nor a semicolon")
    if not sheets or len({sheet.code for sheet in sheets}) < len(sheets):
        raise _Damage("it has no sheets, or two with the same code")
    return Key(assignment, data["delimiter"], sheets)


def _sheet(record: object) -> Sheet:
    code, stem = _field(record, "code", str), _field(record, "stem", str)
    if not re.fullmatch("[A-Z]+", code) or not re.fullmatch("[A-Za-z0-9-]+", stem):
        raise _Damage(f"{quoted(code)} and {quoted(stem)} are not a sheet's code and file name")
    try:
        student = Student(*(_field(record, name, str) for name in ("identity", "name", "id")))
        return Sheet(code, stem, student, [_question(q) for q in _field(record, "questions", list)])
    except _Damage as damage:
        raise _Damage(f"sheet {code}: {damage}") from None


def _question(record: object) -> Question:
    kind, given = _field(record, "kind", str), _field(record, "given", dict)
    if kind == "uip":  # marking analyses this conflict again, to say what is wrong with an answer
        clauses = _values(given, "clauses")
        decisions = _each(given.get("decisions"), "decisions", int)
        if not all(0 < abs(one) <= _MOST_VARIABLES for row in (*clauses, decisions) for one in row):
            raise _Damage(f"a literal is 0, or past the limit of {_MOST_VARIABLES} variables")
        try:
            situation = Situation(clauses, decisions)
        except ValueError as error:
            raise _Damage(str(error)) from None
        if not situation.conflict or not decisions:
            raise _Damage("the decisions of a question on the first UIP lead to no conflict")
    statement = _each(_field(record, "statement", list), "statement", str)
    parts = [_part(each) for each in _field(record, "parts", list)]
    return Question(kind, _field(record, "title", str), given, statement, parts)


def _part(record: object) -> Part:
    if (name := _field(record, "form", str)) not in list(Form):
        raise _Damage(f"{quoted(name)} is not a form of answer")
    form = Form(name)
    answers = tuple(map(form.canonical, _values(record, "answers")))
    reasons = _field(record, "reasons", dict)
    if not answers or not all(re.fullmatch("-?[0-9]{1,9}", item) for item in reasons):
        raise _Damage("a part has no answer, or a reason for something that is no number")
    return Part(
        _field(record, "topic", str),
        _field(record, "prompt", str),
        form,
        answers,
        _field(record, "hint", str),
        tuple(_mistake(mistake, form) for mistake in _field(record, "mistakes", list)),
        {int(item): _field(reasons, item, str) for item in reasons},
    )


def _mistake(record: object, form: Form) -> Mistake:
    if not 0 <= (points := _field(record, "points", int)) <= POINTS:
        raise _Damage(f"a mistake earns {points} points, outside 0 to {POINTS}")
    answer = form.canonical(_each(_field(record, "answer", list), "answer", int))
    return Mistake(answer, _field(record, "feedback", str), points, _values(record, "after"))
