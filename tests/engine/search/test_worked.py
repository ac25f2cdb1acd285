"""Conflicts that textbooks and slides work out by hand."""

import pytest

from satscope.engine import Backjump, Decision, Learn, Propagation, SkippedDecision, Solver
from satscope.examples import load_formula
from tests.support.runs import checked_run, named


@pytest.mark.parametrize(
    ("name", "decisions", "clause", "level"),
    [
        ("glueminisat-slides", [2, 4], {-2, -3, -5}, 1),
        ("handbook", [-21, -31, -1], {-4, 21}, 1),
        ("kit", [1, 2, 3, 4], {-1, -5}, 1),
    ],
)
def test_first_learnt_clause_and_backjump(name, decisions, clause, level):
    formula = load_formula(name)
    solver = Solver(formula, decide=decisions)
    learn = solver.step(Learn)
    assert (set(learn.literals), learn.backjump, learn.clause) == (clause, level, len(formula) + 1)
    assert solver.step() == Backjump(level, "asserting")
    assert solver.step() == Propagation(-learn.uip, level, learn.clause)
    checked_run(list(formula), decide=decisions)


def test_the_slides_decision_stack_and_glue_clause():
    solver = Solver(load_formula("glueminisat-slides"), decide=[2, 4])
    learn = solver.step(Learn)
    assert (learn.uip, learn.lbd) == (5, 2)
    assert solver.moment.levels[:2] == ((1,), (2, 3))
    assert solver.moment.levels[2][:2] == (4, 5)


@pytest.mark.parametrize(
    ("name", "options", "clause"),
    [
        ("three-uips", {}, {-1, -8}),
        ("three-uips", {"learning": "last_uip"}, {-1, -2}),
        ("local-minimisation", {}, {-1, -2, -3}),
        ("local-minimisation", {"minimise": "local"}, {-1, -3}),
        ("local-minimisation", {"learning": "decisions"}, {-1, -3}),
        ("recursive-minimisation", {"minimise": "local"}, {-1, -3, -4}),
        ("recursive-minimisation", {"minimise": "recursive"}, {-1, -4}),
        ("recursive-minimisation", {"learning": "last_uip"}, {-1, -3, -4}),
        ("recursive-minimisation", {"learning": "decisions"}, {-1, -4}),
    ],
)
def test_cuts_and_minimisation(name, options, clause):
    formula = load_formula(name)
    by_letter = {
        variable: " abcdefghij".index(letter) for variable, letter in formula.names.items()
    }
    clauses = [[by_letter[abs(one)] * (one // abs(one)) for one in old] for old in formula]
    assert set(named(checked_run(clauses, options=options), "learn")[0]["literals"]) == clause


def test_literals_of_level_0_are_dropped():
    learn = Solver([[1], [-1, -2, -3, 4], [-1, -2, -3, -4]]).step(Learn)
    assert (learn.literals, learn.dropped, learn.lbd) == ((-3, -2), (-1,), 2)


def test_a_given_decision_that_has_a_value_is_skipped():
    solver = Solver([[-1, 2], [-1, -3], [4, 5]], decide=[1, 2, 3, -4])
    _, *skipped, decision, _ = solver.events(Decision, SkippedDecision)
    assert skipped == [SkippedDecision(2, True), SkippedDecision(3, False)]
    assert (decision.literal, decision.cause) == (-4, "user")


def test_chronological_backtracking_keeps_the_levels_between():
    clauses = [[-1, -5, 6], [-1, -5, -6], [2, 3, 4]]
    solver = Solver(clauses, options={"chronological": True, "chronological_distance": 2})
    assert solver.step(Backjump) == Backjump(4, "chronological")
    assert solver.step() == Propagation(-5, 1, 4)
    assert solver.moment.levels == ((), (1, -5), (2,), (3,), (4,))
    near = Solver(clauses, options={"chronological": True, "chronological_distance": 3})
    assert near.step(Backjump) == Backjump(1, "asserting")


def story(clauses, preset, **options):
    events = checked_run(clauses, preset, options)[1:-1]
    return [(e["event"], e.get("literal", e.get("clause", e.get("level")))) for e in events]


def test_backtracking_decides_what_dpll_propagates():
    clauses = [[-1, -2]]
    assert story(clauses, "dpll") == [("decision", 1), ("propagation", -2)]
    assert story(clauses, "backtracking") == [
        ("decision", 1),
        ("decision", 2),
        ("conflict", 1),
        ("backjump", 1),
        ("decision", -2),
    ]


def test_dpll_meets_a_conflict_again_that_cdcl_learns_from():
    clauses = [[1, 2, 3], [-4, 5], [-4, -5], [4, 5], [4, -5]]
    # Variables 1 to 3 have seven models, and each fails for both values of 4.
    assert len(named(checked_run(clauses, "dpll"), "conflict")) == 14
    assert len(named(checked_run(clauses, "textbook"), "conflict")) == 2


def test_pure_literals_come_before_any_guess():
    events = checked_run([[-1, 2], [-1, -2], [2, -3], [-2, -3]], "dpll", {"pure_literals": True})
    decisions = [(event["literal"], event["cause"]) for event in named(events, "decision")]
    assert decisions == [(-1, "pure"), (-3, "pure"), (2, "order")]
