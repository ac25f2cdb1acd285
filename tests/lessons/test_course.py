"""The sixteen lessons, played without a screen."""

import re

import pytest

from satscope.engine import InputError
from satscope.lessons import catalogue, load_lesson
from satscope.lessons.checking import check_lesson
from satscope.lessons.runner import Runner
from satscope.lessons.script.model import Check
from tests.lessons.students import wrong_answers

# The last lesson runs at full speed for seconds, and the tests of the screen play it.
SMALL = [lesson.name for lesson in catalogue()[:-1]]


def test_the_course():
    assert len(catalogue()) == 16
    for lesson in catalogue():
        assert 5 <= lesson.minutes <= 15 and lesson.questions >= 3 and lesson.summary
        items = [item for page in lesson.pages for item in page.items]
        items += [item for page in lesson.pages if page.question for item in page.question.after]
        assert any(isinstance(item, Check) for item in items), lesson.name
        assert all(page.question.hint for page in lesson.pages if page.question)


@pytest.mark.parametrize("name", SMALL)
def test_a_lesson_has_no_fault(name):
    report = check_lesson(load_lesson(name))
    assert report.checks and not report.warnings
    assert "{{" not in report.transcript


@pytest.mark.parametrize("name", SMALL)
def test_every_wrong_answer_gets_a_reason_and_the_panes_no_hints(name):
    runner = Runner(load_lesson(name))
    for index, page in enumerate(runner.lesson.pages):
        runner.turn_to(index)
        runner.prepare()
        if page.question:
            assert not runner.hints
            reasons = [why for _, why in wrong_answers(runner.sheet.question, runner.scene.scope)]
            assert reasons and all(reasons), page.title
            assert not any(re.match("it is (not|the opposite)", why) for why in reasons), page.title


def test_a_file_named_like_an_example_does_not_change_a_lesson(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tiers").write_text("1 0\n", encoding="ascii")
    assert check_lesson(load_lesson("coverage")).checks


def test_lessons_are_found_by_name_and_number():
    assert load_lesson("3") is load_lesson("03") is load_lesson("First-UIP") is catalogue()[2]
    for argument, cause in [
        ("wathces", "did you mean 'watches'"),
        ("17", "from 1 to 16"),
        ("mine.md", "no such file"),
        (".", "this is a folder"),
    ]:
        with pytest.raises(InputError, match=cause):
            load_lesson(argument)
