import random

import pytest

from satscope.engine import Formula, InputError
from satscope.examples import load_formula
from satscope.lessons.answers import AnswerError
from satscope.lessons.referee.rules import MOST_LITERALS, Referee
from tests.support.formulas import random_cnf
from tests.support.peers import is_satisfiable

TO_CONFLICT = ["p 1", "d 2", "p 3", "decide 4", "propagate 5 by c7", "p 7 -8 6", "conflict"]


def after(moves):
    referee = Referee(load_formula("glueminisat-slides"))
    for move in moves:
        assert referee.play(move).right, move
    return referee


def test_the_position_is_the_students_own_and_not_the_engines():
    position = after(TO_CONFLICT).position
    assert position.levels == ((1,), (2, 3), (4, 5, 7, -8, 6))
    assert (position.conflict, position.reason_of(8)) == (9, 10)


@pytest.mark.parametrize(
    ("count", "move", "reason"),
    [
        (0, "decide 2", "c1 is unit"),
        (1, "decide -1", "false already, since level 0"),
        (1, "propagate 2", "nothing forces 2"),
        (1, "conflict", "no clause is false"),
        (1, "learn -2", "declared none"),
        (1, "jump 0", "follows a conflict"),
        (1, "sat", "c3 is not satisfied"),
        (1, "unsat", "no clause is false"),
        (4, "propagate 5 by 6", "not by c6"),
        (4, "propagate 5 9", "nothing forces 9"),
        (6, "decide 9", "declare the conflict"),
        (6, "conflict c10", "c10 is not false: it is satisfied"),
        (7, "unsat", "on level 2"),
        (7, "jump 1", "learn a clause first"),
        (7, "learn -6 8", "has two literals of level 2, so it does not assert"),
        (7, "learn -5", "does not follow"),
        (7, "learn 5 2 3", "5 is true"),
        (8, "propagate 9", "jump back first"),
        (8, "jump 0", "would not be unit"),
        (8, "jump 2", "a lower one"),
    ],
)
def test_a_foul_is_explained_and_changes_nothing(count, move, reason):
    referee = after([*TO_CONFLICT, "learn -5 -3 -2"][:count])
    before = referee.position
    verdict = referee.play(move)
    assert not verdict.right and reason in verdict.reason
    assert referee.position is before and referee.fouls == 1


def test_any_asserting_clause_may_be_learnt_and_a_move_taken_back():
    referee = after(TO_CONFLICT)
    assert "the first-UIP clause is ¬2 ∨ ¬3 ∨ ¬5" in referee.play("l -4 -2").reason
    assert referee.play("j 1").right and referee.advice() == "propagate ¬4 by c11"
    assert referee.undo() and referee.undo()
    assert referee.position.clause(11) is None
    assert referee.play("l -5 -3 -2 -1").reason.endswith("c11, the first-UIP clause")


@pytest.mark.parametrize("move", ["", "5", "decide", "dance 1", "d 99", "conflict c99", "p none"])
def test_what_is_no_move_is_no_foul(move):
    referee = after([])
    with pytest.raises(AnswerError):
        referee.play(move)
    assert not referee.fouls


@pytest.mark.parametrize("seed", range(24))
def test_no_sequence_of_accepted_moves_reaches_a_wrong_answer(seed):
    chance, clauses = random.Random(seed), random_cnf(7, seed, 3.6, (2, 3, 3, 3))
    referee = Referee(Formula(clauses))
    while not referee.position.status:
        literals = [chance.choice((1, -1)) * chance.randint(1, 7) for _ in range(3)]
        trail = referee.position.trail
        negated = [-one for one in chance.sample(trail, min(len(trail), chance.randint(1, 3)))]
        tries = [f"d {literals[0]}", f"p {literals[1]}", "c", "s", "u", f"j {abs(literals[2]) - 1}"]
        tries.append(f"l {' '.join(map(str, negated))} 0")
        if not any(referee.play(move).right for move in chance.sample(tries, 4)):
            assert referee.play(referee.advice()).right
    position = referee.position
    assert (position.status == "SAT") == is_satisfiable(clauses)
    for number in position.lbds:
        assert not is_satisfiable([*clauses, *([-one] for one in position.database[number])])


@pytest.mark.parametrize(
    ("clauses", "moves"), [([], ["sat"]), ([[]], ["unsat"]), ([[1, -1, 1]], ["d 1", "sat"])]
)
def test_odd_formulas(clauses, moves):
    referee = Referee(Formula(clauses))
    assert all(referee.play(move).right for move in moves)
    assert referee.position.status == moves[-1].upper()


def test_a_formula_too_large_for_a_person_is_refused():
    with pytest.raises(InputError, match="by hand"):
        Referee(Formula([[1, 2]] * MOST_LITERALS))
