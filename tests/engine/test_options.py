"""The options table, its refusals and the presets."""

import pytest

from satscope.engine import OPTIONS, PRESETS, OptionError, Solver, resolve_options
from tests.support.formulas import pigeonhole
from tests.support.runs import HURRIED

NUMBERS = [name for name, option in OPTIONS.items() if type(option.default) in (int, float)]
# Between them, these read every number in the table.
BASES = [(preset, {}) for preset in ("chaff", "minisat", "glueminisat", "maple", "abcdsat")]
BASES += [
    ("fast", {"blocked": True, "add_variables": True}),
    ("glucose", {"reduction": "lingeling", "splitting": True, "chronological": True}),
    ("coverage", {"mode": "alternating", "rephase": True, "walk": True}),
]


@pytest.mark.parametrize(
    ("preset", "changes", "complaint"),
    [
        ("glucos", {}, "unknown preset 'glucos': did you mean 'glucose'"),
        ("zzz", {}, "choose from textbook, fast"),
        ("glucose", {"restrat": "luby"}, "unknown option 'restrat': did you mean 'restart'"),
        ("glucose", {"minimize": "off"}, "did you mean 'minimise'"),
        ("glucose", {"restart": "lubby"}, "unknown value of restart 'lubby': did you mean 'luby'"),
        ("glucose", {"blocking": "maybe"}, "blocking must be true or false, not 'maybe'"),
        ("glucose", {"reduce_first": 0}, "reduce_first must be a whole number from 1 to"),
        ("glucose", {"reduce_first": 2.5}, "whole number"),
        ("glucose", {"reduce_first": True}, "whole number"),
        ("glucose", {"core_coverage": "nan"}, "core_coverage must be a number from 0.0 to 1.0"),
        (
            "glucose",
            {"core_coverage": 1},
            r"core_coverage \(1.0\) must not exceed support_coverage",
        ),
        ("glucose", {"support_lifetime": 11}, "must not exceed core_lifetime"),
        ("glucose", {"pure_literals": True}, "pure_literals=true needs algorithm=dpll"),
        ("dpll", {"restart": "luby"}, "restart=luby needs algorithm=cdcl"),
        ("backtracking", {"probe": True}, "needs unit propagation"),
        ("textbook", {"reduce_trigger": "restarts"}, "would never fire"),
        ("textbook", {"decision": "plugin"}, "needs a plugin with a DecisionPolicy"),
    ],
)
def test_a_refusal_gives_its_reason(preset, changes, complaint):
    with pytest.raises(OptionError, match=complaint):
        Solver([[1]], preset, changes)


def test_values_may_be_written_as_on_the_command_line():
    typed = {
        "restart": " Moving-Average",
        "reduce-first": "7",
        "blocking": "OFF",
        "score_decay": "1",
    }
    plain = {"restart": "moving_average", "reduce_first": 7, "blocking": False, "score_decay": 1.0}
    assert resolve_options("glucose", typed) == resolve_options("glucose", plain)


def test_what_a_change_makes_pointless_is_switched_off():
    options = resolve_options("glucose", {"algorithm": "dpll"})
    assert (options["restart"], options["reduction"], options["second_bump"]) == (
        "none",
        "none",
        False,
    )


@pytest.mark.parametrize("preset", PRESETS)
def test_a_preset_gets_all_that_it_asks_for(preset):
    options = resolve_options(preset)
    assert options == resolve_options(preset, PRESETS[preset].changes)
    assert options == {name: OPTIONS[name].check(value) for name, value in options.items()}


def test_coverage_is_glucose_with_the_other_reduction():
    options = resolve_options("coverage")
    assert options == resolve_options("glucose", {"reduction": "coverage"})
    names = ["core_coverage", "support_coverage", "core_lifetime", "support_lifetime"]
    assert [options[name] for name in names] == [0.8, 0.99, 10, 1]


def test_glucose_has_the_figures_of_version_3():
    names = ["restart_window", "restart_factor", "blocking_window", "blocking_factor", "recent_lbd"]
    assert [resolve_options("glucose")[name] for name in names] == [50, 0.8, 5000, 1.4, 30]


@pytest.mark.parametrize("name", NUMBERS)
def test_a_number_works_at_both_ends_of_its_range_and_no_further(name):
    option = OPTIONS[name]
    for end, beyond in ((option.minimum, option.minimum - 1), (option.maximum, option.maximum + 1)):
        with pytest.raises(OptionError, match=f"{name} must be"):
            resolve_options("glucose", {name: beyond})
        for preset, more in BASES:
            try:
                solver = Solver(pigeonhole(4), preset, HURRIED | more | {name: end})
            except OptionError as error:
                assert "must not exceed" in str(error)
            else:
                solver.run(conflicts=200)
                assert solver.result or solver.statistics.conflicts == 200
