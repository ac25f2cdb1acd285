"""Listens to the kernel, and pauses it when a goal is reached."""

from __future__ import annotations

import math
import weakref
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from time import perf_counter

from satscope.engine.control.breakpoint import Breakpoint, encode_breakpoint, kinds_meeting
from satscope.engine.control.coroutine import Coroutine
from satscope.engine.control.describe import Report
from satscope.engine.control.interventions import Intervention, intervene
from satscope.engine.control.kernel import State, copy_state, kernel
from satscope.engine.control.moment import Moment
from satscope.engine.control.proof_file import ProofFile
from satscope.engine.control.questions import answer_options, answer_with_plugin
from satscope.engine.events import Event
from satscope.engine.formula import Formula
from satscope.engine.search.codes import NEVER, Kind

FINE_KINDS = 1 << Kind.MINIMISATION | 1 << Kind.WATCH_VISIT

# The kernel reports in about this often, so that clocks, keys and Ctrl-C are noticed.
POLL_SECONDS = 0.002
LONGEST_STRIDE = 50_000


@dataclass
class Goal:
    """Where to pause: at whichever of these comes first."""

    kinds: int = 0  # a bit for each kind of event
    breakpoints: Sequence[Breakpoint] = ()
    until: Callable[[Event], object] | None = None  # must also hold, for those two
    step: int = NEVER
    conflicts: int = NEVER
    deadline: float = math.inf


