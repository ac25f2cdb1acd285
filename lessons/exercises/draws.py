"""Random choices that are the same on every machine, and the search for a good instance."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from typing import TypeVar

from satscope.examples.generators.building import Chance

Item = TypeVar("Item")


def digest(*facts: object) -> int:
    """A number that depends on the facts alone, unlike `hash`."""
    text = json.dumps(facts, sort_keys=True)
    return int.from_bytes(hashlib.sha256(text.encode("ascii")).digest()[:8], "big")


class Draws(Chance):
    """Never draw from a set: its order may differ between versions of Python."""

    def between(self, least: int, most: int) -> int:
        return least + self.below(most - least + 1)

    def one_in(self, count: int) -> bool:
        return self.below(count) == 0

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def sample(self, items: Sequence[Item], count: int) -> list[Item]:
        """`count` of the items, or all if there are fewer, in random order."""
        return [items[index] for index in self.distinct(min(count, len(items)), len(items))]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        return self.sample(items, len(items))

    def signed(self, variables: Iterable[int]) -> list[int]:
        return [variable if self.one_in(2) else -variable for variable in variables]

    def literals(self, variables: int, count: int) -> list[int]:
        """Literals of `count` different variables."""
        return self.signed(index + 1 for index in self.distinct(count, variables))
