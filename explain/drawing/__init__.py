"""Draws an implication graph in characters.

The steps are those of any layered drawing: `columns` puts causes left of what they imply,
`ordering` and `rows` place the nodes within a column, `routing` runs the wires between columns,
`outline` finds the line of each cut, `layout` turns all that into coordinates, and `painter`
into characters.
"""

from satscope.explain.drawing.drawing import ROLES, Box, Drawing
from satscope.explain.drawing.illustrator import Illustrator, draw
from satscope.explain.drawing.lettering import legend
from satscope.explain.spans import Span

__all__ = ["ROLES", "Box", "Drawing", "Illustrator", "Span", "draw", "legend"]
