"""Moving forward through a run, and reading where it stands."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from time import perf_counter

from satscope.engine.control.breakpoint import Breakpoint
from satscope.engine.control.describe import KINDS
from satscope.engine.control.driver import Driver, Goal
from satscope.engine.control.moment import Moment
from satscope.engine.control.statistics import Statistics, read_statistics
from satscope.engine.events import Event, Result
from satscope.engine.formula import Formula
from satscope.engine.search.codes import NEVER, Kind

Stop = type[Event] | Breakpoint

EVERY_EVENT = (2 << Kind.RESULT) - 1


def kind_bits(stops: tuple[Stop, ...]) -> int:
    bits = 0
    for stop in stops:
        if stop is Event:
            bits |= EVERY_EVENT
        elif isinstance(stop, type) and stop in KINDS:
            bits |= 1 << KINDS[stop]
        elif not isinstance(stop, Breakpoint):
            raise TypeError(f"{stop!r} is neither a class of events nor a Breakpoint")
    return bits


class Stepper:
    """What `Solver` and `Timeline` have in common.

    A *stop* is a class of events, such as `Conflict`, or a `Breakpoint`. `Event` stands for all
    but the fine steps, `Minimisation` and `WatchVisit`. Between stops the kernel is at full speed.
    """

    _driver: Driver

    @property
    def formula(self) -> Formula:
        return self._driver.formula

    @property
    def moment(self) -> Moment:
        """The state at the current event. Reading it starts a run that has not started."""
        if self._driver.report is None:
            self.step()
        return self._driver.moment()

    @property
    def statistics(self) -> Statistics:
        return read_statistics(self._driver.state, self._driver.seconds)

    @property
    def result(self) -> Result | None:
        """The answer, once the run has reached it."""
        event = None if self._can_move() else self._driver.event()
        return event if isinstance(event, Result) else None

    @property
    def stopped_by(self) -> Breakpoint | str:
        """What ended the last move: a `Breakpoint`, "event", "limit", "time" or "result"."""
        return self._driver.stopped_by

    def step(self, *stops: Stop) -> Event | None:
        """Move to the next event, or the next of these stops. None if the run was over."""
        return self.run(*stops or (Event,)) if self._can_move() else None

    def events(self, *stops: Stop) -> Iterator[Event]:
        """Step from here to the end. The last event is always the `Result`."""
        while (event := self.step(*stops)) is not None:
            yield event

    def run(
        self,
        *stops: Stop,
        until: Callable[[Event], object] | None = None,
        conflicts: int | None = None,
        step: int | None = None,
        seconds: float | None = None,
    ) -> Event:
        """Run to the first of the stops, limits or the result, and return the event there.

        `until` is asked at each stop (without stops, at each event) whether to stay. `conflicts`
        and `step` count from the start of the run, and `seconds` from now.
        """
        goal = Goal(
            kind_bits(stops or ((Event,) if until else ())),
            [stop for stop in stops if isinstance(stop, Breakpoint)],
            until,
            NEVER if step is None else min(step, NEVER),
            NEVER if conflicts is None else min(conflicts, NEVER),
        )
        if seconds is not None:
            goal.deadline = perf_counter() + seconds
        state = self._driver.state
        # In the middle of the last conflict allowed, its backjump is still to come.
        spent = state.conflicts >= goal.conflicts + bool(state.analysis.conflict)
        if state.steps >= goal.step or spent:
            self._driver.stopped_by = "limit"
            if self._driver.report is None:
                self._advance(Goal(step=1))
        elif self._can_move():
            self._advance(goal)
        return self._driver.event()

    def _can_move(self) -> bool:
        return not self._driver.finished

    def _advance(self, goal: Goal) -> None:
        self._driver.advance(goal)
