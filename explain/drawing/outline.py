"""Finds the line of a cut.

The drawing is a row of vertical strips: a column, a channel, a column, and so on. In each strip
some stretches are on the conflict side, and the line is the border of them all.
"""

from __future__ import annotations

from bisect import bisect
from itertools import pairwise
from typing import NamedTuple

from satscope.explain.drawing.columns import ROW, Grid
from satscope.explain.drawing.routing import Channel
from satscope.explain.graph.picture import Picture


class Strip(NamedTuple):
    """Whether its top is on the conflict side, and the heights at which the side changes."""

    top: bool
    changes: tuple[int, ...] = ()

    def inside(self, height: int) -> bool:
        return self.top != bisect(self.changes, height) % 2


def outline(grid: Grid, channels: list[Channel], picture: Picture, steps: int) -> list[Strip]:
    """The strips from left to right, for the cut after this many resolutions."""
    inside = picture.conflict_side(steps)
    strips: list[Strip] = []
    for index, column in enumerate(grid.columns):
        # Nodes that do not lead to the conflict are not drawn with a cut.
        slots = [slot for slot in column if slot.in_cone]
        sides = {}
        for slot in slots:
            if not slot.lane:
                sides[slot.row] = slot.node in inside
            elif strips[-1].inside(slot.left[0].height):
                sides[slot.row] = True
            elif not inside.issuperset(picture.cone.intersection(slot.targets)):
                sides[slot.row] = False
        strip = _column_strip(sides, {slot.row for slot in slots}, not slots)
        if index:
            hops = [
                (source.height, middle, target.height)
                for (source, target), middle in channels[index - 1].middles.items()
                if target.in_cone
            ]
            strips.append(_channel_strip(strips[-1], strip, hops))
        strips.append(strip)
    return strips


def _column_strip(sides: dict[int, bool], used: set[int], past_conflict: bool) -> Strip:
    changes = []
    for upper, lower in pairwise(sides):
        if sides[upper] != sides[lower]:
            between = range(upper + 1, lower) if sides[upper] else range(lower - 1, upper, -1)
            squeezed = ROW * upper + 1 if sides[upper] else ROW * lower - 1
            changes.append(next((ROW * row for row in between if row not in used), squeezed))
    return Strip(next(iter(sides.values()), past_conflict), tuple(changes))


def _channel_strip(left: Strip, right: Strip, hops: list[tuple[int, int, int]]) -> Strip:
    """The choice that wires cross least. Among equals, the line runs close behind the sources."""
    if not left.changes and not right.changes:
        return right
    used = {height for hop in hops for height in hop}
    choices = [
        Strip(strip.top, tuple(height + (height in used) for height in strip.changes))
        for strip in (right, left, Strip(True), Strip(False))
    ]

    def cost(strip: Strip) -> tuple[int, int]:
        crossings = 0
        for start, middle, end in hops:
            first, second, third = (bisect(strip.changes, y) for y in (start, middle, end))
            count = abs(first - second) + abs(second - third)
            count += left.inside(start) != strip.inside(start)
            count += right.inside(end) != strip.inside(end)
            # A wire that strays out of the conflict side and back breaks that side into islands.
            crossings += count * (4 if left.inside(start) else 1)
        return crossings, len(strip.changes)

    return min(choices, key=cost)
