"""Orders the slots of each column so that few edges cross (Sugiyama's barycentre method)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise

from satscope.explain.drawing.columns import Grid, Slot
from satscope.explain.graph.picture import Node, Picture

Columns = list[list[Slot]]

SWEEPS = 2
SMALL = 20  # with no more slots than this, there is time for variations
# What each flaw costs. ASIDE is a crossing with an edge that does not lead to the conflict.
CROSSING, ASIDE, SWAP, ZIGZAG, HOLE = 60, 24, 60, 120, 18


def good_orders(
    grid: Grid, picture: Picture, earlier_rows: Mapping[Node, int]
) -> list[tuple[int, Columns]]:
    """Different orders, the one with the fewest crossings and other flaws first.

    Each comes with the cost of those other flaws.
    """
    inside = picture.conflict_side(picture.learnt_at)
    found: dict[tuple[tuple[Slot, ...], ...], tuple[int, int]] = {}
    for columns in _attempts(grid, picture, earlier_rows):
        key = tuple(map(tuple, columns))
        if key not in found:
            flaws = sum(_flaws(column, inside, earlier_rows) for column in columns)
            found[key] = flaws + sum(map(_crossings, columns)), flaws
    return [(found[key][1], list(map(list, key))) for key in sorted(found, key=found.__getitem__)]


def _attempts(grid: Grid, picture: Picture, earlier_rows: Mapping[Node, int]) -> Iterator[Columns]:
    slots = [slot for column in grid.columns for slot in column]
    free = dict.fromkeys(slots, 0)
    # In bands: earlier levels, then the conflict's own, then what does not lead to the conflict.
    own = {*picture.uips, *picture.conflict_side(picture.learnt_at)}
    bands = {slot: int(slot.node in own) if slot.in_cone else 2 for slot in slots}
    aside = {slot: int(not slot.in_cone) for slot in slots}
    as_before = [sorted(c, key=lambda s: earlier_rows.get(s.node, 10**6)) for c in grid.columns]
    starts = [(as_before, free), (_depth_first(grid), aside)]
    if picture.stops:
        starts.append(([sorted(column, key=bands.__getitem__) for column in as_before], bands))
    for columns, band in starts:
        for column in columns:
            _number(column)
        for _ in range(SWEEPS):
            for rightwards, sweep in ((True, columns[1:]), (False, columns[-2::-1])):
                for column in sweep:
                    _sort_by_barycentre(column, rightwards, band)
                _untangle(columns, band)
                yield columns
    if len(slots) <= SMALL:
        yield from _variations(starts[0][0], free)


def _variations(start: Columns, band: Mapping[Slot, int]) -> Iterator[Columns]:
    """Swap two neighbours, and let the columns on either side follow."""
    for index, column in enumerate(start):
        for row in range(len(column) - 1):
            columns = list(map(list, start))
            columns[index][row : row + 2] = column[row + 1], column[row]
            for one in columns:
                _number(one)
            for later in columns[index + 1 :]:
                _sort_by_barycentre(later, True, band)
            for earlier in reversed(columns[:index]):
                _sort_by_barycentre(earlier, False, band)
            yield columns


def _depth_first(grid: Grid) -> Columns:
    """Back from the conflict. In this order a tree has no crossings at all."""
    columns: Columns = [[] for _ in grid.columns]
    seen: set[Slot] = set()
    pending = sorted((slot for column in grid.columns for slot in column), key=lambda s: s.in_cone)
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


def _sort_by_barycentre(column: list[Slot], rightwards: bool, band: Mapping[Slot, int]) -> None:
    """Slots with no neighbours on that side stay where they are."""
    centres = {}
    for slot in column:
        if neighbours := slot.left if rightwards else slot.right:
            centres[slot] = sum([other.row for other in neighbours]) / len(neighbours)
    moving = iter(sorted(centres, key=centres.__getitem__))
    column[:] = [next(moving) if slot in centres else slot for slot in column]
    column.sort(key=band.__getitem__)
    _number(column)


def _untangle(columns: Columns, band: Mapping[Slot, int]) -> None:
    """Swap neighbours in a band wherever that saves a crossing."""
    for column in columns:
        for row in range(len(column) - 1):
            upper, lower = column[row], column[row + 1]
            saved = 0
            for ours, theirs in ((upper.left, lower.left), (upper.right, lower.right)):
                for one in ours:
                    for other in theirs:
                        saved += (one.row > other.row) - (one.row < other.row)
            if saved > 0 and band[upper] == band[lower]:
                column[row], column[row + 1] = lower, upper
                upper.row, lower.row = row + 1, row


def _crossings(column: list[Slot]) -> int:
    ends = [end for slot in column for end in sorted([(o.row, o.in_cone) for o in slot.right])]
    pairs = combinations(ends, 2)
    return sum([CROSSING if one and other else ASIDE for (a, one), (b, other) in pairs if a > b])


def _flaws(column: list[Slot], inside: set[Node], earlier_rows: Mapping[Node, int]) -> int:
    """Nodes on screen that swap, turns of the cut, and holes left when the cut hides nodes."""
    nodes = [slot for slot in column if not slot.lane]
    rows = [earlier_rows[slot.node] for slot in nodes if slot.node in earlier_rows]
    sides = [slot.node in inside for slot in nodes if slot.in_cone]
    last = max((slot.row for slot in column if slot.in_cone), default=0)
    return (
        SWAP * sum(first > second for first, second in combinations(rows, 2))
        + ZIGZAG * sum(first != second for first, second in pairwise(sides))
        + HOLE * sum(not slot.in_cone for slot in column[:last])
    )
