"""Where a proof goes."""

from __future__ import annotations

import os
from contextlib import suppress
from typing import BinaryIO

from satscope.engine.control.kernel import State
from satscope.engine.errors import SatscopeError


class ProofFile:
    """A path, which is opened and closed here, or the caller's own binary stream."""

    def __init__(self, target: str | os.PathLike[str] | BinaryIO) -> None:
        self._failure: SatscopeError | None = None
        if isinstance(target, str | os.PathLike):
            self._name, self._owned = os.fspath(target), True
            try:
                self._stream: BinaryIO = open(target, "wb")  # noqa: SIM115 (see `close`)
            except OSError as error:
                raise SatscopeError(
                    f"{self._name}: cannot write the proof: {error.strerror}"
                ) from error
        else:
            self._name, self._owned, self._stream = getattr(target, "name", "proof"), False, target
            try:
                target.write(b"")
            except (TypeError, ValueError, OSError) as error:
                raise SatscopeError(f"the proof needs an open binary stream: {error}") from error

    def write(self, state: State, flush: bool) -> None:
        """Empty the kernel's buffer. Once a piece is lost, every call fails."""
        if not self._failure:
            try:
                self._stream.write(state.proof.tobytes())
                state.proof.resize(0)
                if flush:
                    self._stream.flush()
            except OSError as error:
                cause = error.strerror or error
                self._failure = SatscopeError(f"{self._name}: the proof is cut short: {cause}")
        if self._failure:
            raise self._failure

    def close(self) -> None:
        if self._owned:
            with suppress(OSError):  # `write` has flushed, and has reported any failure
                self._stream.close()
