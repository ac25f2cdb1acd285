"""A graph as shapes and curves, which SVG and TikZ then only have to write down."""

from __future__ import annotations

from dataclasses import dataclass

from satscope.explain.drawing.lettering import Lettering
from satscope.explain.drawing.scene import Scene, stage
from satscope.explain.graph.implication import Cut, ImplicationGraph
from satscope.explain.graph.picture import Node
from satscope.explain.notation import Notation, cell_width, counted

LIMIT = 60  # paper holds more literals than a pane does
NAME_WIDTH = 40
CAPTION_ROOM = 60

# From Okabe and Ito's palette, which colour-blind readers can tell apart, and much lightened.
_LEVEL_FILLS = ("CDE8F8", "FBE5B8", "C6EADF", "F2DCE8", "FAF6C0")
INK, FAINT_INK, CUT_INK = "222222", "555555", "D55E00"

Point = tuple[float, float]  # across in characters, and down in rows


@dataclass(frozen=True)
class Shape:
    """A decision has corners and a UIP a double border. `label` goes on the arrow that enters."""

    text: str
    role: str
    decision: bool
    fill: str
    left: float
    right: float
    y: float
    label: str


@dataclass(frozen=True)
class Curve:
    """An edge runs level, but for a bend from the first point of each of `bends` to the second."""

    source: Node
    target: Node
    bends: list[tuple[Point, Point]]


class Figure:
    def __init__(
        self, graph: ImplicationGraph, notation: Notation | None, cut: Cut | None, bare: bool
    ) -> None:
        notation = notation or Notation(graph.moment.formula)
        self.scene = scene = stage(graph, Lettering(notation, NAME_WIDTH), cut, bare, None, LIMIT)
        self.shapes = {node: _shape(scene, node) for node in scene.roles}
        self.curves = [
            Curve(
                *edge,
                [(start, end) for start, end in scene.layout.hops(*edge) if start[1] != end[1]],
            )
            for edge in scene.edges
        ]
        rows = [shape.y for shape in self.shapes.values()]
        rows += [end[1] for curve in self.curves for _, end in curve.bends]
        self.top, self.bottom = min(rows, default=0) - 0.8, max(rows, default=0) + 0.8
        self.width = max((shape.right for shape in self.shapes.values()), default=0)
        self.cut_lines = self._cut_lines(scene.cut) if scene.cut else []
        self.captions = _captions(scene, notation.narrowed(CAPTION_ROOM))

    def _cut_lines(self, cut: Cut) -> list[tuple[Point, Point]]:
        far = 10**6
        segments = self.scene.layout.cut_segments(len(cut.conflict_side), -far, far)
        turns = [y for segment in segments for _, y in segment if abs(y) < far]
        self.top = min([self.top, *(y - 0.4 for y in turns)])
        self.bottom = max([self.bottom, *(y + 0.4 for y in turns)])
        return [
            ((x, max(y, self.top)), (end_x, min(end_y, self.bottom)))
            for (x, y), (end_x, end_y) in segments
        ]


def _shape(scene: Scene, node: Node) -> Shape:
    facts, role = scene.picture.facts[node], scene.roles[node]
    text = scene.lettering.name(scene.picture, node)
    x, y = scene.layout.position(node)
    left, right = x - facts.truncated, x + cell_width(text) + 2
    fill = _LEVEL_FILLS[(facts.level - 1) % len(_LEVEL_FILLS)] if facts.level else "EEEEEE"
    fill = {"conflict": "F7C9A8", "fold": "FFFFFF"}.get(role, fill)
    label = scene.lettering.label(scene.picture, node)
    return Shape("…" * facts.truncated + text, role, facts.decision, fill, left, right, y, label)


def _captions(scene: Scene, notation: Notation) -> list[str]:
    lines = []
    if cut := scene.cut:
        jump = "" if cut.backjump is None else f", asserting at level {cut.backjump}"
        lines.append(f"{cut.name}: {notation.clause(cut.clause)} (LBD {cut.lbd}{jump})")
    if scene.minimised:
        dropped = notation.literals([-node for node in scene.minimised])
        lines.append(f"minimisation (dashed border) drops {dropped}")
    marks = {
        "box: decision": any(scene.picture.facts[node].decision for node in scene.roles),
        "double border: UIP": "uip" in scene.roles.values(),
        f"{counted(scene.hidden, 'other true literal')} not shown": scene.hidden,
    }
    return [*lines, "; ".join(["literal@level", *(mark for mark, used in marks.items() if used)])]
