import random

import pytest

from satscope.engine import (
    PRESETS,
    Conflict,
    LbdUpdate,
    Learn,
    OptionError,
    Propagation,
    Reduction,
    Simplification,
    Solver,
    Timeline,
)
from satscope.examples import load_formula
from satscope.explain.graph import CONFLICT
from satscope.explain.notation import Notation
from satscope.explain.spans import plain_text
from satscope.explain.why import biography, finish, ledger, reason_chain, refutation, refute
from tests.explain.runs import ladder, slides
from tests.support.formulas import circuit, pigeonhole, random_clause, random_cnf, untidy_cnf
from tests.support.peers import is_satisfiable
from tests.support.runs import HURRIED

SEARCH_RULES = {"learn", "unit", "split", "dead_end", "conclusion"}
# A splitting lemma is needed only once the clauses that proved it are gone.
FORGETFUL = {"split_conflicts": 5, "split_depth": 4, "reduce_first": 2, "reduce_increment": 0}
FORGETFUL |= {"reduction": "length", "reduce_fraction": 0.9}


def check_steps(derivation, known):
    """Returns the last resolvent."""
    resolvent = set(known[derivation.premises[0]])
    assert resolvent == set(derivation.start)
    assert [step.clause for step in derivation.steps] == list(derivation.premises[1:])
    for step in derivation.steps:
        other = set(known[step.clause])
        assert other == set(step.literals) and step.pivot in other and -step.pivot in resolvent
        resolvent = (resolvent - {-step.pivot}) | (other - {step.pivot})
        assert resolvent == set(step.resolvent)
    return resolvent


def check_refutation(found, clauses, assumptions=()):
    """Returns the rules that the proof uses."""
    known = {number: set(clauses[number - 1]) for number in found.core}
    assert set(found.failed) <= set(assumptions)
    assert not is_satisfiable([clauses[number - 1] for number in found.core], found.failed)
    rules, cited, last = set(), set(), found.core[-1] if found.core else None
    for derivation in found.proof():
        if derivation.rule == "addition":
            old = {abs(literal) for one in derivation.premises for literal in known[one]}
            assert len(set(map(abs, derivation.literals)) - old) == 1
        elif derivation.rule in SEARCH_RULES:
            assert check_steps(derivation, known) == set(derivation.literals)
        else:
            assert check_steps(derivation, known) <= set(derivation.literals)
        known[last := derivation.number] = set(derivation.literals)
        rules.add(derivation.rule)
        cited.update(derivation.premises)
    if last:
        assert known[last] <= {-literal for literal in found.failed}
        assert cited == known.keys() - {last}, "everything that is listed is used"
    return rules


def unsatisfiable(preset, seed):
    small = preset in ("dpll", "backtracking")
    yield pigeonhole(3 if small else 4)
    yield untidy_cnf(11 if small else 35, seed) + random_cnf(11 if small else 35, seed + 50, 3)


@pytest.mark.parametrize("preset", PRESETS)
def test_the_core_is_unsatisfiable_and_each_step_valid(preset):
    for clauses in unsatisfiable(preset, 1):
        check_refutation(refute(clauses, preset, HURRIED), clauses)


@pytest.mark.parametrize(
    "preset, options, rule",
    [
        ("textbook", {"learning": "decisions"}, "learn"),
        ("textbook", {"learning": "last_uip", "minimise": "recursive"}, "learn"),
        ("glucose", {"chronological": True}, "learn"),
        (
            "glucose",
            {"splitting": True, **FORGETFUL},
            "split",
        ),
        ("dpll", {"pure_literals": True}, "dead_end"),
        ("dpll", {"decision": "evsids", "restart": "none"}, "dead_end"),
    ],
)
def test_refutations_under_other_searches(preset, options, rule):
    rules = set()
    for clauses in (pigeonhole(5), random_cnf(40, 3, 5.5), random_cnf(70, 11, 4.8))[
        : 2 + (rule == "split")
    ]:
        rules |= check_refutation(refute(clauses, preset, HURRIED | options), clauses)
    assert rule in rules


@pytest.mark.parametrize(
    "switches, rule",
    [
        ("units", "units"),
        ("strengthen", "strengthening"),
        ("equivalences", "equivalence"),
        ("eliminate", "elimination"),
        ("add_variables", "addition"),
        ("probe", "probing"),
        ("probe hyper_binary", "hyper_binary"),
        ("vivify", "vivification"),
        ("stamp", "stamping"),
    ],
)
def test_refutations_lead_through_simplification(switches, rule):
    options = HURRIED | dict.fromkeys(["inprocess", *switches.split()], True)
    rules = set()
    circuits = (circuit(15, 30, seed) + random_cnf(45, seed, 1.6) for seed in range(4))
    for clauses in (pigeonhole(5), *circuits):
        if found := refute(clauses, "glucose", options):
            rules |= check_refutation(found, clauses)
    assert rule in rules


