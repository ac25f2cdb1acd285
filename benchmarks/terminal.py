"""Runs the real `satscope` command on a pseudo-terminal, and times what appears there (POSIX)."""

from __future__ import annotations

import fcntl
import os
import re
import select
import struct
import subprocess
import sys
import termios
from collections.abc import Mapping, Sequence
from time import perf_counter
from types import TracebackType

SATSCOPE = [sys.executable, "-c", "import sys, satscope.cli.main as m; sys.exit(m.main())"]
QUIET_SECONDS = 0.08
_ESCAPES = re.compile(rb"\x1b\[[0-9;?<>=$ ]*[A-Za-z]")


class Terminal:
    """`raw` holds every byte written so far, and `text` what came since the last key."""

    def __init__(
        self,
        arguments: Sequence[str],
        size: tuple[int, int] = (80, 24),
        variables: Mapping[str, str] | None = None,
    ) -> None:
        self._outer, self.inner = os.openpty()
        fcntl.ioctl(self.inner, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        self.modes = termios.tcgetattr(self.inner)
        unwanted = ("NO_COLOR", "COLUMNS", "LINES")
        environment = {name: value for name, value in os.environ.items() if name not in unwanted}
        environment |= {"TERM": "xterm-256color", "COLORTERM": "truecolor", **(variables or {})}
        self.raw, self._mark = bytearray(), 0
        self._pressed_at = self._written_at = perf_counter()
        self.process = subprocess.Popen(
            [*SATSCOPE, *arguments],
            env=environment,
            stdin=self.inner,
            stdout=self.inner,
            stderr=self.inner,
        )

    def __enter__(self) -> Terminal:
        return self

    def __exit__(self, *_: type | BaseException | TracebackType | None) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self._outer)
        os.close(self.inner)

    @property
    def text(self) -> str:
        return _ESCAPES.sub(b"", self.raw[self._mark :]).decode("utf-8", "replace")

    def press(self, keys: str) -> None:
        while self.read(0):
            pass
        self._mark, self._pressed_at = len(self.raw), perf_counter()
        os.write(self._outer, keys.encode())

    def read(self, seconds: float) -> bool:
        """Take what the app writes within that time. False if it writes nothing."""
        if ready := bool(select.select([self._outer], [], [], max(seconds, 0))[0]):
            self.raw += os.read(self._outer, 1 << 20)
            self._written_at = perf_counter()
        return ready

    def wait_for(self, pattern: str, patience: float = 60) -> float:
        """The seconds from the last key, or the start, until the pattern was written."""
        start, deadline = self._mark, perf_counter() + patience
        while not re.search(
            pattern, _ESCAPES.sub(b"", self.raw[start:]).decode("utf-8", "replace")
        ):
            start = max(start, len(self.raw) - 2000)
            if not self.read(0.2) and self.process.poll() is not None:
                raise RuntimeError(f"satscope ended before {pattern!r}: {self.text[-2000:]}")
            if perf_counter() > deadline:
                raise TimeoutError(f"{pattern!r} did not appear: {self.text[-2000:]}")
        return self._written_at - self._pressed_at

    def settle(self, pattern: str = "") -> float:
        """As `wait_for`, but to the last byte before the app falls quiet."""
        self.wait_for(pattern or ".")
        while self.read(QUIET_SECONDS):
            pass
        return self._written_at - self._pressed_at

    def idle(self, seconds: float) -> None:
        deadline = perf_counter() + seconds
        while perf_counter() < deadline:
            self.read(deadline - perf_counter())

    def finish(self, patience: float = 60) -> int:
        deadline = perf_counter() + patience
        while self.read(0.05) or (self.process.poll() is None and perf_counter() < deadline):
            pass
        return self.process.wait(1)
