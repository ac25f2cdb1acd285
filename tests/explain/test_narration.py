import re
import subprocess
import sys
import textwrap
from functools import cache

import pytest

from satscope.engine import (
    PRESETS,
    Conflict,
    DecisionPolicy,
    Event,
    Formula,
    Learn,
    Minimisation,
    Propagation,
    Reduction,
    ReductionPolicy,
    Resolution,
    Restart,
    RestartPolicy,
    Simplification,
    Solver,
    Technique,
    WatchVisit,
    parse_formula,
)
from satscope.engine.search import codes
from satscope.examples import load_formula
from satscope.explain.narration import brief, explain_verdict, narrate, verdict_groups
from satscope.explain.notation import Notation
from tests.explain.runs import learnt, slides
from tests.support.formulas import circuit, pigeonhole, random_cnf, untidy_cnf
from tests.support.runs import HURRIED

FIELDS = ("cause", "phase", "technique", "outcome", "source", "mode", "trigger", "policy", "status")
VALUES = {
    ("decision", "cause"): codes.Cause,
    ("decision", "phase"): codes.Sign,
    ("backjump", "cause"): codes.Jump,
    ("restart", "cause"): codes.Urge,
    ("rephase", "source"): codes.Source,
    ("watch_visit", "outcome"): codes.Outcome,
    ("simplification", "technique"): codes.Method,
    ("verdict", "why"): codes.Why,
}
NEVER_SHOWN = {"none", "unjudged", "done"}


class LastVariable(DecisionPolicy):
    def decide(self, moment):
        return moment.free_variables()[-1]


class Always(RestartPolicy):
    def should_restart(self, moment):
        return moment.statistics.conflicts % 5 == 0


class Even(ReductionPolicy):
    def reduce(self, moment, clauses):
        return [clause.number for clause in clauses if clause.number % 2]


def solvers():
    """Between them, these runs have every event with every cause."""
    search = random_cnf(70, 1)
    for preset in PRESETS:
        yield Solver(search, preset, HURRIED, decide=[1, -1])
    for changes in (
        {"chronological": True, "phase": "best", "lbd_measure": "pseudo"},
        {"learning": "last_uip", "reduction": "random", "decision": "occurrences"},
        {"learning": "decisions", "reduction": "lingeling", "shadow": True},
        {"splitting": True, "keep_better_half": False, "reduce_trigger": "restarts"},
        {"rephase": True, "walk": True, "at_least_one_use": True, "phase": "target"},
    ):
        yield Solver(search, "glucose", HURRIED | changes)
    yield Solver(untidy_cnf(30, 2), "dpll", {"pure_literals": True})
    yield Solver(search, options=HURRIED, plugins=[LastVariable(), Always(), Even()])
    yield Solver(load_formula("tiers"))
    yield Solver(pigeonhole(5), "fast", HURRIED | {"eliminate": False})
    for formula in (circuit(15, 30, 3), untidy_cnf(40, 1)):
        yield Solver(formula, "fast", HURRIED)
    yield Solver(search, "glucose", HURRIED | {"rephase": True})
    yield Solver(load_formula("blocked"), options={"blocked": True})
    yield Solver(load_formula("failed-literal"), options={"probe": True})
    yield Solver(load_formula("pure-literals"), options={"pure": True})
    yield Solver([[-1, 2], [-1, 3], [-2, -3, 4]], options={"probe": True, "hyper_binary": True})


def steered():
    """One solver, again after each thing that a user can do to it."""
    solver = Solver(pigeonhole(5), "glucose", {"add_variables": True})
    for deed in (
        solver.restart,
        solver.reduce,
        lambda: solver.configure({"seed": 4, "eliminate": True}),
        lambda: solver.assume([-1]),
        lambda: solver.add_clause([1, 31]),
    ):
        yield solver
        deed()
    yield solver


@cache
def stories():
    """A few narrations for each kind of event and each value that it names."""
    told = {}

    def tell(key, words):
        if len(told.setdefault(key, [])) < 12:
            told[key].append(words())

    def listen(solver, conflicts):
        notation, stops = Notation(solver.formula), (Event, Minimisation)
        stops += (WatchVisit,) * (("watch_visit", "outcome", "conflict") not in told)

        def hear(event):
            def words():
                return narrate(solver.moment, notation), brief(event, notation)

            tell((event.event,), words)
            for field in FIELDS:
                if hasattr(event, field):
                    tell((event.event, field, getattr(event, field)), words)
            for one in event.verdicts if isinstance(event, Reduction) else ():
                why = explain_verdict(one, solver.moment.options)
                tell(("verdict", "why", one.why), lambda why=why: (why, why))

        solver.run(*stops, until=hear, conflicts=solver.statistics.conflicts + conflicts)

    for solver in solvers():
        listen(solver, 60)
    for solver in steered():
        listen(solver, 5)
    return told


def test_every_event_and_every_value_is_narrated():
    wanted = {(event.event,) for event in Event.__subclasses__()}
    for key, members in VALUES.items():
        names = {member.name.lower() for member in members} - NEVER_SHOWN
        wanted |= {(*key, name) for name in names}
    assert wanted - stories().keys() == set()


