"""Puts each node in a column, and cuts long edges into hops between neighbouring columns."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

from satscope.explain.graph.folding import Node, Picture

SCREEN_COLUMNS = 5


@dataclass(eq=False, slots=True)
class Slot:
    """A place in a column: for `node` itself, or a lane that carries its edges further right."""

    node: Node
    column: int
    lane: bool
    row: int = 0
    left: list[Slot] = field(default_factory=list)
    right: list[Slot] = field(default_factory=list)
    targets: list[Node] = field(default_factory=list)  # of the edges that leave or pass


@dataclass
class Grid:
    """`paths` gives the slots that each edge passes, from its source to its target."""

    columns: list[list[Slot]]
    paths: dict[tuple[Node, Node], list[Slot]]


def build_grid(picture: Picture) -> Grid:
    column_of = _columns(picture, 0, set())
    if picture.uips:
        column_of = _with_straight_cut(picture, column_of)
    grid = Grid([[] for _ in range(max(column_of.values(), default=-1) + 1)], {})
    slots: dict[tuple[Node, int], Slot] = {}

    def slot_at(node: Node, column: int) -> Slot:
        if (node, column) not in slots:
            slots[node, column] = Slot(node, column, lane=column != column_of[node])
            grid.columns[column].append(slots[node, column])
        return slots[node, column]

    for target, last in column_of.items():
        end = slot_at(target, last)
        for source in picture.digraph.pred[target]:
            path = [slot_at(source, column) for column in range(column_of[source], last)] + [end]
            grid.paths[source, target] = path
            for here, there in pairwise(path):
                here.targets.append(target)
                if there not in here.right:
                    here.right.append(there)
                    there.left.append(here)
    return grid


def _columns(picture: Picture, first: int, held_back: set[Node]) -> dict[Node, int]:
    """Each node as far left as its causes allow, but those held back no further than `first`."""
    column_of: dict[Node, int] = {}
    for node in picture.facts:
        earliest = max((column_of[cause] + 1 for cause in picture.digraph.pred[node]), default=0)
        column_of[node] = max(earliest, first) if node in held_back else earliest
    return column_of


def _with_straight_cut(picture: Picture, tightest: dict[Node, int]) -> dict[Node, int]:
    """Keep the first-UIP cut's conflict side right of its other side, if that costs no width."""
    beyond = max(picture.ranks.values()) + 1
    first_uip = min(picture.ranks.get(uip, beyond) for uip in picture.uips)
    inside = {node for node, rank in picture.ranks.items() if rank < first_uip}
    first = 1 + max(tightest[node] for node in picture.cone - inside)
    straight = _columns(picture, first, inside)
    fits = max(straight.values()) <= max(*tightest.values(), SCREEN_COLUMNS - 1)
    return straight if fits else tightest
