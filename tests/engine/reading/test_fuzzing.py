"""Whatever comes in, a sound formula or an InputError comes out, from both scanners alike."""

from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine.errors import InputError
from satscope.engine.reading import dimacs, parse_formula, printable, scanner

QUICK = settings(derandomize=True, deadline=None, max_examples=300)

DIMACS_PIECES = [
    *(b"p cnf 3 2\n", b"p", b"c", b"c 1 ", b"0", b" 0\n", b"1", b"-2", b" 3 ", b"268435455"),
    *(bytes([byte]) for byte in b" \t\n\r-+%#/`x\0\x1a\x80\x96\xa0\xc2\xe2\xff"),
    *(character.encode() for character in "\u2212\u00a0\ufeff\u2003é"),
]
TYPED_PIECES = [
    *"abcvF01()[]{},;&|~^=_'.$\\ \n¬∨→⊥∅\u0304₁²İ\x1b",
    *("->", "<->", " not ", " v ", r"\bar", r"\text{", r"\alpha", "_{1}", "c x\n"),
]


def outcome(text):
    try:
        formula = parse_formula(text)
    except InputError as error:
        assert error.cause and printable(str(error)) == str(error)
        return str(error)
    clauses = list(formula)
    assert len(clauses) == len(formula)
    assert all(0 < abs(literal) <= formula.variables for clause in clauses for literal in clause)
    assert all(0 < variable <= formula.variables for variable in formula.names)
    assert all(printable(shown) == shown for shown in (*formula.names.values(), *formula.warnings))
    return clauses, formula.variables, formula.names, formula.warnings


def assert_scanners_agree(text):
    installed = outcome(text)
    with patch.object(dimacs, "kernel", scanner):
        assert outcome(text) == installed


@QUICK
@given(st.sampled_from([b"", b"p cnf 3 2\n"]), st.lists(st.sampled_from(DIMACS_PIECES)))
def test_scraps_of_dimacs(header, pieces):
    assert_scanners_agree(header + b"".join(pieces))


@QUICK
@given(st.lists(st.sampled_from(TYPED_PIECES)).map("".join) | st.text() | st.binary())
def test_scraps_of_anything(text):
    assert_scanners_agree(text)


@QUICK
@given(st.lists(st.lists(st.integers(-999, 999).filter(bool), max_size=4), max_size=5), st.data())
def test_layout_never_changes_the_clauses(clauses, data):
    gaps = st.sampled_from([" ", "\t ", "\n", "\r\n", "\u00a0", " c 1 0\n", "\n\nc\n"])
    words = [f"{literal}{data.draw(gaps)}" for clause in clauses for literal in (*clause, 0)]
    formula = parse_formula(f"p cnf 999 {len(clauses)}\n{''.join(words)}", strict=True)
    assert [list(clause) for clause in formula] == clauses
