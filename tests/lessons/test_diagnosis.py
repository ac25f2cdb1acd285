import random
from itertools import combinations

import pytest

from satscope.engine import Conflict, Learn, Solver
from satscope.examples import load_formula
from satscope.lessons.diagnosis import Situation
from satscope.lessons.orders import Graphs
from tests.support.formulas import random_cnf

SLIDES = Situation(load_formula("glueminisat-slides"), [2, 4])
# Deciding 1 and 2 implies 3 and 4, and each of those leads to a conflict of its own.
TWO_WAYS = Situation([[-2, 3], [-2, 4], [-3, 5], [-3, -5], [-1, -4, 6], [-4, -6]], [1, 2])


def by_every_order(clauses, decisions):
    """Every (trail of the last level, first-UIP clause), found by trying each order in turn."""

    def open_part(clause, true):
        return None if set(clause) & true else [one for one in clause if -one not in true]

    levels = {}
    for level in range(len(decisions)):
        levels |= {decisions[level - 1]: level} if level else {}
        while forced := [p[0] for c in clauses if len(p := open_part(c, {*levels}) or ()) == 1]:
            levels[forced[0]] = level
    trails, learnt, seen = set(), set(), set()

    def explore(reasons):
        if (key := frozenset(reasons.items())) in seen:
            return
        seen.add(key)
        for clause in map(tuple, clauses):
            part = open_part(clause, {*levels, decisions[-1], *reasons})
            if part == []:
                trails.add(frozenset(reasons))
                resolvent = set(clause)
                for literal in reversed(reasons):
                    if -literal in resolvent and sum(-one not in levels for one in resolvent) > 1:
                        resolvent = (resolvent | set(reasons[literal])) - {literal, -literal}
                learnt.add(frozenset(one for one in resolvent if levels.get(-one) != 0))
            elif part and len(part) == 1:
                explore({**reasons, part[0]: clause})

    explore({})
    return trails, learnt


def first_conflicts(count, variables=8):
    for seed in range(count):
        clauses = random_cnf(variables, seed, 2.6, (2, 3, 3))
        solver = Solver(clauses)
        if isinstance(solver.run(Conflict), Conflict) and solver.moment.level:
            decisions = [level[0] for level in solver.moment.levels[1:]]
            yield clauses, decisions, solver.run(Learn)


def test_the_analyses_are_exactly_those_that_some_order_gives():
    ambiguous = 0
    for clauses, decisions, learn in first_conflicts(150):
        situation = Situation(clauses, decisions)
        _, learnt = by_every_order(clauses, decisions)
        assert {one.clause for one in situation.analyses} == learnt
        assert situation.unambiguous == (len(learnt) == 1)
        assert situation.judge_learnt(learn.literals, minimised=False).right
        assert situation.judge_uip(learn.uip).right
        assert situation.judge_backjump(learn.backjump).right
        assert situation.judge_lbd(learn.lbd).right
        ambiguous += len(learnt) > 1
    assert ambiguous > 20


def test_nothing_else_counts_as_the_learnt_clause_or_the_propagation():
    chance = random.Random(1)
    literals = [sign * variable for variable in range(1, 9) for sign in (1, -1)]
    claims = [one for size in (1, 2, 3, 4) for one in combinations(literals, size)]
    for clauses, decisions, _ in first_conflicts(40):
        situation = Situation(clauses, decisions)
        trails, learnt = by_every_order(clauses, decisions)
        settled = {abs(one) for one in (*situation.earlier, *decisions)}
        for claim in [*chance.sample(claims, 60), *map(tuple, (*trails, *learnt))]:
            if not any(situation.earlier.get(-one) == 0 for one in claim):
                verdict = situation.judge_learnt(claim, minimised=False)
                assert verdict.right == (frozenset(claim) in learnt)
                assert verdict.right or verdict.reason
            if len({abs(one) for one in claim} - settled) == len(claim):
                assert situation.judge_propagation(claim).right == (frozenset(claim) in trails)


@pytest.mark.parametrize(
    ("verdict", "reason"),
    [
        (SLIDES.judge_learnt([-7, -8]), "follows, but has two literals of level 2, so it does not"),
        (SLIDES.judge_learnt([-4, -2, -3]), "its UIP is not the first"),
        (SLIDES.judge_learnt([5, 2, 3]), "the clause is their negation"),
        (SLIDES.judge_learnt([-5]), "does not follow"),
        (SLIDES.judge_learnt([-5, 9]), "9 is unassigned"),
        (SLIDES.judge_learnt([-5, -2], minimised=False), "has another literal too"),
        (SLIDES.judge_uip(4), "not the first"),
        (SLIDES.judge_uip(6), "goes round 6"),
        (SLIDES.judge_uip(3), "on level 1"),
        (SLIDES.judge_backjump(0), "would not be unit"),
        (SLIDES.judge_backjump(2), "goes to a lower one"),
        (SLIDES.judge_lbd(3), "the clause's length"),
        (SLIDES.judge_propagation([5, 6]), "c8 is unit"),
        (SLIDES.judge_propagation([-5]), "wrong sign: look at c7"),
        (SLIDES.judge_propagation([5, 7, 8]), "c9 could still be satisfied by ¬6"),
        (SLIDES.judge_propagation([6, 5, 7, 8], ordered=True), "no clause forces 6 that early"),
        (SLIDES.judge_propagation([5, 6, 7, 8], since=1), "nothing forces 7"),
    ],
)
def test_a_wrong_claim_gets_its_own_reason(verdict, reason):
    assert not verdict.right
    assert reason in verdict.reason


def test_variants_that_are_right():
    assert SLIDES.judge_learnt([-1, -2, -3, -5]).right
    assert SLIDES.judge_learnt([-5, -2]).right
    assert SLIDES.judge_propagation([4, 7, -8, 5, 6]).right
    assert SLIDES.judge_propagation([5, 6, 7, 8, -8]).right
    assert SLIDES.judge_propagation([3, 5, 6, 7, 8], since=1).right


def test_another_order_gives_another_right_answer():
    assert not TWO_WAYS.unambiguous
    assert TWO_WAYS.judge_learnt([-3]).right and TWO_WAYS.judge_learnt([-4, -1]).right
    assert [TWO_WAYS.judge_backjump(level).right for level in (0, 1)] == [True, True]
    assert not TWO_WAYS.judge_backjump(0, clause=[-4, -1]).right


def test_when_there_are_too_many_orders_an_asserting_clause_gets_the_benefit(monkeypatch):
    monkeypatch.setattr(Graphs, "MOST_CHOICES", 1)
    situation = Situation(TWO_WAYS.clauses, [1, 2])
    assert "too many orders" in situation.judge_learnt([-4, -1]).reason
    assert not situation.judge_learnt([-3, -4]).right
    assert not situation.unambiguous


def test_an_impossible_decision_is_refused():
    with pytest.raises(ValueError, match="cannot be decided"):
        Situation([[-1, 2]], [1, -2])
