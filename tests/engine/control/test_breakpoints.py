"""Each breakpoint stops at exactly the events that a filter of the whole trace picks."""

from functools import cache

import pytest

from satscope.engine import BREAKPOINTS, Breakpoint, OptionError, Solver
from tests.support.formulas import cluttered, pigeonhole, side_by_side
from tests.support.runs import HURRIED, named, trace

RUNS = {
    "coverage": (pigeonhole(5), "coverage", HURRIED),
    "splitting": (pigeonhole(5), "glucose", HURRIED | {"splitting": True, "chronological": True}),
    "fast": (side_by_side(cluttered(0), pigeonhole(5)), "fast", HURRIED),
}


def removed_by(event):
    return [one["clause"] if isinstance(one, dict) else one for one in event.get("removed", [])]


def changed_by(event):
    made = [one["clause"] for one in [*event.get("added", []), event.get("lemma")] if one]
    if event["event"] in ("learn", "lbd_update", "add_clause"):
        made.append(event["clause"])
    return made + removed_by(event)


ASSIGNMENTS = ("decision", "propagation")
FILTERS = {
    "variable": lambda e, n: e["event"] in ASSIGNMENTS and abs(e["literal"]) == n,
    "literal": lambda e, n: e["event"] in ASSIGNMENTS and e["literal"] == n,
    "fixed": lambda e, n: e["event"] == "propagation" and e["level"] == 0,
    "propagates": lambda e, n: e["event"] == "propagation" and e["reason"] == n,
    "conflicts": lambda e, n: e["event"] == "conflict" and e["clause"] == n,
    "removed": lambda e, n: n in removed_by(e),
    "changes": lambda e, n: n in changed_by(e),
    "conflict": lambda e, n: e["event"] == "conflict" and e["number"] == n,
    "lbd_under": lambda e, n: e["event"] == "learn" and e["lbd"] < n,
    "lbd_over": lambda e, n: e["event"] == "learn" and e["lbd"] > n,
    "size_under": lambda e, n: e["event"] == "learn" and len(e["literals"]) < n,
    "size_over": lambda e, n: e["event"] == "learn" and len(e["literals"]) > n,
    "restart": lambda e, n: e["event"] == "restart",
    "reduction": lambda e, n: e["event"] == "reduction",
}


@cache
def whole_trace(run):
    return trace(Solver(*RUNS[run]))


def stops(run, *breakpoints):
    solver = Solver(*RUNS[run])
    found = [(solver.moment.step, solver.stopped_by) for _ in solver.events(*breakpoints)]
    return found[:-1]


def values_to_try(kind, events):
    if "{}" not in BREAKPOINTS[kind]:
        return [0]
    if kind in ("variable", "literal"):
        literals = [event["literal"] for event in named(events, "propagation")[::150]]
        return literals if kind == "literal" else map(abs, literals)
    if kind in ("removed", "changes"):
        numbers = [number for event in events for number in changed_by(event)]
        lemmas = [event["lemma"]["clause"] for event in named(events, "split") if event["lemma"]]
        return numbers[:: len(numbers) // 12] + lemmas[:2]
    if kind == "propagates":
        return [event["reason"] for event in named(events, "propagation")[::150]]
    if kind == "conflicts":
        return [event["clause"] for event in named(events, "conflict")[::20]]
    return [1, 3, 4, 6, 10**12]


@pytest.mark.parametrize("run", RUNS)
@pytest.mark.parametrize("kind", sorted(set(BREAKPOINTS) - {"threshold"}))
def test_a_breakpoint_stops_where_the_filter_does(kind, run):
    events, total = whole_trace(run), 0
    for value in values_to_try(kind, events):
        breakpoint = Breakpoint(kind, value)
        steps = [step for step, event in enumerate(events, 1) if FILTERS[kind](event, value)]
        assert stops(run, breakpoint) == [(step, breakpoint) for step in steps]
        total += len(steps)
    assert total or run == "fast"  # whose course is free to change


def test_a_threshold_breakpoint_skips_reductions_that_change_none():
    steps, last = [], None
    for step, event in enumerate(whole_trace("coverage"), 1):
        if event["event"] == "reduction" and event["thresholds"] != last:
            steps.append(step)
            last = event["thresholds"]
    assert 1 < len(steps) < len(named(whole_trace("coverage"), "reduction"))
    assert [step for step, _ in stops("coverage", Breakpoint("threshold"))] == steps


def test_several_breakpoints_stop_where_any_does():
    several = [Breakpoint("literal", -7), Breakpoint("restart"), Breakpoint("lbd_under", 4)]
    apart = [stop for breakpoint in several for stop in stops("coverage", breakpoint)]
    assert stops("coverage", *several) == sorted(apart)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (("varible", 1), "did you mean 'variable'"),
        (("literal",), "other than 0"),
        (("literal", "5"), "whole number"),
        (("conflict", -1), "positive"),
        (("restart", 3), "takes no number"),
    ],
)
def test_a_bad_breakpoint_is_refused(arguments, complaint):
    with pytest.raises(OptionError, match=complaint):
        Breakpoint(*arguments)
