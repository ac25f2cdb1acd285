"""Where everything in a picture goes, in character cells."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from satscope.explain.drawing.arrangement import arrange, heights_in_use
from satscope.explain.drawing.columns import Slot, build_grid
from satscope.explain.drawing.lettering import Lettering
from satscope.explain.drawing.outline import Strip, outline
from satscope.explain.graph.picture import Fold, Node, Picture

Point = tuple[int, int]

USUAL_CHANNEL = 8
CURVE_WIDTH = 7


class Space(NamedTuple):
    """The cells that a drawing should fit in. One that cannot is drawn larger."""

    width: int = 76
    height: int = 14


class Layout:
    """It leaves room for every cut that the picture may get, so nothing moves when the cut does.

    Left to right, a channel has: room for the cut, the bars, room for the cut again, and then the
    reasons' labels with their arrowheads. Nodes try to keep the rows that they had in `earlier`.
    Without a `space`, the layout is for curves on paper.
    """

    def __init__(
        self,
        picture: Picture,
        lettering: Lettering,
        space: Space | None,
        earlier: Mapping[Node, int] | None = None,
    ) -> None:
        self.picture = picture
        self._lettering = lettering
        self._room = {node: lettering.room(picture, node) for node in picture.facts}
        widest = max((self._room[node][1] for node in picture.cone), default=0)
        width, height = space or Space(110, 16)
        self._grid = grid = build_grid(picture, width // (widest + USUAL_CHANNEL))
        self._channels = arrange(grid, picture, height, earlier or {})
        self._slots = {s.node: s for column in grid.columns for s in column if not s.lane}
        self._outlines = {n: outline(grid, self._channels, picture, n) for n in picture.stops}
        self._curved = space is None
        self._measure_rows()
        # A tight drawing is harder on the eye, so it has to be worth it.
        if self._measure_columns(tight=False) > width and space:
            self._measure_columns(tight=self._measure_columns(tight=True) <= 1.2 * width)

    def _measure_rows(self) -> None:
        heights = heights_in_use(self._grid, [] if self._curved else self._channels)
        for strips in self._outlines.values():
            heights.update(height for strip in strips for height in strip.changes)
        self._y = {height: y for y, height in enumerate(sorted(heights))}

    def _borders_crossed(self, stops: Iterable[int]) -> set[int]:
        return {
            border
            for stop in stops
            for border, (left, right) in enumerate(pairwise(self._outlines[stop]))
            if left != right
        }

    def _measure_columns(self, tight: bool) -> int:
        """Returns the width."""
        crossed = self._borders_crossed(self._outlines)
        # Here a bit of wire shows on both sides of the cut.
        roomy = self._borders_crossed({self.picture.learnt_at} & self._outlines.keys())
        roomy = roomy if tight else crossed
        self._starts: list[int] = []  # of each column's nodes
        self._bars: list[int] = []  # of each channel's first track
        self._borders: list[int] = []  # between the strips
        x, blank = 0, False
        for index, column in enumerate(self._grid.columns):
            nodes = [slot.node for slot in column if not slot.lane]
            if index:
                before, after = 2 * index - 2, 2 * index - 1
                # The wire, or the cut, can borrow the blank that follows a plain node.
                self._borders.append(x + (before in roomy) - blank)
                x = self._borders[-1] + 2 if before in crossed else x + 1
                self._bars.append(x)
                bars = 2 * self._channels[index - 1].width
                x += max(bars, CURVE_WIDTH) if self._curved else bars
                x -= tight and bars > 0 and after not in roomy
                self._borders.append(x)
                x += (after in crossed) + (after in roomy)
                labels = (self._lettering.label(self.picture, node) for node in nodes)
                x += max(map(len, labels), default=0) + 1 + self._curved
            x += max((self._room[node][0] for node in nodes), default=0) if index else 1
            self._starts.append(x)
            width = max((self._room[node][1] for node in nodes), default=0)
            x += width
            widest = [node for node in nodes if self._room[node][1] == width]
            blank = (
                not self._curved and bool(nodes) and not any(map(self._may_have_brackets, widest))
            )
        return x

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
