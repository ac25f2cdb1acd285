"""One program in a process of its own, with limits on time and memory."""

from __future__ import annotations

import json
import math
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

MEGABYTE = 2**20
_GUARD = str(Path(__file__).with_name("guard.py"))
_OUTPUT_BYTES = 256 * MEGABYTE
_ERROR_BYTES = 4096

Cancelled = Callable[[], bool]


class RunLost(Exception):
    """A run ended for a reason that says nothing about the solver, so it is worth repeating."""


@dataclass(frozen=True)
class Limits:
    """Wall-clock time, and the resident memory of the process with all its children."""

    seconds: float = math.inf
    megabytes: float = math.inf


@dataclass(frozen=True)
class Finished:
    """`exceeded` is "time", "memory" or None. A negative `exit_code` is a signal's number."""

    exit_code: int
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    exceeded: str | None
    output: str
    errors: str

    def cause_of_failure(self) -> str:
        """How a process that gave no answer ended, and its last words."""
        how = f"exit code {self.exit_code}"
        with suppress(ValueError):
            how = f"ended by {signal.Signals(-self.exit_code).name}"
        lines = (self.errors.strip() or self.output[-_ERROR_BYTES:].strip()).splitlines()
        return f"{how}: {lines[-1].strip()[:300]}" if lines else how


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="satscope-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


def run_process(
    command: Sequence[str | os.PathLike[str]],
    limits: Limits,
    *,
    cancelled: Cancelled = lambda: False,
    scratch: Path | None = None,
) -> Finished:
    """Run a command to its end or to a limit. It never outlives the caller.

    `scratch` is a folder from `scratch_folder`, which is removed should the caller be killed.
    Raises OSError if the program cannot be started, and RunLost once `cancelled()` holds.
    """
    if scratch is None:
        with scratch_folder() as folder:
            return run_process(command, limits, cancelled=cancelled, scratch=folder)
    output, errors = scratch / "output", scratch / "errors"
    order = {
        "command": [os.fspath(word) for word in command],
        "seconds": limits.seconds,
        "bytes": limits.megabytes * MEGABYTE,
        "output": str(output),
        "errors": str(errors),
        "scratch": str(scratch),
    }
    report = json.loads(_ask_guard(json.dumps(order), cancelled))
    if "errno" in report:
        raise OSError(report["errno"], report["reason"], os.fspath(command[0]))
    return Finished(
        **report, output=_tail(output, _OUTPUT_BYTES), errors=_tail(errors, _ERROR_BYTES)
    )


def _ask_guard(order: str, cancelled: Cancelled) -> bytes:
    # In a session of its own, the guard survives a signal to the caller's whole process group.
    with subprocess.Popen(
        [sys.executable, "-P", _GUARD],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as guard:
        assert guard.stdin and guard.stdout
        guard.stdin.write(order.encode() + b"\n")
        guard.stdin.flush()
        while guard.poll() is None:
            if cancelled():
                raise RunLost("the run was cancelled")
            with suppress(subprocess.TimeoutExpired):
                guard.wait(0.05)
        if report := guard.stdout.read():
            return report
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(guard.pid, signal.SIGKILL)
        raise RunLost("the process that watched the run was ended from outside")


def _tail(path: Path, size: int) -> str:
    with path.open("rb") as stream:
        stream.seek(max(path.stat().st_size - size, 0))
        return stream.read().decode("utf-8", "replace")
