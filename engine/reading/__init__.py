"""Reads formulas from DIMACS files and typed text, and writes DIMACS."""

from satscope.engine.reading.reader import parse_formula, read_formula
from satscope.engine.reading.text import printable
from satscope.engine.reading.writer import write_dimacs

__all__ = ["parse_formula", "printable", "read_formula", "write_dimacs"]