@pytest.mark.parametrize("preset", ["textbook", "fast", "dpll", "backtracking"])
def test_failed_assumptions(preset):
    refuted = 0
    for seed in range(25):
        clauses, chance = untidy_cnf(12, seed), random.Random(seed)
        assumptions = random_clause(chance, 12, 3) + random_clause(chance, 12, 2)
        found = refute(clauses, preset, assumptions=assumptions)
        assert (found is None) == is_satisfiable(clauses, assumptions)
        if found:
            check_refutation(found, clauses, assumptions)
            refuted += bool(found.failed)
    assert refuted > 5


def test_the_smallest_refutations():
    assert refute([[1], []]).core == (2,) and refute([[1], []]).length == 0
    assert refute([[1, 2], [3], [-1], [-2]]).core == (1, 3, 4)
    assert refute([[1, 2]], assumptions=[1, -1]).core == ()
    assert refute([[1, 2]]) is None


def test_a_timeline_is_refuted_along_its_branch_and_stays_where_it_is(monkeypatch):
    monkeypatch.setattr(ledger, "MEMORY_BYTES", 64)  # so that the ledger goes to disk
    clauses = [*pigeonhole(4), [30, 31]]
    timeline = Timeline(clauses)
    timeline.seek_conflict(3)
    timeline.configure({"algorithm": "dpll", "reduction": "none"})
    position = timeline.position
    found = finish(refutation(timeline))
    assert check_refutation(found, clauses) >= {"learn", "dead_end"}
    assert timeline.position == position and len(clauses) not in found.core
    text = plain_text(found.lines(Notation(), most=5))
    assert text.startswith("The core has 45 of the 46 clauses:\n  c1 = 1 ∨ 2 ∨ 3 ∨ 4\n")
    assert "and 40 more" in text and text.endswith("and so on")


def test_a_chain_of_reasons_ends_in_decisions():
    moment = slides().moment
    chain = reason_chain(moment, -7)
    assert [link.literal for link in chain.links] == [7, 5, 4, 3, 2, 1]
    assert plain_text(chain.lines(Notation())).split("\n")[:2] == [
        "7 rests on 2 decisions: 2 and 4.",
        "7@2  by c8 = ¬5 ∨ ¬3 ∨ 7",
    ]
    assert reason_chain(moment, 1).decisions == ()
    assert reason_chain(moment, CONFLICT).decisions == (2, 4)
    assert plain_text(reason_chain(moment, 9).lines(Notation())) == "9 has no value."


def test_a_long_chain_says_that_it_is_cut_short():
    solver = Solver(ladder(50))
    solver.run(Conflict)
    chain = reason_chain(solver.moment, CONFLICT, most=10)
    assert not chain.complete and len(chain.links) <= 10
    assert "nearest links" in plain_text(chain.lines(Notation()))
    assert reason_chain(solver.moment, CONFLICT, most=None).decisions == (1, 2)


def test_biographies_agree_with_the_stream():
    formula = load_formula("tiers")
    timeline, lives, conflicts = Timeline(formula), {}, 0
    for event in Solver(formula).events():
        if isinstance(event, Conflict):
            conflicts += 1
        if isinstance(event, Learn):
            lives[event.clause] = {"event": event, "lbds": [(conflicts, event.lbd)], "uses": -1}
        elif isinstance(event, LbdUpdate):
            lives[event.clause]["lbds"].append((conflicts, event.lbd))
        elif isinstance(event, Reduction):
            for number in event.removed:
                lives[number]["end"] = event
        elif isinstance(event, Propagation | Conflict):
            used = event.reason if isinstance(event, Propagation) else event.clause
            lives.get(used, {"uses": 0})["uses"] += 1
    timeline.run()
    known = dict(enumerate(formula, 1)) | {n: life["event"].literals for n, life in lives.items()}
    for number, expected in lives.items():
        life, learn = finish(biography(timeline, number)), expected["event"]
        assert life.birth.event == learn and life.lbds == expected["lbds"]
        assert (life.end and life.end.event) == expected.get("end")
        assert life.clause.uses == expected["uses"]
        assert check_steps(life.derivation, known) == {*learn.literals, *learn.dropped}
        text = plain_text(life.lines(Notation(formula)))
        assert (f"c{number} goes: " in text) == ("end" in expected) != ("Its tier is" in text)
    assert any("end" in life for life in lives.values())
    assert any(len(life["lbds"]) > 1 for life in lives.values())


def test_a_biography_ends_at_the_timelines_position():
    timeline = slides()
    assert finish(biography(timeline, 11)).clause.lbd == 2
    assert "of the formula" in plain_text(finish(biography(timeline, 3)).lines(Notation()))
    timeline.back()
    for number in (11, 0, -1, 10**30):
        with pytest.raises(OptionError, match="there is no clause"):
            finish(biography(timeline, number))


def test_a_biography_tells_of_simplification():
    timeline = Timeline(load_formula("elimination"), options={"eliminate": True})
    event = timeline.run(Simplification, until=lambda event: event.added)
    timeline.run()
    for clause, milestone in ((event.removed[0], "end"), (event.added[0], "birth")):
        life = finish(biography(timeline, clause.clause))
        assert getattr(life, milestone).event == event
        assert "Variable elimination" in plain_text(life.lines(Notation()))
