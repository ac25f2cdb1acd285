"""Generated questions against brute force, and against the engine."""

import os

import pytest

from satscope.engine import Formula, Learn, Reduction, Restart, Simplification, Solver, WatchVisit
from satscope.examples import load_formula
from satscope.lessons.exercises.kinds import KINDS, coverage, generate, luby
from satscope.lessons.exercises.question import Difficulty, Form
from tests.lessons.exercises import brute_force

SEEDS = range(int(os.environ.get("SATSCOPE_EXERCISE_SEEDS", "40")))
FEW = range(10)

every_difficulty = pytest.mark.parametrize("difficulty", Difficulty, ids=lambda one: one.name)


def answers_of(question):
    return {part.topic: part.answers[0] for part in question.parts}


@every_difficulty
@pytest.mark.parametrize("kind", KINDS)
def test_answers_are_those_of_brute_force(kind, difficulty):
    instances = set()
    for seed in SEEDS:
        question = generate(kind, difficulty, seed)
        expected = getattr(brute_force, kind)(question.given)
        instances.add(str(question.given))
        for part in question.parts:
            spell = tuple if part.form is Form.NUMBERS else frozenset
            assert set(map(spell, part.answers)) == set(map(spell, expected[part.topic])), seed
            assert all(part.answers), "an empty answer could not be told from a blank"
            assert all(m.answer not in part.answers for m in part.mistakes)
    assert len(instances) > 0.9 * len(SEEDS)


def test_brute_force_refuses_a_conflict_that_depends_on_the_order():
    clauses = [[-1, 2], [-1, 3], [-2, 4], [-2, -4], [-3, 5], [-3, -5]]
    with pytest.raises(ValueError, match="too many values"):
        brute_force.uip({"clauses": clauses, "decisions": [1]})


@every_difficulty
def test_the_uip_is_no_decision_and_the_jump_skips_a_level(difficulty):
    for seed in FEW:
        question = generate("uip", difficulty, seed)
        answers, decisions = answers_of(question), question.given["decisions"]
        assert answers["uip"][0] not in decisions
        assert 0 < answers["backjump"][0] < len(decisions) - 1
        assert answers.get("lbd") != (len(answers["learnt"]),)
        assert set(answers.get("minimised", ())) < set(answers["learnt"])


@every_difficulty
@pytest.mark.parametrize(
    ("kind", "topic"), [("watches", "visited"), ("lbd", "lbds"), ("subsumption", "subsumed")]
)
def test_the_usual_mistake_gives_a_wrong_answer(kind, topic, difficulty):
    for seed in FEW:
        [part] = [part for part in generate(kind, difficulty, seed).parts if part.topic == topic]
        assert part.mistakes


@every_difficulty
def test_a_coverage_threshold_is_met_exactly(difficulty):
    for seed in FEW:
        thresholds = generate("coverage", difficulty, seed).parts[:2]
        assert any("exactly" in m.feedback for part in thresholds for m in part.mistakes)


@every_difficulty
def test_the_engine_propagates_the_same(difficulty):
    for seed in FEW:
        question = generate("propagation", difficulty, seed)
        decisions = question.given["decisions"]
        solver = Solver(question.given["clauses"], decide=decisions)
        implied = {}
        for event in solver.events():
            if event.event == "decision" and event.level > len(decisions):
                break
            if event.event == "propagation":
                implied.setdefault(f"level {event.level}", set()).add(event.literal)
        expected = {t: set(a) for t, a in answers_of(question).items() if t.startswith("level")}
        assert implied == expected


@every_difficulty
def test_the_engine_visits_watches_the_same(difficulty):
    for seed in FEW:
        question = generate("watches", difficulty, seed)
        given, answers = question.given, answers_of(question)
        solver = Solver(
            Formula(given["clauses"], variables=10), decide=[*given["true"], given["decision"]]
        )
        visits = [
            event
            for event in solver.events(WatchVisit)
            if isinstance(event, WatchVisit) and event.literal == -given["decision"]
        ][: len(answers["visited"])]
        assert tuple(visit.clause for visit in visits) == answers["visited"]
        assert {v.other for v in visits if v.outcome == "unit"} == set(answers["implied"])
        assert tuple(v.clause for v in visits if v.outcome != "moved") == answers["staying"]
        [moved] = [visit for visit in visits if visit.clause == given["asked"]]
        assert any(moved.other in pair for pair in question.parts[-1].answers)


@every_difficulty
def test_the_engine_counts_the_same_lbd(difficulty):
    for seed in FEW:
        question = generate("lbd", difficulty, seed)
        trail = question.given["trail"]
        steps = [[-row[0], literal] for row in trail for literal in row[1:]]
        for clause, lbd in zip(
            question.given["clauses"], answers_of(question)["lbds"], strict=True
        ):
            solver = Solver([*steps, [*clause, 99], [*clause, -99]], decide=[r[0] for r in trail])
            learn = solver.run(Learn)
            assert (set(learn.literals), learn.lbd) == (set(clause), lbd)


def test_the_engine_restarts_by_the_same_sequence():
    solver = Solver(
        load_formula("pigeonhole:6"), options={"restart": "luby", "restart_interval": 3}
    )
    restarts = [event for event in solver.events(Restart) if isinstance(event, Restart)][:31]
    assert len(restarts) == 31
    assert [event.figures["luby"] for event in restarts] == [luby.term(n) for n in range(1, 32)]


def test_the_engine_reduces_by_the_same_rules():
    reductions = list(Solver(load_formula("tiers")).events(Reduction))[:-1]
    assert reductions
    for reduction in reductions:
        uses = [reduction.usage.get(lbd, 0) for lbd in range(2, max(reduction.usage) + 1)]
        uses[0] += reduction.usage.get(1, 0)
        core, support = coverage.threshold(uses, 80), coverage.threshold(uses, 99)
        assert reduction.thresholds == {"core": core, "support": support}
        for verdict in (one for one in reduction.verdicts if one.size > 1):
            clause = coverage.Learnt(
                verdict.lbd, verdict.idle, verdict.size, verdict.why == "reason"
            )
            assert verdict.tier == coverage.tier_of(verdict.lbd, core, support)
            assert verdict.removed == coverage.verdict(clause, verdict.tier)[0]


def removed_by(technique, clauses):
    solver = Solver(clauses, options={technique: True})
    steps = [event for event in solver.events(Simplification) if isinstance(event, Simplification)]
    return {clause.clause for step in steps for clause in step.removed}, steps


@every_difficulty
def test_the_engine_subsumes_and_strengthens_the_same(difficulty):
    for seed in FEW:
        question = generate("subsumption", difficulty, seed)
        clauses, answers = question.given["clauses"], answers_of(question)
        assert removed_by("subsume", clauses)[0] == set(answers["subsumed"])
        others = [clause for n, clause in enumerate(clauses, 1) if n not in answers["subsumed"]]
        [added] = removed_by("strengthen", others)[1][0].added
        assert set(added.literals) == set(answers["strengthened"])


@pytest.mark.parametrize("difficulty", [Difficulty.MEDIUM, Difficulty.HARD])
def test_the_engine_removes_the_same_blocked_clauses(difficulty):
    for seed in FEW:
        question = generate("blocked", difficulty, seed)
        numbers = set(range(1, len(question.given["clauses"]) + 1))
        removed, _ = removed_by("blocked", question.given["clauses"])
        assert numbers - removed == set(answers_of(question)["remaining"])
