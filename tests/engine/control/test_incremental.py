"""Assumptions, added clauses and interventions, in random order, against python-sat."""

import random
from contextlib import suppress

import pytest

from satscope.engine import (
    PRESETS,
    Decision,
    InputError,
    ModeSwitch,
    OptionError,
    OptionsChange,
    Reduction,
    Restart,
    Solver,
)
from tests.support.formulas import circuit, pigeonhole, random_clause, random_cnf
from tests.support.peers import check_answer, check_drat
from tests.support.runs import HURRIED, random_change, trace
from tests.support.stream import StreamChecker


def meddle(solver, chance):
    action = chance.randrange(5)
    with suppress(OptionError):
        if action == 0:
            solver.decide(*random_clause(chance, solver.formula.variables, 1))
        elif action == 1:
            solver.restart()
        elif action == 2:
            solver.reduce()
        else:
            solver.configure(random_change(chance, keep=("algorithm",)))


def random_session(preset, options, seed):
    chance = random.Random(seed)
    variables = 9 if preset in ("backtracking", "dpll") else 30
    clauses = (
        random_cnf(variables, seed, 3.2)
        if seed % 2
        else circuit(variables // 3, variables // 2, seed)
    )
    solver, checker = Solver(clauses, preset, HURRIED | options), StreamChecker()
    statuses, assumptions = set(), []

    def advance(**limits):
        for event in trace(solver, **limits):
            checker.feed(event)

    for _ in range(40):
        action = chance.randrange(6)
        if action <= 1:
            clauses.append(random_clause(chance, variables + 3, chance.choice((2, 3, 3, 3, 4))))
            clauses[-1] = clauses[-1][: 1 if chance.random() < 0.05 else None]
            solver.add_clause(clauses[-1])
        elif action == 2:
            count = chance.randrange(5)
            assumptions = [random_clause(chance, variables + 3, 1)[0] for _ in range(count)]
            solver.assume(assumptions)
        elif action == 3:
            advance(step=solver.statistics.steps + chance.randint(1, 40))
            meddle(solver, chance)
        else:
            advance()
            check_answer(solver.result, clauses, assumptions)
            statuses.add("failed" if solver.result.failed else solver.result.status)
    return statuses


@pytest.mark.parametrize(
    ("preset", "options"),
    [(preset, {}) for preset in PRESETS]
    + [("dpll", {"pure_literals": True})]
    + [("coverage", {"chronological": True, "splitting": True, "split_conflicts": 1})],
)
def test_random_sessions(preset, options):
    statuses = set().union(*(random_session(preset, options, seed) for seed in range(6)))
    assert statuses >= {"SAT", "failed"}


@pytest.mark.parametrize("seed", range(12))
def test_a_proof_survives_any_meddling(seed, tmp_path):
    chance, checker = random.Random(seed), StreamChecker()
    solver = Solver(pigeonhole(4), "glucose", HURRIED, proof=tmp_path / "proof")
    while not solver.result:
        for event in trace(solver, step=solver.statistics.steps + 40):
            checker.feed(event)
        meddle(solver, chance)
        if chance.random() < 0.1:
            solver.configure({"algorithm": chance.choice(("cdcl", "dpll"))})
    check_drat(pigeonhole(4), (tmp_path / "proof").read_bytes())


def test_only_the_assumptions_that_matter_fail():
    solver = Solver([[-1, 2], [-2, -3], [4, 5]])
    assert set(solver.solve([4, 1, 5, 3]).failed) == {1, 3}
    assert solver.solve().status == "UNSAT"  # they hold until others are given
    assert set(solver.solve([4, -4]).failed) == {4, -4}
    assert solver.solve([]).status == "SAT"


def test_a_refuted_formula_stays_refuted():
    solver = Solver([[1]])
    solver.solve()
    solver.add_clause([])
    assert solver.solve([1]).failed == ()
    solver.add_clause([2])
    assert solver.solve([]).status == "UNSAT"


@pytest.mark.parametrize("preset", ["textbook", "dpll", "fast"])
def test_blocking_clauses_count_the_models(preset):
    solver, models = Solver(pigeonhole(3)[1:], preset), set()
    solver.assume([-1, -2, -3])
    while (model := solver.solve().model) is not None:
        models.add(model)
        solver.add_clause([-literal for literal in model])
    assert len(models) == 6  # three pigeons in three holes


@pytest.mark.parametrize("literals", [[0], [1.5], ["1"], [True], [2**28]])
def test_bad_literals_are_refused_and_change_nothing(literals):
    solver = Solver([[1]])
    for give in (solver.add_clause, solver.assume):
        with pytest.raises(InputError):
            give([-1, *literals])
    assert solver.solve().model == [1]


def test_interventions_take_effect_before_the_next_decision():
    solver = Solver(pigeonhole(4))
    solver.run(conflicts=3)
    solver.decide(-20)
    solver.reduce()
    solver.restart()
    solver.configure({"decision": "vmtf"})
    change, restart, reduction, decision = (
        solver.step(Decision, Restart, Reduction, OptionsChange) for _ in range(4)
    )
    assert (change.changes, restart.cause, reduction.trigger) == (
        {"decision": "vmtf"},
        "user",
        "user",
    )
    assert (decision.literal, decision.level, decision.cause) == (-20, 1, "user")
    assert solver.step(Decision).cause == "vmtf"


@pytest.mark.parametrize(
    "changes", [{"initial_phase": True}, {"mode": "focused"}, {"mode_interval": 9}]
)
def test_the_mode_never_changes_without_an_event(changes):
    solver = Solver(pigeonhole(5), "glucose", {"mode": "alternating", "mode_interval": 5})
    told = solver.step(ModeSwitch).mode
    solver.configure(changes)
    while isinstance(event := solver.step(ModeSwitch, Decision), ModeSwitch):
        told = event.mode
    assert solver.statistics.mode == told


def test_impossible_interventions_are_refused():
    solver = Solver([[1, 2]], "dpll")
    with pytest.raises(OptionError, match="the formula has 2 variables"):
        solver.decide(3)
    with pytest.raises(OptionError, match="no reduction to force"):
        solver.reduce()
    with pytest.raises(OptionError, match="needs a plugin"):
        solver.configure({"decision": "plugin"})
    with pytest.raises(OptionError, match="shadow cannot be changed"):
        Solver([[1]]).configure({"shadow": True})
