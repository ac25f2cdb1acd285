"""Each decision heuristic and each choice of phase, worked out again from the trace."""

from collections import Counter

import pytest

from satscope.engine import Decision, Rephase, Solver
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.runs import named, trace
from tests.support.stream import replay

VARIABLES = range(1, 71)
HARD = random_cnf(70, 4)


def run(**options):
    events = trace(Solver(HARD, "minisat", {"restart_interval": 5, **options}), conflicts=150)
    assert len(named(events, "learn")) > 50
    return replay(events)


def free_variables(checker):
    return [variable for variable in VARIABLES if checker.is_free(variable)]


def free_literals(checker):
    return [sign * variable for variable in free_variables(checker) for sign in (1, -1)]


def analysed_variables(checker):
    return {abs(one) for one in [*checker.analysis.resolvent, *checker.analysis.resolved]}


def test_file_order():
    for event, before in run(decision="order", phase="fixed", initial_phase=True):
        if event["event"] == "decision":
            assert event["literal"] == free_variables(before)[0]


def test_most_occurrences_in_open_clauses():
    for event, before in run(decision="occurrences", phase="fixed"):
        if event["event"] == "decision":
            counts = Counter(literal for clause in before.open_clauses() for literal in clause)
            if counts:
                assert event["literal"] == max(free_literals(before), key=counts.__getitem__)
                assert event["figures"] == {"occurrences": max(counts.values())}
            assert event["cause"] == ("occurrences" if counts else "order")


def test_chaffs_literal_scores_with_periodic_division():
    scores = Counter(literal for clause in HARD for literal in clause)
    for event, before in run(decision="vsids", phase="fixed", vsids_interval=10, vsids_divisor=4):
        if event["event"] == "learn":
            scores.update(event["literals"])
            if before.counts["conflict"] % 10 == 0:
                scores = Counter({literal: score / 4 for literal, score in scores.items()})
        elif event["event"] == "decision":
            assert event["literal"] == max(free_literals(before), key=scores.__getitem__)
            assert event["figures"] == {"score": scores[event["literal"]]}


def bumped_again(checker, learn):
    """Glucose, section 4.2: of the last level, and propagated by a clause of smaller LBD."""
    for variable in analysed_variables(checker):
        reason = checker.clauses.get(checker.reason_of(variable))
        better = reason and reason.learnt and reason.lbd < learn["lbd"]
        if better and checker.level_of(variable) == checker.level:
            yield variable


def bumped_as_reasons(checker, learn):
    reasons = filter(None, map(checker.reason_of, learn["literals"]))
    literals = set().union(*(checker.clauses[reason].literals for reason in reasons))
    return set(map(abs, checker.above_level_0(literals))) - analysed_variables(checker)


@pytest.mark.parametrize(
    ("options", "extra"),
    [
        ({}, None),
        ({"second_bump": True, "update_lbd": True}, bumped_again),
        ({"bump_reasons": True, "minimise": "off"}, bumped_as_reasons),
    ],
)
def test_evsids_scores_are_bumps_that_decay(options, extra):
    scores, extras = dict.fromkeys(VARIABLES, 0.0), 0
    for event, before in run(decision="evsids", score_decay=0.9, **options):
        if event["event"] == "learn":
            again = list(extra(before, event)) if extra else []
            extras += len(again)
            for variable in [*analysed_variables(before), *again]:
                scores[variable] += 1
            scores = {variable: 0.9 * score for variable, score in scores.items()}
        elif event["event"] == "decision":
            best = pytest.approx(max(map(scores.get, free_variables(before))))
            assert scores[abs(event["literal"])] == best and event["figures"]["score"] == best
    assert extras or not extra


def test_evsids_scores_survive_rescaling():
    solver = Solver(pigeonhole(8), "minisat", {"score_decay": 0.5})
    solver.run(conflicts=1200)  # 2 ** 1200 is more than a float holds
    assert 0.5 <= solver.moment.scores(1)[0].score <= 1


