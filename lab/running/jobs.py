"""What is done to an instance, in a form that can travel to another machine."""

from __future__ import annotations

import os
import platform
import signal
from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from satscope.engine import InputError
from satscope.lab.running.process import MEGABYTE, Cancelled, Finished, RunLost, scratch_folder
from satscope.lab.running.store import Record

_FROM_OUTSIDE = [-getattr(signal, name, 0) for name in ("SIGKILL", "SIGTERM", "SIGINT", "SIGHUP")]


class Job(Protocol):
    def settings(self) -> Record:
        """All that the user chose and that the result depends on, as plain JSON."""

    def version(self) -> str:
        """Identifies the program that would run on this machine."""

    def run(self, formula: Path, scratch: Path, cancelled: Cancelled) -> Record:
        """The result, as plain JSON with at least a `status`."""


def versions_of(jobs: Sequence[Job]) -> list[str]:
    return [job.version() for job in jobs]


def failure(detail: str) -> Record:
    return {"status": "ERROR", "detail": detail}


def execute(job: Job, version: str, name: str, content: bytes, cancelled: Cancelled) -> Record:
    """Run a job on the bytes of the file `name`. RunLost means that there is nothing to store."""
    try:
        if job.version() != version:
            raise RunLost(f"the solver on {platform.node()} is not the version that began the runs")
        with scratch_folder() as scratch:
            # The reader tells a few formats by name. The rest of a name may not suit this machine.
            hint = next((end for end in (".wcnf", ".cnf") if end in name.lower()), "")
            formula = scratch / f"instance{hint}"
            formula.write_bytes(content)
            try:
                result = job.run(formula, scratch, cancelled)
            except InputError as error:
                result = failure(str(error))
    except OSError as error:
        raise RunLost(f"{error.filename or 'the run failed'}: {error.strerror}") from error

    def tidy(message: str) -> str:
        return message.replace(f"{formula}: ", "").replace(f"{scratch}{os.sep}", "")

    return result | {
        "detail": tidy(result.get("detail", "")),
        "warnings": [tidy(warning) for warning in result.get("warnings", ())],
        "machine": platform.node(),
    }


def consumption(finished: Finished) -> Record:
    """What a process used, with the status TIMEOUT or MEMOUT if that was too much."""
    record: Record = {
        "seconds": round(finished.seconds, 4),
        "cpu_seconds": round(finished.cpu_seconds, 4),
        "peak_megabytes": round(finished.peak_bytes / MEGABYTE, 1),
    }
    if finished.exceeded:
        record["status"] = "TIMEOUT" if finished.exceeded == "time" else "MEMOUT"
    elif finished.exit_code and finished.exit_code in _FROM_OUTSIDE:
        raise RunLost(finished.cause_of_failure())
    return record
