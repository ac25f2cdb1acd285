"""Does one job at a time on the screen's own thread, a slice at a time.

The kernel holds Python's lock while it searches, so a second thread would gain nothing. Between
slices the event loop handles keys; a few times a second the screen shows the progress.
"""

from __future__ import annotations

import asyncio
from time import perf_counter
from typing import Protocol

from textual.dom import DOMNode

from satscope.engine import SatscopeError
from satscope.tui.control.moves import FAST, Job

FIRST_SLICE_SECONDS = 0.05
SLICE_SECONDS = 0.03
PROGRESS_SECONDS = 0.4
# A move that ends within this time goes straight from one moment to the other.
UNANNOUNCED_SECONDS = 0.5
# A key passes through many queues, one at each turn of the event loop. An idle turn is quicker.
IDLE_TURN_SECONDS = 0.00004
IDLE_TURNS = 4
LONGEST_BREAK_SECONDS = 0.05

Failure = SatscopeError | MemoryError | OSError


class Audience(Protocol):
    def job_starts(self, job: Job) -> None: ...
    def job_goes_on(self, job: Job) -> None: ...
    def job_ends(self, job: Job, done: bool, failure: Failure | None) -> None: ...


class Runner:
    def __init__(self, home: DOMNode, audience: Audience) -> None:
        self._home = home
        self._audience = audience
        self.job: Job | None = None

    def start(self, job: Job) -> None:
        """Take the place of any job under way. Most jobs are over before this returns."""
        self.job = job
        self._audience.job_starts(job)
        self._work(job, SLICE_SECONDS if job.label == FAST else FIRST_SLICE_SECONDS)
        if self.job is job:
            if job.label == FAST:
                self._audience.job_goes_on(job)
            self._home.run_worker(self._go_on(job), group="job")

    def cancel(self) -> None:
        if self.job:
            self._end(self.job, done=False)

    async def _go_on(self, job: Job) -> None:
        due = perf_counter() + (PROGRESS_SECONDS if job.label == FAST else UNANNOUNCED_SECONDS)
        while self.job is job:
            if perf_counter() >= due:
                self._audience.job_goes_on(job)
                due = perf_counter() + PROGRESS_SECONDS
            await until_idle()
            if self.job is job:
                self._work(job, SLICE_SECONDS)

    def _work(self, job: Job, seconds: float) -> None:
        try:
            done = job.advance(seconds)
        except (SatscopeError, MemoryError, OSError) as failure:
            # The traceback's frames would keep a whole state alive.
            self._end(job, False, failure.with_traceback(None))
        else:
            if done:
                self._end(job, done=True)

    def _end(self, job: Job, done: bool, failure: Failure | None = None) -> None:
        self.job = None
        self._audience.job_ends(job, done, failure)


async def until_idle() -> None:
    """Let the event loop deal with all that is waiting."""
    idle, last = 0, perf_counter()
    deadline = last + LONGEST_BREAK_SECONDS
    while idle < IDLE_TURNS and last < deadline:
        await asyncio.sleep(0)
        now = perf_counter()
        idle = idle + 1 if now - last < IDLE_TURN_SECONDS else 0
        last = now
