import pytest

from satscope.lessons.exercises.kinds import KINDS, generate
from satscope.lessons.exercises.marking.credit import credit
from satscope.lessons.exercises.marking.scripts import mark_script
from satscope.lessons.exercises.question import (
    CARRIED_ON,
    POINTS,
    Difficulty,
    Form,
    Question,
    Sheet,
    Student,
    part,
)
from satscope.lessons.exercises.reading.submission import parse_submission

# Decisions 1, 3 and 4. Then 5 is the first UIP, ¬2 ∨ ¬5 is learnt, and the jump is to level 1.
CONFLICT = Question(
    "uip",
    "",
    {"clauses": [[-1, 2], [-3, -4, 5], [-5, 6], [-2, -5, 7], [-6, -7]], "decisions": [1, 3, 4]},
    [],
    [
        part("uip", "", Form.LITERAL, [5]),
        part("learnt", "", Form.CLAUSE, [-2, -5]),
        part("backjump", "", Form.NUMBER, [1]),
    ],
)


@pytest.mark.parametrize(
    ("clause", "points", "reason"),
    [
        ((-2, -5), 4, ""),
        ((2, 5), 2, "their negation"),
        ((-2, -3, -4), 2, "not the first"),
        ((-2, -5, -6), 1, "two literals of level 3"),
        ((-6, -7), 0, "two literals of level 3"),
        ((-5,), 0, "does not follow"),
        ((-2, 99), 0, "x99 is unassigned"),
        ((), 0, "does not follow"),
    ],
)
def test_a_wrong_clause_gets_its_reason_and_some_credit(clause, points, reason):
    earned = credit(CONFLICT, 1, [None, clause, None])
    assert earned.points == points
    assert reason in earned.feedback


def test_a_later_uip_is_worth_more_than_no_uip():
    assert [credit(CONFLICT, 0, [(one,), None, None]).points for one in (5, 4, 6)] == [4, 1, 0]


def test_a_level_that_follows_from_the_students_own_clause_earns_most_points():
    assert credit(CONFLICT, 2, [None, (-2, -3, -4), (2,)]).points == CARRIED_ON
    assert credit(CONFLICT, 2, [None, (-2, -5), (2,)]).points == 0
    assert credit(CONFLICT, 2, [None, None, (0,)]).points == 0


def test_tiers_that_follow_from_the_students_own_thresholds_earn_most_points():
    question = generate("coverage", Difficulty.EASY, 1)
    (core,), (support,) = (each.answers[0] for each in question.parts[:2])
    clauses = enumerate(question.given["clauses"], 1)
    own = tuple(number for number, clause in clauses if core < clause["lbd"] <= support + 1)
    assert "your thresholds" in credit(question, 2, [(core,), (support + 1,), own, None]).feedback
    assert "does not belong" in credit(question, 2, [(core,), (support,), own, None]).feedback


@pytest.mark.parametrize(
    ("form", "answer", "points"),
    [
        (Form.LITERALS, (1, 2, 3), 3),
        (Form.LITERALS, (1, 2, 3, 9), 2),
        (Form.LITERALS, tuple(range(1, 9)), 0),
        (Form.NUMBERS, (1, 2, 4, 3), 2),
        (Form.NUMBERS, (1, 2, 3, 4, 5), 3),
        (Form.NUMBERS, (), 0),
    ],
)
def test_lists_earn_their_share(form, answer, points):
    question = Question("", "", {}, [], [part("", "", form, [1, 2, 3, 4])])
    assert credit(question, 0, [answer]).points == points


@pytest.mark.parametrize("difficulty", Difficulty)
def test_every_right_answer_counts_and_every_wrong_one_gets_a_reason(difficulty):
    for seed in range(3):
        sheet = Sheet("", "", Student("", ""), [generate(kind, difficulty, seed) for kind in KINDS])
        for label, each in sheet.labelled().items():
            for answer in each.answers:
                script = mark_script(sheet, parse_submission(f"{label}: {each.form.text(answer)}"))
                assert script.points[label] == POINTS
        for question in sheet.questions:
            for index, each in enumerate(question.parts):
                wrong = [(*each.answers[0][1:], 77)] * len(question.parts)
                earned = credit(question, index, wrong)
                assert earned.points < POINTS and earned.feedback


def test_the_decision_may_be_listed_with_what_it_implies():
    question = generate("propagation", Difficulty.EASY, 1)
    answer = Form.LITERALS.canonical((*question.parts[0].answers[0], *question.given["decisions"]))
    assert credit(question, 0, [answer, None]).points == POINTS
