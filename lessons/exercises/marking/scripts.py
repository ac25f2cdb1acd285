"""Marks one student's answers against one sheet."""

from __future__ import annotations

from dataclasses import dataclass, field

from satscope.engine.reading.text import quoted
from satscope.lessons.answers import AnswerError
from satscope.lessons.exercises.marking.credit import Credit, credit
from satscope.lessons.exercises.question import POINTS, Part, Sheet, Value
from satscope.lessons.exercises.reading.submission import Submission, answer_lines, read_answer


@dataclass
class Script:
    """A marked file. `doubts` are what the teacher should look at."""

    typed: dict[str, str] = field(default_factory=dict)
    points: dict[str, int] = field(default_factory=dict)
    feedback: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)


def mark_script(sheet: Sheet, submission: Submission) -> Script:
    script = Script()
    for number, question in enumerate(sheet.questions, 1):
        answers: list[Value | None] = []
        problems = {}
        for index, (letter, part) in enumerate(question.lettered()):
            label = f"{number}{letter}"
            lines = _chosen(script, label, submission.entries.get(label, []), part)
            try:
                answers.append(read_answer(lines, part.form) if lines else None)
            except AnswerError as error:
                answers.append(None)
                problems[index] = Credit(0, f"{quoted(lines[0])} cannot be read: {error}")
                script.doubts.append(f"{label} cannot be read")
        for index, (letter, part) in enumerate(question.lettered()):
            earned = problems.get(index) or credit(question, index, answers)
            _record(script, f"{number}{letter}", part, earned)
    if strays := [label for label in submission.entries if label not in script.points]:
        script.doubts.append(f"the sheet has no part {', '.join(strays[:5])}")
    if not script.typed:
        script.doubts.append("no answers were found")
    elif absent := [label for label in script.points if label not in submission.entries]:
        script.doubts.append(f"no label was found for {', '.join(absent)}")
    return script


def _chosen(script: Script, label: str, entries: list[list[str]], part: Part) -> list[str]:
    """Of several answers under one label, the last is the student's final word."""
    answers = [lines for entry in entries if (lines := answer_lines(entry, part))]
    if not answers:
        return []
    if any(lines != answers[-1] for lines in answers):
        script.doubts.append(f"{label} is answered more than once, and the last answer counts")
    script.typed[label] = " ".join(answers[-1])
    return answers[-1]


def _record(script: Script, label: str, part: Part, earned: Credit) -> None:
    script.points[label] = earned.points
    remarks = [earned.feedback] if earned.feedback else []
    if earned.points < POINTS:
        remarks.append(f"the answer is {part.answer_text()}")
    if remarks:
        script.feedback.append(f"{label}: {'; '.join(remarks)}.")
