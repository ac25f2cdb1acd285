"""A satisfying assignment, one byte a variable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import overload


class Model(Sequence[int]):
    """One literal for each variable, in order: `list(model) == [-1, 2, -3]`, `2 in model`."""

    def __init__(self, truth: bytes) -> None:
        self._truth = truth  # truth[v] is 1 when variable v is true; truth[0] is unused

    def __len__(self) -> int:
        return len(self._truth) - 1

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        chosen = range(1, len(self._truth))[index]
        if isinstance(chosen, int):
            return chosen if self._truth[chosen] else -chosen
        truth = self._truth
        return [variable if truth[variable] else -variable for variable in chosen]

    def __iter__(self) -> Iterator[int]:
        truth = self._truth
        return (variable if truth[variable] else -variable for variable in range(1, len(truth)))

    def __contains__(self, literal: object) -> bool:
        if not isinstance(literal, int) or not 0 < abs(literal) < len(self._truth):
            return False
        return self._truth[abs(literal)] == (literal > 0)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Model):
            return self._truth == other._truth
        return list(self) == list(other) if isinstance(other, list | tuple) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return f"Model({list(self)})" if len(self) <= 100 else f"<Model of {len(self)} variables>"
