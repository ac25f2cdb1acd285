"""Draws a puzzle's model as its board. The variables' names tell which puzzle it is."""

import re
from collections.abc import Callable, Container, Iterable
from math import isqrt

from satscope.engine.formula import Formula

COLOURS = ("red", "green", "blue", "yellow", "purple", "orange", "pink", "brown", "grey", "black")

# The parts of each variable's name, and whether the variable is true.
Facts = dict[tuple[str, ...], bool]


def board(formula: Formula, model: Container[int]) -> str | None:
    """The model drawn in plain ASCII, or None if the formula is not a known puzzle."""
    names = {v: name for v, name in formula.names.items() if v not in formula.definitions}
    for pattern, draw in _PUZZLES:
        facts: Facts = {}
        for variable, name in names.items():
            if not (parts := re.fullmatch(pattern, name, re.ASCII)):
                break
            facts[parts.groups()] = variable in model
        if facts and len(facts) == len(names):
            return draw(facts)
    return None


def _extent(facts: Facts) -> list[int] | None:
    """The highest value of each index, provided that every combination has its variable."""
    highest = [max(map(int, indices)) for indices in zip(*facts, strict=True)]
    combinations = 1
    for count in highest:
        combinations *= count
    return highest if combinations == len(facts) else None


def _holds(facts: Facts, *indices: int) -> bool:
    return facts[tuple(map(str, indices))]


def _from_one(count: int) -> range:
    return range(1, count + 1)


def _queens(facts: Facts) -> str | None:
    if not (extent := _extent(facts)):
        return None
    rows, columns = map(_from_one, extent)
    return "\n".join(
        " ".join("Q" if _holds(facts, row, column) else "." for column in columns) for row in rows
    )


def _sudoku(facts: Facts) -> str | None:
    extent = _extent(facts)
    if extent not in ([4, 4, 4], [9, 9, 9]):
        return None
    box, places = isqrt(extent[0]), _from_one(extent[0])
    rule = "+" + ("-" * (2 * box + 1) + "+") * box
    lines = [rule]
    for row in places:
        line = "|"
        for column in places:
            digits = [str(digit) for digit in places if _holds(facts, row, column, digit)]
            line += " " + ("?" if len(digits) > 1 else "".join(digits) or ".")
            line += " |" * (column % box == 0)
        lines += [line, rule] if row % box == 0 else [line]
    return "\n".join(lines)


def _table(rows: Iterable[tuple[str, list[str]]]) -> str:
    listed = list(rows)
    width = max(len(heading) for heading, _ in listed)
    return "\n".join(f"{heading:<{width}}  {' '.join(items) or '-'}" for heading, items in listed)


def _pigeons(facts: Facts) -> str | None:
    if not (extent := _extent(facts)):
        return None
    pigeons, holes = map(_from_one, extent)
    return _table(
        (f"hole {hole}", [f"pigeon {one}" for one in pigeons if _holds(facts, one, hole)])
        for hole in holes
    )


def _colouring(facts: Facts) -> str:
    classes: dict[str, list[str]] = {}
    for (vertex, colour), is_true in facts.items():
        classes.setdefault(colour, []).extend([vertex] * is_true)
    return _table(classes.items())


def _waerden(facts: Facts) -> str:
    return _table(
        (colour, [number for (number,), is_red in facts.items() if is_red == (colour == "red")])
        for colour in ("red", "blue")
    )


def _adder(facts: Facts) -> str | None:
    words: dict[str, dict[int, bool]] = {"a": {}, "b": {}, "sum": {}, "alt": {}}
    for (word, bit), is_true in facts.items():
        words.get(word, {})[int(bit)] = is_true
    if not all(words.values()):
        return None
    width = max(words["sum"]) + 1
    values = {word: sum(on << bit for bit, on in bits.items()) for word, bits in words.items()}
    return _table((word, [f"{value:0{width}b} = {value}"]) for word, value in values.items())


_INDEX = "([1-9][0-9]{0,3})"
_PUZZLES: tuple[tuple[str, Callable[[Facts], str | None]], ...] = (
    (f"Qr{_INDEX}c{_INDEX}", _queens),
    (f"r{_INDEX}c{_INDEX}d{_INDEX}", _sudoku),
    (f"p{_INDEX}h{_INDEX}", _pigeons),
    (rf"(\w+)_({'|'.join(COLOURS)})", _colouring),
    (f"red{_INDEX}", _waerden),
    ("(a|b|sum|alt|half|both|carry|ripple|ab|ac|bc|major|odd|differ)(0|[1-9][0-9]{0,2})", _adder),
)
