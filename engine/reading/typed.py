"""Reads a formula as people type it: `(a | b) & ~c`, `{a, b}, {¬c}`, `a \\to b`."""

import re
import unicodedata

from satscope.engine.errors import InputError
from satscope.engine.formula import MAX_VARIABLES, Formula
from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.syntax import parse
from satscope.engine.reading.text import quoted
from satscope.engine.reading.tokens import Kind, Token, tokenize
from satscope.engine.reading.tseitin import to_clauses

_EMPTY_SETS = ("{}", "[]", "()", r"\{\}", "∅", r"\emptyset", r"\varnothing")
_LABEL = re.compile(r"(?:[A-ZΑ-Ωα-ωϕ]|phi|psi|cnf|formula|clauses)_?[0-9₀-₉]*")


def read_typed(text: str, complaints: Complaints) -> Formula:
    tokens = _without_labels(tokenize(_composed(text), complaints))
    if not tokens:
        raise complaints.error("there is no formula, only comments")
    if len(tokens) <= 2 and "".join(token.text for token in tokens) in _EMPTY_SETS:
        cause = "the empty set is read as the empty clause, not as the empty formula"
        complaints.doubt(cause, tokens[0].line)
    root = parse(tokens, complaints)
    variables = _number_variables(tokens, complaints)
    try:
        return to_clauses(root, variables)
    except InputError as error:  # the added variables went past the limit
        raise complaints.error(error.cause) from None


def _composed(text: str) -> str:
    """Accents joined to their letters, mathematical italics made plain, and bars set apart."""
    if text.isascii():
        return text
    text = re.sub("[ℎ\U0001d400-\U0001d7ff]", lambda m: unicodedata.normalize("NFKC", m[0]), text)
    text = re.sub(r"(?<!\w)[āēīōūȳḡĀĒĪŌŪȲḠ](?![^\W\d_₀-₉])", _with_bar_apart, text)
    # Unlike the macron, the overline never joins its letter.
    return unicodedata.normalize("NFC", text.replace("\u0304", "\u0305"))


def _with_bar_apart(letter: re.Match[str]) -> str:
    return unicodedata.normalize("NFD", letter[0])


def _without_labels(tokens: list[Token]) -> list[Token]:
    """Drop `F =` from the start of a line, unless F is a variable too."""
    labels = {
        index
        for index, token in enumerate(tokens[:-1])
        if tokens[index + 1].kind is Kind.EQUALS
        and _LABEL.fullmatch(token.text)
        and (index == 0 or tokens[index - 1].line < token.line)
    }
    rest = [token for index, token in enumerate(tokens) if not {index, index - 1} & labels]
    is_variable = {tokens[index].text for index in labels} & {token.text for token in rest}
    return tokens if is_variable or not rest else rest


def _number_variables(tokens: list[Token], complaints: Complaints) -> dict[str, int]:
    """Numbers stay as they are. Names are numbered in alphabetical order, with x2 before x10."""
    lines = {token.text: token.line for token in reversed(tokens) if token.kind is Kind.NAME}
    numbers = {name: int(name) for name in lines if name.isascii() and name.isdigit()}
    for name, number in numbers.items():
        if not number or len(numbers) < len(lines):
            cause = f"{quoted(name)} is not a variable here: use only names or only numbers from 1"
            raise complaints.error(f"{cause}, and 'true' and 'false' for constants", lines[name])
        if number > MAX_VARIABLES:
            cause = f"{quoted(name)} is past the variable limit of {MAX_VARIABLES:,}"
            raise complaints.error(cause, lines[name])
    if numbers:
        return {name: numbers[name] for name in sorted(numbers, key=len, reverse=True)}
    names = sorted(lines, key=_natural_order)
    spellings: dict[str, str] = {}
    for name in names:
        twin = spellings.setdefault(re.sub(r"(?<=[^\W\d])_(?=\d)", "", _plain(name)), name)
        if twin != name:
            cause = f"{quoted(twin)} and {quoted(name)} are read as two different variables"
            complaints.doubt(cause, max(lines[twin], lines[name]))
    return {name: number for number, name in enumerate(names, 1)}


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKC", name)


def _natural_order(name: str) -> tuple[list[str | int], str]:
    parts = re.split("([0-9]+)", _plain(name).casefold())
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name
