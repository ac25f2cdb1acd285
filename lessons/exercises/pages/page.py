"""A sheet or its solution as a list of blocks, before any markup."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from satscope.engine import Conflict, Formula, Solver
from satscope.explain.graph import ImplicationGraph
from satscope.explain.notation import Notation
from satscope.lessons.exercises.blocks import Block, Graph
from satscope.lessons.exercises.question import POINTS, Question, Sheet


@dataclass(frozen=True)
class Item:
    """A part as the page shows it. On a sheet, `answer` is empty."""

    label: str
    prompt: str
    answer: str


@dataclass(frozen=True)
class Section:
    heading: str
    points: int
    statement: Sequence[Block]
    items: Sequence[Item]
    working: Sequence[Block]


@dataclass(frozen=True)
class Page:
    """`title`, `name` and `id` are the user's text, which has to be escaped."""

    title: str
    name: str
    id: str
    code: str
    instructions: str
    sections: Sequence[Section]


def page_of(sheet: Sheet, title: str, solution: bool) -> Page:
    sections = [_section(n, question, solution) for n, question in enumerate(sheet.questions, 1)]
    total = sum(section.points for section in sections)
    instructions = f"Each part is worth {POINTS} points, which makes {total} in all."
    if sheet.code and not solution:
        instructions += " Type your answers into the answer file that comes with this sheet."
    title += ": worked solution" * solution
    return Page(title, sheet.student.name, sheet.student.id, sheet.code, instructions, sections)


def _section(number: int, question: Question, solution: bool) -> Section:
    items = [
        Item(f"{number}{letter}", part.prompt, part.answer_text() if solution else "")
        for letter, part in question.lettered()
    ]
    # The working has the graph again, with its cut.
    statement = [b for b in question.statement if not (solution and isinstance(b, Graph))]
    working = question.working if solution else ()
    heading = f"Question {number}: {question.title}"
    return Section(heading, POINTS * len(items), statement, items, working)


def conflict_graph(graph: Graph) -> tuple[ImplicationGraph, Notation]:
    variables = {abs(literal) for clause in graph.clauses for literal in clause}
    names = {variable: f"x{variable}" for variable in range(1, max(variables) + 1)}
    formula = Formula(graph.clauses, names=names)
    solver = Solver(formula, decide=graph.decisions)
    solver.run(Conflict)
    return ImplicationGraph(solver.moment), Notation(formula)


def answer_template(sheet: Sheet) -> str:
    """The file that a student fills in and hands back."""
    return "".join(f"{line}\n" for line in _template_lines(sheet))


def _template_lines(sheet: Sheet) -> Iterator[str]:
    yield f"Sheet: {sheet.code}"
    yield f"Name: {sheet.student.name}"
    if sheet.student.id:
        yield f"ID: {sheet.student.id}"
    yield ""
    yield "# Keep the lines above, type each answer after its label, and save as plain text."
    yield "# Literals: x3, -x5    A clause: x3 | -x5    Clauses: c2, c7    Numbers: 1, 1, 2"
    for number, question in enumerate(sheet.questions, 1):
        yield ""
        yield f"Question {number}: {question.title}"
        for letter, part in question.lettered():
            yield f"# {part.prompt}"
            yield f"{number}{letter}: "
