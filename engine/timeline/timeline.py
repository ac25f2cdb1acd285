"""A run that can go back as well as forward, and fork.

A run is a function of its formula, options and interventions. So going back is restoring a
checkpoint and replaying from it, at full speed, to the step that is wanted.
"""

from __future__ import annotations

import weakref
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from time import perf_counter

from satscope.engine.control.breakpoint import Breakpoint
from satscope.engine.control.describe import KINDS
from satscope.engine.control.driver import FINE_KINDS, Driver, Goal
from satscope.engine.control.interventions import Intervention, check_intervention
from satscope.engine.control.solver import initial_state
from satscope.engine.control.statistics import Statistics
from satscope.engine.control.stepper import EVERY_EVENT, Stepper, kind_bits
from satscope.engine.control.views import History, read_history
from satscope.engine.declaration import Value
from satscope.engine.errors import OptionError, PluginError, ReplayError
from satscope.engine.events import Event
from satscope.engine.formula import Formula
from satscope.engine.options import Options
from satscope.engine.plugins import Policy
from satscope.engine.timeline.checkpoints import (
    Checkpoint,
    Checkpoints,
    Script,
    applied_by,
)

DEFAULT_BUDGET = 10**9
# After a long replay, the steps just before the target should be this quick to reach.
LANDING_SECONDS = 0.01
MOST_FINGERPRINTS = 10_000
# The fields that tell an event from its neighbours, and are short in every event.
OUTLINE = ("event", "number", "literal", "clause", "level", "pivot", "technique", "status")


@dataclass(frozen=True)
class Position:
    """An event of a branch: its step, and the fine steps after that."""

    step: int
    fine: int = 0
    branch: int = 0


