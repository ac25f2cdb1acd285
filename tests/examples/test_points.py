"""Each example, run on the engine, shows what its description promises."""

import networkx
import pytest

from satscope.engine import (
    Backjump,
    Conflict,
    Decision,
    Learn,
    Propagation,
    Reduction,
    Simplification,
    Solver,
    WatchVisit,
)
from satscope.examples import board, catalogue, load_formula
from tests.examples.peer import is_satisfiable, models


def events(name, kind, preset="textbook", **options):
    solver = Solver(load_formula(name), preset, options)
    return [event for event in solver.events() if isinstance(event, kind)]


def literals(name, text):
    """The literals of an example by their names, as in `"a -b"`."""
    numbers = {word: variable for variable, word in load_formula(name).names.items()}
    return {numbers[word.lstrip("-")] * (-1 if word[0] == "-" else 1) for word in text.split()}


@pytest.mark.parametrize("example", catalogue(), ids=lambda example: example.name)
def test_the_engine_agrees_with_a_peer(example):
    formula = load_formula(example.name)
    result = Solver(formula, decide=example.decisions).solve()
    assert result.status == ("SAT" if is_satisfiable(formula) else "UNSAT")


@pytest.mark.parametrize(
    ("name", "clause", "level"),
    [("glueminisat-slides", {-2, -3, -5}, 1), ("handbook", {-4, 21}, 1), ("kit", {-1, -5}, 1)],
)
def test_worked_examples_learn_the_clause_of_their_source(name, clause, level):
    (example,) = (example for example in catalogue() if example.name == name)
    solver = Solver(load_formula(name), decide=example.decisions)
    learn = next(event for event in solver.events() if isinstance(event, Learn))
    assert (set(learn.literals), learn.backjump) == (clause, level)
    assert example.credit


def test_party_needs_one_wrong_guess_to_find_its_only_model():
    assert models(load_formula("party")) == [literals("party", "-ann bob -cleo -dev eve")]
    assert len(events("party", Conflict)) == 1


def test_units_needs_no_decision():
    assert events("units", Decision) == []
    reasons = [event.reason for event in events("units", Propagation)]
    assert len(reasons) == 6 and reasons != sorted(reasons)


def test_contradiction_takes_two_conflicts():
    assert len(events("contradiction", Conflict)) == 2


def test_knights_has_one_solution():
    (model,) = models(load_formula("knights"))
    assert literals("knights", "-ada ben cy") <= model


def test_tseitin_names_each_pair():
    formula = load_formula("tseitin")
    assert (len(formula), len(formula.definitions)) == (13, 4)


def test_pure_literals_need_no_branching():
    decisions = events("pure-literals", Decision, "dpll", pure_literals=True)
    as_pure = [event.literal for event in decisions if event.cause == "pure"]
    assert all(set(clause) & set(as_pure) for clause in load_formula("pure-literals"))
    assert as_pure == [event.literal for event in decisions[: len(as_pure)]]


def test_thrashing_costs_dpll_ten_times_the_conflicts():
    assert len(events("thrashing", Conflict, "dpll")) >= 10 * len(events("thrashing", Conflict))


def uips(name):
    """The dominators of the first conflict, from the last decision on."""
    formula = load_formula(name)
    graph = networkx.DiGraph()
    for event in Solver(formula).events():
        if isinstance(event, Decision):
            decision = event.literal
        elif isinstance(event, Propagation):
            causes = set(formula.clause(event.reason)) - {event.literal}
            graph.add_edges_from((-cause, event.literal) for cause in causes)
        elif isinstance(event, Conflict):
            graph.add_edges_from((-cause, 0) for cause in formula.clause(event.clause))
            return set.intersection(*map(set, networkx.all_simple_paths(graph, decision, 0))) - {0}


@pytest.mark.parametrize(("name", "points"), [("first-uip", "b e"), ("three-uips", "b e h")])
def test_uips(name, points):
    assert uips(name) == literals(name, points)
    assert {events(name, Learn)[0].uip} == literals(name, points[-1])


