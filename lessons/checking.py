"""Plays a lesson from end to end without a student, to find the line at fault."""

from dataclasses import dataclass

from satscope.lessons.runner import Runner
from satscope.lessons.script.model import Lesson
from satscope.lessons.script.parser import at_line


@dataclass(frozen=True)
class Report:
    """`transcript` is the whole lesson as Markdown, with the engine's figures and answers."""

    checks: int
    warnings: tuple[str, ...]
    transcript: str


def check_lesson(lesson: Lesson) -> Report:
    """Raises InputError at the first fault."""
    runner = Runner(lesson)
    warnings, parts = [], [f"# {lesson.title}"]
    for index, page in enumerate(lesson.pages):
        runner.turn_to(index)
        runner.prepare()
        sheet = runner.sheet
        parts += [f"## {page.title}", sheet.scene.text]
        if not page.question or not sheet.question:
            continue
        with at_line(lesson.source, page.question.line):
            sheet.question.try_traps()
        hint = sheet.question.hint
        if not hint:
            warnings.append(
                f"{lesson.source}: line {page.question.line}: the question has no @hint"
            )
        answer = runner.give_up().text
        runner.prepare()
        parts += [f"**Question.** {sheet.prompt}", " / ".join(sheet.question.choices)]
        parts += [f"**Hint.** {hint}" * bool(hint), f"**Answer.** {answer}", runner.scene.text]
    return Report(runner.checks, tuple(warnings), "\n\n".join(filter(None, parts)) + "\n")
