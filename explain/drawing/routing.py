"""Runs the wires through the channel between two columns.

A hop leaves its source along the source's row, follows the source's vertical bar to a middle row
that is its own, and there crosses over to its target's bar. So a bar either splits one wire into
several or merges several into one, never both, and no reader has to guess which way a join goes.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import count

from satscope.explain.drawing.columns import ROW, Slot

Hop = tuple[Slot, Slot]

# What it costs to add a row for one wire, to add a bar, and to branch off one, in height of detour.
SQUEEZE, NEW_BAR, BRANCH = 3 * ROW, 4 * ROW, ROW // 2


@dataclass
class Channel:
    """`middles` are heights. `tracks` numbers the bars from the left; a straight wire has none."""

    middles: dict[Hop, int]
    tracks: dict[Slot, int]
    crossings: int

    @property
    def width(self) -> int:
        return max(self.tracks.values(), default=-1) + 1


def route(columns: list[list[Slot]]) -> list[Channel]:
    """The channels between neighbouring columns."""
    used: set[int] = set()
    return [_Router(sources, used).channel() for sources in columns[:-1]]


class _Router:
    def __init__(self, sources: list[Slot], used: set[int]) -> None:
        self._used = used  # by any channel so far
        self._hops = [(source, target) for source in sources for target in source.right]
        self._source_at = {source.height: source for source, _ in self._hops}
        self._target_at = {target.height: target for _, target in self._hops}
        self._middles: dict[Hop, int] = {}
        self._taken: set[int] = set()
        self._branches: dict[Slot, list[int]] = defaultdict(list)  # the middle rows of each bar
        self._right_of: dict[Slot, list[Slot]] = defaultdict(list)  # bars that must lie right

    def channel(self) -> Channel:
        for hop in sorted(self._hops, key=_freedom):
            self._choose_middle(*hop)
        # Two wires that share a row must end before they meet.
        for height, source in self._source_at.items():
            if height in self._target_at:
                self._right_of[source].append(self._target_at[height])
        return self._with_tracks()

    def _choose_middle(self, source: Slot, target: Slot) -> None:
        # An end with only this hop needs no bar if the hop stays on its row.
        for slot, hops in ((target, target.left), (source, source.right)):
            easy = len(hops) == 1 or source.row == target.row
            if easy and slot.height not in self._taken and self._claim(source, target, slot.height):
                return
        # No wire starts or ends between two rows, so a height there that is not taken will do.
        top, bottom = sorted((source.height, target.height))
        for margin in count(ROW, ROW):
            heights = set(range(top - margin, bottom + margin + 1, ROW // 2)) - self._taken
            for _, depth in sorted(self._costs(source, target, heights)):
                if self._claim(source, target, -depth):
                    return

    def _costs(self, source: Slot, target: Slot, heights: set[int]) -> list[tuple[int, int]]:
        """For each height: its cost as a middle, and its negation, so that the lower wins a tie."""
        costs = {y: SQUEEZE * (y < 0 or (y % ROW > 0 and y not in self._used)) for y in heights}
        for slot, hops, others in (
            (source, source.right, self._source_at),
            (target, target.left, self._target_at),
        ):
            own = slot.height
            top, bottom = min([own, *self._branches[slot]]), max([own, *self._branches[slot]])
            turn = NEW_BAR if len(hops) == 1 else BRANCH
            for y in heights - {own}:
                longer = top - y if y < top else y - bottom if y > bottom else 0
                costs[y] += turn + abs(y - own) + longer + ROW * (y in others)
        return [(cost, -y) for y, cost in costs.items()]

    def _claim(self, source: Slot, target: Slot, height: int) -> bool:
        """Another source on this row must turn off before the hop arrives; a target, after."""
        before, after = self._source_at.get(height, source), self._target_at.get(height, target)
        orders = [(a, b) for a, b in ((before, source), (target, after)) if a is not b]
        for first, second in orders:
            if self._must_precede(second, first):
                return False
        for first, second in (*orders, (source, target)):
            self._right_of[first].append(second)
        self._middles[source, target] = height
        self._taken.add(height)
        self._used.add(height)
        self._branches[source].append(height)
        self._branches[target].append(height)
        return True

    def _must_precede(self, first: Slot, second: Slot) -> bool:
        reached = [first]
        for slot in reached:
            reached += [other for other in self._right_of[slot] if other not in reached]
        return second in reached

    def _with_tracks(self) -> Channel:
        spans = {}
        for slot, heights in self._branches.items():
            ends = [slot.height, *heights]
            if min(ends) < max(ends):
                spans[slot] = min(ends), max(ends)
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
        crossings = {(a, b): self._crossings(a, b, spans) for a in spans for b in overlapping[a]}
        regret = {(a, b): number - crossings[b, a] for (a, b), number in crossings.items()}
        tracks: dict[Slot, int] = {}

        def urgency(slot: Slot) -> tuple[int, int]:
            regrets = [regret[slot, other] for other in overlapping[slot] if other not in tracks]
            return sum(one for one in regrets if one > 0), sum(regrets)

        while len(tracks) < len(spans):
            ready = (s for s in spans if s not in tracks and all(o in tracks for o in left_of[s]))
            slot = min(ready, key=urgency)
            placed = [other for other in overlapping[slot] if other in tracks]
            earlier = left_of[slot] + [other for other in placed if regret[slot, other] > 0]
            track = max((tracks[other] + 1 for other in earlier), default=0)
            while any(tracks[other] == track for other in placed):
                track += 1
            tracks[slot] = track
        return Channel(self._middles, tracks, self._count_crossings(tracks, spans))

    def _count_crossings(self, tracks: dict[Slot, int], spans: dict[Slot, tuple[int, int]]) -> int:
        end = len(tracks)
        wires = [(y, tracks.get(s, -1), tracks.get(t, end)) for (s, t), y in self._middles.items()]
        wires += [
            (slot.height, -1, track) if self._splits(slot) else (slot.height, track, end)
            for slot, track in tracks.items()
        ]
        bars = [(track, *spans[slot]) for slot, track in tracks.items()]
        return sum([top < y < bottom and a < x < b for y, a, b in wires for x, top, bottom in bars])

    def _crossings(self, left: Slot, right: Slot, spans: dict[Slot, tuple[int, int]]) -> int:
        exits = self._branches[left] if self._splits(left) else [left.height]
        entries = [right.height] if self._splits(right) else self._branches[right]
        (top, bottom), (start, end) = spans[right], spans[left]
        return len(
            [y for y in exits if top <= y <= bottom] + [y for y in entries if start <= y <= end]
        )

    def _splits(self, slot: Slot) -> bool:
        return self._source_at.get(slot.height) is slot


def _freedom(hop: Hop) -> tuple[bool, int, int]:
    """Straight hops choose first, and then those that can do with a single bar."""
    source, target = hop
    shared = (len(source.right) > 1) + (len(target.left) > 1)
    return source.row != target.row, shared, abs(source.row - target.row)
