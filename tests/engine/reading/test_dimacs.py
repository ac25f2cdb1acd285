import pytest

from satscope.engine.errors import InputError
from satscope.engine.reading import parse_formula, reader

pytestmark = pytest.mark.usefixtures("either_scanner")

HEADER = "p cnf 4 3\n"
BODY = "1 -4 0\n2 3 -1 0\n-2 0\n"
TEXT = HEADER + BODY
CLAUSES = [(1, -4), (2, 3, -1), (-2,)]

ORDINARY = {
    "plain": TEXT,
    "no final line end": TEXT.rstrip(),
    "Windows line ends": TEXT.replace("\n", "\r\n"),
    "doubled returns": TEXT.replace("\n", "\r\r\n"),
    "old Macintosh line ends": "c old\r" + TEXT.replace("\n", "\r"),
    "the same, unended": TEXT.replace("\n", "\r").rstrip(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    **{name: TEXT.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "big-endian mark": ("\ufeff" + TEXT).encode("utf-16-be"),
    "Latin-1 comment": ("c Prüfung\n" + TEXT).encode("latin-1"),
    "tabs and blank lines": "\n \n" + TEXT.replace(" ", " \t").replace("\n", " \n\n\t"),
    "capitals": "C note\n" + TEXT.upper(),
    "plus signs and leading zeros": HEADER + "+1 -04 0\n+2 003 -1 00\n-2 0\n",
    "from a PDF": TEXT.replace("-", "\u2212").replace(" ", "\u00a0") + "\f",
    "from a web page": TEXT.replace("-", "\u2011").replace(" ", "\u2009\u200b"),
    "from Word": TEXT.replace("-", "\u2013").replace(" ", "\u00a0").encode("cp1252"),
    "SATLIB trailer": TEXT + "%\n0\n\n",
    "DOS end of file": TEXT + "\x1a",
    "clauses across lines": HEADER + "1\n-4 0 2\n3\n-1 0 -2\n0",
    "comments": "c p cnf 1 1\nc\np cnf 4 3 c size\n1 c 7 0\n-4 0cglued\n2 3 -1 0\nc 5 0\n-2 0\nc",
    "long comment": "c " + "1 0 " * 3000 + "\n" + TEXT,
}

DOUBTFUL = [
    (BODY, "no header"),
    ("Sheet 2\n" + TEXT, "line 1: skipped, as it stands above the header: 'Sheet 2'"),
    ("c x\n17\nSheet 2\n" + TEXT, "line 2: skipped, .* and 1 more line$"),
    (TEXT[:-2], "line 4: the last clause is not ended"),
    ("p cnf 4 1\n" + BODY, "line 1: the header says 1 clause, but the file has 3$"),
    ("p cnf 4 9\n" + BODY, "line 1: the header says 9 clauses, but the file has 3; .*cut short$"),
    ("p cnf 2 3\n" + BODY, "line 1: the header says 2 variables, but the file uses 4"),
    (TEXT.replace(" 0", ""), "line 2: no clause ends in 0; read as one clause a line"),
    ("c hidden\r" + TEXT, "line 1: a lone carriage return"),
    (HEADER + "# note\n// note\n% note\n" + BODY, "line 2: read as a comment"),
    (f"```\n{TEXT}```\n", "line 1: read as a comment"),
    (TEXT + "%\n4 0\n", "line 5: '%' ends the formula"),
    (TEXT.replace("\n", " "), "line 1: clauses stand on the header's line"),
]

BAD = [
    ("", None, "is empty"),
    (" \r\n\n", None, "is empty"),
    (HEADER + "1 0\n2 y7 0\n", 3, "'y7' is not a literal"),
    ("Sheet 2\n" + BODY, 1, "'Sheet' is not a literal"),
    (HEADER + "1 -0\n", 2, "'-0' is not a literal"),
    (HEADER + "1-2 0\n", 2, "'1-2' is not a literal"),
    (HEADER + "1.5 0\n", 2, "'1.5' is not a literal"),
    (HEADER + "1c 0\n", 2, "'1c' is not a literal"),
    (HEADER + "- 2 0\n", 2, "as -3"),
    (HEADER + "1, 2, 0\n", 2, "separate literals with blanks"),
    (HEADER + "\x1b[2J 0\n", 2, "'\\x1b[2J' is not a literal"),
    (HEADER + "z" * 5000, 2, "z...' is not a literal"),
    ("p wcnf 1 1 5\n5 1 0\n", 1, "weighted MaxSAT"),
    ("h 1 2 0\n3 -1 0\n", 1, "weighted MaxSAT"),
    (HEADER + "e 1 2 0\n", 2, "quantifiers (QDIMACS)"),
    (HEADER + "x 1 2 0\n", 2, "XOR constraints"),
    ("p edge 2 1\ne 1 2\n", 1, "graph"),
    ("s SATISFIABLE\nv 1 -2 0\n", 1, "a solver's answer"),
    (TEXT + TEXT, 5, "a second header"),
    ("1 0\n" + TEXT, 2, "before the clauses"),
    ("p cnf 4\n", 1, "not a header"),
    ("p cnf -4 3\n", 1, "not a header"),
    ("p cnf 4 3 0\n", 1, "'0' follows the header"),
    ("p cnf 268435456 1\n", 1, "past the variable limit"),
    ("p cnf 1 " + "9" * 5000, 1, "past the clause limit"),
    (HEADER + "-268435456 0\n", 2, "past the variable limit"),
    (HEADER + "9" * 5000 + " 0\n", 2, "past the variable limit"),
]


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_variations_give_the_clean_formula(name):
    formula = parse_formula(ORDINARY[name], strict=True)
    assert (list(formula), formula.variables, formula.names) == (CLAUSES, 4, {})


@pytest.mark.parametrize(("text", "warning"), DOUBTFUL)
def test_a_doubtful_file_is_read_with_one_warning_and_refused_when_strict(text, warning):
    formula = parse_formula(text, source="f.cnf")
    assert (list(formula), formula.variables) == (CLAUSES, 4)
    with pytest.raises(InputError, match=f"^f.cnf: {warning}") as refusal:
        parse_formula(text, source="f.cnf", strict=True)
    assert formula.warnings == (str(refusal.value),)


@pytest.mark.parametrize(("text", "line", "cause"), BAD, ids=[cause for _, _, cause in BAD])
def test_a_bad_file_is_refused_with_line_and_cause(text, line, cause):
    with pytest.raises(InputError) as refusal:
        parse_formula(text, source="f.cnf")
    assert (refusal.value.source, refusal.value.line) == ("f.cnf", line)
    assert cause in refusal.value.cause


@pytest.mark.parametrize(
    ("text", "clauses", "variables"),
    [
        ("p cnf 0 0\n", [], 0),
        ("p cnf 1 2\n1 0\n0\n", [(1,), ()], 1),
        ("p cnf 7 1\n2 0\n", [(2,)], 7),
        ("p cnf 2 3\n1 1 0\n2 -2 0\n1 1 0\n", [(1, 1), (2, -2), (1, 1)], 2),
        ("p cnf 268435455 1\n-268435455 0\n", [(-268435455,)], 268435455),
    ],
)
def test_clauses_are_kept_as_written(text, clauses, variables):
    formula = parse_formula(text, strict=True)
    assert (list(formula), len(formula), formula.variables) == (clauses, len(clauses), variables)


def test_a_wrong_count_points_to_its_likely_cause():
    assert "line 2 may lack its 0" in parse_formula(HEADER + "1 -4\n2 0\n3 0\n").warnings[0]
    assert "lone 0 on line 5" in parse_formula(TEXT + "0\n").warnings[0]


def test_lines_without_zeros_are_one_clause_if_the_header_says_so():
    assert list(parse_formula("p cnf 2 1\n1\n2\n")) == [(1, 2)]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("chunk_bytes", [7, 8, 9, 10, 11])
def test_lines_are_counted_across_chunks(monkeypatch, line_end, chunk_bytes):
    monkeypatch.setattr(reader, "CHUNK_BYTES", chunk_bytes)
    text = ("p cnf 12 300\n" + "1 \u221212 0\n" * 299 + "3").replace("\n", line_end)
    formula = parse_formula(text)
    assert list(formula) == [(1, -12)] * 299 + [(3,)]
    assert [warning[:9] for warning in formula.warnings] == ["line 301:"]