class Driver:
    """One run of the kernel. It holds no reference to its owner, who can so be collected."""

    def __init__(self, state: State, formula: Formula, seconds: float = 0.0) -> None:
        self.state = state
        self.formula = formula
        self.proof: ProofFile | None = None
        self.script: list[Intervention] = []  # those still to come, the next last
        self.on_checkpoint: Callable[[Driver], None] | None = None
        self.checkpoint_seconds = math.inf
        self.report: Report | None = None
        self.fine = 0
        self.stopped_by: Breakpoint | str = ""
        self._reported_step = 0
        self._seconds = seconds
        self._resumed_at: float | None = None
        self._goal = Goal()
        self._moment: weakref.ref[Moment] | None = None
        self._event: Event | None = None
        self._error: BaseException | None = None
        self._stride = 16
        self._poll_step = 0
        self._polled_at = 0.0
        self._coroutine: Coroutine | None = None
        state.observer.checkpoint_step = NEVER

    # On the caller's side.

    @property
    def finished(self) -> bool:
        return self.report is not None and self.report.kind == Kind.RESULT

    @property
    def seconds(self) -> float:
        running = 0.0 if self._resumed_at is None else perf_counter() - self._resumed_at
        return self._seconds + running

    def moment(self) -> Moment:
        assert self.report, "the run has not started"
        moment = self._moment and self._moment()
        if not moment:
            moment = Moment(self.state, self.formula, self.report, self.fine, self.seconds)
            self._moment = weakref.ref(moment)
        return moment

    def event(self) -> Event:
        if self._coroutine and self._coroutine.finished:
            self._coroutine.wait()  # raises what ended the run, if anything did
        if self._event is None:
            self._event = self.moment().event
        return self._event

    def release_moment(self) -> None:
        """Before the state changes, give a moment that somebody still holds a copy of its own."""
        if self._moment and (moment := self._moment()):
            moment._state = copy_state(self.state)
        self._moment = None

    def advance(self, goal: Goal) -> None:
        if self._resumed_at is not None:
            raise RuntimeError("the solver cannot be moved from inside `until` or a plugin")
        if self._coroutine and self._coroutine.finished:
            self._coroutine.wait()  # a run that an exception ended stays ended
            self._coroutine = None
        self.release_moment()
        self._aim(goal)
        self._coroutine = coroutine = self._coroutine or Coroutine(self._search)
        try:
            self._resumed_at = self._polled_at = perf_counter()
            coroutine.resume()
            coroutine.wait()
        except KeyboardInterrupt:
            goal.deadline = 0.0
            coroutine.wait()
            raise
        finally:
            started, self._resumed_at = self._resumed_at, None  # first: Ctrl-C may strike here too
            self._seconds += perf_counter() - started if started else 0.0
            self._goal = Goal()
        if self.proof:
            self.proof.write(self.state, flush=True)
        if error := self._error:
            self._error = None
            raise error

    def abandon(self) -> None:
        if self._coroutine:
            self._coroutine.abandon()
        if self.proof:
            self.proof.close()

    def _aim(self, goal: Goal) -> None:
        self._goal = goal
        observer = self.state.observer
        # Fine steps are numbered through both kinds, so one kind cannot be watched alone.
        watched = goal.kinds | (FINE_KINDS if goal.kinds & FINE_KINDS else 0)
        observer.wanted = goal.kinds | 1 << Kind.RESULT
        for breakpoint in goal.breakpoints:
            watched |= sum(1 << kind for kind in kinds_meeting(breakpoint))
        if goal.conflicts != NEVER:
            watched |= 1 << Kind.BACKJUMP
        observer.watched = watched | observer.wanted
        observer.conflict_limit = goal.conflicts
        codes = [number for one in goal.breakpoints for number in encode_breakpoint(one)]
        observer.breakpoints.load(array("q", codes))
        self._poll_step = self.state.steps + self._stride
        self._set_attention()

    def _set_attention(self) -> None:
        scripted = self.script[-1].step if self.script else NEVER
        self.state.observer.attention = min(self._goal.step, self._poll_step, scripted)

    # On the kernel's side.

    def _search(self) -> None:
        self.state.observer.listener = self._listen
        try:
            kernel.search(self.state)
        finally:
            # Without this cycle, a large state is freed as soon as it is dropped.
            self.state.observer.listener = None

    def _listen(self, kind: int, first: int, second: int, third: int, hit: int) -> int:
        if kind >= Kind.CHECKPOINT:
            return self._answer(kind, first)
        earlier = self.fine if self._reported_step == self.state.steps else 0
        self.fine = earlier + 1 if kind > Kind.RESULT else 0
        self._reported_step = self.state.steps
        self.report = Report(kind, first, second, third)
        self._event = None
        while self.script and self.script[-1].step <= self.state.steps:
            intervene(self.state, self.script.pop())
        try:
            self.stopped_by = self._reason_to_stop(kind, hit)
        except BaseException as error:  # from `until`: the caller gets it, and the run lives on
            self._error, self.stopped_by = error, "error"
        if kind == Kind.RESULT:
            self.stopped_by = "result"
        elif self.stopped_by:
            assert self._coroutine
            self._coroutine.pause()
        else:
            self.release_moment()
            self._set_attention()
        return 0

    def _reason_to_stop(self, kind: int, hit: int) -> Breakpoint | str:
        goal, state = self._goal, self.state
        now = perf_counter()
        if state.steps >= self._poll_step or state.observer.attention == 0:
            fits = self._stride * POLL_SECONDS / max(now - self._polled_at, 1e-6)
            self._stride = max(1, min(int(fits), 2 * self._stride, LONGEST_STRIDE))
            self._poll_step, self._polled_at = state.steps + self._stride, now
        if self.seconds >= self.checkpoint_seconds:
            state.observer.checkpoint_step = 0
        if (hit or goal.kinds >> kind & 1) and (goal.until is None or goal.until(self.event())):
            return goal.breakpoints[hit - 1] if hit else "event"
        if kind > Kind.RESULT:
            return "time" if now >= goal.deadline else ""
        if state.steps >= goal.step:
            return "limit"
        if kind == Kind.BACKJUMP and state.conflicts >= goal.conflicts:
            goal.step = state.steps + 1  # what the backjump asserts belongs to the conflict
        return "time" if now >= goal.deadline else ""

    def _answer(self, question: int, first: int) -> int:
        if question == Kind.CHECKPOINT:
            assert self.on_checkpoint
            self.on_checkpoint(self)
        elif question == Kind.WRITE_PROOF:
            assert self.proof
            self.proof.write(self.state, flush=False)
        elif question == Kind.ASK_OPTIONS:
            return answer_options(self.state, apply=bool(first))
        else:
            self.report = Report(question, 0, 0, 0)
            if question == Kind.TELL_PLUGINS:
                newest = self.state.clauses[self.state.clauses.size - 1]
                self.report = Report(Kind.LEARN, newest, first, 0)
            try:
                return answer_with_plugin(self.state, question, self.moment())
            finally:
                self.release_moment()
        return 0
