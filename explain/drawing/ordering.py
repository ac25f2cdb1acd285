"""Orders the slots of each column so that few edges cross (Sugiyama's barycentre method)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations

from satscope.explain.drawing.columns import Grid, Slot
from satscope.explain.graph.folding import Node

SWEEPS = 3


def order_columns(grid: Grid, earlier_rows: Mapping[Node, int]) -> None:
    """Try a few starts and keep the best. Swapping two nodes that were on screen counts as bad."""
    best: tuple[int, list[list[Slot]]] | None = None
    for columns in _attempts(grid, earlier_rows):
        cost = sum(_crossings(c) + _swaps(c, earlier_rows) for c in columns)
        if best is None or cost < best[0]:
            best = cost, [list(column) for column in columns]
        if not cost:
            break
    assert best
    grid.columns = best[1]
    for column in grid.columns:
        _number(column)


def _attempts(grid: Grid, earlier_rows: Mapping[Node, int]) -> Iterator[list[list[Slot]]]:
    as_before = [
        sorted(column, key=lambda slot: earlier_rows.get(slot.node, 10**6))
        for column in grid.columns
    ]
    for columns in (as_before, _depth_first(grid)):
        for column in columns:
            _number(column)
        for _ in range(SWEEPS):
            for column in columns[1:]:
                _sort_by_barycentre(column, rightwards=True)
            _untangle(columns)
            yield columns
            for column in reversed(columns[:-1]):
                _sort_by_barycentre(column, rightwards=False)
            _untangle(columns)
            yield columns


def _depth_first(grid: Grid) -> list[list[Slot]]:
    """Back from the conflict. In this order a tree has no crossings at all."""
    columns: list[list[Slot]] = [[] for _ in grid.columns]
    seen: set[Slot] = set()
    pending = [slot for column in grid.columns for slot in column]
    while pending:
        slot = pending.pop()
        if slot not in seen:
            seen.add(slot)
            columns[slot.column].append(slot)
            pending += reversed(slot.left)
    return columns


def _number(column: list[Slot]) -> None:
    for row, slot in enumerate(column):
        slot.row = row


def _sort_by_barycentre(column: list[Slot], rightwards: bool) -> None:
    """Slots with no neighbours on that side stay where they are."""
    centres = {}
    for slot in column:
        if neighbours := slot.left if rightwards else slot.right:
            centres[slot] = sum([other.row for other in neighbours]) / len(neighbours)
    moving = iter(sorted(centres, key=centres.__getitem__))
    column[:] = [next(moving) if slot in centres else slot for slot in column]
    _number(column)


def _untangle(columns: list[list[Slot]]) -> None:
    """Swap neighbours wherever that saves a crossing."""
    for column in columns:
        for row in range(len(column) - 1):
            upper, lower = column[row], column[row + 1]
            saved = 0
            for ours, theirs in ((upper.left, lower.left), (upper.right, lower.right)):
                for one in ours:
                    for other in theirs:
                        saved += (one.row > other.row) - (one.row < other.row)
            if saved > 0:
                column[row], column[row + 1] = lower, upper
                upper.row, lower.row = row + 1, row


def _crossings(column: list[Slot]) -> int:
    ends = [row for slot in column for row in sorted([other.row for other in slot.right])]
    return sum([first > second for first, second in combinations(ends, 2)])


def _swaps(column: list[Slot], earlier_rows: Mapping[Node, int]) -> int:
    rows = [earlier_rows[s.node] for s in column if not s.lane and s.node in earlier_rows]
    return sum(first > second for first, second in combinations(rows, 2))
