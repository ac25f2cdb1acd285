"""Where everything in a picture goes, in character cells."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from itertools import pairwise

from satscope.explain.drawing.arrangement import arrange, heights_in_use
from satscope.explain.drawing.columns import Slot, build_grid
from satscope.explain.drawing.lettering import Lettering
from satscope.explain.drawing.outline import Strip, outline
from satscope.explain.graph.picture import Fold, Node, Picture

Point = tuple[int, int]

SCREEN_WIDTH = 76
USUAL_CHANNEL = 8


class Layout:
    """It leaves room for every cut that the picture may get, so nothing moves when the cut does.

    Left to right, a channel has: room for the cut, the bars, room for the cut again, and then the
    reasons' labels with their arrowheads. Nodes try to keep the rows that they had in `earlier`.
    """

    def __init__(
        self, picture: Picture, lettering: Lettering, earlier: Mapping[Node, int] | None = None
    ) -> None:
        self.picture = picture
        widest = max((lettering.room(picture, node)[1] for node in picture.cone), default=0)
        self._grid = grid = build_grid(picture, SCREEN_WIDTH // (widest + USUAL_CHANNEL))
        self._channels = arrange(grid, picture, earlier or {})
        self._slots = {s.node: s for column in grid.columns for s in column if not s.lane}
        self._outlines = {n: outline(grid, self._channels, picture, n) for n in picture.stops}
        self._measure_rows()
        self._measure_columns(lettering)

    def _measure_rows(self) -> None:
        heights = heights_in_use(self._grid, self._channels)
        for strips in self._outlines.values():
            heights.update(height for strip in strips for height in strip.changes)
        self._y = {height: y for y, height in enumerate(sorted(heights))}

    def _measure_columns(self, lettering: Lettering) -> None:
        crossed = {
            border
            for strips in self._outlines.values()
            for border, (left, right) in enumerate(pairwise(strips))
            if left != right
        }
        self._starts: list[int] = []  # of each column's nodes
        self._bars: list[int] = []  # of each channel's first track
        self._borders: list[int] = []  # between the strips
        x, bracketed = 0, False
        for index, column in enumerate(self._grid.columns):
            nodes = [slot.node for slot in column if not slot.lane]
            if index:
                # A wire shows on both sides of the cut. It can borrow the blank after a plain node.
                self._borders.append(x + bracketed)
                x += 2 + bracketed if 2 * index - 2 in crossed else 1
                self._bars.append(x)
                x += 2 * self._channels[index - 1].width
                self._borders.append(x)
                x += 2 * (2 * index - 1 in crossed)
                x += max((len(lettering.label(self.picture, n)) for n in nodes), default=0) + 1
            room = [lettering.room(self.picture, node) for node in nodes]
            x += max((before for before, _ in room), default=0)
            self._starts.append(x)
            width = max((after for _, after in room), default=0)
            x += width
            bracketed = any(
                after == width and self._may_have_brackets(node)
                for node, (_, after) in zip(nodes, room, strict=True)
            )

    def _may_have_brackets(self, node: Node) -> bool:
        """Minimisation marks only nodes that analysis has not resolved."""
        picture = self.picture
        resolved = picture.ranks.get(node, picture.learnt_at + 1) <= picture.learnt_at
        return node in picture.cone and (
            not resolved or node in picture.uips or isinstance(node, Fold)
        )

    def rows_of(self, nodes: Collection[Node]) -> dict[Node, int]:
        """What a later layout needs to keep these nodes in place."""
        return {node: slot.row for node, slot in self._slots.items() if node in nodes}

    def position(self, node: Node) -> Point:
        """The cell of the node's opening bracket."""
        slot = self._slots[node]
        return self._starts[slot.column], self._y[slot.height]

    def corners(self, source: Node, target: Node) -> list[Point]:
        """The cells where an edge's wire turns."""
        corners = []
        for here, there in pairwise(self._grid.paths[source, target]):
            middle = self._channels[here.column].middles[here, there]
            for slot, heights in ((here, (here.height, middle)), (there, (middle, there.height))):
                if slot.height != middle:
                    corners += [(self._bar(here.column, slot), self._y[y]) for y in heights]
        return corners

    def _bar(self, channel: int, slot: Slot) -> int:
        return self._bars[channel] + 2 * self._channels[channel].tracks[slot]

    def hops(self, source: Node, target: Node) -> list[tuple[Point, Point]]:
        """Where an edge enters and leaves each channel, for those who draw curves, not wires."""
        return [
            (
                (self._bars[here.column] - 1, self._y[here.height]),
                (self._borders[2 * here.column + 1], self._y[there.height]),
            )
            for here, there in pairwise(self._grid.paths[source, target])
        ]

    def cut_segments(self, steps: int, top: int, bottom: int) -> list[tuple[Point, Point]]:
        """The straight pieces of a cut's line, which runs out at the rows `top` and `bottom`."""
        strips = self._outlines[steps]
        edges = [0, *self._borders]
        segments = []
        for index, strip in enumerate(strips):
            for height in strip.changes:
                # The last column ends with the conflict alone, so a border always follows.
                segments.append(
                    ((edges[index], self._y[height]), (edges[index + 1], self._y[height]))
                )
        for x, (left, right) in zip(self._borders, pairwise(strips), strict=True):
            ends = self._disagreements(left, right, top, bottom)
            segments += [((x, a), (x, b)) for a, b in zip(ends[::2], ends[1::2], strict=True)]
        return segments

    def _disagreements(self, left: Strip, right: Strip, top: int, bottom: int) -> list[int]:
        """The rows at which two strips begin and cease to be on different sides."""
        ends = [top] * (left.top != right.top)
        ends += [self._y[height] for height in sorted({*left.changes} ^ {*right.changes})]
        return ends + [bottom] * (len(ends) % 2)
