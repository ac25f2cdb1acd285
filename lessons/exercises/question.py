"""A question with everything needed to print it, to explain it and to mark it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum, StrEnum
from string import ascii_lowercase
from typing import Any

from satscope.lessons.exercises.blocks import Block
from satscope.lessons.exercises.wording import clause_text, clauses_text, listed, literals_text

POINTS = 4  # for each part; whole points spare a spreadsheet the choice of a decimal mark
CARRIED_ON = 3  # for what rightly follows from the student's own earlier mistake

Value = tuple[int, ...]


class Difficulty(IntEnum):
    EASY = 0
    MEDIUM = 1
    HARD = 2


class Form(StrEnum):
    """What an answer consists of. Only NUMBERS has an order."""

    LITERAL = "literal"
    LITERALS = "literals"
    CLAUSE = "clause"
    CLAUSE_NAMES = "clause_names"
    NUMBER = "number"
    NUMBERS = "numbers"

    def canonical(self, items: Iterable[int]) -> Value:
        """The one spelling of an answer, so that equal answers compare equal."""
        if self is Form.NUMBERS:
            return tuple(items)
        return tuple(sorted(set(items), key=lambda item: (abs(item), item)))

    def text(self, value: Sequence[int]) -> str:
        if self is Form.CLAUSE:
            return clause_text(value)
        if self is Form.CLAUSE_NAMES:
            return clauses_text(value)
        return listed(value) if self in (Form.NUMBER, Form.NUMBERS) else literals_text(value)


@dataclass(frozen=True)
class Mistake:
    """An answer that a usual misunderstanding leads to. A harmless one earns all the points.

    With `after`, it applies only if the question's first parts were given these answers.
    """

    answer: Value
    feedback: str
    points: int = 0
    after: tuple[Value, ...] = ()


@dataclass(frozen=True)
class Part:
    """One thing to answer. Each of `answers` is right.

    `reasons` says why an item (a literal, a clause number, or a place in a list of numbers) does
    or does not belong in the answer. `hint` serves when nothing more specific can be said.
    """

    topic: str
    prompt: str
    form: Form
    answers: tuple[Value, ...]
    hint: str = ""
    mistakes: tuple[Mistake, ...] = ()
    reasons: Mapping[int, str] = field(default_factory=dict)

    def answer_text(self) -> str:
        between = "; or " if len(self.answers[0]) > 1 else " or "
        return between.join(self.form.text(answer) for answer in self.answers)


def part(
    topic: str,
    prompt: str,
    form: Form,
    *answers: Iterable[int],
    hint: str = "",
    mistakes: Iterable[Mistake] = (),
    reasons: Mapping[int, str] | None = None,
) -> Part:
    """A part in canonical form, without the mistakes that happen to give a right answer."""
    right = tuple(dict.fromkeys(map(form.canonical, answers)))
    spelt = (replace(mistake, answer=form.canonical(mistake.answer)) for mistake in mistakes)
    wrong = tuple(mistake for mistake in spelt if mistake.answer not in right)
    return Part(topic, prompt, form, right, hint, wrong, dict(reasons or {}))


@dataclass(frozen=True)
class Question:
    """`given` holds the data of the statement in JSON's types."""

    kind: str
    title: str
    given: Mapping[str, Any]
    statement: Sequence[Block]
    parts: Sequence[Part]
    working: Sequence[Block] = ()

    def lettered(self) -> list[tuple[str, Part]]:
        return list(zip(ascii_lowercase, self.parts, strict=False))


@dataclass(frozen=True)
class Student:
    """`identity` seeds the student's questions, and no two students of a class share it."""

    identity: str
    name: str
    id: str = ""


@dataclass(frozen=True)
class Sheet:
    """`code` is printed on the sheet and its answer file. `stem` starts their file names."""

    code: str
    stem: str
    student: Student
    questions: Sequence[Question]

    def labelled(self) -> dict[str, Part]:
        return {
            f"{number}{letter}": each
            for number, question in enumerate(self.questions, 1)
            for letter, each in question.lettered()
        }
