"""Writes users' files so that a failure leaves the old file whole."""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from satscope.engine.errors import SatscopeError
from satscope.engine.reading.text import printable

Path = str | os.PathLike[str]


def write_atomically(path: Path, content: str | bytes) -> None:
    """Make `content` the whole file, or raise SatscopeError and change nothing. Text is UTF-8."""
    with replacing(path) as stream:
        stream.write(
            content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
        )


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose bytes take the file's place if the block ends without an exception."""
    name = os.fspath(path)
    try:
        if not name or "\0" in name:
            raise OSError(errno.EINVAL, "this is not a file name")
        if os.path.isdir(name) or name.endswith(("/", os.sep)):
            raise OSError(errno.EISDIR, "this is a folder, not a file")
        with _open_in_place(name) or _beside(os.path.realpath(name)) as stream:
            yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        missing = isinstance(error, FileNotFoundError)
        cause = "there is no such folder" if missing else (error.strerror or str(error)).lower()
        raise SatscopeError(f"{printable(name)}: cannot be written: {cause}") from error


def _open_in_place(name: str) -> BinaryIO | None:
    """Devices, pipes and this program's own output cannot be swapped for another file."""
    try:
        status = os.stat(name)
    except FileNotFoundError:
        return None
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.samestat(status, os.fstat(descriptor)):
                return open(descriptor, "wb", closefd=False)
    return None if stat.S_ISREG(status.st_mode) else open(name, "wb")


@contextmanager
def _beside(target: str) -> Iterator[BinaryIO]:
    exists = os.path.exists(target)
    # Renaming needs no right to the old file, but its owner has asked that it be left alone.
    if exists and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "the file is read-only")
    draft = os.path.join(os.path.dirname(target), f".satscope-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            if exists:
                with suppress(OSError):  # memory sticks have no permissions
                    os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)
