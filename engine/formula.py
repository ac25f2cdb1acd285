"""A formula in conjunctive normal form, stored flat so that millions of clauses stay small."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from satscope.engine.errors import InputError
from satscope.engine.native import load_kernel

MAX_VARIABLES = 2**28 - 1


def checked_literals(literals: Iterable[int]) -> tuple[int, ...]:
    """The literals as a tuple, or an InputError that names the one that is none."""
    if not isinstance(literals, Iterable):
        raise InputError(f"{literals!r} is not a list of literals, such as [1, -2]")
    checked = tuple(literals)
    for literal in checked:
        if isinstance(literal, bool) or not isinstance(literal, int) or literal == 0:
            raise InputError(f"{literal!r} is not a literal: use a whole number other than 0")
        if abs(literal) > MAX_VARIABLES:
            raise InputError(f"{literal} is past the variable limit of {MAX_VARIABLES:,}")
    return checked


class Formula:
    """Clauses of DIMACS literals, as the user wrote them: `Formula([[1, 2], [-1]])`.

    Iterating gives the clauses as tuples. `names` maps variables to the user's names for them,
    `definitions` says what each variable added by Tseitin's method stands for, and `warnings`
    lists what the reader found doubtful.
    """

    def __init__(
        self,
        clauses: Iterable[Iterable[int]] = (),
        *,
        variables: int = 0,
        names: Mapping[int, str] | None = None,
        definitions: Mapping[int, str] | None = None,
        title: str = "",
        warnings: Iterable[str] = (),
    ) -> None:
        self._flat = array("i")  # every clause, each followed by 0
        self._count = 0
        for clause in clauses:
            self._flat.extend((*checked_literals(clause), 0))
            self._count += 1
        if variables:
            checked_literals([variables])
        self.variables = max(variables, max(map(abs, self._flat), default=0))
        self.names = dict(names or {})
        self.definitions = dict(definitions or {})
        self.title = title
        self.warnings = tuple(warnings)

    def _adopt(self, flat: array[int], clauses: int) -> None:
        """Take over a reader's checked literals without a pass in Python."""
        self._flat = flat
        self._count = clauses

    @cached_property
    def _ends(self) -> array[int]:
        scanner = load_kernel("_reading")
        flat = scanner.Ints()
        flat.load(self._flat)
        return array("i", scanner.find_clause_ends(flat).tobytes())

    def clause(self, number: int) -> tuple[int, ...]:
        """The clause with this number, counting from 1."""
        if not 1 <= number <= self._count:
            raise IndexError(f"there is no clause {number}: the formula has {self._count}")
        start = self._ends[number - 2] + 1 if number > 1 else 0
        return tuple(self._flat[start : self._ends[number - 1]])

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        start = 0
        for end in self._ends:
            yield tuple(self._flat[start:end])
            start = end + 1

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return (self.variables, self._flat) == (other.variables, other._flat)

    def __hash__(self) -> int:
        return hash((self.variables, self._count))

    def __repr__(self) -> str:
        return f"<Formula {self.title!r}: {self.variables} variables, {self._count} clauses>"
