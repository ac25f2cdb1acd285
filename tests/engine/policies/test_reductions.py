"""The checker works out every verdict; these tests see that each kind of verdict is reached."""

from itertools import accumulate, pairwise, product
from statistics import fmean

import pytest

from satscope.engine import LbdUpdate, Learn, Reduction, Solver
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.reductions import threshold
from tests.support.runs import HURRIED, checked_run, named, trace
from tests.support.stream import check_stream, replay

HARD = random_cnf(70, 4)


def reductions(**options):
    return named(checked_run(HARD, "glucose", HURRIED | options), "reduction")


def verdicts(events):
    return [verdict for event in events for verdict in event["verdicts"]]


def grounds(events):
    return {verdict["why"] for verdict in verdicts(events)} - {"reason", "binary"}


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"reduction": "none"}, set()),
        ({"reduction": "length"}, {"long", "better_half"}),
        ({"reduction": "length", "quickselect": True}, {"long", "better_half"}),
        ({"reduction": "activity", "reduce_fraction": 0.25}, {"low_activity", "better_half"}),
        ({"reduction": "coverage"}, {"within_lifetime", "expired", "other_tier"}),
        ({"reduction": "maple"}, {"kept_tier", "low_activity", "better_half"}),
        ({"keep_recent": "improved"}, {"glue", "recent", "high_lbd", "better_half"}),
        (
            {"at_least_one_use": True, "quickselect": True, "reduce_fraction": 0.7},
            {"glue", "recent", "never_analysed", "high_lbd", "better_half"},
        ),
    ],
)
def test_a_policy_reaches_its_verdicts(options, expected):
    assert grounds(reductions(**options)) == expected


@pytest.mark.parametrize(("base", "glue", "recent"), list(product((False, True), repeat=3)))
def test_glucoses_base_policy_and_exceptions_each_switch(base, glue, recent):
    protection = "used" if recent else "off"
    events = reductions(keep_better_half=base, keep_glue=glue, keep_recent=protection)
    expected = {"high_lbd", "better_half"} if base else {"unprotected"}
    assert grounds(events) == expected | {*["glue"] * glue, *["recent"] * recent}


def test_equations_1_to_3_of_the_coverage_paper():
    ratio, first, increment = 0.5, 2000, 300
    solver = Solver(pigeonhole(11), "glucose", {"keep_glue": False, "keep_recent": "off"})
    held = [0]
    for k in range(1, 9):
        event = solver.step(Reduction)
        assert solver.statistics.conflicts == sum(first + x * increment for x in range(k))
        # The equation knows nothing of the reasons on the trail, which stay.
        spared = sum(verdict.why in ("reason", "binary") for verdict in event.verdicts)
        assert 0 <= event.kept - ratio * (held[-1] + first + (k - 1) * increment) <= spared + 0.5
        held.append(event.kept)
    limit = ratio / (1 - ratio) * increment
    for k, (earlier, later) in enumerate(pairwise(held), 1):
        assert later - earlier == pytest.approx(
            (ratio * first - limit) * ratio ** (k - 1) + limit, abs=15
        )
    assert held[-1] - held[-2] == pytest.approx(limit, abs=20)


def test_equation_4_takes_the_least_lbd_that_reaches_the_share():
    usage = {2: 50, 3: 30, 5: 19, 9: 1}
    assert [threshold(usage, share) for share in (0.5, 0.8, 0.81, 0.99, 1.0)] == [2, 3, 5, 5, 9]
    # Halves and quarters make the exact ties that tell <= from <.
    events = reductions(
        reduction="coverage", reduce_first=2, reduce_increment=0, restart="none", support_coverage=1
    )
    assert any(
        2 * covered == sum(event["usage"].values())
        for event in events
        for covered in accumulate(event["usage"].values())
    )


def test_with_no_uses_yet_every_clause_is_support():
    solver = Solver([[-1, -2, -3, 4], [-1, -2, -3, -4]], options={"reduce_first": 1})
    event = solver.step(Reduction)
    assert event.usage == {} and [verdict.tier for verdict in event.verdicts] == ["support"]


def test_random_removal_is_weighted_by_length():
    solver = Solver(pigeonhole(8), "glucose", {"reduction": "random", "reduce_first": 1000})
    judged = solver.step(Reduction).verdicts
    mean = fmean(verdict.size for verdict in judged)
    for longer in (False, True):
        group = [verdict for verdict in judged if (verdict.size > mean) == longer]
        expected = 0.5 * fmean(verdict.size for verdict in group) / mean
        assert fmean(verdict.removed for verdict in group) == pytest.approx(expected, abs=0.06)


def test_lingeling_switches_on_the_spread_of_lbds():
    events = reductions(reduction="lingeling", spread_low=0.9, spread_high=1.2)
    assert {"high_lbd", "low_activity"} <= grounds(events)


def test_maples_middle_tier_loses_clauses_that_go_unused():
    tiers = {(v["lbd"], v["tier"]) for v in verdicts(reductions(reduction="maple"))}
    assert {(2, "core"), (4, "support"), (4, "other"), (5, "other")} <= tiers


