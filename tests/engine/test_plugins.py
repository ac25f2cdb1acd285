"""Policies written in Python."""

import itertools
import re
from importlib.resources import files

import pytest

from satscope.engine import (
    Decision,
    DecisionPolicy,
    Learn,
    OptionError,
    PluginError,
    ReplayError,
    Solver,
    Timeline,
    load_plugins,
)
from satscope.engine.timeline import checkpoints
from tests.support.formulas import circuit, pigeonhole
from tests.support.policies import PLAIN_POLICIES, EveryThirdConflict, HighestVariable
from tests.support.runs import HURRIED, checked_run, named, portrait, trace

EXAMPLES = files("satscope.examples") / "plugins"


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        path = tmp_path / "mine.py"
        path.write_text(f"from satscope.engine import *\n{text}", encoding=encoding)
        return load_plugins(path)

    return load


@pytest.mark.parametrize("kind", ["decision", "restart", "reduction"])
def test_the_shipped_examples_act(kind):
    events = checked_run(pigeonhole(5), plugins=load_plugins(EXAMPLES / f"{kind}.py"))
    acts = named(events, kind)
    assert acts and {event.get("cause", event.get("policy")) for event in acts} == {"plugin"}
    assert kind != "reduction" or any(event["removed"] for event in acts)
    checked_run(circuit(20, 40, 1), "fast", HURRIED, plugins=load_plugins(EXAMPLES / f"{kind}.py"))


def test_jeroslow_wang_prefers_one_short_clause_to_three_long_ones():
    clauses = [[1, 2, 3, 4], [1, -2, 3, -4], [1, 2, -3, -4], [-5, 6]]
    solver = Solver(clauses, plugins=load_plugins(EXAMPLES / "decision.py"))
    assert solver.step(Decision).literal == -5


def test_policies_are_obeyed():
    events = checked_run(pigeonhole(4), plugins=[policy() for policy in PLAIN_POLICIES])
    assert named(events, "decision")[0]["literal"] == -20
    assert named(events, "restart")[0]["figures"]["conflicts"] >= 3
    for verdict in (v for event in named(events, "reduction") for v in event["verdicts"]):
        assert verdict["why"] in ("reason", "binary") or verdict["removed"] == verdict["clause"] % 2


def test_on_learn_hears_what_the_trace_tells():
    class Listener(DecisionPolicy):
        def decide(self, moment):
            return None

        def on_learn(self, event):
            heard.append(event.to_dict())

    heard = []
    events = trace(Solver(pigeonhole(4), plugins=[Listener()]))
    assert heard == named(events, "learn")
    assert events[1:] == trace(Solver(pigeonhole(4)))[1:]


def policy(kind, method, body):
    return f"class Mine({kind}Policy):\n    def {method}(self, *arguments):\n        {body}\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (policy("Decision", "decide", "1 / 0"), "line 4: ZeroDivisionError: division by zero"),
        (policy("Restart", "should_restart", "missing"), "line 4: NameError"),
        (policy("Reduction", "reduce", "yield [][0]"), "line 4: IndexError"),
        (policy("Restart", "on_learn", "raise SystemExit(3)"), "line 4: SystemExit"),
        (policy("Restart", "__init__", "{}[1]"), "line 4: KeyError"),
        (policy("Decision", "decide", "arguments[0].clauses(order='x')"), "line 4: OptionError"),
        (policy("Decision", "decide", "return ("), "line 4: SyntaxError"),
        ("import no_such_module", "line 2: ModuleNotFoundError"),
        ("x = 1", "it defines no subclass"),
        (policy("Decision", "choose", "pass"), "NotImplementedError: a DecisionPolicy must define"),
        (policy("Decision", "decide", "return 1"), "line 3: decide returned 1, whose variable is"),
        (policy("Decision", "decide", "return 0"), "line 3: decide returned 0, which is not a"),
        (policy("Decision", "decide", "return 99"), "line 3: decide returned 99, which is not a"),
        (policy("Decision", "decide", "return True"), "line 3: decide returned True, which is not"),
        (policy("Reduction", "reduce", "return [1]"), "line 3: reduce returned 1, not the number"),
        (policy("Reduction", "reduce", "pass"), "line 3: reduce returned None, not a list"),
    ],
)
def test_a_fault_in_a_plugin_names_its_file_and_line(load, text, message):
    with pytest.raises(PluginError, match=re.escape(f"mine.py: {message}")):
        Solver(pigeonhole(4), plugins=load(text)).solve()


def test_a_file_may_be_in_utf_16(load):
    (plugin,) = load(policy("Decision", "decide", "return -2"), encoding="utf-16")
    assert Solver([[1, 2]], plugins=[plugin]).solve().model == [1, -2]


def test_plugins_that_cannot_be_used_are_refused(tmp_path):
    with pytest.raises(PluginError, match=r"absent\.py: "):
        load_plugins(tmp_path / "absent.py")
    with pytest.raises(PluginError, match="not an instance"):
        Solver([[1]], plugins=[HighestVariable])
    with pytest.raises(PluginError, match="a second decision policy"):
        Solver([[1]], plugins=[HighestVariable(), HighestVariable()])
    with pytest.raises(OptionError, match="restart=plugin needs algorithm=cdcl"):
        Solver([[1]], "dpll", plugins=[EveryThirdConflict()])


def test_going_back_restores_what_a_plugin_remembers(monkeypatch):
    class Hoarder(HighestVariable):
        def decide(self, moment):
            self.last = moment
            return super().decide(moment)

    monkeypatch.setattr(checkpoints, "SHORTEST_GAP_SECONDS", 0.0001)
    timeline = Timeline(pigeonhole(5), plugins=[EveryThirdConflict(), Hoarder()])
    timeline.run()
    for step in (1500, 700, 701, 2):
        timeline.seek(step)
        straight = Solver(pigeonhole(5), plugins=[EveryThirdConflict(), Hoarder()])
        straight.run(step=step)
        assert portrait(timeline.moment) == portrait(straight.moment)


def test_a_plugin_that_does_not_repeat_itself_is_found_out():
    outside = itertools.count()

    class Fickle(DecisionPolicy):
        def decide(self, moment):
            return moment.free_variables()[next(outside)]

    timeline = Timeline(pigeonhole(4), plugins=[Fickle()])
    timeline.step(), timeline.step()
    with pytest.raises(ReplayError, match="chose differently"):
        timeline.back()


def test_after_a_fault_a_timeline_can_still_be_looked_at(load):
    timeline = Timeline(pigeonhole(4), plugins=load(policy("Restart", "should_restart", "1 / 0")))
    with pytest.raises(PluginError, match="line 4"):
        timeline.run()
    assert timeline.statistics.conflicts == 1 and timeline.moment.trail
    assert isinstance(timeline.back(Learn), Learn)
