"""The graph as an SVG picture. It needs no other program."""

from __future__ import annotations

from satscope.explain.export.escaping import xml
from satscope.explain.export.figure import CUT_INK, FAINT_INK, INK, Curve, Figure, Point, Shape
from satscope.explain.graph.implication import Cut, ImplicationGraph
from satscope.explain.notation import Notation, cell_width

# In pixels.
CELL, ROW, MARGIN, NODE_HEIGHT, CAPTION_LINE = 9, 32, 16, 24, 22
_ARROWHEAD = (
    '<defs><marker id="arrow" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="7" '
    f'markerHeight="6" orient="auto"><path d="M0 0L10 4L0 8z" fill="#{INK}"/></marker></defs>'
)


def to_svg(
    graph: ImplicationGraph,
    notation: Notation | None = None,
    cut: Cut | None = None,
    *,
    bare: bool = False,
) -> str:
    """The graph with this cut, or else the current one. A `bare` one shows no cut or UIP."""
    figure = Figure(graph, notation, cut, bare)
    width = 2 * MARGIN + CELL * max(figure.width, *(0.95 * cell_width(c) for c in figure.captions))
    top = ROW * figure.top - MARGIN / 2
    height = ROW * figure.bottom - top + CAPTION_LINE * len(figure.captions) + MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f'viewBox="{-MARGIN} {top:g} {width:g} {height:g}" font-size="14" '
        f'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" fill="#{INK}">',
        "<title>Implication graph</title>",
        _ARROWHEAD,
        f'<rect x="{-MARGIN}" y="{top:g}" width="{width:g}" height="{height:g}" fill="white"/>',
        f'<g class="edges" fill="none" stroke="#{INK}" stroke-width="1.3">',
        *(_curve(curve, figure) for curve in figure.curves),
        "</g>",
        *map(_shape, figure.shapes.values()),
    ]
    if figure.cut_lines:
        path = "".join(f"M{_at(start)}L{_at(end)}" for start, end in figure.cut_lines)
        lines.append(
            f'<path class="cut" d="{path}" fill="none" stroke="#{CUT_INK}" stroke-width="2.5" '
            'stroke-dasharray="7 5"/>'
        )
    for number, caption in enumerate(figure.captions, 1):
        y = ROW * figure.bottom + CAPTION_LINE * number
        style = f' font-size="11" fill="#{FAINT_INK}"' * (number == len(figure.captions))
        lines.append(f'<text class="caption" x="0" y="{y:g}"{style}>{xml(caption)}</text>')
    return "\n".join((*lines, "</svg>", ""))


def _at(point: Point) -> str:
    return f"{CELL * point[0]:g} {ROW * point[1]:g}"


def _curve(curve: Curve, figure: Figure) -> str:
    source, target = figure.shapes[curve.source], figure.shapes[curve.target]
    path = f"M{_at((source.right, source.y))}"
    for start, end in curve.bends:
        middle = (start[0] + end[0]) / 2
        path += f"L{_at(start)}C{_at((middle, start[1]))} {_at((middle, end[1]))} {_at(end)}"
    return f'<path d="{path}L{_at((target.left, target.y))}" marker-end="url(#arrow)"/>'


def _shape(shape: Shape) -> str:
    left, width, y = CELL * shape.left, CELL * (shape.right - shape.left), ROW * shape.y
    dashes = {"minimised": ' stroke-dasharray="5 3"', "fold": ' stroke-dasharray="1.5 2.5"'}
    parts = [f'<g class="{shape.role}">']
    for inset in (0, 2.5) if shape.role == "uip" else (0,):
        height = NODE_HEIGHT - 2 * inset
        parts.append(
            f'<rect x="{left + inset:g}" y="{y - height / 2:g}" width="{width - 2 * inset:g}" '
            f'height="{height:g}" rx="{0 if shape.decision else height / 2:g}" '
            f'fill="#{shape.fill}" stroke="#{INK}"{dashes.get(shape.role, "")}/>'
        )
    place = f'x="{left + width / 2:g}" y="{y + 5:g}" text-anchor="middle"'
    parts.append(f"<text {place}>{xml(shape.text)}</text>")
    if shape.label:
        parts.append(
            f'<text x="{left - 9:g}" y="{y - 5:g}" text-anchor="end" font-size="12" '
            f'fill="#{FAINT_INK}">{shape.label}</text>'
        )
    return "".join((*parts, "</g>"))
