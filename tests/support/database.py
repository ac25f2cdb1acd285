"""The trail and the clauses, as a reader of the JSON trace rebuilds them."""

from collections import Counter
from dataclasses import dataclass


@dataclass(eq=False)
class Entry:
    literals: frozenset
    learnt: bool = False
    lbd: int = 0
    uses: int = 0
    last_interval: int = 0  # the reduction interval of its last use, or its birth
    last_analysis: int = 0  # the conflict
    activity: float = 0.0  # in units of the first bump
    analysed: bool = False
    used: bool = False  # in this interval
    improved: bool = False  # its LBD fell by two at once, in this interval
    lemma: bool = False
    demoted: bool = False
    shadowed: bool = False


class Database:
    def __init__(self):
        self.options = {}
        self.clauses = {}
        self.last_number = 0
        self.true = {}  # literal -> (level, reason), in the order of the trail
        self.false = set()
        self.decisions = []  # (literal, cause) for each level from 1
        self.usage = Counter()
        self.shadow_uses = 0
        self.counts = Counter()  # of events, by name
        self.bump = 1.0
        self.given = []  # the user's clauses
        self.eliminated = set()
        self.set_aside = []  # the clauses that simplification may have to restore

    @property
    def level(self):
        return len(self.decisions)

    def level_of(self, literal):
        return (self.true.get(literal) or self.true[-literal])[0]

    def reason_of(self, literal):
        return (self.true.get(literal) or self.true[-literal])[1]

    def is_free(self, literal):
        return literal not in self.true and literal not in self.false

    def above_level_0(self, literals):
        return {literal for literal in literals if self.level_of(literal)}

    def assign(self, literal, level, reason):
        assert self.is_free(literal), "the variable has a value already"
        assert abs(literal) not in self.eliminated, "the variable is eliminated"
        self.true[literal] = level, reason
        self.false.add(-literal)

    def undo(self, level):
        assert 0 <= level <= self.level
        self.true = {literal: why for literal, why in self.true.items() if why[0] <= level}
        self.false = {-literal for literal in self.true}
        del self.decisions[level:]

    def add(self, number, literals, learnt=False, **more):
        assert number == self.last_number + 1, "clause numbers count on"
        self.last_number = number
        self.clauses[number] = Entry(
            frozenset(literals),
            learnt,
            last_interval=self.counts["reduction"],
            last_analysis=self.counts["conflict"],
            activity=self.bump,
            **more,
        )

    def rename(self, old, new):
        def renamed(literal):
            return {old: new, -old: -new}.get(literal, literal)

        for entry in self.clauses.values():
            entry.literals = frozenset(map(renamed, entry.literals))
        self.set_aside = [frozenset(map(renamed, clause)) for clause in self.set_aside]
        self.true = {renamed(literal): why for literal, why in self.true.items()}
        self.false = set(map(renamed, self.false))
        self.eliminated = set(map(renamed, self.eliminated))

    def count_use(self, number):
        entry = self.clauses[number]
        if entry.learnt:
            entry.uses += 1
            entry.used, entry.last_interval = True, self.counts["reduction"]
            self.shadow_uses += entry.shadowed
            if not entry.shadowed:
                self.usage[entry.lbd] += 1

    def open_clauses(self):
        """What is left of each clause that is not yet satisfied."""
        true = self.true.keys()
        return [
            e.literals - self.false for e in self.clauses.values() if true.isdisjoint(e.literals)
        ]


def follows_by_propagation(clause, premises, true=()):
    """Whether denying the clause makes unit propagation falsify a premise."""
    false = set(clause) | {-literal for literal in true}
    if any(-literal in false for literal in false):
        return True
    while True:
        before = len(false)
        for premise in premises:
            rest = premise - false
            if not rest:
                return True
            if len(rest) == 1:
                false.add(-next(iter(rest)))
        if len(false) == before:
            return False
