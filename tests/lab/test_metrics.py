"""The study's figures, against a count that reads nothing but the event stream."""

import json
from collections import Counter

import pytest

from satscope.engine import Solver
from satscope.examples import load_formula
from satscope.lab.study.child import observe
from satscope.lab.study.equations import Schedule
from satscope.lab.study.observation import Observation, band_names, band_shares

EARLY = {"reduce_first": 30, "reduce_increment": 5}
FORMULAS = ["pigeonhole:6", "random:170:725:3:1"]
LIMIT = 400


def observed(name, options, limit=LIMIT):
    solver = Solver(load_formula(name), "glucose", EARLY | options)
    return Observation.of(json.loads(json.dumps(observe(solver, limit, 600))))


class Tally:
    def __init__(self, name, options):
        self.lbd, self.marked, self.sizes = {}, set(), []
        self.learnt_lbds = Counter()
        self.uses = []  # the clause, its LBD, and whether it was held, for each use
        self._asserting = None
        self.covered = 0  # the uses to which no marked clause contributed
        self._suspect = set()  # the true literals to which one did
        solver = Solver(load_formula(name), "glucose", EARLY | options)
        self._literals = dict(enumerate(solver.formula, 1))
        solver.run(until=lambda event: self._read(event.to_dict()), conflicts=LIMIT)

    def _read(self, event):
        kind, clause = event["event"], event.get("reason", event.get("clause"))
        clean = True
        if kind in ("propagation", "conflict"):
            causes = {
                -literal for literal in self._literals[clause] if literal != event.get("literal")
            }
            clean = clause not in self.marked and not causes & self._suspect
        if kind in ("propagation", "decision"):
            self._suspect.discard(event["literal"])
            if not clean and event["level"]:
                self._suspect.add(event["literal"])

        if kind == "learn":
            self._literals[clause] = event["literals"]
            self.lbd[clause], self._asserting = event["lbd"], clause
            self.learnt_lbds[event["lbd"]] += 1
        elif kind == "lbd_update":
            self.lbd[clause] = event["lbd"]
        elif kind == "reduction":
            self.marked |= {one["clause"] for one in event["verdicts"] if one["removed"]}
            self.sizes.append(len(self.lbd) - len(self.marked))
        elif kind == "propagation" and clause == self._asserting:
            self._asserting = None
        elif kind in ("propagation", "conflict") and clause in self.lbd:
            self.uses.append((clause, self.lbd[clause], clause not in self.marked))
            self.covered += clean

    @property
    def used(self):
        return {clause for clause, _, _ in self.uses}


@pytest.mark.parametrize("name", FORMULAS)
@pytest.mark.parametrize(
    "policy",
    [
        {"reduction": "glucose"},
        {"reduction": "glucose", "keep_recent": "improved"},
        {"reduction": "coverage"},
        {"reduction": "activity"},
    ],
    ids=lambda policy: "-".join(policy.values()),
)
def test_coverage_precision_and_recall(name, policy):
    options = policy | {"shadow": True}
    run, tally = observed(name, options), Tally(name, options)
    held = set(tally.lbd) - tally.marked
    expected = (
        tally.covered / len(tally.uses),
        sum(was_held for _, _, was_held in tally.uses) / len(tally.uses),
        len(tally.used & held) / len(held),
        len(tally.used & held) / len(tally.used),
    )
    assert (run.coverage, run.direct_coverage, run.precision, run.recall) == expected
    assert all(0 < share < 1 for share in expected)
    assert run.removed_share == len(tally.marked) / len(tally.lbd)


@pytest.mark.parametrize("name", FORMULAS)
def test_figures_1_and_2(name):
    options = {"reduction": "none"}
    run, tally = observed(name, options), Tally(name, options)
    assert run.learnt_lbds == tally.learnt_lbds
    assert run.used_lbds == Counter(lbd for _, lbd, _ in tally.uses)
    ranked = sorted(lbd for _, lbd, _ in tally.uses)
    for percent in (50, 80, 99, 100):
        threshold = ranked[-(-percent * len(ranked) // 100) - 1]
        held = {clause for clause, lbd in tally.lbd.items() if lbd <= threshold}
        shares = len(held) / len(tally.lbd), len(held - tally.used) / len(tally.lbd)
        assert run.holding(percent / 100) == (threshold, *shares)


@pytest.mark.parametrize(
    "options", [{"reduction": "coverage"}, {"reduce_first": 1, "reduce_increment": 0}]
)
def test_the_size_after_each_reduction(options):
    sizes = observed(FORMULAS[0], options).sizes
    assert len(sizes) > 5
    assert sizes == Tally(FORMULAS[0], options).sizes


def test_a_shadow_run_searches_as_if_nothing_were_removed():
    shadow = observed(FORMULAS[1], {"reduction": "coverage", "shadow": True})
    plain = observed(FORMULAS[1], {"reduction": "none"})
    assert shadow.removed > 0
    assert shadow.visited_literals == plain.visited_literals


def test_the_time_limit_keeps_the_counts():
    result = observe(Solver(load_formula("pigeonhole:12"), "glucose", EARLY), None, 0.05)
    assert result["status"] == "UNKNOWN" and result["search_seconds"] >= 0.05


def test_the_equations_agree_with_each_other():
    paper = Schedule(2000, 300, 0.5)
    assert [paper.size(k) for k in (1, 2, 3)] == [1000, 1650, 2125]
    assert [paper.conflicts(k) for k in (1, 2, 3)] == [2000, 4300, 6900]
    assert (paper.bound(1999), paper.bound(5000)) == (1, 1650 / 5000)
    assert paper.growth(60) == pytest.approx(paper.final_growth) == 300
    for schedule in (paper, Schedule(10, 7, 0.8), Schedule(10, 7, 0), Schedule(10, 7, 1)):
        for k in range(1, 20):
            assert schedule.growth(k) == pytest.approx(schedule.size(k) - schedule.size(k - 1))


def test_the_base_policy_follows_equation_1():
    options = {"keep_glue": False, "keep_recent": "off", "reduce_first": 200}
    sizes = observed("pigeonhole:8", options, 900).sizes
    predicted = [Schedule(200, 5, 0.5).size(k) for k in range(1, 5)]
    assert sizes == pytest.approx(predicted, rel=0.08)  # reasons on the trail must stay


def test_bands():
    assert band_names((1, 2, 5)) == ["1", "2", "3-5", ">5"]
    assert band_shares({1: 1, 3: 2, 5: 3, 6: 4}, (1, 2, 5)) == [0.1, 0, 0.5, 0.4]
