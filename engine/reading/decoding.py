"""Turns the contents of a file into blocks of whole lines, in an encoding that extends ASCII."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from itertools import chain

from satscope.engine.reading import limits
from satscope.engine.reading.complaints import Complaints

_SAMPLE_BYTES = 1024
_CONTROLS = bytes([*range(0x01, 0x08), *range(0x0E, 0x1B)])  # these have no use in text
_MAX_CONTROLS = 16
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # starts like UTF-16's mark, so it comes first
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive or an office document; unpack it, or save it as plain text",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first",
    b"\x1f\x8b": "compressed twice; unpack it first",
    b"\x1f\x9d": "packed with compress; unpack it first",
    b"%PDF-": "a PDF document; copy the formula into a plain text file",
    b"{\\rtf": "rich text (RTF); save it as plain text",
}
BINARY = "this is binary data, not a formula in text"


def as_text(chunks: Iterator[bytes], complaints: Complaints) -> Iterator[bytes]:
    """The chunks without a byte-order mark, and with UTF-16 or UTF-32 turned into UTF-8."""
    start = b""
    for chunk in chunks:
        start += chunk
        if len(start) >= _SAMPLE_BYTES:
            break
    chunks = chain([start.removeprefix(codecs.BOM_UTF8)], chunks)
    sample = start[:_SAMPLE_BYTES]
    if encoding := _wide_encoding(sample):
        return _recoded(chunks, encoding, complaints)
    for magic, what in _OTHER_FORMATS.items():
        if sample.startswith(magic):
            raise complaints.error(f"the file is {what}")
    if b"\0" in sample or len(sample) - len(sample.translate(None, _CONTROLS)) > _MAX_CONTROLS:
        is_tar = sample[257:262] == b"ustar"
        raise complaints.error("the file is a tar archive; unpack it first" if is_tar else BINARY)
    return chunks


def _wide_encoding(sample: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if sample.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if min(even, odd) * 8 <= max(even, odd) > len(sample) // 4 > 0:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _recoded(chunks: Iterator[bytes], encoding: str, complaints: Complaints) -> Iterator[bytes]:
    try:
        for text in codecs.iterdecode(chunks, encoding):
            yield text.encode("utf-8")
    except UnicodeError:
        cause = f"the file starts as {encoding.upper()} text, but is damaged or cut short"
        raise complaints.error(cause) from None


def whole_lines(chunks: Iterator[bytes], complaints: Complaints) -> Iterator[bytes]:
    """The same bytes, cut only after the end of a line."""
    pending: list[bytes] = []
    length = 0
    for chunk in chunks:
        # A carriage return at the very end may be half of a Windows line end.
        cut = chunk.rfind(b"\n") + 1 or chunk.rfind(b"\r", 0, -2) + 1
        if cut:
            block = b"".join([*pending, memoryview(chunk)[:cut]])
            pending, length = [], 0
            yield block
        pending.append(chunk[cut:])
        length += len(chunk) - cut
        if length > limits.MAX_LINE_BYTES:
            size = limits.MAX_LINE_BYTES // limits.MEBIBYTE
            raise complaints.error(f"a line is past the length limit of {size} MiB")
    if length:
        yield b"".join(pending)
