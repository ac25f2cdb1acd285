"""Graph colouring, and the graphs that it offers."""

import re
from collections.abc import Callable
from itertools import combinations

from satscope.engine.errors import InputError
from satscope.engine.formula import Formula
from satscope.engine.reading.text import quoted
from satscope.examples.boards import COLOURS
from satscope.examples.generators.building import Arguments, Builder, whole_number

Edges = list[tuple[int, int]]  # vertices count from 0

_STATES = ("WA", "NT", "SA", "QLD", "NSW", "VIC", "TAS")
_BORDERS = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (2, 4), (2, 5), (3, 4), (4, 5)]


def colouring(arguments: Arguments) -> Formula:
    """`v2_red`: vertex 2 is red."""
    colours = COLOURS[: arguments.number("COLOURS", 3, 1, len(COLOURS))]
    vertices, edges = _graph(arguments.word("australia"))
    builder = Builder()
    has = [[builder.variable(f"{vertex}_{colour}") for colour in colours] for vertex in vertices]
    for choices in has:
        builder.add(choices)
        builder.at_most_one(choices)
    for one, other in edges:
        for same_colour in zip(has[one], has[other], strict=True):
            builder.at_most_one(same_colour)
    return builder.formula()


def _graph(name: str) -> tuple[tuple[str, ...], Edges]:
    if name == "australia":
        return _STATES, _BORDERS
    if name == "petersen":
        spokes = [(outer, 5 + outer) for outer in range(5)]
        edges = _cycle(5) + spokes + [(5 + inner, 5 + (inner + 2) % 5) for inner in range(5)]
    elif (parts := re.fullmatch("([a-z]+)([0-9]+)", name)) and parts[1] in _FAMILIES:
        family, least, most = _FAMILIES[parts[1]]
        edges = family(whole_number(parts[2], f"the N of {parts[1]}N", least, most))
    else:
        families = ", ".join(f"{family}N" for family in _FAMILIES)
        raise InputError(
            f"GRAPH must be one of australia, petersen, {families}, not {quoted(name)}"
        )
    return tuple(f"v{vertex + 1}" for vertex in range(_order(edges))), edges


def _order(edges: Edges) -> int:
    return max(map(max, edges)) + 1


def _cycle(size: int) -> Edges:
    return [(vertex, (vertex + 1) % size) for vertex in range(size)]


def _wheel(spokes: int) -> Edges:
    return _cycle(spokes) + [(vertex, spokes) for vertex in range(spokes)]


def _complete(size: int) -> Edges:
    return list(combinations(range(size), 2))


def _mycielski(colours: int) -> Edges:
    """A graph without a triangle that still needs this many colours."""
    edges = [(0, 1)]
    for _ in range(colours - 2):
        size = _order(edges)
        shadows = [(a, size + b) for edge in edges for a, b in (edge, edge[::-1])]
        edges += shadows + [(size + vertex, 2 * size) for vertex in range(size)]
    return edges


_FAMILIES: dict[str, tuple[Callable[[int], Edges], int, int]] = {
    "cycle": (_cycle, 3, 1000),
    "wheel": (_wheel, 3, 1000),
    "complete": (_complete, 2, 100),
    "mycielski": (_mycielski, 2, 10),
}
