"""Checks one conflict's resolutions, LBD updates and learnt clause."""

from functools import cache


class Analysis:
    def __init__(self, database, conflict):
        self.database = database
        self.conflict = conflict
        literals = database.clauses[conflict].literals
        self.level = max(map(database.level_of, literals), default=0)
        self.resolvent = database.above_level_0(literals)
        self.met = {conflict}
        self.resolved = []
        self.updated = set()
        self.dropped_by_steps = []

    def at_conflict_level(self):
        return [one for one in self.resolvent if self.database.level_of(one) == self.level]

    def present_lbd(self, number):
        """None where the measure has nothing to say: a falsified clause propagates no literal."""
        database = self.database
        literals = database.clauses[number].literals
        if database.options["lbd_measure"] == "plain":
            return len(set(map(database.level_of, literals)))
        if number == self.conflict:
            return None
        return 1 + len(set(map(database.level_of, literals & database.false)))

    def lbd_update(self, event):
        entry = self.database.clauses[event["clause"]]
        assert self.database.options["update_lbd"] and entry.learnt
        assert event["lbd"] == self.present_lbd(event["clause"]), "not the clause's LBD now"
        assert event["lbd"] < event["previous"] == entry.lbd
        entry.improved |= event["lbd"] <= entry.lbd - 2
        entry.lbd = event["lbd"]
        self.updated.add(event["clause"])

    def resolution(self, event):
        database, pivot = self.database, event["pivot"]
        assert -pivot in self.resolvent, "the pivot is not in the resolvent"
        assert database.true[pivot][1] == event["clause"], "not the pivot's reason"
        candidates = self.at_conflict_level()
        scheme = database.options["learning"]
        if scheme == "first_uip":
            assert len(candidates) > 1, "analysis has passed the first UIP"
        if scheme != "decisions":
            assert pivot == next(one for one in reversed(database.true) if -one in candidates)
        reason = database.clauses[event["clause"]].literals
        self.resolvent = (self.resolvent | database.above_level_0(reason)) - {pivot, -pivot}
        assert sorted(event["resolvent"]) == sorted(self.resolvent), "not the resolvent"
        self.met.add(event["clause"])
        self.resolved.append(pivot)

    def minimisation(self, event):
        assert event["reason"] == self.database.reason_of(event["literal"])
        self.dropped_by_steps.append(event["literal"])
        assert set(event["remaining"]) == self.resolvent - set(self.dropped_by_steps)

    def redundant_literals(self):
        database, depth = self.database, self.database.options["minimise"]

        @cache
        def implied(literal):
            reason = database.reason_of(literal)
            return reason is not None and all(
                other in self.resolvent or (depth == "recursive" and implied(other))
                for other in database.above_level_0(database.clauses[reason].literals) - {-literal}
            )

        lower = self.resolvent - set(self.at_conflict_level())
        return set() if depth == "off" else set(filter(implied, lower))

    def learn(self, event):
        """Returns the level at which the clause asserts."""
        database, literals = self.database, event["literals"]
        options = database.options
        assert self.at_conflict_level() == [literals[0]] == [-event["uip"]], "it does not assert"
        decided = {"first_uip": [], "last_uip": literals[:1], "decisions": literals}
        assert not any(map(database.reason_of, decided[options["learning"]])), "the wrong cut"
        redundant = self.redundant_literals()
        assert sorted(event["minimised"]) == sorted(redundant), "the wrong literals are minimised"
        assert self.dropped_by_steps in ([], event["minimised"])
        assert sorted(literals) == sorted(self.resolvent - redundant), "not the last resolvent"
        self.resolvent = set(literals)
        assert event["antecedents"][0] == self.conflict
        assert resolve_chain(database, event["antecedents"]) == {*literals, *event["dropped"]}
        assert not database.above_level_0(event["dropped"])
        assert event["levels"] == [database.level_of(literal) for literal in literals]
        assert event["lbd"] == len(set(event["levels"])), "not the clause's LBD"
        asserting = max(event["levels"][1:], default=0)
        far = asserting and self.level - 1 - asserting > options["chronological_distance"]
        target = self.level - 1 if options["chronological"] and far else asserting
        assert event["backjump"] == target, "not the backjump level"
        self.reward_clauses()
        return asserting

    def reward_clauses(self):
        database = self.database
        assert self.updated <= self.met, "analysis did not meet a clause whose LBD fell"
        for number in self.met:
            entry = database.clauses[number]
            if entry.learnt and database.options["update_lbd"]:
                assert entry.lbd <= (self.present_lbd(number) or entry.lbd), "a missed LBD update"
            entry.analysed, entry.last_analysis = True, database.counts["conflict"]
            entry.activity += database.bump


def resolve_chain(database, numbers):
    clause = set(database.clauses[numbers[0]].literals)
    for number in numbers[1:]:
        other = database.clauses[number].literals
        clashes = [literal for literal in other if -literal in clause]
        assert len(clashes) == 1, "the antecedents do not resolve"
        clause = (clause | other) - {clashes[0], -clashes[0]}
    return clause
