import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine.reading import printable
from satscope.lessons.answers import (
    AnswerError,
    read_choice,
    read_clause,
    read_literal,
    read_literals,
    read_number,
    read_numbers,
)

NAMES = {1: "rain", 2: "p(1,2)", 3: "p(1,2)b", 4: "Zoë", 5: "v", 6: "x1", 7: "alg_mon", 8: "or2"}


@pytest.mark.parametrize(
    "text",
    [
        *("-5 2", "2 -5 0", "−5, 2", "–5 2", "¬5 ∨ 2", "~5 | 2", "!5 || 2", "not 5 or 2", "-5 v 2"),
        *(
            "{-5, 2}",
            "(¬x5 ∨ x2)",
            "[2; -5]",
            "¬x₅ ∨ x₂",
            "x̄5 + x2",
            "5' + 2",
            "-5 \\/ +2",
            "－５ ２",
        ),
        *(r"$\neg x_5 \lor x_{2}$", r"\{\overline{5}, 2\}", r"\bar{x}_5 \vee x_2", "NOT 5 OR 2."),
        *("5 -> 2", "5 → 2", "~(5 & ~2)", "¬(x5 ∧ ¬x2)", "-5@2 2@1", "5=false 2=T", "- 5 --2 2"),
    ],
)
def test_every_notation_gives_the_same_clause(text):
    assert sorted(read_clause(text)) == [-5, 2]


@pytest.mark.parametrize("text", ["none", "{}", "0", "∅", "□", r"\emptyset", "the empty clause"])
def test_ways_to_give_no_literal(text):
    assert read_literals(text) == read_clause(text) == ()


@pytest.mark.parametrize(
    ("text", "literals"),
    [
        ("not RAIN and p(1,2)", (-1, 2)),
        ("~p(1,2)b, p(1,2)", (-3, 2)),
        ("¬Zoe\u0308 v", (-4, 5)),
        ("x1 -1", (6, -1)),
        (r"\neg alg\_mon or or2", (-7, 8)),
        ("rain -> v -> conflict", (1, 5)),
    ],
)
def test_names_win_over_signs_and_numbers(text, literals):
    assert read_literals(text, NAMES, 8) == literals


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_literals, "  ", "blank"),
        (read_literals, ", ,", "no literal"),
        (read_literals, "1 0 2", "may only end"),
        (read_literals, "1 -", "no variable after"),
        (read_literals, "1.5", "'1.5' is not a literal"),
        (read_literals, "c3", "a clause's number"),
        (read_literals, "1 " * 3000, "longer than"),
        (read_literals, "\x1b[2J", r"'\\x1b'"),
        (read_literal, "1 2", "one literal is wanted"),
        (read_clause, "1 & 2", "not one clause"),
        (read_clause, "~(1 | 2)", "before each literal"),
        (read_number, "2.5", "not a whole number"),
        (read_number, "1 2", "one number is wanted"),
        (read_numbers, "1 many", "'many'"),
        (lambda text: read_literals(text, NAMES, 8), "rian", "did you mean 'rain'"),
        (lambda text: read_literals(text, NAMES, 8), "9", "the formula has 8"),
        (lambda text: read_literals(text, NAMES, 8), "x2", "'x2' is not a literal"),
    ],
)
def test_what_cannot_be_read_is_explained(read, text, cause):
    with pytest.raises(AnswerError, match=cause):
        read(text)


def test_numbers():
    texts = ("2", "level 2", "L2", "LBD = 2", "two", "c2", "#2.", "to level 2")
    assert {read_number(text) for text in texts} == {2}
    assert read_number("1,200") == 1200
    assert read_numbers("1, 1, 2") == (1, 1, 2)
    assert read_numbers("{c3,c7} and 9") == (3, 7, 9)
    assert read_numbers("none") == ()


def test_choices():
    tiers = ("core", "support", "other")
    assert [read_choice(text, tiers) for text in ("Core.", "sup", "c", "b)")] == [0, 1, 2, 1]
    with pytest.raises(AnswerError, match="core, support, other"):
        read_choice("glue", tiers)


@given(
    st.lists(st.integers(-99, 99).filter(bool), min_size=1, unique=True),
    st.sampled_from(["-", "−", "¬", "~", "!", "not ", r"\neg "]),
    st.sampled_from([" ", ",", " ∨ ", "|", " or ", r" \lor "]),
    st.sampled_from(["", "x", "x_"]),
)
def test_any_clause_reads_back(clause, negation, joint, prefix):
    text = joint.join(f"{negation * (one < 0)}{prefix}{abs(one)}" for one in clause)
    assert list(read_clause(text)) == clause


PIECES = [*"-~¬|&(){}0129 ,@=_'\\$.\u0304²٣", "x", "->", "not ", "rain", "p(1,2)", r"\bar", "none"]


@settings(max_examples=400)
@given(st.one_of(st.text(max_size=20), st.lists(st.sampled_from(PIECES), max_size=10).map("".join)))
def test_any_text_is_read_or_refused(text):
    for read in (read_literals, read_clause):
        try:
            literals = read(text, NAMES, 20)
        except AnswerError as error:
            assert printable(str(error)) == str(error)
        else:
            assert all(0 < abs(literal) <= 20 for literal in literals)
    try:
        assert all(type(number) is int for number in read_numbers(text))
    except AnswerError as error:
        assert printable(str(error)) == str(error)
