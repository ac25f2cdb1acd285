"""`satscope lesson` and `satscope lessons`."""

from pathlib import Path

import pytest

from satscope.lessons import load_lesson
from satscope.lessons.progress import Progress
from satscope.lessons.runner import Runner

SAMPLE = Path(__file__).parents[1] / "lessons" / "samples" / "version-1.md"


def test_the_list_has_a_line_for_each_lesson_with_its_progress(satscope):
    Runner(load_lesson("dpll"), Progress()).turn_to(2)
    code, out, err = satscope("lessons")
    rows = [line.split("\t") for line in out.splitlines()]
    assert (code, err, len(rows)) == (0, "", 16)
    assert rows[1] == ["dpll", "2", "Backtracking and DPLL", "8", "at page 3"]


def test_the_list_tells_of_damaged_progress(satscope):
    path = Progress().path
    path.parent.mkdir(parents=True)
    path.write_text("{", encoding="ascii")
    code, out, err = satscope("lessons")
    assert code == 0 and "propagation" in out and "set aside" in err


def test_check_needs_no_terminal_and_records_nothing(satscope, user_folder):
    assert satscope("lesson", "--check", SAMPLE) == (
        0,
        f"{SAMPLE}: no faults in 5 pages, 4 questions and 1 check\n",
        "",
    )
    assert satscope("lesson", "--check", "2").out.startswith("dpll: no faults")
    assert not user_folder.exists()


def test_check_names_the_line_at_fault(satscope):
    text = SAMPLE.read_text(encoding="utf-8").replace("@check level == 2", "@check level == 5")
    Path("mine.md").write_text(text, encoding="utf-8")
    code, out, err = satscope("lesson", "--check", "mine.md")
    line = text.split("\n").index("@check level == 5") + 1
    assert (code, out) == (1, "")
    assert f"mine.md: line {line}: the check level == 5 fails: 2 against 5" in err


def test_check_warns_of_a_question_without_a_hint(satscope):
    text = SAMPLE.read_text(encoding="utf-8").replace("@hint Look at c1.\n", "")
    Path("mine.md").write_text(text, encoding="utf-8")
    code, _, err = satscope("lesson", "--check", "mine.md")
    assert code == 0 and "has no @hint" in err


def test_print_gives_the_engines_answers(satscope):
    assert "**Answer.** ¬5 ∨ ¬3 ∨ ¬2" in satscope("lesson", "--print", "first-uip").out


@pytest.mark.parametrize(
    ("words", "code", "cause"),
    [
        ([], 1, "needs a terminal"),
        (["dpll"], 1, "satscope lesson --print"),
        (["--practise", "party"], 1, "needs a terminal"),
        (["--practise", "nowhere"], 1, "no such file or example"),
        (["--practise", "queens:50"], 1, "by hand"),
        (["dppl"], 1, "did you mean 'dpll'"),
        (["--check"], 2, "give the lesson"),
        (["dpll", "--practise", "party"], 2, "not both"),
    ],
)
def test_refusals(satscope, words, code, cause):
    ran = satscope("lesson", *words)
    assert ran.code == code and cause in ran.err
