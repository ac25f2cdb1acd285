"""Each technique on a small example, then alone and with the others under every check."""

import random
from collections import Counter

import pytest

from satscope.engine import OPTIONS, Simplification, Solver, Technique
from satscope.engine.options import TECHNIQUES
from tests.support.formulas import assorted, circuit, cluttered, gate, pigeonhole, random_cnf
from tests.support.runs import HURRIED, checked_run, named
from tests.support.stream import check_stream

STEP_NAMES = {
    "tautologies": "tautology",
    "subsume": "subsumption",
    "strengthen": "strengthening",
    "equivalences": "equivalence",
    "eliminate": "elimination",
    "add_variables": "addition",
    "probe": "probing",
    "vivify": "vivification",
    "stamp": "stamping",
    "compact": "compaction",
}
ALL = dict.fromkeys(TECHNIQUES, True)


def alone(switch):
    """With the one other technique, if any, without which it has nothing to work on."""
    partner = {"hyper_binary": "probe", "compact": "eliminate"}.get(switch, switch)
    return {switch: True, partner: True}


def first_step(switch, clauses, **more):
    step = named(checked_run(clauses, options=alone(switch), **more), "simplification")[0]
    assert step["technique"] == STEP_NAMES.get(switch, switch)
    removed = [clause["clause"] for clause in step["removed"]]
    added = sorted(sorted(clause["literals"]) for clause in step["added"])
    return removed, added, sorted(step["because"]), step["literals"]


def test_the_lectures_example_8_2_subsumption():
    assert first_step("subsume", [[1, 2, 3], [1, 2]]) == ([1], [], [2], [])


def test_the_lectures_example_8_3_self_subsumption():
    assert first_step("strengthen", [[1, 2, 3, -4], [3, 4]]) == ([1], [[1, 2, 3]], [2], [-4])


def test_the_lectures_example_8_4_a_blocked_clause():
    clauses = [[1, 2, -3], [-3, -2], [-1, -2], [1, -5], [-1, 3, 4]]
    assert first_step("blocked", clauses) == ([1], [], [3, 5], [1])


def test_equal_fingerprints_are_not_yet_subsumption():
    for distance in (31, 32):
        clauses = [[1, 2], [1, 2 + distance, 3], [2, 3, 4], [2, 4, 5]]
        assert not named(checked_run(clauses, options=alone("subsume")), "simplification")


@pytest.mark.parametrize(
    ("switch", "clauses", "expected"),
    [
        ("tautologies", [[1, 2], [2, 3, -2]], ([2], [], [], [2])),
        ("units", [[-1, 2, 3], [1]], ([1], [[2, 3]], [], [1])),
        ("pure", [[1, -2], [-1, -2], [1, 3], [-1, -3]], ([1, 2], [], [], [-2])),
        ("equivalences", [[-1, 2], [1, -2], [2, 3, 4]], ([1, 3, 2], [[1, 3, 4]], [1, 2], [2, 1])),
        ("probe", [[-1, 2], [-1, 3], [-2, -3]], ([], [[-1]], [1, 2, 3], [1])),
        ("hyper_binary", [[-1, 2], [-1, 3], [-2, -3, 4]], ([], [[-1, 4]], [1, 2, 3], [1, 4])),
        ("vivify", [[1, 2, 3], [1, 4], [2, -4]], ([1], [[1, 2]], [2, 3], [])),
        ("stamp", [[-1, 2], [-2, 3], [-1, 3, 4]], ([3], [], [1, 2], [1, 3])),
    ],
)
def test_a_small_example(switch, clauses, expected):
    assert first_step(switch, clauses) == expected


def test_elimination_of_a_gate_needs_only_the_resolvents_with_its_definition():
    clauses = [*gate("and", 1, 2, 3), [1, 4], [-1, 5]]
    # Variables that are about to be decided are kept, which leaves only variable 1.
    _, added, _, literals = first_step("eliminate", clauses, decide=[2, 3, 4, 5])
    assert (literals, added) == ([1], [[-3, -2, 5], [2, 4], [3, 4]])


def test_addition_turns_a_product_of_clauses_into_a_sum():
    clauses = [[one, other] for one in (1, 2) for other in (3, 4, 5)]
    removed, added, _, literals = first_step("add_variables", clauses)
    assert (len(removed), len(added), literals) == (6, 5, [6])
    assert len(Solver(clauses, options=alone("add_variables")).solve().model) == 5


