"""Says what is wrong with a line of a DIMACS file."""

import re

from satscope.engine.formula import MAX_VARIABLES
from satscope.engine.reading.decoding import BINARY
from satscope.engine.reading.limits import MAX_CLAUSES
from satscope.engine.reading.text import DASHES, plain, quoted

WEIGHTED = "this is weighted MaxSAT (WCNF), not CNF"
HEADER_THEN_CLAUSES = re.compile(rb"\s*(?:\S+\s+){4}(?=[-+]?[1-9])")

_OTHER_HEADERS = {
    "wcnf": WEIGHTED,
    "inccnf": "this is incremental CNF (iCNF), not plain CNF",
    "knf": "cardinality constraints (KNF) are not CNF",
    "cnf+": "cardinality constraints (CNF+) are not CNF",
    "gcnf": "this is group-oriented CNF (GCNF), not plain CNF",
    "dnf": "this is DNF, not CNF",
    "sat": "this is the DIMACS SAT format, not CNF",
    "edge": "this is a DIMACS graph, not CNF",
    "col": "this is a DIMACS graph, not CNF",
}
_OTHER_LINES = {
    "a": "quantifiers (QDIMACS) are not CNF",
    "e": "quantifiers (QDIMACS) are not CNF",
    "h": WEIGHTED,
    "x": "XOR constraints are not CNF",
    "d": "this is a deletion from a DRAT proof, not CNF",
    "v": "this is a solver's answer, not a formula",
}
_EXAMINED_BYTES = 2**20
_MAX_DIGITS = 100


def first_words(line: bytes) -> list[str]:
    return plain(line[:_EXAMINED_BYTES]).split()


def is_header(words: list[str]) -> bool:
    """Whether the line is meant as a header, rightly written or not."""
    return bool(words) and words[0].lower() in ("p", "pcnf")


def _exceeds(digits: str, limit: int) -> bool:
    return len(digits) > _MAX_DIGITS or int(digits) > limit


def fault_of_header(words: list[str]) -> str | None:
    kind = words[1].lower() if len(words) > 1 else ""
    if kind in _OTHER_HEADERS:
        return _OTHER_HEADERS[kind]
    if kind != "cnf" or len(words) < 4 or not re.fullmatch("[0-9]+", words[2] + words[3]):
        return f"{quoted(' '.join(words[:5]))} is not a header; expected 'p cnf VARIABLES CLAUSES'"
    if _exceeds(words[2], MAX_VARIABLES):
        return f"{quoted(words[2])} is past the variable limit of {MAX_VARIABLES:,}"
    if _exceeds(words[3], MAX_CLAUSES):
        return f"{quoted(words[3])} is past the clause limit of {MAX_CLAUSES:,}"
    return None


def fault_of_line(line: bytes) -> str:
    if b"\0" in line:
        return BINARY
    words = first_words(line)
    if words[:1] == ["s"] and "SATISFIABLE" in words[-1]:
        return _OTHER_LINES["v"]
    if len(words) > 1 and words[0] in _OTHER_LINES and words[-1] == "0":
        return _OTHER_LINES[words[0]]
    for word in words:
        number = re.fullmatch(f"([-+{DASHES}]?)([0-9]+)", word)
        if not number or (number[1] and not number[2].strip("0")):
            return f"{quoted(word)} is not a literal{_advice(word)}"
        if _exceeds(number[2], MAX_VARIABLES):
            return f"{quoted(word)} is past the variable limit of {MAX_VARIABLES:,}"
    return "this line holds something that is neither a literal nor a blank"


def _advice(word: str) -> str:
    if re.fullmatch("-?[0-9]+[,;][-0-9,;]*", word):
        return "; separate literals with blanks"
    if re.fullmatch("[~!¬][0-9]+|[-\u2212]", word):
        return "; write a negative literal as -3"
    return ""
