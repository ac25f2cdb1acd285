"""A lesson as read from its file. Nothing here has met the solver yet."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from satscope.engine import Event, Formula
from satscope.lessons.figures.expression import Expression

FORMAT = 1

# Text, with an expression in place of each {{ placeholder }}.
Template = tuple[str | Expression, ...]


@dataclass(frozen=True)
class Item:
    line: int


@dataclass(frozen=True)
class Text(Item):
    template: Template


@dataclass(frozen=True)
class Begin(Item):
    """`@start`: a new run."""

    formula: str
    preset: str
    options: Mapping[str, str]
    decide: str


@dataclass(frozen=True)
class Run(Item):
    """`@run`: on to the `count`th next `stop` for which `condition` holds, or to just before it.

    A breakpoint's value is an expression, so `stop` is then its kind and `value` the rest.
    """

    stop: type[Event] | str
    count: int = 1
    before: bool = False
    condition: Expression | None = None
    value: Expression | None = None


@dataclass(frozen=True)
class Fast(Item):
    """`@fast`: at full speed to the answer, for so many seconds at most."""

    seconds: float


@dataclass(frozen=True)
class Compare(Item):
    formulas: tuple[str, ...]
    presets: tuple[str, ...]
    conflicts: int


@dataclass(frozen=True)
class Show(Item):
    panes: tuple[str, ...]


@dataclass(frozen=True)
class Highlight(Item):
    what: Expression


@dataclass(frozen=True)
class Let(Item):
    name: str
    value: Expression


@dataclass(frozen=True)
class Check(Item):
    claim: Expression


@dataclass(frozen=True)
class Practise(Item):
    """`@practise`: offers "you are the solver" on a formula."""

    formula: str


@dataclass(frozen=True)
class Trap:
    """`@wrong`: the reason to give for a wrong answer that meets the condition."""

    condition: Expression
    reason: Template


@dataclass
class Question:
    """`subject` is one of `STANDARD_QUESTIONS`, or the figure that is asked for."""

    line: int
    subject: str | Expression
    prompt: list[Text] = field(default_factory=list)
    hint: Template = ()
    choices: tuple[str, ...] = ()
    accept: list[Expression] = field(default_factory=list)
    traps: list[Trap] = field(default_factory=list)
    after: list[Item] = field(default_factory=list)


STANDARD_QUESTIONS = ("propagation", "first uip", "learnt clause", "backjump level", "lbd")


@dataclass
class Page:
    line: int
    title: str
    items: list[Item] = field(default_factory=list)
    question: Question | None = None


@dataclass(frozen=True)
class Lesson:
    """`name` is the lesson's key in the progress file; `source` names it in messages."""

    name: str
    title: str
    summary: str
    minutes: int
    pages: tuple[Page, ...]
    formulas: Mapping[str, Formula]
    source: str = ""
    folder: Path | None = None
    fingerprint: str = ""

    @property
    def questions(self) -> int:
        return sum(page.question is not None for page in self.pages)