def test_vmtf_takes_the_variable_moved_to_the_front_last():
    queue = list(VARIABLES)
    for event, before in run(decision="vmtf"):
        if event["event"] == "learn":
            queue.sort(key=analysed_variables(before).__contains__)
        elif event["event"] == "decision":
            assert abs(event["literal"]) == next(filter(before.is_free, reversed(queue)))


def decisions(seed, share):
    solver = Solver(pigeonhole(9), "minisat", {"random_decisions": share, "seed": seed})
    return [solver.step(Decision) for _ in range(1000)]


def test_a_share_of_decisions_is_random_and_follows_the_seed():
    causes = Counter(decision.cause for decision in decisions(1, 0.25))
    assert 200 < causes["random"] < 300 and set(causes) == {"random", "evsids"}
    assert decisions(1, 0.25) == decisions(1, 0.25) != decisions(2, 0.25)


def test_a_random_decision_favours_no_variable():
    clauses = [[variable] for variable in range(1, 9)] + [[9, 10]]
    first = [
        Solver(clauses, options={"random_decisions": 1, "seed": seed}).step(Decision).literal
        for seed in range(100)
    ]
    assert 35 < first.count(9) < 65


@pytest.mark.parametrize("initial", [False, True])
def test_a_forced_phase_overrules_the_heuristics_own(initial):
    signs = {}
    for phase in ("fixed", "forced"):
        events = [event for event, _ in run(decision="vsids", phase=phase, initial_phase=initial)]
        signs[phase] = {event["literal"] > 0 for event in named(events, "decision")}
    assert signs == {"fixed": {False, True}, "forced": {initial}}


@pytest.mark.parametrize("rephase", [False, True])
@pytest.mark.parametrize("phase", ["saved", "target", "best"])
def test_saved_target_and_best_phases(phase, rephase):
    tables = {"saved": {}, "target": {}, "best": {}}
    longest = {"target": 0, "best": 0}
    used, sources = set(), []
    for event, before in run(phase=phase, rephase=rephase, rephase_interval=3):
        name = event["event"]
        if name == "learn":
            clean = [one for one in before.true if before.level_of(one) < before.level]
            for table in longest:
                if len(clean) > longest[table]:
                    longest[table] = len(clean)
                    tables[table] |= {abs(literal): literal for literal in clean}
        elif name in ("backjump", "restart"):
            undone = [one for one in before.true if before.level_of(one) > event["level"]]
            tables["saved"] |= {abs(literal): literal for literal in undone}
        elif name == "rephase":
            sources.append(event["source"])
            if event["source"] == "best":
                tables["saved"] |= tables["best"]
                longest["best"] = 0
            else:
                sign = 1 if event["source"] == "inverted" else -1
                tables["saved"] = {variable: sign * variable for variable in VARIABLES}
            tables["target"], longest["target"] = {}, 0
        elif name == "decision":
            variable = abs(event["literal"])
            table = next((one for one in (phase, "saved") if variable in tables[one]), "initial")
            assert event["phase"] == table
            assert event["literal"] == tables.get(table, {}).get(variable, -variable)
            used.add(table)
    assert phase in used
    assert sources[:4] == ["best", "original", "best", "inverted"] * rephase


def test_local_search_leaves_phases_that_falsify_fewer_clauses():
    def falsified(moment):
        phases = {v if moment.score(v).saved else -v for v in VARIABLES if not moment.value(v)}
        phases = {one for one in phases if -one not in moment.trail} | set(moment.trail)
        return sum(map(phases.isdisjoint, HARD))

    solver = Solver(HARD, "minisat", {"rephase": True, "walk": True, "rephase_interval": 2})
    counts, before = [], None
    for event in solver.events():
        if event == Rephase("walk"):
            counts.append((falsified(before), falsified(solver.moment)))
        before = solver.moment
    assert all(after <= earlier for earlier, after in counts)
    assert any(after < earlier for earlier, after in counts)
