import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine.formula import Formula
from satscope.engine.reading import parse_formula, printable, write_dimacs


def written(formula):
    stream = io.StringIO()
    write_dimacs(formula, stream)
    return stream.getvalue()


@pytest.mark.usefixtures("either_scanner")
@pytest.mark.parametrize(
    ("comments", "names"),
    [
        ("c 2 rain\nc 7 x[1]", {2: "rain", 7: "x[1]"}),
        (
            "c 1 = S1[0]\nc 2: the door is open\nc 3 -> q",
            {1: "S1[0]", 2: "the door is open", 3: "q"},
        ),
        ("c 1 Ann comes\nc 2 Bob comes\nc 3 cats", {1: "Ann comes", 2: "Bob comes", 3: "cats"}),
        ("c 1 [red]a[/]\nc 2 $x_1$&5%\nc 3 a−b", {1: "[red]a[/]", 2: "$x_1$&5%", 3: "a−b"}),
        ("c 1 a\x1b[0m\x07", {1: "a\\x1b[0m\\x07"}),
        ("c 1 first\nc 1 second", {1: "first"}),
        ("c 1 0\nc 2 3 0\nc 4\nc 0 zero\nc 301 beyond", {}),
        ("c 250 variables, 1065 clauses\nc 12 clauses\nc 8 queens", {}),
        ("c 4 pigeons\nc 3 holes\nc 1 frame (k = 0)\nc 2nd try\nc 1. step", {}),
        ("c 1 a\nc 2 b\nc 3 clauses follow", {1: "a", 2: "b"}),
    ],
)
def test_names_are_told_from_other_comments(comments, names):
    assert parse_formula(f"{comments}\np cnf 300 1\n1 0 c 9 remark\n").names == names


def test_a_name_in_the_windows_code_page():
    assert parse_formula("c 1 Tür\np cnf 1 0\n".encode("cp1252")).names == {1: "Tür"}


def test_written_dimacs():
    formula = Formula([[1, -2], [], [3]], variables=4, names={2: "b", 1: "two words"})
    assert written(formula) == "c 1 = two words\nc 2 b\np cnf 4 3\n1 -2 0\n0\n3 0\n"


def test_a_long_formula_is_written_whole():
    formula = Formula([[number, -number - 1] for number in range(1, 30_000)])
    assert parse_formula(written(formula), strict=True) == formula


def test_definitions_survive_writing():
    formula = parse_formula("a & b | c")
    again = parse_formula(written(formula), strict=True)
    assert (again, again.names, again.definitions) == (formula, formula.names, {4: "a ∧ b"})


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.text(min_size=1) | st.text("1 :=-><cs", min_size=1))
def test_any_name_survives_writing(name):
    again = parse_formula(written(Formula([[5]], names={5: name})), strict=True)
    assert list(again) == [(5,)]
    if " := " not in f" {printable(name)} " and printable(name).strip():
        assert again.names == {5: printable(name).strip()}


def test_printable_spells_out_controls_and_keeps_the_rest():
    assert printable("¬größe\u00a0[b]\\") == "¬größe\u00a0[b]\\"
    assert printable("a\tb\n\x1b\x9b\u202e\udcff") == "a b\\x0a\\x1b\\x9b\\u202e\\udcff"
