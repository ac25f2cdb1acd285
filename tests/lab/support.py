"""Small helpers for the lab's tests."""

import shlex
import sys
import time

import psutil


def wait_for(condition, what):
    """The condition's first true value. The deadline is only there to end a failing test."""
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return value


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def python_solver(folder, name, body):
    """The command of a make-believe solver."""
    script = folder / f"{name}.py"
    script.write_text(f"import os, sys, time\n{body}\n", encoding="utf-8")
    return shlex.join([sys.executable, "-S", str(script)])


def lines_of(path):
    return path.read_text(encoding="utf-8").splitlines() if path.exists() else []
