"""Wherever a timeline goes, it shows what a straight run to that point shows."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine import (
    Conflict,
    Decision,
    Learn,
    Minimisation,
    OptionError,
    Position,
    Propagation,
    Reduction,
    Restart,
    Solver,
    Timeline,
    WatchVisit,
)
from satscope.engine.timeline import checkpoints, snapshots
from satscope.engine.timeline.reopening import load_walkthrough
from satscope.engine.timeline.walkthrough import save_walkthrough
from tests.support.formulas import pigeonhole
from tests.support.runs import EVERYTHING, HURRIED, formula_for, portrait, random_change

STOPS = [(), EVERYTHING, (WatchVisit,), (Minimisation, Learn), (Decision,), (Restart, Reduction)]


@pytest.fixture(autouse=True)
def frequent_checkpoints(monkeypatch):
    """These runs end long before the first checkpoint would be due."""
    monkeypatch.setattr(checkpoints, "SHORTEST_GAP_SECONDS", 0.0001)
    monkeypatch.setattr(checkpoints, "WORK_PER_CHECKPOINT", 1)
    monkeypatch.setattr(snapshots, "SMALLEST_DIFFERENCED", 16)
    monkeypatch.setattr(snapshots, "GREATEST_DIFFERENCE", 0.9)


class Walk:
    """Moves a timeline at random, and keeps its own record of each branch's interventions."""

    def __init__(self, preset, seed, budget, file):
        self.arguments = formula_for(preset, seed), preset, HURRIED
        self.timeline = Timeline(*self.arguments, budget=budget)
        self.chance, self.budget, self.file = random.Random(seed), budget, file
        self.scripts = [[]]
        self.left_at = {}

    def forward(self):
        self.timeline.step(*self.chance.choice(STOPS))

    def leap(self):
        self.timeline.run(conflicts=self.timeline.statistics.conflicts + self.chance.randint(1, 20))

    def back(self):
        self.timeline.back(*self.chance.choice(STOPS))

    def seek(self):
        target = self.chance.randint(1, self.timeline.position.step + 100)
        while not self.timeline.seek(target, seconds=self.chance.choice((0, None))):
            pass
        assert self.timeline.position.step == target or self.timeline.result

    def seek_conflict(self):
        number = self.chance.randint(1, 30)
        self.timeline.seek_conflict(number)
        assert self.timeline.result or self.timeline.moment.event.number == number

    def fork(self):
        here, chance = self.timeline.position, self.chance
        action, *arguments = chance.choice(
            [
                ("decide", chance.choice((1, -1)) * chance.randint(1, 9)),
                ("restart",),
                ("reduce",),
                ("configure", random_change(chance, keep=("algorithm",))),
            ]
        )
        with suppress(OptionError):
            getattr(self.timeline, action)(*arguments)
            script = [one for one in self.scripts[here.branch] if one[0] <= here.step]
            if action == "decide":
                script = [one for one in script if one[:2] != (here.step, "decide")]
            self.scripts.append([*script, (here.step, action, arguments)])
            assert self.timeline.position == Position(here.step, here.fine, len(self.scripts) - 1)

    def switch(self):
        branch = self.chance.randrange(len(self.scripts))
        self.timeline.switch(branch)
        assert self.timeline.position == self.left_at[branch]

    def reopen(self):
        here = self.timeline.position
        save_walkthrough(self.timeline, self.file)
        self.timeline = load_walkthrough(self.file, budget=self.budget)
        assert self.timeline.position == here

    def check(self):
        here, straight = self.timeline.position, Solver(*self.arguments)
        self.left_at[here.branch] = here
        for step, action, arguments in self.scripts[here.branch]:
            if step <= here.step:
                straight.run(step=step)
                getattr(straight, action)(*arguments)
        straight.run(step=here.step)
        for _ in range(here.fine):
            straight.step(*EVERYTHING)
        assert portrait(self.timeline.moment) == portrait(straight.moment)


ACTIONS = [
    "forward",
    "leap",
    "back",
    "back",
    "seek",
    "seek_conflict",
    "fork",
    "fork",
    "switch",
    "reopen",
]


@settings(max_examples=25)
@given(
    preset=st.sampled_from(["textbook", "fast", "glucose", "chaff", "abcdsat", "dpll"]),
    seed=st.integers(0, 1000),
    budget=st.sampled_from([0, 150_000, 10**9]),
    actions=st.lists(st.sampled_from(ACTIONS), min_size=12, max_size=20),
)
def test_random_walks(tmp_path_factory, preset, seed, budget, actions):
    walk = Walk(preset, seed, budget, tmp_path_factory.getbasetemp() / "walk.json")
    walk.check()
    for action in ["leap", *actions]:
        getattr(walk, action)()
        walk.check()


@pytest.mark.parametrize("stops", [*STOPS, (Conflict,), (Propagation,)])
def test_going_back_retraces_the_way_forward(stops):
    timeline = Timeline(pigeonhole(4), "coverage", HURRIED)
    way = [(timeline.position, event) for event in timeline.events(*stops)][:-1]
    way = way[-30:]
    assert way
    for position, event in reversed(way):
        assert timeline.back(*stops) == event
        assert timeline.position == position


def test_there_is_nothing_before_the_start_or_after_the_result():
    timeline = Timeline(pigeonhole(3))
    assert timeline.back() is None and timeline.position == Position(1)
    timeline.seek(10**9)
    assert timeline.result.status == "UNSAT" and timeline.back(Restart) is None
    with pytest.raises(OptionError, match="the run is over"):
        timeline.restart()
    with pytest.raises(OptionError, match="no branch 1"):
        timeline.switch(1)


def test_branches_keep_their_counts_for_comparing():
    timeline = Timeline(pigeonhole(4))
    timeline.run()
    timeline.seek(1)
    timeline.configure({"algorithm": "dpll"})
    timeline.run()
    timeline.switch(0)
    for branch, preset in zip(timeline.branches, ("textbook", "dpll"), strict=True):
        straight = Solver(pigeonhole(4), preset)
        assert branch.status == straight.solve().status
        assert branch.furthest.conflicts == straight.statistics.conflicts


def test_checkpoints_are_thinned_to_the_budget():
    timeline = Timeline(pigeonhole(9), "coverage", HURRIED, budget=600_000)
    first, sizes = timeline.checkpoint_bytes, []
    for conflicts in range(100, 3001, 100):
        timeline.run(conflicts=conflicts)
        sizes.append(timeline.checkpoint_bytes)
    assert 2 * first < max(sizes) <= 600_000
    timeline.seek_conflict(1234)
    straight = Solver(pigeonhole(9), "coverage", HURRIED)
    straight.run(step=timeline.position.step)
    assert portrait(timeline.moment) == portrait(straight.moment)