def test_abcdsats_core_widens_in_the_second_stage_and_sheds_clauses():
    events = reductions(reduction="abcdsat")
    for stage, widest in ((1, 2), (2, 5)):
        staged = [event for event in events if event["figures"]["stage"] == stage]
        assert max(v["lbd"] for v in verdicts(staged) if v["tier"] == "core") == widest
        assert any(event["figures"]["demoted"] for event in staged) == (stage == 2)


@pytest.mark.parametrize(
    ("preset", "conflicts"),
    [("glucose1", [20000, 40500]), ("glueminisat", [20000, 50000]), ("coverage", [2000, 4300])],
)
def test_the_papers_intervals(preset, conflicts):
    solver = Solver(pigeonhole(11), preset)
    assert solver.statistics.next_reduction == conflicts[0]
    solver.step(Reduction)
    assert [solver.statistics.conflicts, solver.statistics.next_reduction] == conflicts


def test_minisats_limit_starts_at_a_third_of_the_formula_and_grows_by_a_tenth():
    solver = Solver(pigeonhole(8), "minisat")
    for count in range(8):
        limit = len(solver.formula) / 3 * 1.1**count
        event = solver.step(Reduction)
        assert event.figures["limit"] == pytest.approx(limit)
        assert limit <= event.figures["size"] == len(event.verdicts) < limit + 1


def test_reduction_can_wait_for_a_restart():
    events = trace(Solver(HARD, "minisat", HURRIED | {"reduce_trigger": "restarts"}))
    due, interval, waiting = 8, 8, False
    for event, before in replay(events):
        assert (event["event"] == "reduction") == waiting
        if waiting:
            interval += 2
            due = before.counts["conflict"] + interval
        waiting = event["event"] == "restart" and before.counts["conflict"] >= due
    assert interval > 12


@pytest.mark.parametrize("preset", ["coverage", "glucose", "minisat"])
def test_a_shadow_run_marks_clauses_and_searches_as_if_none_were_reduced(preset):
    shadow = Solver(HARD, preset, HURRIED | {"shadow": True})
    events = [event for event, _ in replay(trace(shadow))]
    plain = trace(Solver(HARD, preset, HURRIED | {"reduction": "none"}))
    assert [event for event in events if event["event"] != "reduction"][1:] == plain[1:]
    marked = [clause for clause in shadow.moment.clauses() if clause.shadowed]
    assert len(marked) == shadow.statistics.removed > 0
    assert shadow.statistics.shadow_uses == check_stream(events).shadow_uses > 0


def test_a_shadow_run_counts_the_uses_that_rest_on_a_marked_clause():
    solver = Solver(HARD, "coverage", HURRIED | {"shadow": True})
    rests, count = {}, 0  # by true literal
    for event, before in replay(trace(solver)):
        if event["event"] == "decision":
            rests[event["literal"]] = False
        elif event["event"] in ("propagation", "conflict"):
            number = event.get("reason") or event["clause"]
            entry = before.clauses[number]
            false = before.above_level_0(entry.literals & before.false)
            resting = entry.shadowed or any(rests[-literal] for literal in false)
            rests[event.get("literal")] = resting
            count += resting and entry.learnt and number != before.just_learnt
    assert solver.statistics.shadow_dependent_uses == count > solver.statistics.shadow_uses


def test_the_slides_lbd_of_a_clause_on_levels_7_5_5_2_2_2():
    implications = [[-2, 8], [-2, 9], [-5, 10]]
    cause = [-7, -5, -10, -2, -8, -9]
    learn = Solver([*implications, [*cause, 11], [*cause, -11]]).step(Learn)
    assert (sorted(learn.levels, reverse=True), learn.lbd) == ([7, 5, 5, 2, 2, 2], 3)


@pytest.mark.parametrize(("measure", "lbd"), [("plain", 3), ("pseudo", 4)])
def test_the_slides_pseudo_lbd_of_a_reason_on_levels_7_7_5_5_4_4(measure, lbd):
    # The clause is learnt with its six literals on six levels. Then 8, 9 and 10 each make some of
    # them false at once, and it propagates -6 into a conflict.
    cause = [-1, -2, -3, -4, -5, -6]
    clauses = [[*cause, 7], [*cause, -7], [-8, 1], [-8, 2], [-9, 3], [-9, 4], [-10, 5]]
    clauses += [[6, -10, 11], [6, -10, -11], [12, 13, 14, 15]]
    solver = Solver(clauses, options={"lbd_measure": measure})
    learn = solver.step(Learn)
    solver.restart()
    for literal in reversed([12, 13, 14, 8, 9, 15, 10]):
        solver.decide(literal)
    assert solver.step(LbdUpdate) == LbdUpdate(learn.clause, lbd, 6)
    assert sorted(map(solver.moment.level_of, cause)) == [4, 4, 5, 5, 7, 7]
