"""Reads the literals and numbers that a user types into a prompt."""

import re

from satscope.engine import Formula, InputError
from satscope.engine.reading.text import quoted
from satscope.lessons.answers import read_literal, read_literals


def literal_in(line: str, formula: Formula) -> int:
    return read_literal(line, formula.names, formula.variables)


def literals_in(line: str, formula: Formula) -> tuple[int, ...]:
    return read_literals(line, formula.names, formula.variables)


def number_in(line: str) -> int:
    """A count such as 200,000, or a clause such as c12."""
    digits = re.sub(r"[,_ ]", "", line).removeprefix("c")
    if not re.fullmatch(r"[0-9]{1,15}", digits) or not int(digits):
        raise InputError(f"{quoted(line)} is not a whole number from 1 up")
    return int(digits)
