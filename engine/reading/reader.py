"""Opens an input, and decides whether it is DIMACS or a typed formula."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from functools import partial
from io import BytesIO
from itertools import chain
from typing import BinaryIO

from satscope.engine.formula import Formula
from satscope.engine.reading import limits
from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.decoding import as_text, whole_lines
from satscope.engine.reading.diagnosis import WEIGHTED
from satscope.engine.reading.dimacs import ONLY_COMMENTS, read_dimacs
from satscope.engine.reading.text import DASHES, plain, printable
from satscope.engine.reading.unpacking import CHUNK_BYTES, unpacked

_SUFFIXES = re.compile(
    r"(?<=.)(?:\.(?:cnf|dimacs|txt|tex|gz|bz2|xz|lzma)){1,5}$|(?<=.)\.[a-z]+$", re.I
)

# What tells DIMACS from a typed formula. No typed formula has two numbers side by side.
_BLANK = r"[^\S\n]"
_LITERAL = f"[-+{DASHES}]?[0-9]++"
_HEADER = re.compile(rf"(?im)^{_BLANK}*+p(?:{_BLANK}*+cnf|{_BLANK}++\w*(?:nf|sat|edge|col))\b")
_CLAUSE = re.compile(rf"(?m)^(?!{_BLANK}*[cC#%/])[^\n(\[{{#%/]*?(?<!\w)[0-9]++{_BLANK}++{_LITERAL}")
_NUMBER = re.compile(rf"(?m)^{_BLANK}*+{_LITERAL}")
_NEITHER_COMMENT_NOR_NUMBER = re.compile(rf"(?m)^{_BLANK}*+(?![cC]|{_LITERAL}{_BLANK}*$)\S")
_LONE_WORDS = re.compile(rf"\s*+(?:\w++{_BLANK}*+(?:\n\s*+|$))+")


def read_formula(path: str | os.PathLike[str], *, strict: bool = False) -> Formula:
    """Read DIMACS or a typed formula from a file, packed or not; `-` is standard input.

    Bad input raises InputError. Doubts go into the formula's `warnings`, or raise when `strict`.
    """
    name = os.fspath(path)
    complaints = Complaints("standard input" if path == "-" else name, strict)
    try:
        if path == "-":
            return _read(_standard_input(complaints), complaints, is_file=True)
        if "\0" in name or not name:
            raise FileNotFoundError
        with open(name, "rb") as stream:
            return _read(stream, complaints, is_file=True)
    except FileNotFoundError as error:
        raise complaints.error("there is no such file") from error
    except OSError as error:
        if os.path.isdir(name):  # Windows reports a folder as a lack of permission
            raise complaints.error("this is a folder, not a file") from error
        reason = (error.strerror or str(error)).lower()
        raise complaints.error(f"cannot be read: {reason}") from error


def parse_formula(text: str | bytes, *, source: str = "", strict: bool = False) -> Formula:
    """Read DIMACS or a typed formula such as `a | ~b` from text. Messages name it `source`."""
    raw = text.encode("utf-8", "replace") if isinstance(text, str) else text
    return _read(BytesIO(raw), Complaints(source, strict), is_file=False)


def _standard_input(complaints: Complaints) -> BinaryIO:
    if sys.stdin is None or sys.stdin.closed:
        raise complaints.error("it is closed")
    # Notebooks and IDLE put a stream of text in its place.
    return getattr(sys.stdin, "buffer", None) or BytesIO(sys.stdin.read().encode("utf-8"))


def _chunks(stream: BinaryIO) -> Iterator[bytes]:
    for chunk in iter(partial(stream.read, CHUNK_BYTES), b""):
        yield chunk
        if len(chunk) < CHUNK_BYTES and stream.isatty():
            return  # or a terminal would wait for a second end of file


def _read(stream: BinaryIO, complaints: Complaints, is_file: bool) -> Formula:
    try:
        text = as_text(unpacked(_chunks(stream), complaints), complaints)
        formula = _read_either(whole_lines(text, complaints), complaints, is_file)
    except MemoryError:
        pass  # leaving the handler frees what was read, which makes room for the message
    else:
        formula.title = printable(_SUFFIXES.sub("", os.path.basename(complaints.source)))
        formula.warnings = tuple(complaints.warnings.values())
        return formula
    raise complaints.error("there is not enough memory to read the formula")


def _read_either(blocks: Iterator[bytes], complaints: Complaints, is_file: bool) -> Formula:
    head: list[bytes] = []
    text = ""
    size = 0
    for block in blocks:
        head.append(block)
        lines = plain(block[: limits.MAX_TYPED_BYTES])
        if _HEADER.search(lines):
            return read_dimacs(chain(head, blocks), complaints)
        text += lines
        size += len(block)
        if size > limits.MAX_TYPED_BYTES:
            break
    is_long = size > limits.MAX_TYPED_BYTES
    if not is_long and not text.strip():
        raise complaints.error("the file is empty" if is_file else "the formula is empty")
    name = os.path.basename(complaints.source).lower()
    has_words = _NEITHER_COMMENT_NOR_NUMBER.search(text)
    if _CLAUSE.search(text) or (not has_words and (is_long or _NUMBER.search(text))):
        # Newer WCNF has no header, and then only the file's name tells weights from literals.
        if ".wcnf" in name:
            raise complaints.error(WEIGHTED)
        return read_dimacs(chain(head, blocks), complaints)
    if is_long:
        size = limits.MAX_TYPED_BYTES // limits.MEBIBYTE
        raise complaints.error(f"not DIMACS, and past the size limit of {size} MiB for typed text")
    if is_file and not has_words and ".cnf" in name:
        raise complaints.error(ONLY_COMMENTS)

    from satscope.engine.reading.typed import read_typed

    formula = read_typed(text, complaints)
    if is_file and _LONE_WORDS.fullmatch(text):
        complaints.doubt("no header and no connective; each word is read as a true variable")
    return formula