@pytest.mark.parametrize(("name", "start", "end"), [("backjump", 4, 1), ("learnt-unit", 3, 0)])
def test_jumps_over_levels(name, start, end):
    assert (events(name, Conflict)[0].level, events(name, Backjump)[0].level) == (start, end)


@pytest.mark.parametrize(
    ("name", "sizes"), [("local-minimisation", [3, 2, 2]), ("recursive-minimisation", [3, 3, 2])]
)
def test_minimisation(name, sizes):
    learnt = [events(name, Learn, minimise=way)[0] for way in ("off", "local", "recursive")]
    assert [len(learn.literals) for learn in learnt] == sizes


def test_watches_move_until_the_clause_is_unit():
    solver = Solver(load_formula("watches"))
    visits = [event for event in solver.events(WatchVisit) if isinstance(event, WatchVisit)]
    outcomes = [visit.outcome for visit in visits if visit.clause == 1]
    assert outcomes[:4] == ["moved", "moved", "moved", "unit"]


def test_glue_shows_that_lbd_is_not_length():
    assert [(len(learn.literals), learn.lbd) for learn in events("glue", Learn)] == [(4, 2), (3, 3)]


def test_core_has_one_minimal_core():
    clauses = list(load_formula("core"))
    needed = [one for one in clauses if is_satisfiable(set(clauses) - {one})]
    assert (len(needed), len(clauses)) == (5, 11)
    assert not is_satisfiable(needed)


def test_broken_timetable_is_mended_by_one_literal():
    name = "broken-timetable"
    clauses = [set(clause) for clause in load_formula(name)]
    assert not is_satisfiable(clauses)
    slip = clauses.index(literals(name, "-logic_tue -physics_wed"))
    clauses[slip] = literals(name, "-logic_tue -physics_tue")
    (model,) = models(clauses)
    assert literals(name, "algebra_mon logic_tue physics_wed") <= model


def test_broken_queens_puts_every_queen_on_one_diagonal():
    formula = load_formula("broken-queens")
    rows = board(formula, Solver(formula).solve().model).splitlines()
    assert [row.split().index("Q") for row in rows] == [0, 1, 2, 3]
    assert set(formula) < set(load_formula("queens:4"))


def test_tiers_fills_every_tier_at_every_reduction():
    reductions = events("tiers", Reduction)
    assert len(reductions) == 5
    for reduction in reductions:
        assert reduction.tiers["core"]["kept"] > 0
        assert reduction.tiers["support"]["kept"] > 0
        assert reduction.tiers["other"]["removed"] > 0
    assert any(reduction.tiers["support"]["removed"] for reduction in reductions)


@pytest.mark.parametrize(
    ("name", "options", "technique", "removed", "added"),
    [
        ("subsumption", ["subsume"], "subsumption", {2}, []),
        ("subsumption", ["subsume", "strengthen"], "strengthening", {3}, ["b d"]),
        ("blocked", ["pure", "blocked"], "blocked", {1}, []),
        ("elimination", ["eliminate"], "elimination", {1, 2, 3, 4, 5}, ["b d", "c d", "-b -c e"]),
        ("failed-literal", ["probe"], "probing", set(), ["-a"]),
    ],
)
def test_the_first_step_of_a_simplification(name, options, technique, removed, added):
    steps = events(name, Simplification, **dict.fromkeys(options, True))
    step = next(step for step in steps if step.technique == technique)
    assert {clause.clause for clause in step.removed} == removed
    assert {frozenset(clause.literals) for clause in step.added} == {
        frozenset(literals(name, clause)) for clause in added
    }


def test_equivalences_leaves_one_variable_of_three():
    steps = events("equivalences", Simplification, equivalences=True)
    pairs = [set(step.literals) for step in steps if step.technique == "equivalence"]
    assert pairs == [literals("equivalences", "b a"), literals("equivalences", "c -a")]
