"""Pigeons, queens, Sudoku and van der Waerden numbers."""

import re
from collections import defaultdict
from itertools import product
from math import isqrt

from satscope.engine.errors import InputError
from satscope.engine.formula import Formula
from satscope.examples.generators.building import Arguments, Builder

# Row by row, with a dot for an empty cell. Each has exactly one solution.
_SUDOKUS = {
    "4": ".3....2...4..1..",
    "9": ".82.........6..5....9..3.......8.7.6.1..3.24....1.7..5....1...8..8..2.6..5......4",
}


def pigeonhole(arguments: Arguments) -> Formula:
    """`p2h3`: pigeon 2 sits in hole 3."""
    holes = arguments.number("HOLES", 3, 1, 100)
    pigeons = arguments.number("PIGEONS", holes + 1, 1, 101)
    builder = Builder()
    seats = [
        [builder.variable(f"p{pigeon}h{hole}") for hole in range(1, holes + 1)]
        for pigeon in range(1, pigeons + 1)
    ]
    for seats_of_pigeon in seats:
        builder.add(seats_of_pigeon)
    for seats_in_hole in zip(*seats, strict=True):
        builder.at_most_one(seats_in_hole)
    return builder.formula()


def queens(arguments: Arguments) -> Formula:
    """`Qr2c3`: a queen stands in row 2, column 3."""
    size = arguments.number("SIZE", 6, 1, 64)
    builder = Builder()
    lines: dict[tuple[str, int], list[int]] = defaultdict(list)
    for row, column in product(range(1, size + 1), repeat=2):
        queen = builder.variable(f"Qr{row}c{column}")
        lines["row", row].append(queen)
        lines["column", column].append(queen)
        lines["falling", row - column].append(queen)
        lines["rising", row + column].append(queen)
    for row in range(1, size + 1):
        builder.add(lines["row", row])
    for line in lines.values():
        builder.at_most_one(line)
    return builder.formula()


def sudoku(arguments: Arguments) -> Formula:
    """`r2c3d4`: the cell in row 2, column 3 holds the digit 4. The givens come first."""
    puzzle = arguments.word("4")
    cells = re.sub(r"[\s/|,+-]", "", _SUDOKUS.get(puzzle, puzzle))
    if not re.fullmatch("[0-4._]{16}|[0-9._]{81}", cells):
        raise InputError(
            "PUZZLE must be 4, 9, or 16 or 81 cells row by row, with a dot for an empty cell"
        )
    size = isqrt(len(cells))
    box = isqrt(size)
    builder = Builder()
    groups: dict[tuple[str, int, int], list[int]] = defaultdict(list)
    for row, column, digit in product(range(size), range(size), range(1, size + 1)):
        holds = builder.variable(f"r{row + 1}c{column + 1}d{digit}")
        if cells[row * size + column] == str(digit):
            builder.add([holds])
        groups["cell", row, column].append(holds)
        groups["row", row, digit].append(holds)
        groups["column", column, digit].append(holds)
        groups["box", row // box * box + column // box, digit].append(holds)
    for group in groups.values():
        builder.add(group)
        builder.at_most_one(group)
    builder.clauses = list(dict.fromkeys(builder.clauses))  # a box shares pairs with its lines
    return builder.formula()


def waerden(arguments: Arguments) -> Formula:
    """`red5`: the number 5 is red, or else blue. RED and BLUE are the forbidden lengths."""
    count = arguments.number("NUMBERS", 8, 1, 1200)
    red_length = arguments.number("RED", 3, 2, 50)
    blue_length = arguments.number("BLUE", red_length, 2, 50)
    builder = Builder()
    red = [builder.variable(f"red{number}") for number in range(1, count + 1)]
    for sign, length in ((-1, red_length), (1, blue_length)):
        for step in range(1, count):
            for start in range(count - step * (length - 1)):
                builder.add(sign * red[start + step * index] for index in range(length))
    return builder.formula()
