"""Park and Miller's random numbers: the same sequence compiled, interpreted and on any machine."""

from typing import Final

from .primitives import Record

MODULUS: Final[int] = 2**31 - 1


class Chance(Record):
    last: int


def seed_chance(chance: Chance, seed: int) -> None:
    chance.last = (seed * 2654435761 + 12345) % (MODULUS - 1) + 1


def random_fraction(chance: Chance) -> float:
    """A number between 0 and 1, both excluded."""
    chance.last = chance.last * 48271 % MODULUS
    return chance.last / MODULUS


def random_below(chance: Chance, limit: int) -> int:
    return int(random_fraction(chance) * limit)
