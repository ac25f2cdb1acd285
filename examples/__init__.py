"""Small described formulas, and generators such as `pigeonhole:5`."""

from satscope.examples.boards import board
from satscope.examples.entries import Example, catalogue
from satscope.examples.loading import load_formula

__all__ = ["Example", "board", "catalogue", "load_formula"]
