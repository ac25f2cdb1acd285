"""The plainest plugin of each kind."""

from satscope.engine import DecisionPolicy, ReductionPolicy, RestartPolicy


class HighestVariable(DecisionPolicy):
    def decide(self, moment):
        return -moment.free_variables()[-1]


class EveryThirdConflict(RestartPolicy):
    def __init__(self):
        self.learnt = 0

    def on_learn(self, event):
        self.learnt += 1

    def should_restart(self, moment):
        return self.learnt % 3 == 0


class OddNumbers(ReductionPolicy):
    def reduce(self, moment, clauses):
        return (clause.number for clause in clauses if clause.number % 2)


PLAIN_POLICIES = (HighestVariable, EveryThirdConflict, OddNumbers)
