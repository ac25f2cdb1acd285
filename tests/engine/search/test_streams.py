"""The independent checker accepts the engine's traces, and no corruption of them."""

import copy
import json
import subprocess
import sys
from functools import cache

import pytest

from satscope.engine import PRESETS, Solver
from tests.support.formulas import assorted, pigeonhole, random_cnf
from tests.support.runs import EVERYTHING, HURRIED, checked_run, formula_for, named, trace
from tests.support.stream import check_stream


@pytest.mark.parametrize("preset", PRESETS)
def test_each_preset_tells_the_truth(preset):
    for seed in range(5):
        checked_run(formula_for(preset, seed), preset, HURRIED)
    checked_run(formula_for(preset, 8), preset, stops=EVERYTHING)


def test_textbook_reductions_with_the_papers_shares_and_lifetimes():
    events = checked_run(random_cnf(60, 1))
    reasons = {verdict["why"] for one in named(events, "reduction") for verdict in one["verdicts"]}
    assert {"expired", "other_tier", "within_lifetime", "reason"} <= reasons


def test_chronological_backtracking_finds_missed_implications():
    options = {**HURRIED, "chronological": True, "core_lifetime": 10}
    events = [e for seed in range(30) for e in checked_run(assorted(seed), "coverage", options)]
    causes = {event["cause"] for event in named(events, "backjump")}
    assert causes == {"asserting", "chronological", "missed_implication"}


def test_clause_activities_survive_rescaling():
    solver = Solver(pigeonhole(5), "minisat", HURRIED)
    # It takes 46,000 conflicts to get here, and only the ratios of activities matter.
    reducer = solver._driver.state.reducer
    reducer.activity_increment = 0.95e20
    check_stream(trace(solver))
    assert reducer.activity_increment < 2


def test_the_checker_does_not_import_the_engine(pytestconfig):
    code = "import sys, tests.support.stream; sys.exit(any('satscope' in m for m in sys.modules))"
    subprocess.run([sys.executable, "-S", "-c", code], check=True, cwd=pytestconfig.rootpath)


@cache
def honest_trace():
    events = trace(Solver(pigeonhole(5), "coverage", HURRIED))
    return json.loads(json.dumps(events))


def plus_one(field):
    return lambda event: event.update({field: event[field] + 1})


CORRUPTIONS = [
    ("decision", plus_one("level"), "not the next level"),
    ("propagation", lambda event: event.update(reason=81), "does not force"),
    ("propagation", lambda event: event.update(literal=-event["literal"]), "does not force"),
    ("propagation", plus_one("level"), "not the level"),
    ("conflict", lambda event: event.update(clause=81), "not false"),
    ("resolution", plus_one("clause"), "not the pivot's reason"),
    ("resolution", lambda event: event["resolvent"].pop(), "not the resolvent"),
    ("learn", lambda event: event["literals"].pop(), "not the last resolvent"),
    ("learn", lambda event: event["literals"].reverse(), "does not assert"),
    ("learn", lambda event: event["minimised"].append(1), "wrong literals are minimised"),
    ("learn", lambda event: event["antecedents"].append(1), "do not resolve"),
    ("learn", plus_one("lbd"), "not the clause's LBD"),
    ("learn", plus_one("backjump"), "not the backjump level"),
    ("learn", plus_one("clause"), "numbers count on"),
    ("backjump", plus_one("level"), "out of turn"),
    ("lbd_update", lambda event: event.update(lbd=event["lbd"] - 1), "not the clause's LBD now"),
    ("reduction", lambda event: event["usage"].update({"1": 99}), "miscounted"),
    ("reduction", lambda event: plus_one("core")(event["thresholds"]), "equation 4"),
    ("reduction", lambda event: event["removed"].append(82), "wrong removals"),
    ("reduction", lambda event: plus_one("idle")(event["verdicts"][0]), "idle"),
    ("reduction", plus_one("kept"), "assert"),
    ("result", lambda event: event.update(status="SAT", model=[1]), "assert"),
]


@pytest.mark.parametrize(("name", "corrupt", "complaint"), CORRUPTIONS)
def test_the_checker_rejects_a_changed_event(name, corrupt, complaint):
    events = list(honest_trace())
    places = [place for place, event in enumerate(events) if event["event"] == name]
    place = places[len(places) // 2]
    events[place] = copy.deepcopy(events[place])
    corrupt(events[place])
    with pytest.raises(AssertionError, match=complaint):
        check_stream(events)


@pytest.mark.parametrize(
    "name", ["decision", "propagation", "conflict", "resolution", "learn", "backjump", "lbd_update"]
)
def test_the_checker_misses_no_dropped_event(name):
    events = list(honest_trace())
    check_stream(events[:50])
    del events[next(place for place, event in enumerate(events) if event["event"] == name)]
    with pytest.raises(AssertionError):
        check_stream(events)


@pytest.mark.parametrize(
    ("clauses", "complaint"),
    [([[-1, 2], [3, 4]], "unit"), ([[-1, 2], [-1, -2], [3, 4]], "conflict")],
)
def test_the_checker_rejects_a_hasty_decision(clauses, complaint):
    events = trace(Solver(clauses), step=2 if complaint == "unit" else 3)
    hasty = {"event": "decision", "literal": 3, "level": 2, "cause": "order"}
    with pytest.raises(AssertionError, match=f"a {complaint} was missed"):
        check_stream([*events, hasty])
