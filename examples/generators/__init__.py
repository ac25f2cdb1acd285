"""Families of formulas. Each generator takes its arguments from `NAME:ARG:ARG`."""

from satscope.engine.errors import InputError
from satscope.engine.formula import Formula
from satscope.examples.entries import Example
from satscope.examples.generators.building import Arguments
from satscope.examples.generators.circuits import adder, parity
from satscope.examples.generators.graphs import colouring
from satscope.examples.generators.puzzles import pigeonhole, queens, sudoku, waerden
from satscope.examples.generators.uniform import random

_GENERATORS = {
    generator.__name__: generator
    for generator in (pigeonhole, queens, colouring, sudoku, waerden, random, parity, adder)
}


def generate(example: Example, arguments: list[str]) -> Formula:
    if len(arguments) > example.usage.count(":"):
        raise InputError("too many arguments")
    return _GENERATORS[example.name](Arguments(arguments))
