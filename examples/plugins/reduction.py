"""A reduction policy. Run it with: satscope step pigeonhole --plugin reduction.py"""

from collections.abc import Sequence

from satscope.engine import Clause, Moment, ReductionPolicy


class PayTheRent(ReductionPolicy):
    """Keep the half of the clauses that have had the most uses for each literal they take up."""

    def reduce(self, moment: Moment, clauses: Sequence[Clause]) -> list[int]:
        # Reasons on the trail and binary clauses are not among `clauses`: they always stay.
        ranked = sorted(clauses, key=lambda clause: clause.uses / len(clause.literals))
        return [clause.number for clause in ranked[: len(ranked) // 2]]
