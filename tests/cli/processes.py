"""Waiting for other processes, and looking at them."""

import os
import sys
import time
from contextlib import suppress

import psutil
import pytest

SATSCOPE = (sys.executable, "-P", "-m", "satscope.cli")
# No preset refutes it in the time of a test.
ENDLESS = "random:700:3400:3:1"

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, devices or a terminal")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and limits")


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came"
        time.sleep(0.01)
    return result


def family(process):
    parent = psutil.Process(process.pid)
    return [*parent.children(recursive=True), parent]


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


class Terminal:
    """A pseudo-terminal. Give `end` to a process, and read what it draws."""

    def __init__(self):
        import pty
        import termios

        self._master, self.end = pty.openpty()
        termios.tcsetwinsize(self.end, (24, 80))
        os.set_blocking(self._master, False)
        self._drawn = b""

    def read(self):
        with suppress(OSError):
            while chunk := os.read(self._master, 65536):
                self._drawn += chunk
        return self._drawn.decode("utf-8", "replace")

    def type(self, keys):
        os.write(self._master, keys.encode())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self._master)
        os.close(self.end)
