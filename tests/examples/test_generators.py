import io
import zlib
from itertools import product

import pytest

from satscope.engine.reading import parse_formula, write_dimacs
from satscope.examples import board, load_formula
from tests.examples.peer import is_satisfiable, models


def as_dimacs(formula):
    stream = io.StringIO()
    write_dimacs(formula, stream)
    return stream.getvalue()


def boards(argument):
    """The board of each model, from the formula as it is after saving and reading it."""
    formula = parse_formula(as_dimacs(load_formula(argument)), strict=True)
    return sorted(board(formula, model) for model in models(formula))


@pytest.mark.parametrize(
    ("argument", "count"),
    [
        *((f"queens:{size}", count) for size, count in enumerate([1, 0, 0, 2, 10, 4, 40, 92], 1)),
        ("pigeonhole:4", 0),
        ("pigeonhole:4:4", 24),
        ("colouring", 18),
        ("colouring:2", 0),
        ("colouring:3:petersen", 120),
        ("colouring:3:cycle5", 2**5 - 2),
        ("colouring:4:wheel5", 4 * 30),
        ("colouring:4:complete4", 24),
        ("colouring:3:mycielski4", 0),
        ("sudoku:" + "." * 16, 288),
        ("sudoku:4", 1),
        ("sudoku:9", 1),
        ("sudoku:11" + "0" * 14, 0),
        *((f"parity:{bits}:{bits}", 0) for bits in range(2, 9)),
        *((f"adder:{bits}", 0) for bits in range(1, 7)),
    ],
)
def test_the_number_of_models_is_the_known_one(argument, count):
    assert len(models(load_formula(argument))) == count


@pytest.mark.parametrize(("lengths", "number"), [("3:3", 9), ("3:4", 18), ("3:5", 22), ("4", 35)])
def test_van_der_waerden_numbers(lengths, number):
    assert is_satisfiable(load_formula(f"waerden:{number - 1}:{lengths}"))
    assert not is_satisfiable(load_formula(f"waerden:{number}:{lengths}"))


def test_a_mycielski_graph_needs_no_more_colours_than_its_number():
    assert is_satisfiable(load_formula("colouring:4:mycielski4"))


def test_parity_is_contradictory_only_through_its_last_clause():
    assert len(models(list(load_formula("parity:6"))[:-1])) == 2**5


@pytest.mark.parametrize("fault", [1, 2, 3])
def test_a_faulty_adder_is_exposed_by_exactly_the_inputs_that_reach_the_fault(fault):
    found = set()
    for drawing in boards(f"adder:3:{fault}"):
        a, b, total, other = (int(line.split()[-1]) for line in drawing.splitlines())
        assert a + b == total != other
        found.add((a, b))
    bit = 1 << fault - 1
    expected = set()
    for a, b in product(range(8), repeat=2):
        votes = sum(bool(word & bit) for word in (a, b, a % bit + b % bit))
        if votes == min(fault, 2):
            expected.add((a, b))
    assert found == expected


def test_random_clauses_have_the_shape_asked_for():
    formula = load_formula("random:9:300:4:5")
    assert (formula.variables, len(formula)) == (9, 300)
    assert {len(set(map(abs, clause))) for clause in formula} == {4}
    assert {literal for clause in formula for literal in clause} == set(range(-9, 10)) - {0}
    assert formula != load_formula("random:9:300:4:6")
    assert len(load_formula("random:100")) == 426


CHECKSUMS = {
    "pigeonhole:5": 155291310,
    "queens:8": 2264598525,
    "colouring:3:petersen": 3254365979,
    "sudoku": 1858613735,
    "waerden:20:3:4": 2862747506,
    "random:50": 4291420148,
    "parity:12:3": 3465738835,
    "adder:4:2": 741659605,
}


@pytest.mark.parametrize("argument", CHECKSUMS)
def test_the_same_arguments_give_the_same_formula_for_ever(argument):
    assert zlib.crc32(as_dimacs(load_formula(argument)).encode()) == CHECKSUMS[argument]


def test_boards():
    assert boards("queens:4")[0] == ". . Q .\nQ . . .\n. . . Q\n. Q . ."
    assert boards("pigeonhole:2:1")[0] == "hole 1  -\nhole 2  pigeon 1"
    assert boards("colouring:2:cycle4")[0] == "red    v1 v3\ngreen  v2 v4"
    assert boards("waerden:8")[0] == "red   1 2 5 6\nblue  3 4 7 8"
    assert boards("sudoku:12.4/3.12/.143/432.") == [
        "+-----+-----+\n| 1 2 | 3 4 |\n| 3 4 | 1 2 |\n"
        "+-----+-----+\n| 2 1 | 4 3 |\n| 4 3 | 2 1 |\n+-----+-----+"
    ]


@pytest.mark.parametrize(
    "text", ["1 2 0", "a | b", "a1 | b1", "Qr1c1 | other", "Qr9999c9999", "r1c1d1", "p2h1 | p1h2"]
)
def test_other_formulas_have_no_board(text):
    assert board(parse_formula(text), {1, 2}) is None
