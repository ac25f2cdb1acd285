"""Turns of phrase that several kinds of event need."""

from collections.abc import Sequence

from satscope.engine import Moment
from satscope.explain.notation import Notation


def sentences(*parts: str) -> str:
    return " ".join(filter(None, parts))


def quoted_clause(number: int, moment: Moment, notation: Notation) -> str:
    """`c7 = 1 ∨ 2`, or just `c7` once the clause is gone."""
    clause = moment.clause(number)
    return f"c{number}" if clause is None else notation.numbered(number, clause.literals)


def these_are(literals: Sequence[int], notation: Notation) -> str:
    """`3 is`, `3 and 4 are`."""
    return f"{notation.literals(literals)} {'is' if len(literals) == 1 else 'are'}"


def meaning_of(literal: int, notation: Notation) -> str:
    meaning = notation.definition(literal)
    return f"({notation.variable(literal)} stands for {meaning}.)" if meaning else ""
