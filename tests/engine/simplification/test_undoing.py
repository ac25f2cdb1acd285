"""What simplification took out comes back for later clauses, assumptions and earlier moments."""

import random

import pytest

from satscope.engine import (
    OptionError,
    Simplification,
    SkippedDecision,
    Solver,
    Technique,
    Timeline,
)
from satscope.engine.options import TECHNIQUES
from tests.support.formulas import cluttered, gate, pigeonhole, random_clause
from tests.support.peers import check_answer
from tests.support.runs import HURRIED, portrait, trace
from tests.support.stream import StreamChecker

ALL = dict.fromkeys(TECHNIQUES, True) | {"inprocess": True}


@pytest.mark.parametrize(
    ("switches", "expected"),
    [
        ({"eliminate": True}, {"elimination", "restoration"}),
        ({"blocked": True}, {"blocked", "restoration"}),
        ({"pure": True}, {"pure", "restoration"}),
        ({"equivalences": True}, {"equivalence", "restoration"}),
        ({"add_variables": True}, {"addition", "renaming"}),
        (ALL, {"elimination", "compaction", "restoration"}),
    ],
)
def test_later_clauses_and_assumptions(switches, expected):
    seen = set()
    for seed in (0, 2, 4, 6):
        chance, clauses = random.Random(seed), cluttered(seed)[15:]
        options = HURRIED | switches | {"inprocess": True, "simplify_interval": 1}
        solver, checker, assumptions = Solver(clauses, "coverage", options), StreamChecker(), []
        for _ in range(10):
            for event in trace(solver):
                checker.feed(event)
                seen.add(event["technique"] if event["event"] == "simplification" else None)
            check_answer(solver.result, clauses, assumptions)
            variables = solver.formula.variables + 3
            assumptions = random_clause(chance, variables, chance.randrange(4))
            clauses.append(random_clause(chance, variables, 3))
            solver.assume(assumptions)
            solver.add_clause(clauses[-1])
    assert seen >= expected


def test_an_eliminated_variable_can_be_assumed():
    solver = Solver(gate("and", 3, 1, 2), options={"eliminate": True})
    assert solver.solve().status == "SAT" and solver.moment.is_eliminated(1)
    assert solver.solve([3]).model == [1, 2, 3]
    assert set(solver.solve([3, -1]).failed) == {3, -1}


def test_a_new_variable_of_the_users_does_not_meet_an_added_one():
    clauses = [[one, other] for one in (1, 2) for other in (3, 4, 5)]
    solver = Solver(clauses, options={"add_variables": True})
    solver.solve()
    for assumptions in ([6, -1], [-6, -1], [7, -3], [-7, -3]):
        check_answer(solver.solve(assumptions), clauses, assumptions)


def test_a_decision_on_an_eliminated_variable_is_skipped():
    solver = Solver(cluttered(0), options={"eliminate": True})
    (variable,) = solver.step(Simplification).literals
    solver.decide(variable)
    assert solver.step(SkippedDecision) == SkippedDecision(variable, None)


def test_a_shadow_run_cannot_start_to_simplify():
    solver = Solver(pigeonhole(5), "coverage", HURRIED | {"shadow": True})
    solver.run(conflicts=90)
    with pytest.raises(OptionError, match="a shadow run cannot simplify"):
        solver.configure({"units": True, "vivify": True})
    assert solver.solve().status == "UNSAT"


def test_going_back_across_simplification():
    arguments = cluttered(1), "coverage", HURRIED | ALL
    straight, timeline = Solver(*arguments), Timeline(*arguments)
    way = [portrait(straight.moment) for _ in straight.events(Simplification, Technique)][:-1]
    timeline.run()
    for expected in reversed(way):
        timeline.back(Simplification, Technique)
        assert portrait(timeline.moment) == expected
    timeline.seek(1)
    assert [set(c.literals) for c in timeline.moment.clauses()] == list(map(set, cluttered(1)))
    assert len(way) > 30
