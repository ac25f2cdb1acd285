"""What a moment shows is what the events so far add up to."""

import copy

import pytest

from satscope.engine import PRESETS, Conflict, Event, Learn, OptionError, Reduction, Solver
from tests.support.formulas import cluttered, pigeonhole
from tests.support.reductions import threshold, tier_of
from tests.support.runs import EVERYTHING, HURRIED, formula_for, named, portrait, trace
from tests.support.stream import StreamChecker

COUNTERS = ("conflict", "decision", "propagation", "restart", "reduction")


def compare_trail(moment, checker):
    assert (moment.step, moment.level) == (checker.step, checker.level)
    assert moment.trail == tuple(checker.true)
    assert moment.levels == tuple(
        tuple(literal for literal, (at, _) in checker.true.items() if at == level)
        for level in range(checker.level + 1)
    )
    assert moment.decision_causes == tuple(cause for _, cause in checker.decisions)
    for literal, why in checker.true.items():
        assert (moment.value(literal), moment.value(-literal)) == (True, False)
        assert (moment.level_of(-literal), moment.reason_of(literal)) == why
    variables = range(1, moment.formula.variables + 1)
    assert [one for one in moment.free_variables() if one in variables] == [
        one for one in variables if checker.is_free(one) and one not in checker.eliminated
    ]
    analysis = checker.analysis
    assert moment.conflict == (analysis and analysis.conflict)
    if analysis:
        assert set(moment.resolvent) == analysis.resolvent - set(analysis.dropped_by_steps)
        assert set(moment.resolved) == set(analysis.resolved)


def compare_database(moment, checker):
    statistics = moment.statistics
    assert [getattr(statistics, f"{n}s") for n in COUNTERS] == [checker.counts[n] for n in COUNTERS]
    assert statistics.used_lbds == checker.usage
    if checker.usage:
        assert statistics.core_threshold == threshold(checker.usage, HURRIED["core_coverage"])
    clauses = list(moment.clauses())
    assert [clause.number for clause in clauses] == list(checker.clauses)
    assert statistics.learnt_clauses == sum(clause.learnt for clause in clauses)
    assert statistics.learnt_clauses + statistics.original_clauses == len(clauses)
    for clause in clauses:
        entry = checker.clauses[clause.number]
        assert (sorted(clause.literals), clause.learnt) == (sorted(entry.literals), entry.learnt)
        if clause.learnt:
            assert (clause.lbd, clause.uses) == (entry.lbd, entry.uses)
            assert clause.idle == checker.counts["reduction"] - entry.last_interval
            # The checker credits the clauses that analysis met only when it ends.
            assert checker.analysis or clause.tier == tier_of(checker, entry)


@pytest.mark.parametrize(
    ("preset", "options"),
    [(preset, {}) for preset in ("textbook", "fast", "dpll", "backtracking", "maple", "abcdsat")]
    + [("coverage", {"chronological": True}), ("glucose", {"splitting": True})],
)
def test_every_moment_equals_the_checkers_state(preset, options):
    clauses = [*pigeonhole(3), [2]] if preset in ("dpll", "backtracking") else cluttered(1)
    solver, checker = Solver(clauses, preset, HURRIED | options), StreamChecker()
    for event in solver.events():
        checker.feed(event.to_dict())
        assert solver.moment.event == event
        compare_trail(solver.moment, checker)
        compare_database(solver.moment, checker)
    assert checker.counts["conflict"] >= 2


def test_watch_lists_agree_with_the_clauses_even_in_mid_visit():
    solver, checker = Solver(pigeonhole(4), "coverage", HURRIED), StreamChecker()
    for event in solver.events(*EVERYTHING):
        checker.feed(event.to_dict())
        moment = solver.moment
        compare_trail(moment, checker)
        literals = [literal for literal in range(-20, 21) if literal]
        listed = [(watch.clause, one) for one in literals for watch in moment.watches(one)]
        watched = [(clause.number, one) for clause in moment.clauses() for one in clause.watched]
        assert sorted(listed) == sorted(watched)
    assert checker.counts["reduction"] and checker.counts["watch_visit"]


@pytest.mark.parametrize("preset", PRESETS)
def test_a_moment_never_changes(preset):
    solver, twin = (Solver(formula_for(preset, 0), preset, HURRIED) for _ in range(2))
    held, expected = [], []
    while not solver.result:
        for one in (solver, twin):
            one.run(step=one.statistics.steps + 37)
        held.append(solver.moment)  # unread, so that nothing is cached
        expected.append(portrait(twin.moment))
    solver.add_clause([1])
    solver.solve()
    assert [portrait(moment) for moment in held] == expected


