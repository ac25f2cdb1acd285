"""The graph in Graphviz's language. A dashed frame round the conflict side is the cut."""

from __future__ import annotations

from satscope.explain.export.escaping import dot
from satscope.explain.export.figure import CUT_INK, Figure, Shape
from satscope.explain.graph.implication import CONFLICT, Cut, ImplicationGraph
from satscope.explain.graph.picture import Fold, Node
from satscope.explain.notation import Notation

_MARKS = {
    "uip": ", peripheries=2",
    "minimised": ', style="filled,dashed"',
    "fold": ', style="filled,dotted"',
    "conflict": ", penwidth=2",
}


def to_dot(
    graph: ImplicationGraph,
    notation: Notation | None = None,
    cut: Cut | None = None,
    *,
    bare: bool = False,
) -> str:
    """The graph with this cut, or else the current one. A `bare` one shows no cut or UIP.

    A literal's node is named by its DIMACS number.
    """
    figure = Figure(graph, notation, cut, bare)
    scene = figure.scene
    inside = scene.picture.conflict_side(len(scene.cut.conflict_side)) if scene.cut else set()
    lines = [
        "digraph implications {",
        f'  graph [rankdir=LR, fontname="Helvetica", label={dot(*figure.captions)}];',
        '  node [fontname="Helvetica", style=filled, height=0.35, width=0.5];',
        '  edge [fontname="Helvetica", fontsize=11];',
        *(f"  {_node(n, shape)}" for n, shape in figure.shapes.items() if n not in inside),
    ]
    if scene.cut:
        lines += [
            "  subgraph cluster_cut {",
            f'    graph [label={dot(scene.cut.name)}, style="dashed,bold", color="#{CUT_INK}"];',
            *(f"    {_node(n, shape)}" for n, shape in figure.shapes.items() if n in inside),
            "  }",
        ]
    for source, target in scene.edges:
        crosses = f', color="#{CUT_INK}"' * (target in inside and source not in inside)
        label = dot(figure.shapes[target].label)
        lines.append(f"  {_name(source)} -> {_name(target)} [label={label}{crosses}];")
    return "\n".join((*lines, "}", ""))


def _name(node: Node) -> str:
    if isinstance(node, Fold):
        return f'"fold {node.members[0]}"'
    return '"conflict"' if node == CONFLICT else f'"{node}"'


def _node(node: Node, shape: Shape) -> str:
    marks = ", shape=box" * shape.decision + _MARKS.get(shape.role, "")
    return f'{_name(node)} [label={dot(shape.text)}, fillcolor="#{shape.fill}"{marks}];'