@dataclass(frozen=True)
class Bookmark:
    """`fingerprint` and `event`, an outline of the event there, tell which moment was meant."""

    position: Position
    note: str
    fingerprint: str
    event: Mapping[str, int | str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Branch:
    """`furthest` and `status` tell how far the branch has been run, and how it stood there."""

    interventions: Script
    parent: int | None
    left_at: Position
    furthest: Statistics | None = None
    status: str = "UNKNOWN"


class Replay(Stepper):
    """A branch run again from a checkpoint, apart from the timeline that it came from."""

    def __init__(self, checkpoint: Checkpoint, formula: Formula, script: Script) -> None:
        self._driver = Driver(checkpoint.snapshot.thaw(), formula, checkpoint.seconds)
        self._driver.script = list(reversed(script[len(checkpoint.script) :]))
        weakref.finalize(self, self._driver.abandon)


class Timeline(Stepper):
    """Takes the arguments of `Solver`, and `budget`, the bytes that checkpoints may fill.

    It starts at step 1, the `Start` event. Each intervention forks a new branch.
    """

    def __init__(
        self,
        formula: Formula | Iterable[Iterable[int]],
        preset: str = "textbook",
        options: Mapping[str, object] | None = None,
        *,
        decide: Iterable[int] = (),
        plugins: Iterable[Policy] = (),
        budget: int = DEFAULT_BUDGET,
    ) -> None:
        self._formula = formula if isinstance(formula, Formula) else Formula(formula)
        self.preset = preset
        self.first_decisions = tuple(decide)
        first = initial_state(self._formula, preset, options, self.first_decisions, plugins)
        self.first_options: Options = dict(first.options)
        self.has_plugins = bool(first.plugins)
        self.bookmarks: list[Bookmark] = []
        self._checkpoints = Checkpoints(first, budget)
        self._branches = [Branch((), None, Position(1))]
        self._branch = 0
        self._heading: Position | None = None
        self._departures: dict[int, Bookmark] = {}
        self._histories: dict[int, History] = {}
        self._fingerprints: dict[Position, str] = {}
        self._restore(self._checkpoints.before(1))
        self._advance(Goal(step=1))

    @property
    def position(self) -> Position:
        return Position(self._driver.state.steps, self._driver.fine, self._branch)

    @property
    def branches(self) -> tuple[Branch, ...]:
        return tuple(self._branches)

    @property
    def horizon(self) -> History:
        """This branch's history as far as it has ever been run, which may lie ahead."""
        return self._histories.get(self._branch) or read_history(self._driver.state)

    @property
    def checkpoint_bytes(self) -> int:
        return self._checkpoints.size

    def seek(self, target: Position | int, *, seconds: float | None = None) -> bool:
        """Go to a position, or a step of this branch, or as near as the run allows.

        False means that the time ran out on the way: call again to go on.
        """
        if isinstance(target, int):
            target = Position(max(target, 1), 0, self._branch)
        if not 0 <= target.branch < len(self._branches):
            raise OptionError(f"there is no branch {target.branch}")
        here, offered_at = self.position, self._driver.state.observer.offered_at
        if target.branch != here.branch:
            self._enter(target.branch)
        checkpoint = self._checkpoints.before(target.step)
        behind = (target.step, target.fine) < (here.step, here.fine)
        if behind or target.branch != here.branch or checkpoint.step > here.step:
            self._restore(checkpoint, keep_horizon=target.branch == here.branch)
        if self._driver.state.steps < target.step and self._can_move():
            if self._heading != target:  # a move in slices keeps the landing that it planned
                self._heading = target
                landing = self._landing(checkpoint, target.step, offered_at)
                self._checkpoints.attach(self._driver, landing)
            self._advance(self._goal(seconds, step=target.step))
            if self.stopped_by == "time":
                return False
        while self._driver.fine < target.fine and self._can_move():
            self._advance(Goal(FINE_KINDS | EVERY_EVENT))
            if not self._driver.fine:  # the step has fewer fine steps than that
                return self.seek(target.step)
        return True

    def seek_conflict(self, number: int, *, seconds: float | None = None) -> bool:
        """Go to conflict `number`, or to the end if the run has fewer. Returns as `seek` does."""
        goal = self._goal(seconds)
        goal.breakpoints = [Breakpoint("conflict", number)]
        earlier = [
            one for one in self._checkpoints.of_branch() if one.snapshot.state.conflicts < number
        ]
        state = self._driver.state
        if state.conflicts >= number or earlier[-1].step > state.steps:
            self._restore(earlier[-1], keep_horizon=True)
        if self._can_move():
            self._advance(goal)
        return self.stopped_by != "time"

    def back(self, *kinds: type[Event]) -> Event | None:
        """Go to the previous event, or the previous of these kinds. None if there is none."""
        bits = kind_bits(kinds or (Event,))
        here = self.position
        step = self.moment.last_step(*(kind for kind, code in KINDS.items() if bits >> code & 1))
        target = None if step is None else Position(step, 0, self._branch)
        if bits & FINE_KINDS:
            target = self._last_fine_step(bits, step or 1, here) or target
        if target is None:
            return None
        self.seek(target)
        return self._driver.event()

    def replay(self, *, before_step: int = 1, before_clause: int | None = None) -> Replay:
        """This branch again, from some point before that step, or before that clause was made."""
        checkpoint = self._checkpoints.before(before_step)
        if before_clause is not None:
            for one in self._checkpoints.of_branch():
                if one.snapshot.state.last_number < before_clause:
                    checkpoint = one
        return Replay(checkpoint, self._formula, self._checkpoints.script)

    def bookmark(self, note: str = "") -> Bookmark:
        """Mark the current position, in place of any bookmark that it had."""
        mark = self._mark(note)
        others = [other for other in self.bookmarks if other.position != mark.position]
        self.bookmarks = sorted(
            [*others, mark], key=lambda m: (m.position.branch, m.position.step, m.position.fine)
        )
        return mark

    def decide(self, literal: int) -> None:
        """Fork, and make this the next decision."""
        self._fork(Intervention(self.position.step, "decide", literal))

    def restart(self) -> None:
        """Fork, and restart before the next decision."""
        self._fork(Intervention(self.position.step, "restart"))

    def reduce(self) -> None:
        """Fork, and reduce the learnt clauses before the next decision."""
        self._fork(Intervention(self.position.step, "reduce"))

    def configure(self, changes: Mapping[str, Value]) -> None:
        """Fork, and change options before the next decision."""
        self._fork(Intervention(self.position.step, "configure", changes=dict(changes)))

    def switch(self, branch: int) -> None:
        """Return to another branch, at the position where it was left."""
        if not 0 <= branch < len(self._branches):
            raise OptionError(f"there is no branch {branch}")
        self.seek(self._branches[branch].left_at)

    def _fork(self, intervention: Intervention) -> None:
        if not self._can_move():
            raise OptionError("the run is over: go back first")
        check_intervention(self._driver.state, intervention)
        here = self.position
        script = applied_by(self._checkpoints.script, here.step)
        if intervention.action == "decide":  # choosing again replaces the choice made here before
            script = tuple(i for i in script if (i.step, i.action) != (here.step, "decide"))
        start = replace(here, branch=len(self._branches))
        self._branches.append(Branch((*script, intervention), here.branch, start))
        self.seek(start)

    def _mark(self, note: str = "") -> Bookmark:
        event = self._driver.event()
        outline = {name: getattr(event, name) for name in OUTLINE if hasattr(event, name)}
        return Bookmark(self.position, note, self.moment.fingerprint, outline)

    def _standing(self, branch: int) -> Bookmark:
        """Where a branch stands, or was left."""
        return self._mark() if branch == self._branch else self._departures[branch]

    def _graft(self, interventions: Script, parent: int, left: Bookmark) -> None:
        """Add a saved branch, without running it."""
        self._departures[len(self._branches)] = left
        self._branches.append(Branch(interventions, parent, left.position))

    def _enter(self, branch: int) -> None:
        self._departures[self._branch] = self._mark()
        self._keep_horizon()
        self._branch = branch
        self._checkpoints.script = self._branches[branch].interventions

    def _keep_horizon(self) -> None:
        if self._branch not in self._histories:
            self._histories[self._branch] = read_history(self._driver.state)

    def _restore(self, checkpoint: Checkpoint, keep_horizon: bool = False) -> None:
        if keep_horizon:
            self._keep_horizon()
        while True:
            try:
                self._replay = Replay(checkpoint, self._formula, self._checkpoints.script)
                break
            except MemoryError:
                if not self._checkpoints.shrink():
                    raise
        self._driver = self._replay._driver
        self._heading = None
        self._checkpoints.attach(self._driver, [])

    def _goal(self, seconds: float | None, step: int | None = None) -> Goal:
        goal = Goal() if step is None else Goal(step=step)
        if seconds is not None:
            goal.deadline = perf_counter() + seconds
        return goal

    def _landing(self, start: Checkpoint, target: int, offered_at: int) -> list[int]:
        """The step for a checkpoint just before the target, unless the last is near already."""
        furthest = self._branches[self._branch].furthest
        if not furthest or not furthest.seconds:
            return []
        steps = int(LANDING_SECONDS * furthest.steps / furthest.seconds)
        wish = target - steps
        # In a long conflict, no checkpoint may be possible between that step and the target.
        if wish - 10 * steps < offered_at < wish:
            wish = offered_at
        return [wish] if wish - start.step > 2 * steps else []

    def _last_fine_step(self, bits: int, first: int, here: Position) -> Position | None:
        """Fine steps leave no trace, so replay from step `first` and look."""
        replay, found = self.replay(before_step=first), []
        driver = replay._driver
        replay.run(step=first)
        while not driver.finished:
            driver.advance(Goal(bits & FINE_KINDS, step=here.step + 1))
            if (driver.state.steps, driver.fine) >= (here.step, here.fine):
                break
            found.append(Position(driver.state.steps, driver.fine, self._branch))
        return found[-1] if found else None

    def _advance(self, goal: Goal) -> None:
        try:
            super()._advance(goal)
        except (PluginError, MemoryError) as error:
            if isinstance(error, MemoryError):
                self._checkpoints.shrink()
            # The run died between two events. Return to the last, so that it can be looked at.
            step = self._driver.state.steps
            self._restore(self._checkpoints.before(step))
            self._driver.advance(Goal(step=step))
            raise
        finally:
            self._note_progress()
        if self.has_plugins:
            self._check_plugins_repeat()

    def _note_progress(self) -> None:
        branch = replace(self._branches[self._branch], left_at=self.position)
        if not branch.furthest or self._driver.state.steps > branch.furthest.steps:
            self._histories.pop(self._branch, None)
            status = self.result.status if self.result else "UNKNOWN"
            branch = replace(branch, furthest=self.statistics, status=status)
        self._branches[self._branch] = branch

    def _check_plugins_repeat(self) -> None:
        fingerprint = self.moment.fingerprint
        if self._fingerprints.get(self.position, fingerprint) != fingerprint:
            raise ReplayError(
                "a plugin chose differently this time, so this is not the run that you saw: "
                "keep its memory in `self`, and seed its random numbers"
            )
        if len(self._fingerprints) < MOST_FINGERPRINTS:
            self._fingerprints[self.position] = fingerprint
