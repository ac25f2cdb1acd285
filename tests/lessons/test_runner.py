"""Answering, turning pages, and the progress file."""

import json
import shutil
from pathlib import Path

import pytest

from satscope.lessons import load_lesson
from satscope.lessons.progress import Progress
from satscope.lessons.runner import Runner
from satscope.lessons.script.parser import parse_lesson, read_lesson

SAMPLES = Path(__file__).parent / "samples"
LESSON = read_lesson(SAMPLES / "version-1.md", "version-1")
TWO_WAYS = """---
satscope-lesson: 1
title: Two conflicts to choose from
---
```formula f
~b | c
~b | d
~c | e
~c | ~e
~a | ~d | f
~d | ~f
```
@start f
@run 2 decision
@ask SUBJECT
What?
@answer
"""


def at_page(index, lesson=LESSON, progress=None):
    runner = Runner(lesson, progress)
    runner.turn_to(index)
    runner.prepare()
    return runner


def test_a_reason_then_a_hint_then_the_worked_answer():
    runner = at_page(2)
    assert runner.answer("3").text == "3 is its length."
    assert [reply.kind for reply in runner.sheet.replies] == ["wrong"]
    assert runner.answer("lots").kind == "unreadable"
    assert runner.answer("1").text == "count the levels, not the literals."
    assert [reply.kind for reply in runner.sheet.replies] == ["wrong", "wrong", "hint"]
    assert runner.sheet.asking
    runner.answer("7")
    runner.prepare()
    assert (runner.sheet.replies[-1].kind, runner.sheet.replies[-1].text) == ("shown", "2")
    assert (runner.scene.text, runner.outcomes) == ("Two levels.", {2: "shown"})


def test_the_solver_shows_only_after_the_prediction():
    runner = at_page(0)
    assert runner.scene.timeline.moment.trail == (1,)
    assert (runner.scene.literals, runner.scene.clauses) == ({1}, {1})
    assert runner.answer("{b}").kind == "right"
    runner.prepare()
    assert runner.scene.timeline.moment.trail == (1, 2)
    assert runner.outcomes == {0: "first try"}


def test_going_back_brings_the_solver_back():
    runner = at_page(4)
    runner.turn_to(1)
    runner.prepare()
    assert runner.scene.timeline.moment.event.event == "conflict"
    assert runner.sheet.asking


def test_no_marks_on_a_moment_that_a_later_page_asks_about():
    runner = at_page(0, load_lesson("first-uip"))
    runner.give_up()
    assert not runner.hints
    runner.turn_to(3)
    runner.prepare()
    runner.give_up()
    assert runner.hints


@pytest.mark.parametrize(
    ("subject", "answer", "remark"),
    [
        ("propagation", "c d e", ""),
        ("propagation", "d f", "takes another order: c, d, e"),
        ("propagation", "c d e f", "stops sooner"),
        ("learnt clause", "~c", ""),
        ("learnt clause", "~a | ~d", "another legal order; the solver's order gives ¬c"),
        ("first uip", "d", "the solver's order gives c"),
        ("backjump level", "1", "the solver's order gives 0"),
        ("lbd", "2", "the solver's order gives 1"),
    ],
)
def test_a_right_answer_that_is_not_the_engines_is_told_so(subject, answer, remark):
    reply = at_page(0, parse_lesson(TWO_WAYS.replace("SUBJECT", subject))).answer(answer)
    assert reply.kind == "right"
    assert remark in reply.text and bool(remark) == ("solver" in reply.text)


@pytest.fixture
def path(user_folder):
    (user_folder / "satscope").mkdir(parents=True)
    return Progress().path


def test_progress_of_version_1_is_taken_up(path):
    shutil.copy(SAMPLES / "progress-version-1.json", path)
    progress = Progress()
    runner = Runner(LESSON, progress)
    assert (runner.index, runner.outcomes) == (2, {0: "first try", 1: "shown"})
    assert str(progress.standing(load_lesson("propagation"))) == "done"
    assert not progress.take_messages()


def test_a_lesson_resumes_unless_its_pages_have_changed():
    at_page(1, progress=Progress()).give_up()
    assert Runner(LESSON, Progress()).outcomes == {1: "shown"}
    changed = parse_lesson(TWO_WAYS.replace("SUBJECT", "lbd"), name="version-1")
    assert Runner(changed, Progress()).outcomes == {}


def test_a_finished_lesson_stays_done_and_opens_afresh():
    runner = at_page(1, progress=Progress())
    runner.give_up()
    runner.finish()
    again = Runner(LESSON, Progress())
    assert (again.index, again.outcomes) == (0, {})
    again.turn_to(1)
    assert Progress().standing(LESSON).finished


def test_two_windows_keep_each_others_progress():
    one, other = Progress(), Progress()
    Runner(LESSON, one).turn_to(1)
    Runner(load_lesson("dpll"), other).turn_to(2)
    assert {name: at.page for name, at in Progress().standings.items()} == {
        "version-1": 1,
        "dpll": 2,
    }


@pytest.mark.parametrize(
    "damage",
    [
        *(b"", b'{"format": 1, "less', b"\xff\xfe\x00", b"[]", b'{"format": 0, "lessons": {}}'),
        b'{"format": 1, "lessons": {"a": {"page": -1, "outcomes": {}, "finished": true, '
        b'"fingerprint": ""}}}',
        pytest.param(b"[" * 100_000, id="deep"),
    ],
)
def test_a_damaged_file_is_set_aside(path, damage):
    for number in (1, 2):
        path.write_bytes(damage)
        progress = Progress()
        (message,) = progress.take_messages()
        assert f"set aside as progress.json.damaged-{number}" in message
        assert path.with_name(f"progress.json.damaged-{number}").read_bytes() == damage
    Runner(LESSON, progress).turn_to(1)
    assert json.loads(path.read_bytes())["lessons"]["version-1"]["page"] == 1


def test_a_later_version_is_left_unharmed(path):
    path.write_bytes(later := b'{"format": 2, "courses": []}')
    progress = Progress()
    at_page(1, progress=progress).give_up()
    assert path.read_bytes() == later and list(path.parent.iterdir()) == [path]
    (message,) = progress.take_messages()
    assert "later satscope" in message and not progress.take_messages()


def test_a_folder_that_cannot_be_made_is_not_fatal(tmp_path):
    (tmp_path / "file").touch()
    progress = Progress(tmp_path / "file" / "progress.json")
    assert at_page(0, progress=progress).answer("b").kind == "right"
    (message,) = progress.take_messages()
    assert "not being saved" in message


def test_a_failed_write_leaves_the_old_file_whole(path, monkeypatch):
    runner = at_page(1, progress=(progress := Progress()))
    before = path.read_bytes()

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    runner.turn_to(2)
    assert path.read_bytes() == before
    assert "no space left" in progress.take_messages()[0]
