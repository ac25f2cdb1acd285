"""Tries a few orders of the columns through to the wires, and keeps the one that looks best."""

from __future__ import annotations

from collections.abc import Mapping

from satscope.explain.drawing.columns import ROW, Grid
from satscope.explain.drawing.ordering import good_orders
from satscope.explain.drawing.routing import Channel, route
from satscope.explain.drawing.rows import place_rows
from satscope.explain.graph.picture import Node, Picture

EFFORT = 100  # slots placed and routed, over all tries
MOST_TRIES = 8


def arrange(
    grid: Grid, picture: Picture, height: int, earlier_rows: Mapping[Node, int]
) -> list[Channel]:
    """Leaves the grid's columns in order and its slots on their rows."""
    slots = [slot for column in grid.columns for slot in column]
    if not slots:
        return []
    tries = []
    orders = good_orders(grid, picture, earlier_rows)
    for flaws, columns in orders[: min(max(EFFORT // len(slots), 1), MOST_TRIES)]:
        grid.columns = columns
        place_rows(grid, picture, height, earlier_rows)
        channels = route(columns)
        moved = sum(earlier_rows.get(s.node, s.row) != s.row for s in slots if not s.lane)
        cost = 3 * flaws + moved + _untidiness(grid, channels)
        tries.append((cost, columns, [slot.row for slot in slots], channels))
    _, grid.columns, rows, channels = min(tries, key=lambda one: one[0])
    for slot, row in zip(slots, rows, strict=True):
        slot.row = row
    return channels


def heights_in_use(grid: Grid, channels: list[Channel]) -> set[int]:
    """Every row from the first to the last, and the heights that wires have squeezed in."""
    heights = {slot.height for column in grid.columns for slot in column}
    heights.update(range(min(heights, default=0), max(heights, default=0), ROW))
    return heights.union(*(channel.middles.values() for channel in channels))


def _untidiness(grid: Grid, channels: list[Channel]) -> float:
    return len(heights_in_use(grid, channels)) + sum(
        3 * channel.crossings + 4 * channel.width + len(channel.tracks) for channel in channels
    )
