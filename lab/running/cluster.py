"""Runs on a Dask cluster. Each task carries its formula, so workers need no shared files."""

from __future__ import annotations

import logging
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from time import monotonic
from typing import Any

from satscope.engine import SatscopeError
from satscope.lab.running.jobs import Job, execute, versions_of
from satscope.lab.running.pools import Arrivals, Task
from satscope.lab.running.process import RunLost
from satscope.lab.running.store import Record

CONNECT_SECONDS = 10.0
_POLL_SECONDS = 0.5


def _distributed() -> Any:
    try:
        return import_module("distributed")
    except ImportError as error:
        raise SatscopeError("--scheduler needs Dask: pip install 'satscope[cluster]'") from error


@contextmanager
def cluster_pool(address: str, note: Callable[[str], None]) -> Iterator[ClusterPool]:
    distributed = _distributed()
    # Whatever matters is reported in one sentence; Dask would add its tracebacks.
    silenced = logging.root.manager.disable
    logging.disable()
    try:
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except OSError as error:
            cause = "check the address, and that `dask scheduler` is running there"
            raise SatscopeError(f"no Dask scheduler answers at {address}: {cause}") from error
        except (ValueError, TypeError) as error:
            cause = "expected one such as tcp://HOST:8786"
            raise SatscopeError(f"{address!r} is not a scheduler's address: {cause}") from error
        try:
            yield ClusterPool(client, address, note)
        finally:
            with suppress(OSError):
                client.close(timeout=2)
    finally:
        logging.disable(silenced)


def _execute_on_worker(job: Job, version: str, name: str, content: bytes) -> Record:
    worker = _distributed().get_worker()
    key = worker.get_current_task()

    def cancelled() -> bool:
        """Dask cannot stop a task that has begun. It marks one that nobody waits for any more."""
        return getattr(worker.state.tasks.get(key), "state", "cancelled") == "cancelled"

    return execute(job, version, name, content, cancelled)


class ClusterPool:
    """The scheduler itself gives a dead worker's tasks to another."""

    def __init__(self, client: Any, address: str, note: Callable[[str], None]) -> None:
        self._client = client
        self._address = address
        self._note = note
        self._threads = -1
        self._counted_at = -_POLL_SECONDS

    def versions(self, jobs: Sequence[Job]) -> list[str]:
        future = self._client.submit(versions_of, jobs, pure=False)
        while not self._wait([future]):
            pass
        try:
            return list(future.result())
        except Exception as error:
            cause = str(error)
            if not isinstance(error, SatscopeError):
                cause = f"its scheduler and workers need this version of satscope ({error!r})"
            raise SatscopeError(f"the cluster at {self._address}: {cause}") from error

    def run(self, tasks: Sequence[Task]) -> Arrivals:
        waiting = deque(tasks)
        sent: dict[Any, Task] = {}
        try:
            while waiting or sent:
                # Formulas can be large, so only a few more are sent than can run at once.
                while waiting and len(sent) < 2 * self._count_threads():
                    task = waiting.popleft()
                    try:
                        sent[self._submit(task)] = task
                    except RunLost as loss:
                        yield task, loss
                for future in self._wait(list(sent)) if sent else ():
                    yield sent.pop(future), self._outcome(future)
        finally:
            for future in sent:
                future.release()

    def _submit(self, task: Task) -> Any:
        order = (task.job, task.version, task.instance.name, task.instance.content())
        with warnings.catch_warnings():
            # Dask advises scattering large data, but scattered data dies with its worker.
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(_execute_on_worker, *order, pure=False)

    def _outcome(self, future: Any) -> Record | RunLost:
        try:
            return dict(future.result())
        except _distributed().KilledWorker:
            return RunLost("every worker that took this run died")
        except Exception as error:
            self._check_connection()
            return RunLost(str(error) or repr(error))
        finally:
            future.release()

    def _wait(self, futures: Sequence[Any]) -> list[Any]:
        self._count_threads()
        with suppress(Exception):  # a time-out, or a failure that the future itself will tell
            _distributed().wait(futures, timeout=_POLL_SECONDS, return_when="FIRST_COMPLETED")
        self._check_connection()
        return [future for future in futures if future.done()]

    def _count_threads(self) -> int:
        """At least 1: workers may come and go, and a waiting task makes a cluster grow."""
        self._check_connection()
        if monotonic() - self._counted_at > _POLL_SECONDS:
            try:
                threads = sum(self._client.nthreads().values())
            except Exception as error:
                raise self._gone() from error
            if self._threads and not threads:
                self._note(f"waiting for workers: the scheduler at {self._address} has none")
            self._threads, self._counted_at = threads, monotonic()
        return max(self._threads, 1)

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise self._gone()

    def _gone(self) -> SatscopeError:
        advice = "the finished runs are stored, and the same command resumes"
        return SatscopeError(f"lost the scheduler at {self._address}; {advice}")
