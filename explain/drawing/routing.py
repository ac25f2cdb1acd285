"""Runs the wires through the channel between two columns.

A hop leaves its source along the source's row, follows the source's vertical bar to a middle row
that is its own, and there crosses over to its target's bar. So a bar either splits one wire into
several or merges several into one, never both, and no reader has to guess which way a join goes.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from satscope.explain.drawing.columns import Slot

Hop = tuple[Slot, Slot]


@dataclass
class Channel:
    """`tracks` numbers the bars from the left. A slot whose wire runs straight has no bar."""

    middles: dict[Hop, int]
    tracks: dict[Slot, int]

    @property
    def width(self) -> int:
        return max(self.tracks.values(), default=-1) + 1


def route(sources: list[Slot]) -> Channel:
    return _Router(sources).channel()


class _Router:
    def __init__(self, sources: list[Slot]) -> None:
        self._hops = [(source, target) for source in sources for target in source.right]
        self._source_at = {source.row: source for source, _ in self._hops}
        self._target_at = {target.row: target for _, target in self._hops}
        self._middles: dict[Hop, int] = {}
        self._taken: set[int] = set()
        self._branches: dict[Slot, list[int]] = defaultdict(list)  # the middle rows of each bar
        self._right_of: dict[Slot, list[Slot]] = defaultdict(list)  # bars that must lie right

    def channel(self) -> Channel:
        for hop in sorted(self._hops, key=_freedom):
            self._choose_middle(*hop)
        # Two wires that share a row must end before they meet.
        for row, source in self._source_at.items():
            if row in self._target_at:
                self._right_of[source].append(self._target_at[row])
        return Channel(self._middles, self._tracks())

    def _choose_middle(self, source: Slot, target: Slot) -> None:
        ends = source.row, target.row
        # Beyond the rows that wires start or end on, there is always a free one.
        reach = len(self._hops) + len(self._source_at) + len(self._target_at)
        for margin in (2, reach):
            rows = set(range(min(ends) - margin, max(ends) + margin + 1)) - self._taken
            for row in sorted(rows, key=lambda row: (self._cost(source, target, row), -row)):
                if self._claim(source, target, row):
                    return
        raise AssertionError("a channel ran out of rows")

    def _cost(self, source: Slot, target: Slot, row: int) -> float:
        cost = 3.0 * (row < 0)
        for slot, hops in ((source, source.right), (target, target.left)):
            if row != slot.row:
                rows = (slot.row, *self._branches[slot])
                cost += max(row - max(rows), min(rows) - row, 0) + (4 if len(hops) == 1 else 0.5)
        cost += self._source_at.get(row, source) is not source
        cost += self._target_at.get(row, target) is not target
        return cost + 0.5 * (abs(row - source.row) + abs(row - target.row))

    def _claim(self, source: Slot, target: Slot, row: int) -> bool:
        """Another source on this row must turn off before the hop arrives; a target, after."""
        before, after = self._source_at.get(row, source), self._target_at.get(row, target)
        orders = [(a, b) for a, b in ((before, source), (target, after)) if a is not b]
        if any(self._must_precede(second, first) for first, second in orders):
            return False
        for first, second in (*orders, (source, target)):
            self._right_of[first].append(second)
        self._middles[source, target] = row
        self._taken.add(row)
        self._branches[source].append(row)
        self._branches[target].append(row)
        return True

    def _must_precede(self, first: Slot, second: Slot) -> bool:
        reached = [first]
        for slot in reached:
            reached += [other for other in self._right_of[slot] if other not in reached]
        return second in reached

    def _tracks(self) -> dict[Slot, int]:
        spans = {
            slot: (min(slot.row, *rows), max(slot.row, *rows))
            for slot, rows in self._branches.items()
            if any(row != slot.row for row in rows)
        }
        left_of: dict[Slot, list[Slot]] = {slot: [] for slot in spans}
        for slot in spans:
            for other in self._right_of[slot]:
                if other in spans:
                    left_of[other].append(slot)
        overlapping = {
            slot: [
                other
                for other, (start, end) in spans.items()
                if other is not slot and start <= bottom and top <= end
            ]
            for slot, (top, bottom) in spans.items()
        }
        # How many more crossings there are with a bar left of another than right of it.
        regret = {
            (one, other): self._crossings(one, other, spans) - self._crossings(other, one, spans)
            for one in spans
            for other in overlapping[one]
        }
        tracks: dict[Slot, int] = {}

        def urgency(slot: Slot) -> tuple[int, int]:
            regrets = [regret[slot, other] for other in overlapping[slot] if other not in tracks]
            return sum(count for count in regrets if count > 0), sum(regrets)

        while len(tracks) < len(spans):
            ready = (s for s in spans if s not in tracks and all(o in tracks for o in left_of[s]))
            slot = min(ready, key=urgency)
            placed = [other for other in overlapping[slot] if other in tracks]
            earlier = left_of[slot] + [other for other in placed if regret[slot, other] > 0]
            track = max((tracks[other] + 1 for other in earlier), default=0)
            while any(tracks[other] == track for other in placed):
                track += 1
            tracks[slot] = track
        return tracks

    def _crossings(self, left: Slot, right: Slot, spans: dict[Slot, tuple[int, int]]) -> int:
        exits = self._branches[left] if self._splits(left) else [left.row]
        entries = [right.row] if self._splits(right) else self._branches[right]
        return sum(spans[right][0] <= row <= spans[right][1] for row in exits) + sum(
            spans[left][0] <= row <= spans[left][1] for row in entries
        )

    def _splits(self, slot: Slot) -> bool:
        return self._source_at.get(slot.row) is slot


def _freedom(hop: Hop) -> tuple[bool, int, int]:
    """Straight hops choose first, and then those that can do with a single bar."""
    source, target = hop
    shared = (len(source.right) > 1) + (len(target.left) > 1)
    return source.row != target.row, shared, abs(source.row - target.row)