def test_a_moment_taken_inside_until_never_changes():
    solver, held = Solver(pigeonhole(3)), []
    solver.run(until=lambda event: held.append((solver.moment, event)))
    twin = Solver(pigeonhole(3))
    assert [(m.trail, e) for m, e in held] == [(twin.moment.trail, e) for e in twin.events()]


def test_a_lifetime_is_the_reductions_that_an_unused_clause_outlives():
    solver, seen = Solver(pigeonhole(5), "coverage", HURRIED), set()
    before = None
    for event in solver.events(Event):
        if isinstance(event, Reduction):
            for verdict in event.verdicts:
                lifetime = before.clause(verdict.clause).lifetime
                assert verdict.why == "reason" or verdict.removed == (lifetime == 0)
                assert (solver.moment.clause(verdict.clause) is None) == verdict.removed
                seen.add(lifetime)
        before = solver.moment
    assert {0, 1, 2} <= seen


def test_clause_lists_filter_and_sort():
    solver = Solver(pigeonhole(5), "coverage", HURRIED)
    solver.run(conflicts=60)
    moment = solver.moment
    everything = list(moment.clauses())
    learnt = [clause for clause in everything if clause.learnt]
    assert list(moment.clauses(learnt=True)) == learnt
    assert len(moment.clauses(learnt=False)) == len(everything) - len(learnt)
    for tier in ("core", "support", "other"):
        assert list(moment.clauses(tier=tier)) == [c for c in learnt if c.tier == tier]
    found = moment.clauses(containing=[3, -7])
    assert list(found) == [clause for clause in everything if {3, -7} & set(clause.literals)]
    assert found.row_of(found[-1].number) == len(found) - 1 and found.row_of(2) is None
    keys = {"size": lambda c: len(c.literals), "lbd": lambda c: c.lbd, "uses": lambda c: -c.uses}
    for order, key in keys.items():
        assert list(moment.clauses(learnt=True, order=order)) == sorted(learnt, key=key)
    with pytest.raises(OptionError, match="did you mean 'size'"):
        moment.clauses(order="sise")


@pytest.mark.parametrize("number", [0, 99, -99, 2**40, 2**70])
def test_questions_about_what_does_not_exist(number):
    moment = Solver([[1, 2]]).moment
    questions = (moment.value, moment.level_of, moment.reason_of, moment.clause, moment.score)
    assert [ask(number) for ask in (*questions, moment.clauses().row_of)] == [None] * 6
    assert moment.watches(number) == () and not moment.clauses(containing=[number])


def test_the_best_scores_come_first():
    solver = Solver(pigeonhole(4), "minisat")
    solver.run(conflicts=10)
    moment = solver.moment
    ranked = sorted(map(moment.score, range(1, 21)), key=lambda score: -score.score)
    assert list(moment.scores(5)) == ranked[:5]
    assert moment.scores(0) == moment.scores(-5) == ()


def test_history_is_a_bounded_sample_of_the_events():
    solver = Solver(pigeonhole(6), "minisat", HURRIED)
    events = trace(solver)
    history = solver.moment.history
    assert len(named(events, "conflict")) > 512 >= len(history.samples) >= 256
    for sample in history.samples:
        event = events[sample.step - 1]
        assert (event["number"], event["level"]) == (sample.conflicts, sample.level)
    assert {events[step - 1]["event"] for step in history.restarts} == {"restart"}
    assert {events[step - 1]["event"] for step in history.reductions} == {"reduction"}
    moves = [e for e in events if e["event"] in ("decision", "conflict", "backjump", "restart")]
    assert history.move_count == len(moves)
    assert [(m.event, m.level) for m in history.moves] == [
        (event["event"], event["level"]) for event in moves[-512:]
    ]


def test_last_step_looks_back_from_the_event_before():
    solver = Solver(pigeonhole(3))
    solver.step(Conflict)
    first = solver.moment
    solver.step(Conflict)
    assert first.last_step(Conflict, Learn) is None
    assert solver.moment.last_step(Conflict) == first.step
    assert solver.moment.last_step(Event) == solver.moment.step - 1
    assert copy.deepcopy(first).trail == first.trail
