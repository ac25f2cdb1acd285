from satscope.engine import Formula
from satscope.explain.notation import Notation, cell_width, counted, figure

NAMED = Formula([[1, 2, 3]], names={1: "rain", 2: "雨\x1b[2J"}, definitions={3: "¬rain ∧ 2"})


def test_names_are_used_and_made_harmless():
    assert Notation(NAMED).clause([-1, 2, 3]) == "¬rain ∨ 雨\\x1b[2J ∨ 3"
    assert Notation(NAMED, ascii=True).clause([-1, 2, 3]) == "-rain | \\u96e8\\x1b[2J | 3"
    assert Notation(NAMED, ascii=True).definition(-3) == "-rain & 2"


def test_nothing_is_written_as_the_empty_clause():
    assert (Notation().clause([]), Notation(ascii=True).clause([])) == ("□", "()")


def test_what_is_left_out_is_counted():
    narrow = Notation().narrowed(10)
    assert narrow.clause(range(1, 10)) == "1 ∨ 2 ∨ 3 ∨ … (6 more)"
    assert narrow.literals(range(1, 10)) == "1, 2, 3, 4 and 5 more"
    assert narrow.clause([1, 2, 3, 4]) == "1 ∨ 2 ∨ 3 ∨ 4"
    assert [Notation().literals(range(1, n)) for n in (2, 3, 4)] == ["1", "1 and 2", "1, 2 and 3"]


def test_a_wide_name_is_cut_by_columns():
    name = Notation(Formula([[1]], names={1: "雨" * 20})).narrowed(10).variable(1)
    assert name == "雨雨雨…#1" and cell_width(name) == 9


def test_figures():
    assert [figure(value) for value in (3.0, 0.8, 4.83149, 12345.6)] == [
        "3",
        "0.8",
        "4.831",
        "12,346",
    ]
    assert (counted(1, "clause"), counted(2000, "clause")) == ("1 clause", "2,000 clauses")
