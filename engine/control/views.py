"""Frozen pieces of a moment: clauses, watches, scores and the history of the run."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from typing import overload

from satscope.engine.control.kernel import State, external, kernel
from satscope.engine.formula import Formula
from satscope.engine.machine.primitives import bits_to_float
from satscope.engine.search import layout
from satscope.engine.search.codes import Cause, Jump, Kind, Tier, Urge
from satscope.engine.search.sizes import MOST_MOVES, MOVE_WIDTH, SAMPLE_WIDTH
from satscope.engine.simplification.memory import Lists


@cache
def name_of(codes: type[IntEnum], code: int) -> str:
    return codes(code).name.lower()


def literals_of(state: State, clause: int) -> tuple[int, ...]:
    """In the arena's order, with the watched ones first."""
    end = clause + state.arena[clause + layout.SIZE]
    return tuple(kernel.user_literals(state, state.arena, clause, end).tolist())


def number_of(state: State, clause: int) -> int:
    return state.arena[clause + layout.NUMBER]


def activity_of(state: State, clause: int) -> float:
    """In bumps at today's size."""
    return bits_to_float(state.arena[clause + layout.ACTIVITY]) / state.reducer.activity_increment


def steady_literals(state: State, formula: Formula, clause: int) -> tuple[int, ...]:
    """In an order that moving the watches does not change: the file's, or else by variable."""
    number = number_of(state, clause)
    if number <= len(formula):
        return tuple(dict.fromkeys(formula.clause(number)))
    return tuple(sorted(literals_of(state, clause), key=abs))


@dataclass(frozen=True)
class Clause:
    """A clause at one moment. The fields from `lbd` on are for learnt clauses.

    `tier` and `idle` are what a reduction would find now. `lifetime` is the number of reductions
    by coverage that the clause would outlive unused, or None if it has no such limit.
    """

    number: int
    literals: tuple[int, ...]
    watched: tuple[int, ...]
    learnt: bool
    lbd: int = 0
    uses: int = 0
    idle: int = 0
    activity: float = 0.0
    tier: str | None = None
    lifetime: int | None = None
    shadowed: bool = False


class Clauses(Sequence[Clause]):
    """A list of clauses that makes each `Clause` only when it is read."""

    def __init__(self, home: StateHolder, positions: kernel.Ints) -> None:
        self._home = home
        self._positions = positions

    def __len__(self) -> int:
        return len(self._positions)

    @overload
    def __getitem__(self, index: int) -> Clause: ...
    @overload
    def __getitem__(self, index: slice) -> list[Clause]: ...
    def __getitem__(self, index: int | slice) -> Clause | list[Clause]:
        chosen = range(len(self))[index]
        if isinstance(chosen, int):
            return self._home._clause_at(self._positions[chosen])
        return [self._home._clause_at(self._positions[row]) for row in chosen]

    def row_of(self, number: int) -> int | None:
        """The index of the clause with this number, if it is in the list."""
        clause = kernel.find_clause(self._home._state, min(max(number, 0), 2**31))
        row = kernel.index_in(self._positions, clause)
        return None if row < 0 else row


class StateHolder:
    """Reads clauses from a state that its owner may swap for an equal copy."""

    def __init__(self, state: State, formula: Formula) -> None:
        self._state = state
        self.formula = formula
        self._thresholds: tuple[int, int] | None = None

    def _clause_at(self, clause: int) -> Clause:
        state, arena = self._state, self._state.arena
        number, flags = number_of(state, clause), arena[clause + layout.FLAGS]
        literals = steady_literals(state, self.formula, clause)
        watched = (
            literals_of(state, clause)[:2]
            if len(literals) > 1 and state.simplifier.lists == Lists.WATCHES
            else ()
        )
        if not flags & layout.LEARNT:
            return Clause(number, literals, watched, learnt=False)
        if self._thresholds is None:
            self._thresholds = kernel.core_threshold(state), kernel.support_threshold(state)
        shadowed = bool(flags & layout.SHADOWED)
        tier = Tier.NONE if shadowed else kernel.tier_of(state, clause, *self._thresholds)
        idle = state.tallies[Kind.REDUCTION] - arena[clause + layout.USED_IN]
        lifetime = None
        mortal = tier and len(literals) > 2 and not flags & layout.LEMMA
        if mortal and state.options["reduction"] == "coverage":
            lifetime = max(state.options.get(f"{name_of(Tier, tier)}_lifetime", 0) - idle, 0)
        return Clause(
            number,
            literals,
            watched,
            learnt=True,
            lbd=kernel.true_lbd(state, clause),
            uses=arena[clause + layout.USES],
            idle=idle,
            activity=activity_of(state, clause),
            tier=name_of(Tier, tier) if tier else None,
            lifetime=lifetime,
            shadowed=shadowed,
        )


