"""A small program that stands between satscope and one solver process.

It exists for two reasons. It outlives a killed satscope just long enough to end the solver. And
a new process starts with its parent's peak memory on record, so a large parent would spoil the
measurement. Its order is one line of JSON on standard input, and its report one on standard output.
"""

from __future__ import annotations

import json
import os
import shutil
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from time import perf_counter
from typing import Any

import psutil

SAMPLE_SECONDS = 0.02
FAMILY_SECONDS = 0.25  # finding a solver's own children means listing every process


def recorded_peak(process: psutil.Process) -> int:
    """The most memory that the process has held, or what it holds now if no record is kept."""
    with suppress(OSError), open(f"/proc/{process.pid}/status", "rb") as status:
        for line in status:
            if line.startswith(b"VmHWM:"):
                return int(line.split()[1]) * 1024
    memory = process.memory_info()
    return int(getattr(memory, "peak_wset", memory.rss))


class Watch:
    """A running solver, and what it has consumed so far."""

    def __init__(self, order: dict[str, Any]) -> None:
        with open(order["output"], "wb") as output, open(order["errors"], "wb") as errors:
            self.started = perf_counter()
            self.solver = subprocess.Popen(
                order["command"], stdin=subprocess.DEVNULL, stdout=output, stderr=errors
            )
        self.family = [psutil.Process(self.solver.pid)]
        self.seconds = self.cpu_seconds = 0.0
        self.peak_bytes = self.final_peak = 0
        self.ended = threading.Event()
        threading.Thread(target=self._wait, daemon=True).start()

    def _wait(self) -> None:
        if sys.platform == "win32":
            self.solver.wait()
        else:
            _, status, usage = os.wait4(self.solver.pid, 0)
            self.solver.returncode = os.waitstatus_to_exitcode(status)
            self.cpu_seconds = usage.ru_utime + usage.ru_stime
            self.final_peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        self.seconds = perf_counter() - self.started
        self.ended.set()

    def find_family(self) -> None:
        with suppress(psutil.Error):
            self.family[1:] = self.family[0].children(recursive=True)

    def sample(self) -> None:
        held = 0
        for process in self.family:
            with suppress(psutil.Error):
                held += process.memory_info().rss
                self.peak_bytes = max(self.peak_bytes, held, recorded_peak(process))
                if sys.platform == "win32":
                    self.cpu_seconds = max(self.cpu_seconds, sum(process.cpu_times()[:2]))

    def end(self) -> None:
        self.find_family()
        for process in self.family:
            with suppress(psutil.Error):
                process.kill()
        self.ended.wait()
        # The final figure is exact, unless it is merely the one inherited from this process.
        if self.final_peak > recorded_peak(psutil.Process()):
            self.peak_bytes = max(self.peak_bytes, self.final_peak)


def supervise(order: dict[str, Any], abandoned: threading.Event) -> dict[str, Any]:
    watch = Watch(order)
    looked_at = 0.0
    while not watch.ended.is_set() and not abandoned.is_set():
        elapsed = perf_counter() - watch.started
        if elapsed - looked_at > FAMILY_SECONDS:
            watch.find_family()
            looked_at = elapsed
        watch.sample()
        if elapsed > order["seconds"] or watch.peak_bytes > order["bytes"]:
            break
        watch.ended.wait(SAMPLE_SECONDS)
    watch.end()
    exceeded = "time" if watch.seconds > order["seconds"] else None
    return {
        "exit_code": watch.solver.returncode,
        "seconds": watch.seconds,
        "cpu_seconds": watch.cpu_seconds,
        "peak_bytes": watch.peak_bytes,
        "exceeded": "memory" if watch.peak_bytes > order["bytes"] else exceeded,
    }


def main() -> None:
    order = json.loads(sys.stdin.readline())
    abandoned = threading.Event()

    def wait_for_end_of_input() -> None:
        os.read(0, 1)  # the system closes the pipe however satscope ends
        abandoned.set()

    threading.Thread(target=wait_for_end_of_input, daemon=True).start()
    try:
        report = supervise(order, abandoned)
    except OSError as error:
        report = {"errno": error.errno, "reason": error.strerror}
    if abandoned.is_set():
        shutil.rmtree(order["scratch"], ignore_errors=True)
    with suppress(OSError):
        os.write(1, json.dumps(report).encode())
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)  # and with it whatever the solver left in the background
    os._exit(0)


if __name__ == "__main__":
    main()
