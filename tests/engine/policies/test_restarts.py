"""Each restart policy, worked out again from the conflicts in the trace."""

from math import ceil
from statistics import fmean

import pytest

from satscope.engine import Restart, Solver
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.runs import checked_run, named, trace
from tests.support.stream import replay

HARD = random_cnf(70, 4)


def luby(index):
    """The definition by Luby, Sinclair and Zuckerman, not the reluctant doubling under test."""
    power = index.bit_length()
    return 2 ** (power - 1) if index == 2**power - 1 else luby(index - 2 ** (power - 1) + 1)


def restart_figures(count, **options):
    solver = Solver(pigeonhole(10), "minisat", options)
    return [solver.step(Restart).figures for _ in range(count)]


def test_the_luby_sequence():
    assert [luby(index) for index in range(1, 16)] == [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]
    figures = restart_figures(70, restart_interval=3)
    assert [one["luby"] for one in figures] == [luby(index) for index in range(1, 71)]


def test_minisat_2_0s_geometric_intervals():
    figures = restart_figures(5, restart="geometric")
    assert [one["interval"] for one in figures] == [100, 150, 225, 337.5, 506.25]


class Model:
    """Says, before each decision, whether a restart is due: its cause and figures, or None."""

    def __init__(self, options):
        self.options = options
        self.lbds, self.levels, self.trails = [], [], []
        self.run = self.window = self.restarts = 0
        self.fast = self.slow = 0.0

    def conflict(self, lbd, level, trail):
        """Returns the figures if this conflict blocks a restart."""
        options, blocked = self.options, None
        self.trails.append(trail)
        average = fmean(self.trails[-options["blocking_window"] :])
        may_block = options["restart"] == "glucose" and options["blocking"]
        late = len(self.trails) > options["blocking_after"]
        full = self.window >= options["restart_window"]
        if may_block and late and full and trail > options["blocking_factor"] * average:
            blocked = {"trail": trail, "average": average, "factor": options["blocking_factor"]}
            self.window = 0
        self.lbds.append(lbd)
        self.levels.append(level)
        self.run += 1
        self.window += 1
        self.fast += (lbd - self.fast) / min(len(self.lbds), options["fast_average"])
        self.slow += (lbd - self.slow) / min(len(self.lbds), options["slow_average"])
        return blocked

    def worse_lately(self, cause, values, factor):
        width = self.options["restart_window"]
        if self.window >= width and factor * fmean(values[-width:]) > fmean(values):
            return cause, {
                "recent": fmean(values[-width:]),
                "overall": fmean(values),
                "factor": factor,
            }
        return None

    def due(self):
        options = self.options
        unit, factor = options["restart_interval"], options["restart_factor"]
        interval = unit * options["restart_growth"] ** self.restarts
        match options["restart"]:
            case "luby" if self.run >= unit * luby(self.restarts + 1):
                return "luby", {
                    "conflicts": self.run,
                    "luby": luby(self.restarts + 1),
                    "unit": unit,
                }
            case "geometric" if self.run >= ceil(interval):
                return "geometric", {"conflicts": self.run, "interval": interval}
            case "moving_average" if self.run >= unit and factor * self.fast > self.slow:
                return "moving_average", {"fast": self.fast, "slow": self.slow, "factor": factor}
            case "glucose1":
                return self.worse_lately("levels", self.levels, factor)
            case "glucose":
                return self.worse_lately("lbd", self.lbds, factor)
            case "glueminisat":
                by_levels = self.worse_lately(
                    "levels", self.levels, options["restart_level_factor"]
                )
                return self.worse_lately("lbd", self.lbds, factor) or by_levels
        return None


WINDOW = {"restart_window": 4, "restart_factor": 0.95}
BLOCKING = {"blocking_after": 20, "blocking_window": 15, "blocking_factor": 1.1}


@pytest.mark.parametrize(
    ("options", "causes"),
    [
        ({"restart": "none"}, set()),
        ({"restart": "luby", "restart_interval": 2}, {"luby"}),
        ({"restart": "geometric", "restart_interval": 3}, {"geometric"}),
        ({"restart": "glucose1", **WINDOW}, {"levels"}),
        ({"restart": "glucose", "blocking": False, **WINDOW, **BLOCKING}, {"lbd"}),
        ({"restart": "glucose", **WINDOW, **BLOCKING}, {"lbd", "blocked"}),
        ({"restart": "glueminisat", **WINDOW}, {"lbd", "levels"}),
        (
            {"restart": "moving_average", "restart_interval": 2, "fast_average": 3, **WINDOW},
            {"moving_average"},
        ),
    ],
)
def test_the_search_restarts_exactly_when_the_policy_says(options, causes):
    seen = set()
    for clauses in (HARD, pigeonhole(5)):
        events = trace(Solver(clauses, "glucose", options))
        model, blocked = Model(events[0]["options"]), None
        for event, before in replay(events):
            if event["event"] == "learn":
                assert blocked is None
                blocked = model.conflict(event["lbd"], before.level, len(before.true))
            elif event["event"] == "restart_blocked":
                assert event["figures"] == pytest.approx(blocked)
                blocked = None
                seen.add("blocked")
            elif event["event"] == "decision":
                assert model.due() is None
            elif event["event"] == "restart":
                cause, figures = model.due()
                assert (event["cause"], event["figures"]) == (cause, pytest.approx(figures))
                model.run, model.window, model.restarts = 0, 0, model.restarts + 1
                seen.add(cause)
    assert seen == causes


@pytest.mark.parametrize("heuristic", ["evsids", "vmtf", "vsids", "order"])
def test_trail_reuse_keeps_the_decisions_that_outrank_every_free_variable(heuristic):
    options = {"restart_interval": 1, "reuse_trail": True, "decision": heuristic}
    solver, kept = Solver(HARD, "minisat", options), []
    before = None
    while len(kept) < 25:
        if isinstance(event := solver.step(), Restart):
            order = [score.variable for score in before.scores(70)]
            best = min(map(order.index, before.free_variables()))
            outranks = [order.index(abs(level[0])) < best for level in before.levels[1:]]
            assert event.level == [*outranks, False].index(False)
            kept.append(event.level)
        before = solver.moment
    assert max(kept) > 0


def test_modes_alternate_and_stable_mode_has_its_own_policies():
    options = {"mode": "alternating", "mode_interval": 10, "stable_restart_interval": 2}
    options |= {"decision": "vmtf", "restart": "geometric", "restart_interval": 2}
    events = checked_run(pigeonhole(5), "glucose", options)
    mode, causes = "focused", {"focused": set(), "stable": set()}
    for event, before in replay(events):
        if event["event"] == "mode_switch":
            assert event["mode"] != mode and before.level == 0 and before.counts["conflict"] >= 10
            mode = event["mode"]
        elif event["event"] in ("decision", "restart"):
            causes[mode].add(event["cause"])
    assert len(named(events, "mode_switch")) > 2
    assert causes == {
        "focused": {"vmtf", "geometric", "mode_switch"},
        "stable": {"evsids", "luby", "mode_switch"},
    }
