"""What the generators share: checked arguments, named variables and repeatable chance."""

import re
from collections.abc import Iterable
from itertools import combinations
from random import Random

from satscope.engine.errors import InputError
from satscope.engine.formula import Formula
from satscope.engine.reading.text import quoted

MAX_SEED = 2**32 - 1


def whole_number(text: str, what: str, least: int, most: int) -> int:
    if not re.fullmatch("[0-9]{1,18}", text) or not least <= int(text) <= most:
        raise InputError(
            f"{what} must be a whole number from {least} to {most}, not {quoted(text)}"
        )
    return int(text)


class Arguments:
    """Hands out the arguments in order. One that is absent or empty takes its default."""

    def __init__(self, texts: list[str]) -> None:
        self._texts = iter(texts)

    def word(self, default: str) -> str:
        return next(self._texts, "").strip() or default

    def number(self, what: str, default: int, least: int, most: int) -> int:
        return whole_number(self.word(str(default)), what, least, most)


class Builder:
    """Collects clauses over variables that are numbered as they are named."""

    def __init__(self) -> None:
        self.names: dict[int, str] = {}
        self.clauses: list[tuple[int, ...]] = []

    def variable(self, name: str) -> int:
        self.names[len(self.names) + 1] = name
        return len(self.names)

    def add(self, literals: Iterable[int]) -> None:
        self.clauses.append(tuple(literals))

    def at_most_one(self, literals: Iterable[int]) -> None:
        self.clauses += combinations((-literal for literal in literals), 2)

    def formula(self) -> Formula:
        return Formula(self.clauses, variables=len(self.names), names=self.names)


class Chance:
    """Draws through `Random.random` alone, the one method that Python keeps the same for ever."""

    def __init__(self, seed: int) -> None:
        self._next = Random(seed).random

    def below(self, bound: int) -> int:
        return int(self._next() * bound)

    def distinct(self, count: int, bound: int) -> list[int]:
        """Different numbers below `bound`, in the order drawn."""
        drawn: dict[int, None] = {}
        while len(drawn) < count:
            drawn[self.below(bound)] = None
        return list(drawn)
