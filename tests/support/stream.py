"""Replays a JSON trace and checks every event. Nothing here, or in what it imports, uses satscope.

A fault is an AssertionError, with a note of the event at which it was found.
"""

from tests.support.analysis import Analysis, resolve_chain
from tests.support.database import Database, follows_by_propagation
from tests.support.reductions import ReductionCheck
from tests.support.simplifications import StepCheck

FINE_STEPS = ("minimisation", "watch_visit")
INSIDE_ANALYSIS = ("resolution", "lbd_update", "minimisation", "learn", "backjump")
CLAUSE_DECAY = 0.999


class StreamChecker(Database):
    def __init__(self):
        super().__init__()
        self.analysis = None
        self.refuted = False
        self.coming = []  # parts of the events that must come next
        self.cube = []
        self.just_learnt = None

    def feed(self, event):
        name = event["event"]
        try:
            assert (name == "start") == (not self.counts), "`start` comes first, and once"
            if self.coming:
                expected = self.coming.pop(0)
                assert {key: event.get(key) for key in expected} == expected, "out of turn"
            elif self.analysis and not self.refuted and self.options["algorithm"] == "cdcl":
                assert name in INSIDE_ANALYSIS, "the conflict has not been dealt with"
            assert self.analysis or name not in INSIDE_ANALYSIS[:-1], "there is no conflict"
            getattr(self, f"on_{name}")(event)
        except (AssertionError, KeyError) as fault:
            fault = fault if isinstance(fault, AssertionError) else AssertionError(f"no {fault}")
            fault.add_note(f"at step {self.step + 1}: {str(event)[:600]}")
            raise fault
        self.counts[name] += 1

    @property
    def step(self):
        return sum(count for name, count in self.counts.items() if name not in FINE_STEPS)

    def check_propagation_is_complete(self):
        shortest = min(map(len, self.open_clauses()), default=2)
        assert shortest > 0, "a conflict was missed"
        assert shortest > 1 or self.options["algorithm"] == "backtracking", "a unit was missed"

    def on_start(self, event):
        assert event["format"] == 1 and event["clauses"] == len(event["formula"])
        self.options = dict(event["options"])
        for number, literals in enumerate(event["formula"], 1):
            self.on_add_clause({"clause": number, "literals": literals})

    def on_add_clause(self, event):
        assert self.level == 0
        assert not self.eliminated & set(map(abs, event["literals"])), "it was not restored"
        self.given.append(event["literals"])
        self.add(event["clause"], event["literals"])

    def on_options_change(self, event):
        assert all(self.options[name] != value for name, value in event["changes"].items())
        self.options.update(event["changes"])

    def on_decision(self, event):
        literal, cause = event["literal"], event["cause"]
        self.check_propagation_is_complete()
        assert event["level"] == self.level + 1, "not the next level"
        if cause == "pure":
            occurring = set().union(*self.open_clauses())
            assert literal in occurring and -literal not in occurring, "the literal is not pure"
        elif cause == "split":
            assert literal == next(one for one in self.cube if one not in self.true)
        elif cause != "assumption":
            assert all(one in self.true for one in self.cube), "the search has left its node"
        self.decisions.append((literal, cause))
        self.assign(literal, self.level, None)

    def on_skipped_decision(self, event):
        literal = event["literal"]
        assert event["value"] == (None if self.is_free(literal) else literal in self.true)

    def on_propagation(self, event):
        literal, reason = event["literal"], event["reason"]
        literals = self.clauses[reason].literals
        assert self.options["algorithm"] != "backtracking"
        assert literals - self.false == {literal}, "the reason does not force the literal"
        level = max(map(self.level_of, literals - {literal}), default=0)
        assert event["level"] == level, "not the level at which the reason forces it"
        assert level == self.level or self.options["chronological"]
        if reason != self.just_learnt:
            self.count_use(reason)
        self.just_learnt = None
        self.assign(literal, level, reason)

    def on_conflict(self, event):
        assert self.clauses[event["clause"]].literals <= self.false, "the clause is not false"
        assert (event["level"], event["number"]) == (self.level, self.counts["conflict"] + 1)
        self.count_use(event["clause"])
        self.analysis = Analysis(self, event["clause"])
        if self.options["algorithm"] == "cdcl":
            self.refuted = self.analysis.level == 0
            return
        causes = [cause for _, cause in self.decisions]
        untried = [k for k, why in enumerate(causes) if why not in ("flip", "pure", "assumption")]
        if untried:
            self.coming = [
                {"event": "backjump", "level": untried[-1], "cause": "flip"},
                {"event": "decision", "literal": -self.decisions[untried[-1]][0], "cause": "flip"},
            ]
        self.refuted = not untried and "assumption" not in causes

    def on_resolution(self, event):
        self.analysis.resolution(event)

    def on_lbd_update(self, event):
        self.analysis.lbd_update(event)

    def on_minimisation(self, event):
        self.analysis.minimisation(event)

    def on_learn(self, event):
        asserting = self.analysis.learn(event)
        self.add(event["clause"], event["literals"], learnt=True, lbd=event["lbd"])
        self.bump /= CLAUSE_DECAY
        self.just_learnt = event["clause"]
        cause = "asserting" if asserting == event["backjump"] else "chronological"
        self.coming = [
            {"event": "backjump", "level": event["backjump"], "cause": cause},
            {"event": "propagation", "literal": -event["uip"], "reason": event["clause"]},
        ]

    def on_backjump(self, event):
        assert event["level"] < self.level, "nothing is undone"
        if event["cause"] == "missed_implication":
            (literal,) = self.analysis.at_conflict_level()
            assert self.options["chronological"] and event["level"] == self.analysis.level - 1
            reason = self.analysis.conflict
            self.coming = [{"event": "propagation", "literal": literal, "reason": reason}]
        elif self.analysis and not self.refuted and self.options["algorithm"] == "cdcl":
            assert self.just_learnt, "a backjump without a learnt clause"
        self.analysis = None
        self.undo(event["level"])

    def on_restart(self, event):
        assert event["level"] == 0 or self.options["reuse_trail"]
        self.undo(event["level"])

    def on_reduction(self, event):
        ReductionCheck(self, event).run()

    def on_technique(self, event):
        assert self.level == 0
        if event["technique"] == "done":
            self.check_propagation_is_complete()
            for entry in self.clauses.values():
                assert self.eliminated.isdisjoint(map(abs, entry.literals))

    def on_simplification(self, event):
        StepCheck(self, event).run()

    def on_split(self, event):
        cube, lemma = event["cube"], event["lemma"]
        if cube and cube[-1] > 0:
            assert cube[:-1] == self.cube and self.is_free(cube[-1]), "not a child of the node"
            assert len(cube) <= self.options["split_depth"]
        elif cube:
            assert [*cube[:-1], -cube[-1]] == self.cube[: len(cube)], "not a sibling"
            assert cube[-1] in self.true, "the sibling has not been refuted"
            assert lemma or not self.level_of(cube[-1])
        if lemma:
            derived = resolve_chain(self, event["antecedents"])
            assert self.above_level_0(derived) == set(lemma["literals"]), "the lemma is unproved"
            lbd = len(set(map(self.level_of, lemma["literals"])))
            assert lemma["lbd"] == lbd
            self.add(lemma["clause"], lemma["literals"], learnt=True, lbd=lbd, lemma=True)
        self.cube = cube

    def on_watch_visit(self, event):
        literals, other = self.clauses[event["clause"]].literals, event["other"]
        assert {event["literal"], other} <= literals and event["literal"] in self.false
        outcome = event["outcome"]
        if outcome in ("blocked", "satisfied"):
            assert other in self.true
        elif outcome == "moved":
            assert other not in self.false
        elif outcome == "unit":
            self.coming = [{"event": "propagation", "literal": other, "reason": event["clause"]}]
        else:
            self.coming = [{"event": "conflict", "clause": event["clause"]}]

    def on_result(self, event):
        if event["status"] == "SAT":
            model = set(event["model"])
            assert not self.refuted and not self.analysis
            assert list(map(abs, event["model"])) == list(range(1, len(model) + 1))
            assert not any(map(model.isdisjoint, self.given)), "the model falsifies a clause"
            assert not self.open_clauses()
        elif self.options["algorithm"] == "cdcl" and not self.refuted:
            denial = [-literal for literal in event["failed"]]
            premises = [entry.literals for entry in self.clauses.values()]
            fixed = [literal for literal, (level, _) in self.true.items() if not level]
            assert denial and follows_by_propagation(denial, premises, fixed), "nothing is refuted"
        else:
            assert self.refuted or event["failed"], "nothing is refuted"
        assert (event["model"] is None) == (event["status"] == "UNSAT")

    def _changes_nothing(self, event):
        assert not self.analysis

    on_restart_blocked = on_mode_switch = on_rephase = _changes_nothing


def check_stream(events):
    """Check a whole trace, given as dictionaries, and return the checker as the trace left it."""
    checker = StreamChecker()
    for event in events:
        checker.feed(event)
    return checker


def replay(events):
    """Each event, with the checker as it stands just before that event."""
    checker = StreamChecker()
    for event in events:
        yield event, checker
        checker.feed(event)
