"""Gives each slot its row, keeping the order of its column, so that most edges run straight."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from satscope.explain.drawing.columns import Grid, Slot
from satscope.explain.graph.folding import Node, Picture

AIRY_HEIGHT = 9  # up to here, nodes get a blank row between them
BEND, DETOUR, MOVE, LOW = 6.0, 1.0, 5.0, 0.01


def place_rows(grid: Grid, picture: Picture, earlier_rows: Mapping[Node, int]) -> None:
    tight = [_gaps(column, picture, airy=False) for column in grid.columns]
    airy = [_gaps(column, picture, airy=True) for column in grid.columns]
    height = 1 + max(*map(sum, tight), min(max(map(sum, airy)) + 1, AIRY_HEIGHT - 1))
    gaps = [wide if sum(wide) < height else close for close, wide in zip(tight, airy, strict=True)]

    def settle(index: int, left: bool, right: bool) -> None:
        column = grid.columns[index]
        costs = [_costs(slot, height, left, right, earlier_rows) for slot in column]
        for slot, row in zip(column, _cheapest_rows(costs, gaps[index]), strict=True):
            slot.row = row

    # The fullest column has the least choice, so the others follow it.
    indices = range(len(gaps))
    fullest = max(indices, key=lambda index: sum(gaps[index]))
    settle(fullest, False, False)
    for index in indices[fullest + 1 :]:
        settle(index, True, False)
    for index in reversed(indices[:fullest]):
        settle(index, False, True)
    for index in (*indices, *reversed(indices)):
        settle(index, True, True)


def _gaps(column: list[Slot], picture: Picture, airy: bool) -> list[int]:
    """The least distance from each slot to the next. A cut needs a free row to pass between."""
    gaps = []
    for upper, lower in pairwise(column):
        nodes = not upper.lane and not lower.lane
        gaps.append(1 + (nodes and (airy or _parted(upper.node, lower.node, picture))))
    return gaps


def _parted(one: Node, other: Node, picture: Picture) -> bool:
    if one not in picture.cone or other not in picture.cone:
        return False
    first, last = sorted(picture.ranks.get(node, 10**9) for node in (one, other))
    return any(first <= stop < last for stop in picture.stops)


def _costs(
    slot: Slot, height: int, left: bool, right: bool, earlier_rows: Mapping[Node, int]
) -> list[float]:
    costs = [LOW * row for row in range(height)]
    for other in (slot.left if left else []) + (slot.right if right else []):
        there = other.row
        costs = [cost + DETOUR * abs(row - there) for row, cost in enumerate(costs)]
        costs[there] -= BEND * (2 if slot.lane and other.lane else 1)
    if not slot.lane and earlier_rows.get(slot.node, height) < height:
        costs[earlier_rows[slot.node]] -= MOVE
    return costs


def _cheapest_rows(costs: list[list[float]], gaps: list[int]) -> list[int]:
    """By dynamic programming over how far each slot lies below the highest row it could have."""
    tops = [0]
    for gap in gaps:
        tops.append(tops[-1] + gap)
    slack = len(costs[0]) - tops[-1]
    totals = [[0.0] * slack]
    for top, cost in zip(tops, costs, strict=True):
        least, total = float("inf"), []
        for shift, above in enumerate(totals[-1]):
            least = above if above < least else least
            total.append(least + cost[top + shift])
        totals.append(total)
    rows, shift = [], slack - 1
    for top, total in zip(reversed(tops), reversed(totals), strict=False):
        shift = total.index(min(total[: shift + 1]))
        rows.append(top + shift)
    return rows[::-1]
