"""Answer files as students write them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.lessons.exercises.marking.scripts import mark_script
from satscope.lessons.exercises.pages.page import answer_template
from satscope.lessons.exercises.question import POINTS, Form, Question, Sheet, Student, part
from satscope.lessons.exercises.reading.submission import parse_submission, read_submission

IMPLIED = part("a", "Which literals are implied after x1?", Form.LITERALS, [-3, 5])
LEVEL = part("b", "To which level does the solver jump back?", Form.NUMBER, [2])
CLAUSE = part("a", "Which clause is learnt?", Form.CLAUSE, [-1, 4])
NAMES = part("b", "Which of c1 to c9 are blocked?", Form.CLAUSE_NAMES, [2, 7])
SHEET = Sheet(
    "BCDFGHJK",
    "student-BCDFGHJK",
    Student("id 1", "Zoë", "1"),
    [Question("", "One", {}, [], [IMPLIED, LEVEL]), Question("", "Two", {}, [], [CLAUSE, NAMES])],
)
RIGHT = "1a: -x3, x5\n1b: 2\n2a: ¬x1 ∨ x4\n2b: c2, c7\n"


def marked(text):
    return mark_script(SHEET, parse_submission(text))


@pytest.mark.parametrize(
    "text",
    [
        RIGHT,
        "1a) 5 -3\n1b) level 2\n2a) 4 -1 0\n2b) 7 2",
        "1.a -3 5\n1.b 2\n2.a -1 4\n2.b 2 7",
        "1(a) {~x3, x5}\n1 (b): two\n(2a) x1 -> x4\n2. (b) C2 and C7.",
        "Q1A = –x3 x5\nQuestion 1b: 2\nExercise 2 a) !x1 || x4\nAnswer 2b: c2; c7",
        "1.1 -3 5\n1.2 2\n2.1: -1 4\n2.2) 2 7",
        "1a - x5, -x3\n1b - 2\n2a – x4 v -x1\n2b - c2 c7",
        "1a-3 5\n1b:2\n2a:-1 4\n2b:2,7",
        "Question 1\na) -3 5\nb) 2\n\nQuestion 2: Two\n(a) -1 4\n(b) 2 7",
        "1.\na. -3 5\nb.\n2\n2.\na. -1 4\nb. 2 7",
        "1) a) -3 5\n   b) 2\n2) a) -1 4\n   b) 2 7",
        "## Question 1\n- **1a.** ¬x₃, x₅\n- **1b.** `2`\n## 2a\n$\\neg x_1 \\lor x_4$\n## 2b\n2 7",
        "1a:\n- x5\n- ¬x3\n1b:\n\n2\n2a:\n-1\n4\n2b: c2,\nc7\n\nThanks, 1 more try please",
        "1a. Which literals are implied after x1? -3 5\n"
        "> 1b. To which level does the\n> solver jump back?\nAnswer: 2\n"
        '2a: "Which clause is learnt?"\nA: -1 4\n'
        "2b Which of c1 to c9 are blocked? ______ c2, c7",
        "1a: -3 5 # by c2\n1b: 2 (the level of x4)\n2a: the clause is -1 4\n2b: 2 7 because of x1",
        "1a: -3 5\nI used c2 first\n1b: 3 - 1 = 2\n# 2a: 1 2 3\n2a: -1 4\n2b: c2, c7?",
        answer_template(SHEET) + RIGHT,
    ],
)
def test_right_answers_count_however_they_are_laid_out(text):
    script = marked(text)
    assert (script.feedback, script.doubts) == ([], [])
    assert list(script.points.values()) == [POINTS] * 4


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    path = tmp_path / "answers.txt"
    path.write_bytes("Sheet: BCDFGHJK\nName: Zoë\n1a: ¬x3".replace("\n", line_end).encode(encoding))
    submission = read_submission(path, path.name)
    assert submission.fields == {"sheet": "BCDFGHJK", "name": "Zoë"}
    assert submission.entries == {"1a": [["¬x3"]]}


def test_an_untouched_template_has_no_answers():
    script = marked(answer_template(SHEET))
    assert (script.typed, script.doubts) == ({}, ["no answers were found"])


def test_what_is_doubtful_goes_to_the_teacher():
    script = marked("1a: no idea\n1b: 1\n1b: 2\n3a: 7")
    assert script.points == {"1a": 0, "1b": POINTS, "2a": 0, "2b": 0}
    assert script.doubts == [
        "1a cannot be read",
        "1b is answered more than once, and the last answer counts",
        "the sheet has no part 3a",
        "no label was found for 2a, 2b",
    ]


@pytest.mark.parametrize("answer", ["1 or 2", "1, 2", "not 2", "2.5", "-2", "2 is wrong"])
def test_a_hedged_or_different_number_earns_nothing(answer):
    assert marked(f"1b: {answer}").points["1b"] == 0


PIECES = [*"\n\n\n -¬x0123ab.:)(#>?,=c", "1a: ", "1b ", "2a) ", "Question 2", "9" * 30, "\x1b", "²"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_no_text_above_them_takes_credit_from_right_answers(text):
    assert all(0 <= points <= POINTS for points in marked(text).points.values())
    assert set(marked(f"{text}\n{RIGHT}").points.values()) == {POINTS}
