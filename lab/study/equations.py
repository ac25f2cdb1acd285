"""Equations 1 to 3: the size of the database if every reduction leaves the same share."""

from __future__ import annotations

import math
from dataclasses import dataclass

from satscope.engine.options import Options


@dataclass(frozen=True)
class Schedule:
    """The paper's l_first, l_inc and r. Reductions are counted from 1."""

    first: int
    increment: int
    residual: float

    @classmethod
    def of(cls, options: Options) -> Schedule | None:
        """None unless a count of conflicts triggers the reductions."""
        if options["reduce_trigger"] != "conflicts":
            return None
        first, increment = int(options["reduce_first"]), int(options["reduce_increment"])
        return cls(first, increment, 1 - float(options["reduce_fraction"]))

    def conflicts(self, reduction: int) -> int:
        return reduction * self.first + reduction * (reduction - 1) // 2 * self.increment

    def size(self, reduction: int) -> float:
        """Equation 1: the clauses left after this reduction."""
        size = 0.0
        for earlier in range(reduction):
            size = self.residual * (size + self.first + earlier * self.increment)
        return size

    def growth(self, reduction: int) -> float:
        """Equation 2: how many more clauses this reduction leaves than the one before."""
        if self.residual == 1:  # the paper has r < 1, and divides by 1 - r
            return self.first + (reduction - 1) * self.increment
        start = self.residual * self.first - self.final_growth
        return start * self.residual ** (reduction - 1) + self.final_growth

    @property
    def final_growth(self) -> float:
        """Equation 3: the limit of equation 2."""
        if self.residual == 1:
            return math.inf
        return self.residual / (1 - self.residual) * self.increment

    def bound(self, learnt: int) -> float:
        """The line of Figure 1: what the last reduction would have left, as a share of `learnt`."""
        reductions = 0
        while self.conflicts(reductions + 1) <= learnt:
            reductions += 1
        return self.size(reductions) / learnt if reductions else 1.0
