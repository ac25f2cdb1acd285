"""The counts of one run, and the paper's ratios between them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import accumulate
from typing import Any, NamedTuple


class Group(NamedTuple):
    """The learnt clauses that were alike in these three ways when the run ended."""

    lbd: int
    held: bool  # not marked as removed
    used: bool  # propagated or was falsified at least once, apart from its first assertion
    clauses: int


class Holding(NamedTuple):
    """What it takes to cover a share of the uses. Both ratios are of all learnt clauses."""

    threshold: int
    held: float
    held_unused: float


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


@dataclass(frozen=True)
class Observation:
    status: str
    conflicts: int
    reductions: int
    learnt: int
    removed: int
    visited_literals: int
    search_seconds: float
    reduction_seconds: float
    learnt_lbds: Mapping[int, int]  # LBD when learnt -> clauses
    used_lbds: Mapping[int, int]  # LBD at the time -> uses of held clauses
    marked_uses: int  # uses of clauses that were marked as removed at the time
    dependent_uses: int  # those, and the uses of held clauses that followed from a marked one
    census: Sequence[Group]
    sizes: Sequence[int]  # the learnt clauses left by each reduction

    @classmethod
    def of(cls, result: Mapping[str, Any]) -> Observation:
        values = {field.name: result[field.name] for field in fields(cls)}
        values |= {name: dict(result[name]) for name in ("learnt_lbds", "used_lbds")}
        values["census"] = [Group(*group) for group in result["census"]]
        return cls(**values)

    @property
    def solved(self) -> bool:
        return self.status != "UNKNOWN"

    @property
    def removed_share(self) -> float | None:
        return ratio(self.removed, self.learnt)

    @property
    def propagation_rate(self) -> float | None:
        return ratio(self.visited_literals, self.search_seconds)

    @property
    def coverage(self) -> float | None:
        """Of all uses of learnt clauses, the share that only held clauses brought about."""
        return ratio(self._uses - self.dependent_uses, self._uses)

    @property
    def direct_coverage(self) -> float | None:
        """The share by a clause that was itself held, whatever made its other literals false."""
        return ratio(self._uses - self.marked_uses, self._uses)

    @property
    def _uses(self) -> int:
        return sum(self.used_lbds.values()) + self.marked_uses

    @property
    def precision(self) -> float | None:
        """Of the clauses held at the end, the share that was ever used."""
        return ratio(self._used_and_held, sum(one.clauses for one in self.census if one.held))

    @property
    def recall(self) -> float | None:
        """Of the clauses that were ever used, the share that is held at the end."""
        return ratio(self._used_and_held, sum(one.clauses for one in self.census if one.used))

    @property
    def _used_and_held(self) -> int:
        return sum(one.clauses for one in self.census if one.used and one.held)

    def holding(self, coverage: float) -> Holding | None:
        """Figure 2: hold the clauses up to the LBD threshold of equation 4. None without a use."""
        uses, clauses = sum(self.used_lbds.values()), sum(one.clauses for one in self.census)
        if not (uses and clauses):
            return None
        lbds = sorted(self.used_lbds)
        covered = accumulate(self.used_lbds[lbd] for lbd in lbds)
        threshold = next(lbd for lbd, n in zip(lbds, covered, strict=True) if n / uses >= coverage)
        held = [one for one in self.census if one.lbd <= threshold]
        unused = sum(one.clauses for one in held if not one.used)
        return Holding(threshold, sum(one.clauses for one in held) / clauses, unused / clauses)


def band_shares(histogram: Mapping[int, int], tops: Sequence[int]) -> list[float]:
    """The shares up to each LBD in `tops` and above the one before, and last that of the rest."""
    counts = [0] * (len(tops) + 1)
    for lbd, number in histogram.items():
        counts[sum(lbd > top for top in tops)] += number
    total = sum(counts) or 1
    return [number / total for number in counts]


def band_names(tops: Sequence[int]) -> list[str]:
    bands = zip((1, *(top + 1 for top in tops)), tops, strict=False)
    return [*(f"{low}-{top}" if low < top else str(top) for low, top in bands), f">{tops[-1]}"]
