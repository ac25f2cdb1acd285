"""Where runs take place. The default is a pool of processes on this machine."""

from __future__ import annotations

import os
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from typing import Protocol

import psutil

from satscope.lab.running.instances import Instance
from satscope.lab.running.jobs import Job, execute, versions_of
from satscope.lab.running.process import RunLost
from satscope.lab.running.store import Record


@dataclass(frozen=True, eq=False)
class Task:
    instance: Instance
    job: Job
    version: str

    @property
    def key(self) -> Record:
        settings = self.job.settings()
        return {"instance": self.instance.digest, "settings": settings, "version": self.version}


Arrivals = Generator[tuple[Task, Record | RunLost], None, None]


class Pool(Protocol):
    def versions(self, jobs: Sequence[Job]) -> list[str]:
        """Each job's version where it will run."""

    def run(self, tasks: Sequence[Task]) -> Arrivals:
        """The results as they arrive. Closing the generator ends the runs under way."""


def usable_cores() -> int:
    """Two solvers on the two threads of one core would slow each other down."""
    cores = psutil.cpu_count(logical=False) or os.cpu_count() or 1
    return min(cores, len(os.sched_getaffinity(0))) if hasattr(os, "sched_getaffinity") else cores


@dataclass(frozen=True)
class LocalPool:
    """Each run is a fresh process, so a thread is enough to wait for it."""

    size: int

    def versions(self, jobs: Sequence[Job]) -> list[str]:
        return versions_of(jobs)

    def run(self, tasks: Sequence[Task]) -> Arrivals:
        closed = threading.Event()

        def attempt(task: Task) -> tuple[Task, Record | RunLost]:
            try:
                name, content = task.instance.name, task.instance.content()
                return task, execute(task.job, task.version, name, content, closed.is_set)
            except RunLost as loss:
                return task, loss

        threads = ThreadPoolExecutor(self.size)
        try:
            for future in as_completed([threads.submit(attempt, task) for task in tasks]):
                yield future.result()
        finally:
            closed.set()
            threads.shutdown(cancel_futures=True)
