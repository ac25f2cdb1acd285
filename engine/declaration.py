"""How an option is declared, and how a value for it is checked."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from satscope.engine.errors import OptionError

Value = bool | int | float | str

_TRUTH = {"true": True, "on": True, "yes": True, "1": True}
_TRUTH |= {"false": False, "off": False, "no": False, "0": False}


def unknown_name(what: str, name: str, known: Iterable[str]) -> OptionError:
    """The error for a name that is not among `known`, with the nearest match."""
    from difflib import get_close_matches

    known = list(known)
    nearest = get_close_matches(name.lower(), known, n=1, cutoff=0.5)
    hint = f"did you mean '{nearest[0]}'?" if nearest else f"choose from {', '.join(known)}"
    return OptionError(f"unknown {what} {name!r}: {hint}")


@dataclass(frozen=True)
class Option:
    """One row of the options table. Its type is that of `default`."""

    name: str
    topic: str
    default: Value
    help: str
    minimum: float = 0
    maximum: float = 0
    choices: tuple[str, ...] = ()

    @property
    def range(self) -> str:
        """The values allowed, for a person to read."""
        if isinstance(self.default, bool):
            return "true|false"
        return "|".join(self.choices) or f"{self.minimum}..{self.maximum}"

    def check(self, value: object) -> Value:
        """The value in the option's type; text is parsed as on the command line."""
        text = str(value).strip().lower()
        if self.choices:
            if text.replace("-", "_") not in self.choices:
                raise unknown_name(f"value of {self.name}", str(value), self.choices)
            return text.replace("-", "_")
        if isinstance(self.default, bool):
            if text not in _TRUTH:
                raise OptionError(f"{self.name} must be true or false, not {value!r}")
            return _TRUTH[text]
        whole = isinstance(self.default, int)
        try:
            number = int(text) if whole else float(text)
        except ValueError:
            number = math.nan
        if not self.minimum <= number <= self.maximum:
            raise OptionError(
                f"{self.name} must be a {'whole ' if whole else ''}number "
                f"from {self.minimum} to {self.maximum}, not {value!r}"
            )
        return number


def option(
    topic: str, default: bool | float, help: str, minimum: float = 0, maximum: float = 10**9
) -> Any:
    """Declare a field of `Settings`. An enum member as the default makes it a choice."""
    if isinstance(default, IntEnum):
        choices = tuple(member.name.lower() for member in type(default))
        return Option("", topic, default.name.lower(), help, choices=choices)
    return Option("", topic, default, help, minimum, maximum)
