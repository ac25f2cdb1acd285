"""Gives each slot its row, keeping the order of its column, so that most edges run straight."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

from satscope.explain.drawing.columns import Grid, Slot
from satscope.explain.graph.picture import Node, Picture

SPARE_ROWS = 3  # for the caption, and for wires and cuts that squeeze in
# What each flaw costs, in rows of detour.
BEND, DODGE, MOVE, LOW = 5.0, 1.5, 5.0, 0.01


def place_rows(grid: Grid, picture: Picture, room: int, earlier_rows: Mapping[Node, int]) -> None:
    """Slots get a blank row between them if that still leaves some of the `room` in rows."""
    tight = [least_gaps(column, picture, airy=False) for column in grid.columns]
    airy = [least_gaps(column, picture, airy=True) for column in grid.columns]
    height = 1 + max(*map(sum, tight), min(max(map(sum, airy)) + 1, room - SPARE_ROWS - 1))
    gaps = [wide if sum(wide) < height else close for close, wide in zip(tight, airy, strict=True)]

    def settle(index: int, left: bool, right: bool) -> None:
        column = grid.columns[index]
        before = [slot for slot in grid.columns[index - 1] if slot.right] if left and index else []
        after = grid.columns[index + 1] if right and index + 1 < len(gaps) else []
        costs = []
        for slot in column:
            friends = slot.left * left + slot.right * right
            facing = before * bool(slot.left) + after * bool(slot.right)
            strangers = [other.row for other in facing if other not in friends]
            costs.append(_costs(slot, height, friends, strangers, earlier_rows))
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


def least_gaps(column: list[Slot], picture: Picture, airy: bool) -> list[int]:
    """The least distance from each slot to the next. A cut needs a free row to pass between."""
    gaps = []
    for upper, lower in pairwise(column):
        nodes = not upper.lane and not lower.lane
        gaps.append(1 + (airy or (nodes and _parted(upper.node, lower.node, picture))))
    return gaps


def _parted(one: Node, other: Node, picture: Picture) -> bool:
    if one not in picture.cone or other not in picture.cone:
        return False
    first, last = sorted(picture.ranks.get(node, 10**9) for node in (one, other))
    return any(first <= stop < last for stop in picture.stops)


def _costs(
    slot: Slot,
    height: int,
    friends: list[Slot],
    strangers: list[int],
    earlier_rows: Mapping[Node, int],
) -> list[float]:
    costs = [LOW * row for row in range(height)]
    for other in friends:
        there, weight = other.row, 1.0 if slot.in_cone and other.in_cone else 0.4
        costs = [cost + weight * abs(row - there) for row, cost in enumerate(costs)]
        source, target = (other, slot) if other.column < slot.column else (slot, other)
        # Unless straight, a hop from a fork to a merge needs a row of its own.
        tangled = len(source.right) > 1 and len(target.left) > 1
        costs[there] -= weight * BEND * (1 + (slot.lane and other.lane) + tangled / 2)
    # A wire that starts or ends on the row of a stranger across the channel has to dodge it.
    for row in strangers:
        costs[row] += DODGE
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
