"""Undoes compression, which is told by a file's first bytes and never by its name."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

from satscope.engine.reading import limits
from satscope.engine.reading.complaints import Complaints

# Small enough for a chunk and its literals to stay in the processor's cache.
CHUNK_BYTES = 2**18
_SLICE_BYTES = 2**14


class _Method(NamedTuple):
    start: Callable[[], Any]  # makes a decompressor
    damage: type[Exception]  # what that raises on damaged data
    max_expansion: int


def unpacked(chunks: Iterator[bytes], complaints: Complaints) -> Iterator[bytes]:
    """The contents of a plain, gzip, bzip2, xz or lzma file."""
    first = next(chunks, b"")
    chunks = chain([first], chunks)
    try:
        method = _method(first)
    except ImportError as error:
        cause = f"this Python lacks the module {error.name}; unpack the file first"
        raise complaints.error(cause) from None
    return _in_proportion(_in_slices(chunks), method, complaints) if method else chunks


def _method(start: bytes) -> _Method | None:
    if start.startswith(b"\x1f\x8b"):
        import zlib

        gzip = partial(zlib.decompressobj, wbits=zlib.MAX_WBITS | 16)
        return _Method(gzip, zlib.error, limits.MAX_GZIP_EXPANSION)
    if start.startswith(b"BZh") and start[4:10] in (b"1AY&SY", b"\x17rE8P\x90"):
        import bz2

        return _Method(bz2.BZ2Decompressor, OSError, limits.MAX_EXPANSION)
    if start.startswith((b"\xfd7zXZ", b"\x5d\x00\x00")):
        import lzma

        xz = partial(lzma.LZMADecompressor, memlimit=limits.MAX_UNPACKER_MEMORY)
        return _Method(xz, lzma.LZMAError, limits.MAX_EXPANSION)
    return None


def _in_slices(chunks: Iterator[bytes]) -> Iterator[bytes]:
    for chunk in chunks:
        for start in range(0, len(chunk), _SLICE_BYTES):
            yield chunk[start : start + _SLICE_BYTES]


def _in_proportion(
    chunks: Iterator[bytes], method: _Method, complaints: Complaints
) -> Iterator[bytes]:
    """Unpack a little at a time, and stop when far more comes out than went in."""
    unpacker = method.start()
    taken = given = 0
    for chunk in chunks:
        taken += len(chunk)
        while True:
            if unpacker.eof:
                # Parallel packers write several streams in a row, perhaps padded with zeros.
                if not (chunk := chunk.lstrip(b"\0")):
                    break
                unpacker = method.start()
            try:
                piece = unpacker.decompress(chunk, CHUNK_BYTES)
            except method.damage as error:
                raise complaints.error(
                    f"the compressed file is damaged or unusable ({error})"
                ) from None
            given += len(piece)
            if given > max(limits.FREE_BYTES, taken * method.max_expansion):
                raise complaints.error(
                    "past the limit on unpacked size: the file grows"
                    f" over {method.max_expansion} times; if it is a real formula, unpack it first"
                )
            if piece:
                yield piece
            # zlib hands back the input that it has not used yet; the others keep it.
            chunk = (
                unpacker.unused_data if unpacker.eof else getattr(unpacker, "unconsumed_tail", b"")
            )
            if not piece and not chunk:
                break
    if not unpacker.eof:
        raise complaints.error("the compressed file is cut short")