@dataclass(frozen=True)
class Watch:
    clause: int
    blocker: int
    binary: bool


def read_watches(state: State, literal: int) -> tuple[Watch, ...]:
    if state.simplifier.lists != Lists.WATCHES:
        return ()
    start, end = state.watch_lists.tolist(3 * literal, 3 * literal + 2)
    watches = []
    for place in range(start, end, 2):
        blocker, tagged = state.watch_pool.tolist(place, place + 2)
        stale = state.gap_start <= place < state.gap_end
        if not stale and not state.arena[abs(tagged) + layout.FLAGS] & layout.GARBAGE:
            watches.append(
                Watch(number_of(state, abs(tagged)), external(state, blocker), tagged < 0)
            )
    return tuple(watches)


@dataclass(frozen=True)
class Score:
    """`score` is in bumps at today's size (EVSIDS), the better literal's score (VSIDS) or the
    time of the last bump (VMTF); None under the other heuristics. A phase is None until set."""

    variable: int
    score: float | None
    saved: bool | None
    target: bool | None
    best: bool | None


def read_score(state: State, variable: int) -> Score:
    heuristic = state.decider.heuristic
    score = None
    if heuristic in (Cause.EVSIDS, Cause.VSIDS, Cause.VMTF):
        unit = state.decider.increment if heuristic == Cause.EVSIDS else 1.0
        score = kernel.priority_of(state, variable) / unit
    tables = state.phases.saved, state.phases.target, state.phases.best
    saved, target, best = (table[variable] > 0 if table[variable] else None for table in tables)
    return Score(state.external[variable], score, saved, target, best)


@dataclass(frozen=True)
class Sample:
    """The search at one conflict."""

    step: int
    conflicts: int
    level: int
    fast_lbd: float
    slow_lbd: float
    learnt_clauses: int
    restarts: int
    reductions: int


@dataclass(frozen=True)
class Move:
    """A `decision` (`subject` is the literal), `conflict` (the clause), `backjump` or `restart`."""

    event: str
    subject: int
    level: int
    cause: str


@dataclass(frozen=True)
class History:
    """`restarts` and `reductions` are steps. Past 512 entries these, and `samples`, keep every
    second one, then every fourth, and so on; `moves` keeps the last 512 of `move_count`."""

    samples: tuple[Sample, ...]
    restarts: tuple[int, ...]
    reductions: tuple[int, ...]
    moves: tuple[Move, ...]
    move_count: int


_MOVE_CAUSES: dict[int, type[IntEnum]] = {
    Kind.DECISION: Cause,
    Kind.BACKJUMP: Jump,
    Kind.RESTART: Urge,
}


def read_history(state: State) -> History:
    history = state.history
    cells = history.samples.cells.tolist()
    samples = []
    for start in range(0, len(cells), SAMPLE_WIDTH):
        step, conflicts, level, fast, slow, *counts = cells[start : start + SAMPLE_WIDTH]
        samples.append(Sample(int(step), int(conflicts), int(level), fast, slow, *map(int, counts)))
    ring = history.moves.tolist()
    moves = []
    for count in range(max(history.move_count - MOST_MOVES, 0), history.move_count):
        start = count % MOST_MOVES * MOVE_WIDTH
        kind, subject, level, cause = ring[start : start + MOVE_WIDTH]
        why = name_of(_MOVE_CAUSES[kind], cause) if kind in _MOVE_CAUSES else ""
        moves.append(Move(name_of(Kind, kind), subject, level, why))
    return History(
        tuple(samples),
        tuple(map(int, history.restarts.cells.tolist())),
        tuple(map(int, history.reductions.cells.tolist())),
        tuple(moves),
        history.move_count,
    )
