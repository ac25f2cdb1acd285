"""Ctrl-C, SIGTERM and the time limit, which all end a solve in the same orderly way."""

from __future__ import annotations

import _thread
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter
from types import FrameType


class Stop:
    """The search looks at `reason` between its slices. Reading has none, so it is interrupted."""

    def __init__(self, timeout: float | None) -> None:
        self.reason = ""
        self._timeout = timeout
        self._started = perf_counter()
        self._at_once = False

    @property
    def seconds(self) -> float:
        return perf_counter() - self._started

    @contextmanager
    def listening(self) -> Iterator[None]:
        if threading.current_thread() is not threading.main_thread():
            yield  # only the main thread hears signals
            return
        earlier = {one: signal.signal(one, self._hear) for one in (signal.SIGINT, signal.SIGTERM)}
        try:
            yield
        finally:
            for number, handler in earlier.items():
                signal.signal(number, handler)

    @contextmanager
    def at_once(self) -> Iterator[None]:
        """In this block a stop raises KeyboardInterrupt, even out of a read that is waiting."""
        alarm = None
        if self._timeout is not None and signal.getsignal(signal.SIGTERM) == self._hear:
            alarm = threading.Timer(min(self._timeout, threading.TIMEOUT_MAX), self._ring)
            alarm.daemon = True
        try:
            self._at_once = True
            if alarm:
                alarm.start()
            yield
        finally:
            self._at_once = False
            if alarm:
                alarm.cancel()
                if alarm.is_alive():
                    alarm.join()

    def slice(self, longest: float) -> float:
        """How long the search may run before it asks again. 0 means that it must stop."""
        left = longest if self._timeout is None else self._timeout - self.seconds
        if left <= 0:
            self.reason = self.reason or "the time limit"
        return 0.0 if self.reason else min(left, longest)

    def _ring(self) -> None:
        self.reason = self.reason or "the time limit"
        if hasattr(signal, "pthread_kill"):
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
        else:
            _thread.interrupt_main(signal.SIGTERM)

    def _hear(self, number: int, frame: FrameType | None) -> None:
        # A plugin may never return, so a second Ctrl-C does not wait for the slice to end.
        impatient = number == signal.SIGINT and self.reason != ""
        self.reason = self.reason or ("Ctrl-C" if number == signal.SIGINT else "SIGTERM")
        if self._at_once or impatient:
            self._at_once = False
            raise KeyboardInterrupt
