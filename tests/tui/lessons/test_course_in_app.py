"""Every lesson, played to its end through the app."""

import pytest

from satscope.lessons import catalogue
from satscope.lessons.progress import Progress
from tests.lessons.students import wrong_answers
from tests.tui.lessons.classroom import classroom, in_app


async def answer_wrongly_first(student, index):
    """Odd pages get two wrong answers and the right one; even pages get three wrong ones."""
    runner = student.screen.runner
    text, reason = next(wrong_answers(runner.sheet.question, runner.scene.scope))
    await student.enter(text)
    await student.reads("Not quite:")
    assert runner.sheet.replies[-1].text.startswith(reason)
    assert "Hint:" not in student.sees and not student.screen.bench.scene.hints
    await student.enter(text)
    await student.reads("Hint:")
    await student.enter(runner.sheet.question.spelt if index % 2 else text)
    await student.reads("Right:" if index % 2 else "The answer:")


@pytest.mark.parametrize("wrong_first", [False, True], ids=["right", "wrong first"])
@pytest.mark.parametrize("lesson", catalogue(), ids=lambda lesson: lesson.name)
@in_app
async def test_a_lesson_plays_to_its_end(lesson, wrong_first):
    async with classroom(lesson) as student:
        screen, runner = student.screen, student.screen.runner
        for index, page in enumerate(lesson.pages):
            await student.reads(f"page {index + 1} of")
            await student.reads(page.title)
            if page.question and wrong_first:
                await answer_wrongly_first(student, index)
            elif page.question:
                await student.reads("Question:")
                await student.enter(runner.sheet.question.spelt)
                await student.reads("Right:")
            while runner.index == index and student.screen is screen:
                await student.press("enter")
            await student.settle()
        first_try = 0 if wrong_first else lesson.questions
        await student.reads(f"Of {lesson.questions} questions: {first_try} right at the first try")
    standing = Progress().standing(lesson)
    assert standing.finished and len(standing.outcomes) == lesson.questions