def formulas():
    yield from (cluttered(seed) for seed in range(2))
    yield from (pigeonhole(4), assorted(1), assorted(6), circuit(12, 30, 3), circuit(12, 30, 4))
    yield random_cnf(40, 3, 2.6, (2, 3, 3))


def steps_taken(preset, options):
    """For each technique, in preprocessing and in inprocessing."""
    steps, statuses = Counter(), set()
    for clauses in formulas():
        late = False
        for event in checked_run(clauses, preset, HURRIED | options):
            late = late or event["event"] == "learn"
            if event["event"] == "simplification":
                steps[event["technique"], late] += 1
        statuses.add(event["status"])
    assert statuses == {"SAT", "UNSAT"}
    return steps


@pytest.mark.parametrize("switch", TECHNIQUES)
def test_each_technique_alone(switch):
    steps = steps_taken("coverage", alone(switch) | {"inprocess": True})
    name = STEP_NAMES.get(switch, switch)
    assert steps[name, False] + steps[name, True] > 0


@pytest.mark.parametrize(
    "more", [{}, {"chronological": True, "splitting": True, "decision": "vsids", "mode": "focused"}]
)
def test_all_techniques_together(more):
    steps = steps_taken("coverage", ALL | {"inprocess": True} | more)
    assert {name for name, _ in steps} >= {STEP_NAMES.get(one, one) for one in TECHNIQUES}
    assert {name for name, late in steps if late} >= {"units", "vivification"}


def riddled_with_tautologies(seed):
    """Literals are drawn with replacement from a few variables."""
    chance = random.Random(seed)
    literals = [literal for literal in range(-3 - seed % 3, 4 + seed % 3) if literal]
    widths = chance.choices((2, 3, 3, 3, 3), k=chance.randint(4, 18))
    return [chance.choices(literals, k=width) for width in widths]


@pytest.mark.parametrize("switch", TECHNIQUES)
def test_tautologies_that_stay_mislead_no_technique(switch):
    for seed in range(300 if switch == "eliminate" else 60):
        checked_run(riddled_with_tautologies(seed), options=alone(switch))


def test_a_tautology_is_no_part_of_a_gate():
    clauses = [[1, 2, -2], [-1, 2, 3], [1, -2, 4], [-1, -2, -4], [1, 5], [-1, 6]]
    _, added, _, _ = first_step("eliminate", clauses, decide=[2, 3, 4, 5, 6])
    assert [5, 6] in added


def test_dpll_can_follow_preprocessing():
    for clauses in (pigeonhole(4), cluttered(0)):
        assert named(checked_run(clauses, "dpll", ALL), "simplification")


def test_statistics_add_up_the_steps():
    solver, totals = Solver(cluttered(1), "coverage", HURRIED | ALL | {"inprocess": True}), {}
    for step in solver.events(Simplification):
        if isinstance(step, Simplification):
            counts = totals.setdefault(step.technique, Counter())
            counts.update(steps=1, removed=len(step.removed), added=len(step.added))
    assert solver.statistics.techniques == {name: dict(one) for name, one in totals.items()} != {}


def test_no_effort_means_no_steps():
    efforts = {name: 0 for name in OPTIONS if name.endswith("_effort")}
    solver = Solver(cluttered(0), "coverage", ALL | efforts)
    solver.run(Technique, until=lambda event: event.technique == "done")
    assert set(solver.statistics.techniques) <= {"tautology", "units", "compaction"}


@pytest.mark.parametrize(
    ("switch", "corrupt"),
    [
        ("strengthen", lambda step: step["added"][0]["literals"].pop()),
        ("vivify", lambda step: step["because"].clear()),
        ("probe", lambda step: step["because"].pop()),
        ("stamp", lambda step: step["because"].pop()),
        ("equivalences", lambda step: step["because"].clear()),
        ("subsume", lambda step: step.update(because=[1])),
        ("blocked", lambda step: step["literals"].append(-step["literals"].pop())),
        ("pure", lambda step: step["removed"].pop()),
        ("eliminate", lambda step: step["removed"].pop()),
        ("add_variables", lambda step: step["removed"].pop()),
    ],
)
def test_the_checker_rejects_an_unjustified_step(switch, corrupt):
    runs = (checked_run(clauses, options=alone(switch)) for clauses in formulas())
    events = next(events for events in runs if named(events, "simplification"))
    step = named(events, "simplification")[0]
    corrupt(step)
    with pytest.raises(AssertionError):
        check_stream(events[: events.index(step) + 1])
