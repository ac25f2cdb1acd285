"""Graphs as DOT, TikZ and SVG, and traces as tables. docs/export.md shows them in use."""

from satscope.explain.export.dot import to_dot
from satscope.explain.export.svg import to_svg
from satscope.explain.export.tables import trace_table
from satscope.explain.export.tikz import TIKZ_PREAMBLE, to_tikz

__all__ = ["TIKZ_PREAMBLE", "to_dot", "to_svg", "to_tikz", "trace_table"]
