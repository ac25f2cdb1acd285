"""Every clause that a run derives, with what it came from. A long run's ledger goes to disk."""

from __future__ import annotations

import weakref
from array import array
from collections.abc import Iterable, Sequence
from tempfile import SpooledTemporaryFile
from typing import NamedTuple

from satscope.engine import Formula

MEMORY_BYTES = 2**23
_HEADER = 4  # the rule, the place of the hints, and the numbers of literals and of premises
_CELL = array("i").itemsize


class Entry(NamedTuple):
    """An entry has `premises` in the order of resolution, or else `hints` among which they are."""

    rule: str
    literals: tuple[int, ...]
    premises: tuple[int, ...]
    hints: tuple[int, ...]


class Ledger:
    """The solver's clauses keep their numbers. Those that it never stored count down from -1."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self._file = SpooledTemporaryFile(MEMORY_BYTES)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._size = 0
        self._stored = array("q")  # the place of each clause after the formula's
        self._unstored = array("q")
        self._rules: list[str] = []

    def add(
        self,
        number: int | None,
        rule: str,
        literals: Sequence[int],
        premises: Sequence[int] = (),
        hints: int = -1,
    ) -> int:
        """Enter a clause under the solver's next number, or under one of its own. Returns that."""
        if rule not in self._rules:
            self._rules.append(rule)
        header = self._rules.index(rule), hints, len(literals), len(premises)
        place = self._write((*header, *literals, *premises))
        if number is None:
            self._unstored.append(place)
            return -len(self._unstored)
        assert number == len(self.formula) + len(self._stored) + 1, "a clause came with no event"
        self._stored.append(place)
        return number

    def add_hints(self, numbers: Sequence[int]) -> int:
        """Several entries can share the hints. Returns their place."""
        return self._write((len(numbers), *numbers))

    def is_original(self, number: int) -> bool:
        return 0 < number <= len(self.formula)

    def place(self, number: int) -> int:
        """It grows with the time at which the clause was entered."""
        if self.is_original(number):
            return -1
        if number < 0:
            return self._unstored[-number - 1]
        return self._stored[number - len(self.formula) - 1]

    def literals(self, number: int) -> tuple[int, ...]:
        if self.is_original(number):
            return tuple(dict.fromkeys(self.formula.clause(number)))
        place = self.place(number)
        return self._read(place + _HEADER, self._read(place, _HEADER)[2])

    def entry(self, number: int) -> Entry:
        place = self.place(number)
        rule, hints_at, size, count = self._read(place, _HEADER)
        body = self._read(place + _HEADER, size + count)
        hints = () if hints_at < 0 else self._read(hints_at + 1, self._read(hints_at, 1)[0])
        return Entry(self._rules[rule], body[:size], body[size:], hints)

    def _write(self, cells: Iterable[int]) -> int:
        place, data = self._size, array("i", cells)
        if self._file.tell() != place * _CELL:
            self._file.seek(place * _CELL)
        self._file.write(data.tobytes())
        self._size += len(data)
        return place

    def _read(self, place: int, count: int) -> tuple[int, ...]:
        self._file.seek(place * _CELL)
        return tuple(array("i", self._file.read(count * _CELL)))
