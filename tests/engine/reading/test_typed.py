import operator
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Minisat22

from satscope.engine.errors import InputError
from satscope.engine.reading import parse_formula

CLAUSES = [(1, -3), (2, 3, -1), (-2,)]


@pytest.mark.parametrize(
    "text",
    [
        "(a ∨ ¬c) ∧ (b ∨ c ∨ ¬a) ∧ ¬b",
        "(a | ~c) & (b || c | !a) &&\n(-b)",
        "(a OR not c) and (b or c or not(a)) And NOT b",
        "(a v -c) ^ (b V c v -a) ^ -b",
        r"(a \/ ~c) /\ (b \/ c \/ ~a) /\ ~b",
        "(a + c̄)(b + c + ā)(b̅)",
        "(𝑎 ∨ −𝑐) · (𝑏 ∨ 𝑐 ∨ −𝑎) · −𝑏",
        "{a, -c}, {b, c, -a}\n{-b}",
        "F = {{a, ¬c},\n {b, c, ¬a}, {¬b}}.",
        "[[a, -c], [b, c, -a], [-b],]",
        "a | ~c\nb | c\n  | ~a\n\n~b",
        "# a note\nc another note\na | ~c; b | c | ~a // why\n~b",
        "C1 = a | ~c\r\nC2 = b | c | ~a\r\nC3 = ~b\r\n",
        r"$\phi := \left(a \lor \neg c\right) \land (b \vee c \vee \overline{a}) \wedge \lnot b$",
        r"\[ \{\{a, \bar c\},\ \{b, c, \bar{a}\}, \{\neg \mathit{b}\}\} \]",
        r"\begin{align*} & (a \lor \neg c) \\ \land\; & (b \lor c \lor \neg a)"
        r" \land \neg b \end{align*}",
        "(a | ¬c) & (b | c | ¬a) & ¬b".encode("cp1252"),
        "(a ∨ ¬c) ∧ (b ∨ c ∨ ¬a) ∧ ¬b".encode("utf-16"),
    ],
)
def test_every_notation_gives_the_clauses_as_typed(text):
    formula = parse_formula(text, strict=True)
    assert (list(formula), formula.names) == (CLAUSES, {1: "a", 2: "b", 3: "c"})
    assert formula.definitions == {}


@pytest.mark.parametrize(
    ("text", "clauses", "names"),
    [
        ("x10 | x2 | X3", [(3, 1, 2)], ["x2", "X3", "x10"]),
        (r"x_{1} \lor \bar{x}_2 \lor x_1", [(1, -2, 1)], ["x_1", "x_2"]),
        ("p(1, 2) | q[3][4] | r_{1,2}", [(1, 2, 3)], ["p(1,2)", "q[3][4]", "r_{1,2}"]),
        (r"\alpha \to \text{größe}", [(-2, 1)], ["größe", "α"]),
        ("android | note | orange", [(1, 2, 3)], ["android", "note", "orange"]),
        ("c", [(1,)], ["c"]),
        ("c or p\np | v\nv v c", [(1, 2), (2, 3), (3, 1)], ["c", "p", "v"]),
        ("{1, -7}, {3}", [(1, -7), (3,)], []),
        ("a | a | ~a\na | a | ~a", [(1, 1, -1)] * 2, ["a"]),
        ("{a}, {}, □", [(1,), (), ()], ["a"]),
        ("{{}}", [()], []),
        ("true", [], []),
        ("a & b -> c | d", [(-1, -2, 3, 4)], ["a", "b", "c", "d"]),
        ("a -> b -> c", [(-1, -2, 3)], ["a", "b", "c"]),
        ("a <-> not b", [(-1, -2), (1, 2)], ["a", "b"]),
    ],
)
def test_names_and_shapes(text, clauses, names):
    formula = parse_formula(text, strict=True)
    assert (list(formula), formula.names) == (clauses, dict(enumerate(names, 1)))


