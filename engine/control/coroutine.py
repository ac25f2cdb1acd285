"""Runs a function that can pause anywhere, even deep inside compiled code.

The function has a thread to itself, but the two threads never run at once: each hands over and
waits. So the search reads as one plain loop, and still stops between any two events.
"""

import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue


class _Abandoned(BaseException):
    """Unwinds a paused function that nobody will resume."""


class Coroutine:
    def __init__(self, function: Callable[[], None]) -> None:
        self._function = [function]  # handed to the thread, so that no cycle keeps its owner
        self._wake: SimpleQueue[None] = SimpleQueue()
        self._doorbell: SimpleQueue[None] = SimpleQueue()
        self._thread: threading.Thread | None = None
        self._abandoned = False
        self._error: BaseException | None = None
        self.running = False
        self.finished = False

    def resume(self) -> None:
        """Let the function run, and return at once. Follow it with `wait`."""
        if self._thread is None:
            thread = threading.Thread(target=self._main, name="satscope search", daemon=True)
            try:
                thread.start()
            finally:
                self._thread = thread if thread.ident else None
        # Python takes Ctrl-C only at a call or a loop, so it cannot part these two.
        self.running = True
        self._wake.put(None)

    def wait(self) -> None:
        """Wait until the function pauses or ends, and raise what it raised."""
        while self.running:
            try:  # noqa: SIM105 (contextlib.suppress would slow every step)
                self._doorbell.get(timeout=0.05)  # on Windows, Ctrl-C cannot end an endless wait
            except Empty:
                pass
        if self._error:
            raise self._error

    def pause(self) -> None:
        """Called by the function."""
        self._hand_over()
        self._await_turn()

    def _await_turn(self) -> None:
        self._wake.get()
        if self._abandoned:
            raise _Abandoned

    def abandon(self) -> None:
        self._abandoned = True
        self._wake.put(None)

    def _hand_over(self) -> None:
        self.running = False
        self._doorbell.put(None)

    def _main(self) -> None:
        try:
            function = self._function.pop()
        except IndexError:
            return  # a twin: Ctrl-C struck while the first thread was being started
        try:
            self._await_turn()
            function()
        except _Abandoned:
            pass
        except BaseException as error:
            self._error = error
        del function
        self.finished = True
        self._hand_over()
