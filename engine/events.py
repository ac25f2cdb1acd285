"""What the solver tells its listeners. docs/events.md describes each event and field.

Literals are the user's DIMACS numbers. Clauses are numbered from 1 in file order, new clauses
carry on from there, and a number is never reused.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, ClassVar

from satscope.engine.formula import Formula
from satscope.engine.model import Model

FORMAT = 1

Literals = tuple[int, ...]
Figures = Mapping[str, float]


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, int | float | str):
        return value
    if is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    assert isinstance(value, Iterable)
    return [_plain(item) for item in value]


@dataclass(frozen=True)
class Event:
    """Base of all events. `event` is the name that JSON traces use."""

    event: ClassVar[str]

    def to_dict(self) -> dict[str, Any]:
        """The event as `trace --format jsonl` prints it."""
        return {"event": self.event, **_plain(self)}


@dataclass(frozen=True)
class Start(Event):
    event = "start"
    format: int
    variables: int
    clauses: int
    options: Mapping[str, Any]
    formula: Formula


@dataclass(frozen=True)
class Decision(Event):
    """`cause` says what chose the variable, and `phase` what chose its sign."""

    event = "decision"
    literal: int
    level: int
    cause: str
    phase: str
    figures: Figures


@dataclass(frozen=True)
class SkippedDecision(Event):
    """The user's decision is not taken. `value` is the literal's, or None if it is eliminated."""

    event = "skipped_decision"
    literal: int
    value: bool | None


@dataclass(frozen=True)
class Propagation(Event):
    event = "propagation"
    literal: int
    level: int
    reason: int


@dataclass(frozen=True)
class Conflict(Event):
    event = "conflict"
    clause: int
    level: int
    number: int


@dataclass(frozen=True)
class Resolution(Event):
    """`pivot` is the literal that `clause` implied. The resolvent omits level 0."""

    event = "resolution"
    clause: int
    pivot: int
    resolvent: Literals


@dataclass(frozen=True)
class Learn(Event):
    """`literals[0]` is `-uip`, and `levels` gives each literal's level.

    Resolving the `antecedents` in order, from the conflict on, gives `literals` plus `dropped`,
    which are false at level 0. `minimised` are the literals that minimisation took out.
    """

    event = "learn"
    clause: int
    literals: Literals
    lbd: int
    uip: int
    backjump: int
    levels: tuple[int, ...]
    antecedents: tuple[int, ...]
    dropped: Literals
    minimised: Literals


@dataclass(frozen=True)
class Backjump(Event):
    """Every literal above `level` is unassigned."""

    event = "backjump"
    level: int
    cause: str


@dataclass(frozen=True)
class Restart(Event):
    event = "restart"
    level: int
    cause: str
    figures: Figures


@dataclass(frozen=True)
class RestartBlocked(Event):
    event = "restart_blocked"
    figures: Figures


@dataclass(frozen=True)
class LbdUpdate(Event):
    event = "lbd_update"
    clause: int
    lbd: int
    previous: int


@dataclass(frozen=True)
class Verdict:
    """What a reduction did with one learnt clause, and why."""

    clause: int
    removed: bool
    why: str
    tier: str | None
    lbd: int
    size: int
    idle: int
    activity: float


@dataclass(frozen=True)
class Reduction(Event):
    """`usage` and `thresholds` are set by the coverage policy, `tiers` by any with tiers."""

    event = "reduction"
    removed: tuple[int, ...]
    kept: int
    usage: Mapping[int, int] | None
    thresholds: Mapping[str, int] | None
    tiers: Mapping[str, Mapping[str, int]] | None
    number: int
    policy: str
    trigger: str
    figures: Figures
    verdicts: tuple[Verdict, ...]


@dataclass(frozen=True)
class ModeSwitch(Event):
    event = "mode_switch"
    mode: str


@dataclass(frozen=True)
class Rephase(Event):
    """The saved phases were overwritten from `source`."""

    event = "rephase"
    source: str


@dataclass(frozen=True)
class NumberedClause:
    clause: int
    literals: Literals
    learnt: bool
    lbd: int = 0


@dataclass(frozen=True)
class Split(Event):
    """The search enters the node `cube` of the splitting tree.

    When that is because its sibling was refuted, `lemma` records it and `antecedents` prove it.
    """

    event = "split"
    cube: Literals
    lemma: NumberedClause | None
    antecedents: tuple[int, ...]


@dataclass(frozen=True)
class Technique(Event):
    """A simplification technique starts a round."""

    event = "technique"
    technique: str


@dataclass(frozen=True)
class Simplification(Event):
    """One step of a technique: `added` takes the place of `removed`.

    The step is justified by the clauses in `because`, those in `removed` and the literals of
    level 0. `literals` are what it turns on: the pivot, blocking literal, equivalent pair, ...
    """

    event = "simplification"
    technique: str
    removed: tuple[NumberedClause, ...]
    added: tuple[NumberedClause, ...]
    because: tuple[int, ...]
    literals: Literals
    figures: Figures


@dataclass(frozen=True)
class AddClause(Event):
    """The user added a clause between two solves."""

    event = "add_clause"
    clause: int
    literals: Literals


@dataclass(frozen=True)
class OptionsChange(Event):
    event = "options_change"
    changes: Mapping[str, Any]


@dataclass(frozen=True)
class Result(Event):
    """`status` is SAT, UNSAT or UNKNOWN. `failed` are assumptions that cannot all hold."""

    event = "result"
    status: str
    model: Model | None = None
    failed: Literals = ()


# The fine steps come only on request, and do not count in a run's step numbers.


@dataclass(frozen=True)
class Minimisation(Event):
    """`literal` leaves the clause, because the `remaining` literals imply it by way of `reason`."""

    event = "minimisation"
    literal: int
    reason: int
    remaining: Literals


@dataclass(frozen=True)
class WatchVisit(Event):
    """A clause that watches the false `literal` is looked at.

    `outcome` is blocked, satisfied, moved, unit or conflict; `other` is, in that order, the true
    blocker, the true watch, the new watch, the implied literal, or the other false watch.
    """

    event = "watch_visit"
    literal: int
    clause: int
    outcome: str
    other: int
