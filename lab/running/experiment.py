"""Every job on every instance, with no run made twice."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass

from satscope.lab.running.instances import Instance
from satscope.lab.running.jobs import Job, failure
from satscope.lab.running.pools import Pool, Task
from satscope.lab.running.process import RunLost
from satscope.lab.running.store import Record, Store, name_of


@dataclass(frozen=True)
class Run:
    """`job` is the job's name. `stored` says that an earlier experiment made the run."""

    instance: Instance
    job: str
    version: str
    result: Record
    stored: bool = False


def run_experiment(
    instances: Sequence[Instance],
    jobs: Mapping[str, Job],
    pool: Pool,
    store: Store,
    *,
    redo: str | None = None,
    on_run: Callable[[Run], None] = lambda run: None,
) -> list[Run]:
    """One run for each instance and job, in that order. `redo` is "errors", "all" or None.

    `on_run` hears of each run once it is safely in the store.
    """
    versions = dict(zip(jobs, pool.versions(list(jobs.values())), strict=True))
    runs: dict[tuple[str, str], Run] = {}

    def finish(instance: Instance, job: str, result: Record, stored: bool = False) -> None:
        runs[instance.name, job] = Run(instance, job, versions[job], result, stored)
        on_run(runs[instance.name, job])

    tasks: dict[str, Task] = {}
    waiting: dict[Task, list[tuple[Instance, str]]] = {}  # equal files or settings share a task
    for instance in instances:
        for name, job in jobs.items():
            task = Task(instance, job, versions[name])
            known = None if redo == "all" or instance.fault else store.get(task.key)
            if instance.fault:
                finish(instance, name, failure(instance.fault))
            elif known and not (redo == "errors" and known["status"] == "ERROR"):
                finish(instance, name, known, stored=True)
            else:
                task = tasks.setdefault(name_of(task.key), task)
                waiting.setdefault(task, []).append((instance, name))

    with closing(pool.run(list(waiting))) as arrivals:
        for task, result in arrivals:
            if isinstance(result, RunLost):
                result = failure(str(result))
            else:
                store.put(task.key, result)
            for instance, name in waiting[task]:
                finish(instance, name, result)
    return [runs[instance.name, name] for instance in instances for name in jobs]
