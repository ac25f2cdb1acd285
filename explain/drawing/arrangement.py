"""Tries a few orders of the columns through to the wires, keeps the best, and polishes it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import pairwise

from satscope.explain.drawing.columns import ROW, Grid, Slot
from satscope.explain.drawing.ordering import CROSSING, good_orders
from satscope.explain.drawing.routing import Channel, route
from satscope.explain.drawing.rows import least_gaps, place_rows
from satscope.explain.graph.picture import Node, Picture

# What each flaw costs. Whole numbers break ties alike on every version of Python.
TRACK, BEND, CRAMP, MOVE, TALLNESS, LENGTH = 40, 15, 15, 15, 10, 2
# Effort is counted in work done, so a small graph gets more care and each about the same time.
ORDERING_EFFORT = 50  # slots placed
POLISHING_EFFORT = 380  # hops and pairs of bars routed, with those for the orders
MOST_ORDERS = 4


def arrange(
    grid: Grid, picture: Picture, height: int, earlier_rows: Mapping[Node, int]
) -> list[Channel]:
    """Leaves the grid's columns in order and its slots on their rows."""
    slots = [slot for column in grid.columns for slot in column]
    if not slots:
        return []
    judge = _Judge(grid, earlier_rows)
    tries = []
    orders = good_orders(grid, picture, earlier_rows)
    for flaws, columns in orders[: min(max(ORDERING_EFFORT // len(slots), 1), MOST_ORDERS)]:
        grid.columns = columns
        place_rows(grid, picture, height, earlier_rows)
        tries.append((flaws + judge.cost(), columns, [slot.row for slot in slots]))
    _, grid.columns, rows = min(tries, key=lambda one: one[0])
    for slot, row in zip(slots, rows, strict=True):
        slot.row = row
    _polish(grid, picture, judge)
    return route(grid.columns)


def heights_in_use(grid: Grid, channels: list[Channel]) -> set[int]:
    """Every row from the first to the last, and the heights that wires have squeezed in."""
    heights = {slot.height for column in grid.columns for slot in column}
    heights.update(range(min(heights, default=0), max(heights, default=0), ROW))
    return heights.union(*(channel.middles.values() for channel in channels))


class _Judge:
    """Says how untidy the grid is as it stands. It routes only the channels that have changed."""

    def __init__(self, grid: Grid, earlier_rows: Mapping[Node, int]) -> None:
        self._grid = grid
        self._earlier_rows = earlier_rows
        self._known: dict[tuple[object, ...], tuple[Channel, int]] = {}
        self.effort = 0

    def channel(self, index: int) -> tuple[Channel, int]:
        sources, targets = self._grid.columns[index : index + 2]
        key = (*sources, *targets, *[slot.row for slot in sources + targets])
        if key not in self._known:
            (channel,) = route([sources, targets])
            self.effort += 3 + len(channel.middles) + len(channel.tracks) ** 2 // 2
            runs = [
                abs(slot.height - middle) for hop, middle in channel.middles.items() for slot in hop
            ]
            cost = CROSSING * channel.crossings + TRACK * channel.width
            self._known[key] = (
                channel,
                cost + sum(BEND + LENGTH * run // ROW for run in runs if run),
            )
        return self._known[key]

    def cost(self) -> int:
        routed = [self.channel(index) for index in range(len(self._grid.columns) - 1)]
        cost = TALLNESS * len(heights_in_use(self._grid, [channel for channel, _ in routed]))
        for column in self._grid.columns:
            nodes = [slot for slot in column if not slot.lane]
            cost += CRAMP * sum(lower.row - upper.row == 1 for upper, lower in pairwise(nodes))
            cost += MOVE * sum(self._earlier_rows.get(s.node, s.row) != s.row for s in nodes)
        return cost + sum(cost for _, cost in routed)


def _polish(grid: Grid, picture: Picture, judge: _Judge) -> None:
    """Nudge slots up and down while that helps, beginning at the worst channel."""
    gaps = [least_gaps(column, picture, airy=False) for column in grid.columns]
    best, improved = judge.cost(), True
    while improved:
        improved = False
        for index in sorted(range(len(gaps) - 1), key=lambda index: -judge.channel(index)[1]):
            for group, shift in _nudges(judge.channel(index)[0]):
                if judge.effort > POLISHING_EFFORT:
                    return
                _shift(group, shift)
                spaced = all(_is_spaced(grid.columns[s.column], gaps[s.column]) for s in group)
                if spaced and (cost := judge.cost()) < best:
                    best, improved = cost, True
                else:
                    _shift(group, -shift)


def _nudges(channel: Channel) -> Iterator[tuple[list[Slot], int]]:
    """Moves for each end of a hop that bends: alone, or with the straight wire beyond it."""
    for source, target in channel.middles:
        for slot, other in ((target, source), (source, target)):
            for shift in dict.fromkeys((other.row - slot.row, -1, 1)):
                if slot.row == other.row or not shift:
                    continue
                run = [slot]
                for last in run:
                    beyond = last.right if slot is target else last.left
                    run += [one for one in beyond if one.row == slot.row]
                yield run, shift
                if len(run) > 1:
                    yield [slot], shift


def _shift(slots: list[Slot], rows: int) -> None:
    for slot in slots:
        slot.row += rows


def _is_spaced(column: list[Slot], gaps: list[int]) -> bool:
    pairs = zip(pairwise(column), gaps, strict=True)
    return column[0].row >= 0 and all(lower.row - upper.row >= gap for (upper, lower), gap in pairs)
