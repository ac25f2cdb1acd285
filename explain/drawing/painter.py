"""Paints a picture in characters."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from satscope.explain.drawing.drawing import Box, Drawing
from satscope.explain.drawing.layout import Point
from satscope.explain.drawing.scene import Scene
from satscope.explain.graph.picture import Node
from satscope.explain.notation import cell_width
from satscope.explain.spans import Line, Span

LEFT, RIGHT, UP, DOWN = 1, 2, 4, 8
ACROSS, UPRIGHT = LEFT | RIGHT, UP | DOWN

# Indexed by the sum of the directions that leave a cell; Unicode first, then ASCII.
_WIRES = (" ───│╯╰┴│╮╭┬│┤├┼", " ---|'''|...|+++")
_CUTS = (" ┅┅┅┇┛┗┻┇┓┏┳┇┫┣╋", " ===::::::::::::")
_ARROWS = ("▶", ">")


def paint(scene: Scene, selected: Node | None = None) -> Drawing:
    canvas = _Canvas(scene.lettering.notation.ascii)
    boxes = {}
    texts = {}
    for node, role in scene.roles.items():
        x, y = scene.layout.position(node)
        before, text = scene.lettering.text(scene.picture, node, role)
        boxes[node], texts[node] = (
            Box(x - len(before), y, len(before) + cell_width(text)),
            before + text,
        )
        canvas.height = max(canvas.height, y + 1)
    corners = {edge: scene.layout.corners(*edge) for edge in scene.edges}
    canvas.height = max([canvas.height, *(y + 1 for turns in corners.values() for _, y in turns)])
    if scene.cut:
        _paint_cut(canvas, scene)
    for node, (x, y, width) in boxes.items():
        if canvas.is_cut(x + width - 1, y) or canvas.is_cut(x + width, y):
            texts[node] = texts[node].removesuffix(" ")
        facts = scene.picture.facts[node]
        canvas.write(x, y, Span(texts[node], scene.roles[node], node, facts.level, facts.reason))
    for (source, target), turns in corners.items():
        start = boxes[source].x + cell_width(texts[source]), boxes[source].y
        end = boxes[target].x - 1, boxes[target].y
        canvas.wire(start, turns, end, lit=selected in (source, target))
    for node in {target for _, target in scene.edges}:
        (x, y, _), label = boxes[node], scene.lettering.label(scene.picture, node)
        role = "lit" if canvas.is_lit(x - 1, y) else "edge"
        canvas.write(x - 1, y, Span(_ARROWS[canvas.ascii], role))
        if label:
            reason = scene.picture.facts[node].reason
            canvas.write(x - 1 - len(label), y, Span(label, "label", clause=reason))
    rows = canvas.rows()
    width = max((sum(cell_width(span.text) for span in row) for row in rows), default=0)
    return Drawing(rows, width, boxes, scene.focus, scene.hidden)


def _paint_cut(canvas: _Canvas, scene: Scene) -> None:
    assert scene.cut
    bottom = canvas.height
    segments = scene.layout.cut_segments(len(scene.cut.conflict_side), -1, bottom)
    canvas.cut(segments, bottom)
    (x, _) = max((end for _, end in segments), key=lambda point: (point[1], -point[0]))
    caption = scene.cut.name
    canvas.write(max(x - len(caption) // 2, 0), bottom, Span(caption, "caption"))


def _strokes(start: Point, end: Point) -> Iterator[tuple[Point, int]]:
    """Each cell of a straight line, with the directions in which the line leaves it."""
    (x, y), (last_x, last_y) = sorted((start, end))
    if y == last_y:
        for at in range(x, last_x + 1):
            yield (at, y), LEFT * (at > x) | RIGHT * (at < last_x)
    else:
        for at in range(y, last_y + 1):
            yield (x, at), UP * (at > y) | DOWN * (at < last_y)


class _Canvas:
    """Text lies over the cut, and the cut over the wires."""

    def __init__(self, ascii: bool) -> None:
        self.ascii = ascii
        self.height = 0
        self._wires: dict[Point, int] = defaultdict(int)
        self._lit: dict[Point, int] = defaultdict(int)
        self._joins: set[Point] = set()
        self._cut: dict[Point, int] = defaultdict(int)
        self._texts: dict[Point, Span] = {}

    def write(self, x: int, y: int, span: Span) -> None:
        self._texts[x, y] = span
        self.height = max(self.height, y + 1)

    def wire(self, start: Point, corners: list[Point], end: Point, lit: bool) -> None:
        self._joins.update(corners)
        for here, there in pairwise((start, *corners, end)):
            for cell, directions in _strokes(here, there):
                self._wires[cell] |= directions
                if lit:
                    self._lit[cell] |= directions

    def is_lit(self, x: int, y: int) -> bool:
        return (x, y) in self._lit

    def is_cut(self, x: int, y: int) -> bool:
        return (x, y) in self._cut

    def cut(self, segments: list[tuple[Point, Point]], bottom: int) -> None:
        for segment in segments:
            for cell, directions in _strokes(*segment):
                if 0 <= cell[1] < bottom:
                    self._cut[cell] |= directions

    def rows(self) -> tuple[Line, ...]:
        cells: list[dict[int, tuple[str, str]]] = [{} for _ in range(self.height)]
        for cell, directions in self._wires.items():
            # Where two wires merely cross, the upright one passes over, and the other has a gap.
            if directions == ACROSS | UPRIGHT and cell not in self._joins:
                directions = UPRIGHT
            role = "lit" if self._lit.get(cell, 0) & directions else "edge"
            cells[cell[1]][cell[0]] = _WIRES[self.ascii][directions], role
        for cell, directions in self._cut.items():
            if not self._wires.get(cell, 0) & UPRIGHT:
                cells[cell[1]][cell[0]] = _CUTS[self.ascii][directions], "cut"
        for x, y in self._texts:
            cells[y][x] = "", "text"
        return tuple(self._line(y, row) for y, row in enumerate(cells))

    def _line(self, y: int, cells: dict[int, tuple[str, str]]) -> Line:
        spans: list[Span] = []
        x, end = 0, max(cells, default=-1)
        while x <= end:
            text, role = cells.get(x, (" ", "blank"))
            if role == "text":
                spans.append(self._texts[x, y])
                x += cell_width(spans[-1].text)
                continue
            x += 1
            while x <= end and (cell := cells.get(x, (" ", "blank")))[1] == role:
                text += cell[0]
                x += 1
            spans.append(Span(text, role))
        return tuple(spans)
