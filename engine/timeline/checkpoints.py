"""Copies of the state from which a run can be replayed, kept within a memory budget."""

from __future__ import annotations

from bisect import bisect_left, insort
from dataclasses import dataclass
from time import perf_counter

from satscope.engine.control.driver import Driver
from satscope.engine.control.interventions import Intervention
from satscope.engine.control.kernel import State
from satscope.engine.search.codes import NEVER
from satscope.engine.timeline.snapshots import Snapshot

Script = tuple[Intervention, ...]

SHORTEST_GAP_SECONDS = 0.03
LONGEST_GAP_SECONDS = 0.7
# The search runs this many times as long as a checkpoint took before it takes the next.
WORK_PER_CHECKPOINT = 15
MOST_CHECKPOINTS = 400
# A gap this far from the present, in seconds of search, may be twice as wide as one next to it.
NEARBY_SECONDS = 0.1
WIDEST_RATIO = 2


@dataclass(eq=False)
class Checkpoint:
    """The state between the events `step` and `step + 1`, after the interventions in `script`."""

    step: int
    script: Script
    snapshot: Snapshot
    seconds: float

    def serves(self, script: Script) -> bool:
        return self.script == applied_by(script, self.step)


def applied_by(script: Script, step: int) -> Script:
    return tuple(intervention for intervention in script if intervention.step <= step)


class Checkpoints:
    """One store for all branches, which share the checkpoints from before they part."""

    def __init__(self, first: State, budget: int) -> None:
        self.budget = budget
        self.script: Script = ()
        self._all = [Checkpoint(0, (), Snapshot.whole(first), 0.0)]
        self._wishes: list[int] = []
        self._gap = SHORTEST_GAP_SECONDS

    @property
    def size(self) -> int:
        snapshots = {one.snapshot for one in self._all}
        return sum(one.size for one in snapshots | {one.base for one in snapshots if one.base})

    def of_branch(self) -> list[Checkpoint]:
        return [checkpoint for checkpoint in self._all if checkpoint.serves(self.script)]

    def before(self, step: int) -> Checkpoint:
        usable = self.of_branch()
        return usable[max(bisect_left(usable, step, key=lambda one: one.step) - 1, 0)]

    def attach(self, driver: Driver, wishes: list[int]) -> None:
        """Take checkpoints from this driver: regularly, and just after the steps wished for."""
        self._wishes = sorted(wishes, reverse=True)
        driver.on_checkpoint = self._take
        self._schedule(driver)

    def _schedule(self, driver: Driver) -> None:
        while self._wishes and self._wishes[-1] <= driver.state.steps:
            self._wishes.pop()
        driver.state.observer.checkpoint_step = self._wishes[-1] if self._wishes else NEVER
        driver.checkpoint_seconds = driver.seconds + self._gap

    def _take(self, driver: Driver) -> None:
        started, state, seconds = perf_counter(), driver.state, driver.seconds
        wished = bool(self._wishes) and state.steps >= self._wishes[-1]
        previous = self.before(state.steps + 1)
        # A replay passes ground that has checkpoints already.
        due = wished or seconds - previous.seconds >= self._gap / 2
        if due and previous.step < state.steps and self._all[0].snapshot.size < self.budget:
            try:
                snapshot = Snapshot.of(state, previous.snapshot)
            except MemoryError:
                self.shrink()
            else:
                script = applied_by(self.script, state.steps)
                taken = Checkpoint(state.steps, script, snapshot, seconds)
                insort(self._all, taken, key=lambda one: one.step)
                self._thin(seconds)
            gap = min(WORK_PER_CHECKPOINT * (perf_counter() - started), LONGEST_GAP_SECONDS)
            self._gap = max(SHORTEST_GAP_SECONDS, (self._gap + gap) / 2)
        self._schedule(driver)

    def shrink(self) -> bool:
        """The machine has less memory than the budget: halve it. False if that frees nothing."""
        count, self.budget = len(self._all), self.size // 2
        self._thin(self._all[-1].seconds)
        return len(self._all) < count

    def _thin(self, now: float) -> None:
        while len(self._all) > 1 and (len(self._all) > MOST_CHECKPOINTS or self.size > self.budget):
            self._all.remove(self._least_needed(now))

    def _least_needed(self, now: float) -> Checkpoint:
        """The one whose loss leaves the narrowest gap, counting gaps near the present as wider."""
        usable = self.of_branch()
        if len(usable) < len(self._all):
            return next(one for one in self._all if not one.serves(self.script))
        times = [one.seconds for one in usable] + [max(now, usable[-1].seconds + self._gap)]

        bases = {one.snapshot.base for one in usable}

        def loss(index: int) -> tuple[bool, bool, float]:
            allowance = min(1 + abs(now - times[index]) / NEARBY_SECONDS, WIDEST_RATIO)
            gap = abs(times[index + 1] - times[index - 1]) / allowance
            # Losing a whole copy frees nothing while others are differences from it.
            return times[index] == now, usable[index].snapshot in bases, gap

        return usable[min(range(1, len(usable)), key=loss)]
