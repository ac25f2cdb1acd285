"""A finished drawing: characters with roles, and the place of each node."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from satscope.explain.graph.picture import Node
from satscope.explain.spans import Line, plain_text

# "lit" is an edge of the selected node. The last six are nodes.
ROLES = (
    *("blank", "edge", "lit", "label", "cut", "caption"),
    *("implied", "decision", "uip", "minimised", "conflict", "fold"),
)
_DIRECTIONS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}


class Box(NamedTuple):
    """The cells of a node, which is one row high."""

    x: int
    y: int
    width: int


@dataclass(frozen=True)
class Drawing:
    """`focus` is the node to keep in view, and `hidden` counts the true literals not drawn.

    The spans of a node carry its `node` and `level`, and those of a label its `clause`.
    """

    rows: tuple[Line, ...]
    width: int
    boxes: Mapping[Node, Box]
    focus: Node | None
    hidden: int

    @property
    def height(self) -> int:
        return len(self.rows)

    def __str__(self) -> str:
        return plain_text(self.rows)

    def node_at(self, x: int, y: int) -> Node | None:
        boxes = self.boxes.items()
        return next((n for n, box in boxes if y == box.y and 0 <= x - box.x < box.width), None)

    def neighbour(self, node: Node, direction: str) -> Node | None:
        """The nearest node to the left, right, up or down; None at the edge of the drawing."""
        here, (across, down) = self.boxes[node], _DIRECTIONS[direction]
        distances = {}
        for other, box in self.boxes.items():
            # Marks can make a box start a cell or two before the others of its column.
            dx, dy = 0 if abs(box.x - here.x) <= 2 else box.x - here.x, box.y - here.y
            if dx * across + dy * down > 0:
                distances[other] = abs(dx) // 4, abs(dy)
        return min(distances, key=distances.__getitem__, default=None)
