"""The graph as a TikZ picture, alone on its page or ready to go into a document."""

from __future__ import annotations

from satscope.explain.export.escaping import latex, typesettable
from satscope.explain.export.figure import CUT_INK, Curve, Figure, Point, Shape
from satscope.explain.graph.implication import Cut, ImplicationGraph
from satscope.explain.graph.picture import Node
from satscope.explain.notation import Notation

TIKZ_PREAMBLE = r"\usepackage{tikz}"

# The `standalone` class is not part of a small TeX installation, so the page is fitted by hand.
_BEFORE = rf"""\documentclass{{article}}
{TIKZ_PREAMBLE}
\newsavebox\graph
\begin{{document}}
\begin{{lrbox}}{{\graph}}"""
_AFTER = r"""\end{lrbox}
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd\graph+16pt\relax
\pdfpageheight=\dimexpr\ht\graph+\dp\graph+16pt\relax
\hoffset=\dimexpr-1in+8pt\relax
\voffset=\hoffset
\shipout\box\graph
\end{document}"""
_STYLES = r"""\begin{tikzpicture}[x=0.58em, y=-2.1em, >=stealth,
  implied/.style={draw, rounded corners=0.7em, minimum height=1.5em, inner sep=0.2em},
  decision/.style={implied, sharp corners},
  uip/.style={implied, double, double distance=1.2pt, semithick},
  minimised/.style={implied, dashed},
  fold/.style={implied, densely dotted},
  conflict/.style={implied, thick},
  reason/.style={anchor=south east, font=\scriptsize, inner xsep=0.6em, inner ysep=2pt},
  cut/.style={very thick, dashed, draw=CUT},
  caption/.style={anchor=west, inner sep=0pt}]"""


def to_tikz(
    graph: ImplicationGraph,
    notation: Notation | None = None,
    cut: Cut | None = None,
    *,
    bare: bool = False,
    standalone: bool = True,
) -> str:
    """The graph with this cut, or else the current one. A `bare` one shows no cut or UIP.

    Unless `standalone`, it is just a `tikzpicture`, for a document with `TIKZ_PREAMBLE`.
    """
    notation = (notation or Notation(graph.moment.formula)).respelt(typesettable)
    figure = Figure(graph, notation, cut, bare)
    names = {node: f"n{index}" for index, node in enumerate(figure.shapes, 1)}
    lines = [_STYLES.replace("CUT", _colour(CUT_INK))]
    for node, shape in figure.shapes.items():
        lines += _shape(shape, names[node])
    lines += [_curve(curve, names) for curve in figure.curves]
    lines += [rf"\draw[cut] {_at(start)} -- {_at(end)};" for start, end in figure.cut_lines]
    for number, caption in enumerate(figure.captions, 1):
        style = r"caption, font=\scriptsize" if number == len(figure.captions) else "caption"
        place = _at((0, figure.bottom + 0.65 * number - 0.1))
        lines.append(rf"\node[{style}] at {place} {{{latex(caption)}}};")
    lines.append(r"\end{tikzpicture}")
    return "\n".join((_BEFORE, *lines, _AFTER, "") if standalone else (*lines, ""))


def _at(point: Point) -> str:
    return f"({point[0]:g},{point[1]:g})"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code)
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _shape(shape: Shape, name: str) -> list[str]:
    style = shape.role + ", sharp corners" * (shape.decision and shape.role == "uip")
    width = 0.58 * (shape.right - shape.left)
    lines = [
        rf"\node[{style}, fill={_colour(shape.fill)}, minimum width={width:.3g}em] ({name}) "
        rf"at {_at(((shape.left + shape.right) / 2, shape.y))} {{{latex(shape.text)}}};"
    ]
    return lines + [rf"\node[reason] at ({name}.west) {{{shape.label}}};"] * bool(shape.label)


def _curve(curve: Curve, names: dict[Node, str]) -> str:
    path = f"({names[curve.source]}.east)"
    for start, end in curve.bends:
        middle = (start[0] + end[0]) / 2
        controls = f"{_at((middle, start[1]))} and {_at((middle, end[1]))}"
        path += f" -- {_at(start)} .. controls {controls} .. {_at(end)}"
    return rf"\draw[->] {path} -- ({names[curve.target]}.west);"
