"""Puts each node in a column, and cuts long edges into hops between neighbouring columns."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise

from satscope.explain.graph.implication import CONFLICT
from satscope.explain.graph.picture import Fold, Node, Picture

# Heights count ROW to a row. A wire may squeeze in halfway between two rows, and a cut a quarter
# of the way. The layout adds a row of characters for each such height that is used.
ROW = 4


@dataclass(eq=False, slots=True)
class Slot:
    """A place in a column: for `node` itself, or a lane that carries its edges further right."""

    node: Node
    column: int
    lane: bool
    in_cone: bool = False  # on a path to the conflict, and so still drawn when a cut is
    row: int = 0
    left: list[Slot] = field(default_factory=list)
    right: list[Slot] = field(default_factory=list)
    targets: list[Node] = field(default_factory=list)  # of the edges that leave or pass

    @property
    def height(self) -> int:
        return ROW * self.row


@dataclass
class Grid:
    """`paths` gives the slots that each edge passes, from its source to its target."""

    columns: list[list[Slot]]
    paths: dict[tuple[Node, Node], list[Slot]]


def build_grid(picture: Picture, most_columns: int) -> Grid:
    column_of = _columns(picture, 0, set())
    if picture.stops:
        column_of = _with_straight_cut(picture, column_of, most_columns)
    else:
        column_of = _with_late_sources(picture, column_of)
    grid = Grid([[] for _ in range(max(column_of.values(), default=-1) + 1)], {})
    slots: dict[tuple[Node, int], Slot] = {}

    def slot_at(node: Node, column: int) -> Slot:
        if (node, column) not in slots:
            slots[node, column] = Slot(node, column, lane=column != column_of[node])
            grid.columns[column].append(slots[node, column])
        return slots[node, column]

    for target, last in column_of.items():
        end = slot_at(target, last)
        end.in_cone = target in picture.cone
        for source in picture.digraph.pred[target]:
            path = [slot_at(source, column) for column in range(column_of[source], last)] + [end]
            grid.paths[source, target] = path
            for here, there in pairwise(path):
                here.targets.append(target)
                here.in_cone |= end.in_cone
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


def _with_straight_cut(
    picture: Picture, tightest: dict[Node, int], most_columns: int
) -> dict[Node, int]:
    """Keep the learnt clause's cut straight, unless that makes the drawing too wide."""
    inside = picture.conflict_side(picture.learnt_at)
    first = 1 + max(tightest[node] for node in picture.cone - inside)
    straight = _columns(picture, first, inside)
    fits = straight[CONFLICT] <= max(tightest[CONFLICT], most_columns - 1)
    return straight if fits else tightest


def _with_late_sources(picture: Picture, tightest: dict[Node, int]) -> dict[Node, int]:
    """With no cut to keep simple, a cause from outside the picture goes next to its first use."""
    column_of = dict(tightest)
    for node, facts in picture.facts.items():
        if not tightest[node] and (facts.truncated or isinstance(node, Fold)):
            column_of[node] = min((tightest[t] - 1 for t in picture.digraph.succ[node]), default=0)
    return column_of
