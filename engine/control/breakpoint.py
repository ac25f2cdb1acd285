"""Conditions that the kernel tests itself, at full speed."""

from collections.abc import Mapping
from dataclasses import dataclass

from satscope.engine.declaration import unknown_name
from satscope.engine.errors import OptionError
from satscope.engine.search.codes import Kind, Stop

_ASSIGNMENTS = (Kind.DECISION, Kind.PROPAGATION)
_REMOVALS = (Kind.REDUCTION, Kind.SIMPLIFICATION)
_CHANGES = (Kind.LEARN, Kind.LBD_UPDATE, Kind.ADD_CLAUSE, Kind.SPLIT, *_REMOVALS)

# For each kind: when it stops, with {} for the value, and the events that can meet it.
_TABLE: dict[str, tuple[str, tuple[Kind, ...]]] = {
    "variable": ("variable {} is assigned", _ASSIGNMENTS),
    "literal": ("literal {} becomes true", _ASSIGNMENTS),
    "fixed": ("a literal is assigned at level 0", (Kind.PROPAGATION,)),
    "propagates": ("clause {} propagates", (Kind.PROPAGATION,)),
    "conflicts": ("clause {} is falsified", (Kind.CONFLICT,)),
    "removed": ("clause {} is removed", _REMOVALS),
    "changes": ("clause {} is made, gets a lower LBD or is removed", _CHANGES),
    "conflict": ("conflict {} occurs", (Kind.CONFLICT,)),
    "lbd_under": ("a clause with LBD under {} is learnt", (Kind.LEARN,)),
    "lbd_over": ("a clause with LBD over {} is learnt", (Kind.LEARN,)),
    "size_under": ("a clause of fewer than {} literals is learnt", (Kind.LEARN,)),
    "size_over": ("a clause of more than {} literals is learnt", (Kind.LEARN,)),
    "restart": ("the search restarts", (Kind.RESTART,)),
    "reduction": ("the learnt clauses are reduced", (Kind.REDUCTION,)),
    "threshold": ("a reduction finds a coverage threshold changed", (Kind.REDUCTION,)),
}

BREAKPOINTS: Mapping[str, str] = {kind: text for kind, (text, _) in _TABLE.items()}


@dataclass(frozen=True)
class Breakpoint:
    """`Breakpoint("literal", -5)`, `Breakpoint("restart")`. `BREAKPOINTS` lists the kinds."""

    kind: str
    value: int = 0

    def __post_init__(self) -> None:
        if self.kind not in _TABLE:
            raise unknown_name("kind of breakpoint", self.kind, _TABLE)
        if "{}" not in BREAKPOINTS[self.kind]:
            if self.value:
                raise OptionError(f"a {self.kind} breakpoint takes no number")
        elif type(self.value) is not int or not 0 < abs(self.value) < 2**62:
            raise OptionError(f"a {self.kind} breakpoint needs a whole number other than 0")
        elif self.value < 0 and self.kind != "literal":
            raise OptionError(f"a {self.kind} breakpoint needs a positive number")

    def __str__(self) -> str:
        return BREAKPOINTS[self.kind].format(self.value)


def encode_breakpoint(breakpoint: Breakpoint) -> tuple[int, int]:
    return Stop[breakpoint.kind.upper()], breakpoint.value


def kinds_meeting(breakpoint: Breakpoint) -> tuple[Kind, ...]:
    return _TABLE[breakpoint.kind][1]