def test_added_variables_are_named_explained_and_shared():
    formula = parse_formula("(a & ~b | t1) & (~b & a | (a xor (b | t1)))")
    assert formula.names == {1: "a", 2: "b", 3: "t1", 4: "t2", 5: "t3", 6: "t4"}
    assert formula.definitions == {4: "a ∧ ¬b", 5: "b ∨ t1", 6: "a ⊕ t3"}
    assert list(formula)[:2] == [(4, 3), (4, 6)]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("a ^ b", "is read as 'and'"),
        ("a' | b", "a prime"),
        ("a, ~b", "a comma outside brackets"),
        ("{a, a -> b}", "more than literals"),
        ("x1 | x_1", "two different variables"),
        ("x₁ | x1", "two different variables"),
        ("{}", "the empty clause"),
    ],
)
def test_ambiguous_notation_gets_a_warning(text, warning):
    assert [warning in message for message in parse_formula(text).warnings] == [True]
    with pytest.raises(InputError, match=warning):
        parse_formula(text, strict=True)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a &\n(b | c\n", 2, "'(' is not closed"),
        ("(a | b\n~a | c\n", 1, "'(' is not closed"),
        ("{a, b)", 1, "'{' is not closed before ')'"),
        ("a\nb)", 2, "was not opened"),
        ("a &\n", 1, "missing after '&'"),
        ("(a | ~)", 1, "missing after '~'"),
        ("a & | b", 1, "missing before '|'"),
        ("a b", 1, "connective is missing between 'a' and 'b'"),
        ("a = b", 1, "write '<->'"),
        ("A = b & ~A", 1, "write '<->'"),
        ("a\r\rb ? c", 3, "'?' has no meaning"),
        (r"\forall x", 1, r"'\forall' is not known"),
        ("a | 1", 1, "only names or only numbers"),
        ("(0 | 1)", 1, "'0' is not a variable"),
        ("(999999999999)", 1, "variable limit"),
        ("(268435455 & 1) | 2", None, "variable limit"),
        ("a" * 201, 1, "200 characters"),
        ("(" * 10_001 + "a" + ")" * 10_001, 1, "nesting limit"),
        ("# nothing", None, "only comments"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_formula_is_refused_with_line_and_cause(text, line, cause):
    with pytest.raises(InputError) as refusal:
        parse_formula(text, source="-e")
    assert (refusal.value.source, refusal.value.line) == ("-e", line)
    assert cause in refusal.value.cause


def test_depth_needs_no_recursion():
    assert len(parse_formula("(a & (b | " * 2000 + "c" + "))" * 2000).definitions) == 3998
    assert list(parse_formula("~" * 5001 + "a")) == [(-1,)]


# A tree is its text, how tightly its outermost connective binds, and its truth function.
NAMES = "abcd"
CONNECTIVES = [
    (5, ["&", "∧", "and", r"\land"], operator.and_),
    (4, ["xor", "⊕", "!="], operator.ne),
    (3, ["|", "∨", "or", r"\vee", "v"], operator.or_),
    (2, ["->", "⇒", r"\to", "implies"], operator.le),
    (1, ["<->", "≡", "iff"], operator.eq),
]
LEAVES = [(name, 7, operator.itemgetter(name)) for name in NAMES * 3]
LEAVES += [("true", 7, lambda _: True), ("⊥", 7, lambda _: False)]


def bracketed(tree, binding):
    return tree[0] if tree[1] >= binding else f"({tree[0]})"


@st.composite
def compound(draw, trees):
    left = draw(trees)
    if draw(st.integers(0, 3)) == 0:
        return "~" + bracketed(left, 6), 6, lambda values: not left[2](values)
    right = draw(trees)
    binding, signs, function = draw(st.sampled_from(CONNECTIVES))
    to_the_right = function is operator.le
    sides = bracketed(left, binding + to_the_right), bracketed(right, binding + (not to_the_right))
    text = f" {draw(st.sampled_from(signs))} ".join(sides)
    return text, binding, lambda values: function(left[2](values), right[2](values))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.recursive(st.sampled_from(LEAVES), compound, max_leaves=12))
def test_the_clauses_have_one_model_for_each_true_row_of_the_truth_table(tree):
    text, _, truth = tree
    formula = parse_formula(text, strict=True)
    own = {name: variable for variable, name in formula.names.items() if name in NAMES}
    rows = [dict(zip(own, row, strict=True)) for row in product([False, True], repeat=len(own))]
    mention_all = [(variable, -variable) for variable in formula.names]
    with Minisat22() as solver:
        solver.append_formula([*formula, *mention_all])
        models = [{name: own[name] in model for name in own} for model in solver.enum_models()]
    assert sorted(models, key=str) == sorted(filter(truth, rows), key=str)
