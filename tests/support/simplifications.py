"""Checks that each step of simplification is justified by what its event cites."""

from dataclasses import replace

from tests.support.database import follows_by_propagation


def is_tautology(literals):
    return any(-literal in literals for literal in literals)


def resolvents(clauses, pivot):
    positive = [clause - {pivot} for clause in clauses if pivot in clause]
    return [one | clause - {-pivot} for one in positive for clause in clauses if -pivot in clause]


def entails(premises, clause):
    """By propagation, and failing that by cases."""
    if follows_by_propagation(clause, premises):
        return True
    rest = (one for premise in premises for one in premise if not {one, -one} & clause)
    case = next(rest, None)
    return case is not None and all(entails(premises, clause | {one}) for one in (case, -case))


class StepCheck:
    def __init__(self, database, event):
        self.database, self.event, self.literals = database, event, event["literals"]
        self.removed = [database.clauses[one["clause"]] for one in event["removed"]]
        self.cited = [database.clauses[number] for number in event["because"]]
        self.gone = [entry.literals for entry in self.removed if not entry.learnt]
        self.added = [frozenset(one["literals"]) for one in event["added"]]
        self.added_for_good = [
            frozenset(one["literals"]) for one in event["added"] if not one["learnt"]
        ]

    def originals_with(self, *literals):
        entries = self.database.clauses.values()
        return [e.literals for e in entries if not e.learnt and not e.literals.isdisjoint(literals)]

    def follows(self, clause, entries):
        premises = [entry.literals for entry in entries]
        return follows_by_propagation(clause, premises, self.database.true)

    def check_additions(self):
        for clause in self.added:
            assert self.follows(clause, self.cited + self.removed), (
                "an added clause does not follow"
            )

    def check_equivalent(self):
        """No model is won or lost, even once every learnt clause has been reduced away."""
        self.check_additions()
        staying = [e.literals for e in self.cited if not e.learnt and e not in self.removed]
        for clause in self.gone:
            premises = staying + self.added_for_good
            assert follows_by_propagation(clause, premises, self.database.true), "a clause is lost"

    def retire(self, literal):
        assert self.database.is_free(literal)
        self.database.eliminated.add(abs(literal))

    def tautology(self):
        (entry,) = self.removed
        assert {self.literals[0], -self.literals[0]} <= entry.literals

    def units(self):
        assert all(literal in self.database.true for literal in self.literals)
        self.check_equivalent()

    def subsumption(self):
        assert self.cited[0].literals <= self.removed[0].literals
        self.check_additions()
        assert not self.cited[0].learnt or self.added_for_good == [self.cited[0].literals]

    def strengthening(self):
        (dropped,), (old,) = self.literals, self.removed
        assert self.added == [old.literals - {dropped}] and -dropped in self.cited[0].literals
        self.check_equivalent()

    def probing(self):
        assert self.added == [{-self.literals[0]}]
        self.check_equivalent()

    def hyper_binary(self):
        assert self.added == [{-self.literals[0], self.literals[1]}]
        self.check_equivalent()

    def vivification(self):
        (old,) = self.removed
        assert all(clause < old.literals for clause in self.added)
        assert self.added or self.follows(old.literals, [e for e in self.cited if e is not old])
        self.check_equivalent()

    def stamping(self):
        (source, target), (old,) = self.literals, self.removed
        assert self.follows({-source, target}, self.cited), "no such implication"
        assert {source if self.added else -source, target} <= old.literals
        self.check_equivalent()

    def pure(self):
        (pure,) = self.literals
        assert not self.originals_with(-pure), "the literal is not pure"
        assert set(self.gone) == set(self.originals_with(pure)) and not self.added
        self.database.set_aside += self.gone
        self.retire(pure)

    def blocked(self):
        (blocking,), (clause,) = self.literals, self.gone
        partners = self.originals_with(-blocking)
        assert blocking in clause and set(partners) == {entry.literals for entry in self.cited}
        for partner in partners:
            assert any(-one in partner for one in clause - {blocking}), "the clause is not blocked"
        self.database.set_aside += self.gone

    def elimination(self):
        (variable,) = self.literals
        assert set(self.gone) == set(self.originals_with(variable, -variable))
        every = resolvents(self.gone, variable)
        assert set(self.added) <= set(every), "not a resolvent"
        assert all(entails(self.added_for_good, one) for one in every), "a resolvent is lost"
        assert len(self.added) <= len(self.gone) + self.database.options["eliminate_bound"]
        self.database.set_aside += self.gone
        self.retire(variable)

    def addition(self):
        (new,) = self.literals
        assert not any({new, -new} & entry.literals for entry in self.database.clauses.values())
        assert not any({new, -new} & set(clause) for clause in self.database.given)
        assert set(resolvents(self.added_for_good, new)) == set(self.gone), "not the same clauses"
        assert len(self.added) < len(self.gone)

    def equivalence(self):
        literal, representative = self.literals
        assert self.follows({-literal, representative}, self.cited), "no such implication"
        self.check_additions()
        if representative == -literal:
            assert self.added == [{-literal}]
            return
        assert self.follows({literal, -representative}, self.cited), "no such implication"
        swap = {literal: representative, -literal: -representative}
        images = [(frozenset(swap.get(one, one) for one in e.literals), e) for e in self.removed]
        for image, entry in images:
            assert entry.learnt or is_tautology(image) or image in self.added_for_good
        assert set(self.gone) == set(self.originals_with(literal, -literal))
        self.removed = [
            entry
            for image, entry in images
            if representative not in image or -representative not in image
        ]
        self.database.set_aside += [frozenset({-old, new}) for old, new in swap.items()]
        self.retire(literal)

    def obsolete(self):
        for entry in self.removed:
            assert entry.learnt and self.database.eliminated & set(map(abs, entry.literals))

    def compaction(self):
        assert not self.removed and not self.added
        assert self.event["figures"]["after"] < self.event["figures"]["before"]

    def restoration(self):
        assert sorted(map(sorted, self.added_for_good)) == sorted(
            map(sorted, self.database.set_aside)
        )
        self.database.set_aside.clear()
        self.database.eliminated.clear()

    def renaming(self):
        self.database.rename(*self.literals)

    def run(self):
        database, event = self.database, self.event
        assert database.level == 0
        for stated, entry in zip(event["removed"], self.removed, strict=True):
            assert (set(stated["literals"]), stated["learnt"]) == (entry.literals, entry.learnt)
        getattr(self, event["technique"])()
        for place, (new, literals) in enumerate(zip(event["added"], self.added, strict=True)):
            database.add(new["clause"], literals, new["learnt"], lbd=2 * new["learnt"])
            if new["learnt"] and self.removed:  # it takes over its predecessor's standing
                old = self.removed[place]
                lbd = min(old.lbd, len(literals))
                database.clauses[new["clause"]] = replace(old, literals=literals, lbd=lbd)
            assert new["lbd"] == database.clauses[new["clause"]].lbd
        for old in event["removed"]:
            del database.clauses[old["clause"]]
