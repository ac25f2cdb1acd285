"""A decision policy. Run it with: satscope step pigeonhole --plugin decision.py"""

from collections import defaultdict

from satscope.engine import DecisionPolicy, Moment


class JeroslowWang(DecisionPolicy):
    """Prefer the literal that satisfies many short clauses, since those are nearest to failing."""

    def decide(self, moment: Moment) -> int | None:
        true = set(moment.trail)
        weights: defaultdict[int, float] = defaultdict(float)
        for clause in moment.clauses(learnt=False):
            if true.isdisjoint(clause.literals):
                free = [literal for literal in clause.literals if -literal not in true]
                for literal in free:
                    weights[literal] += 0.5 ** len(free)
        # With every clause satisfied, None leaves the choice to the solver.
        return max(weights, key=lambda literal: weights[literal], default=None)