def test_narrations_are_whole_sentences_that_fit_three_lines():
    for narration, line in (story for told in stories().values() for story in told):
        assert len(textwrap.wrap(narration, 78)) <= 3, narration
        assert narration.endswith((".", ".)")) and line and "\n" not in line
        assert not re.search(r"[{}]|None|  | [,.:](?!\.)|\b1 (conflict|level|clause)s", narration)


def test_different_values_get_different_words():
    for kind in VALUES:
        shapes = [
            frozenset(re.sub(r"[¬\d.,]+", "", narration) for narration, _ in told)
            for key, told in stories().items()
            if key[:2] == kind
        ]
        assert len(set(shapes)) == len(shapes)


def test_the_slides_conflict_in_words():
    timeline = slides()
    assert narrate(timeline.moment) == (
        "Every path from decision 4 to the conflict passes through 5, the first UIP. "
        "Learnt c11 = ¬5 ∨ ¬3 ∨ ¬2. Its literals lie on levels 2 and 1, so its LBD is 2: "
        "a glue clause."
    )
    timeline.back(Resolution)
    assert narrate(timeline.moment).endswith("is left: 5 is the first UIP.")
    timeline.step(Propagation)
    assert narrate(timeline.moment, Notation(ascii=True)) == (
        "In the new clause c11 = -2 | -3 | -5, -2 and -3 are false, so -5 must be true at level 1."
    )


@pytest.mark.parametrize(
    "learning, words",
    [("last_uip", "The last UIP is the decision 4."), ("decisions", "back to the decisions.")],
)
def test_other_cuts_are_not_called_first_uip_and_level_0_is_mentioned(learning, words):
    solver = Solver(
        load_formula("glueminisat-slides"), options={"learning": learning}, decide=[2, 4]
    )
    solver.run(Learn)
    story = narrate(solver.moment)
    assert words in story and "first" not in story
    assert story.endswith("¬1 is false at level 0, so dropped.")


def test_minimisation_is_mentioned():
    assert "Minimisation removed ¬b." in narrate(
        learnt("local-minimisation", minimise="local").moment
    )


def test_a_conflict_promises_analysis_only_under_cdcl():
    for preset in ("textbook", "dpll"):
        solver = Solver([[-1, 2], [-1, -2]], preset)
        solver.run(Conflict)
        assert ("Analysis" in narrate(solver.moment)) == (preset == "textbook")


@pytest.mark.parametrize("preset", ["glucose", "glucose1", "fast"])
def test_the_figures_of_a_restart_bear_it_out(preset):
    solver, checked = Solver(random_cnf(90, 1), preset, HURRIED), 0
    for _ in solver.events(Restart):
        found = re.search(r"([\d.]+) × ([\d.]+) exceeds .*?, ([\d.]*\d)", narrate(solver.moment))
        if found:
            factor, recent, overall = map(float, found.groups())
            assert factor * recent > overall
            checked += 1
    assert checked


def test_a_reduction_is_summed_up_by_tier():
    solver = Solver(load_formula("tiers"))
    for event in solver.events(Reduction):
        groups = verdict_groups(event, solver.moment.options)
        for tier, counts in event.tiers.items():
            for fate, removed in (("kept", False), ("removed", True)):
                mine = (g.count for g in groups if (g.tier, g.removed) == (tier, removed))
                assert sum(mine) == counts[fate]
        if event.number == 3:
            story = narrate(solver.moment)
            assert f"removes {len(event.removed)} of" in story
            assert f"LBD ≤ {event.thresholds['core']} (core)" in story
            return
    pytest.fail("no third reduction")


def test_a_shadow_run_does_not_claim_to_remove():
    solver = Solver(load_formula("tiers"), options={"shadow": True})
    event = solver.run(Reduction)
    doomed = next(verdict for verdict in event.verdicts if verdict.removed)
    assert "only marks" in narrate(solver.moment)
    assert "would go" in explain_verdict(doomed, solver.moment.options)


def test_a_simplification_shows_before_after_and_why():
    solver = Solver([[1, 2, 3], [-1, 2]], options={"strengthen": True})
    solver.run(Technique)
    assert "round" in narrate(solver.moment)
    solver.run(Simplification)
    assert narrate(solver.moment) == (
        "Self-subsuming resolution: replace c1 = 1 ∨ 2 ∨ 3 by c3 = 2 ∨ 3. "
        "Resolving with c2 = ¬1 ∨ 2 takes out 1 and adds nothing."
    )


def test_a_tseitin_variable_is_explained():
    formula = parse_formula("(a & b) | (c & d) | (e & f) | (g & h)")
    solver = Solver(formula)
    event = solver.run(Propagation, until=lambda event: abs(event.literal) in formula.definitions)
    assert f"stands for {formula.definitions[abs(event.literal)]}" in narrate(solver.moment)


def test_long_clauses_and_names_are_cut_with_a_count():
    names = {variable: f"{'name' * 30}{variable}" for variable in range(1, 5)}
    solver = Solver(Formula([[-variable for variable in range(1, 301)]], names=names))
    solver.run(Propagation)
    story = narrate(solver.moment)
    assert len(story) <= 215 and re.search(r"… \(29\d more\)", story) and "…#1" in story


def test_words_need_no_networkx():
    code = "import sys, satscope.explain.narration; sys.exit('networkx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
