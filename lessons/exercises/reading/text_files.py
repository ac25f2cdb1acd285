"""Small text files, in whatever encoding an editor or a spreadsheet chose."""

import codecs
import re
import unicodedata
from pathlib import Path

from satscope.engine.errors import InputError, OptionError
from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.decoding import BINARY, as_text
from satscope.engine.reading.limits import MEBIBYTE
from satscope.engine.reading.text import plain


def read_bytes(path: Path, complaints: Complaints, mebibytes: int) -> bytes:
    try:
        if path.is_dir():
            raise complaints.error("this is a folder, not a file")
        with path.open("rb") as stream:
            raw = stream.read(mebibytes * MEBIBYTE + 1)
    except OSError as error:
        raise complaints.error(
            f"cannot be read: {(error.strerror or str(error)).lower()}"
        ) from None
    if len(raw) > mebibytes * MEBIBYTE:
        raise complaints.error(f"the file is past the size limit of {mebibytes} MiB")
    return raw


def decode(raw: bytes, complaints: Complaints, encoding: str | None = None) -> tuple[str, bool]:
    """The text, and whether its encoding had to be guessed."""
    if encoding:
        raw = _recoded(raw, encoding, complaints)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise complaints.error("the file is an office document; save it as plain text")
    try:
        raw = b"".join(as_text(iter([raw]), complaints))
    except InputError as error:
        if error.cause == BINARY or error.cause.startswith("the file is a PDF"):
            raise complaints.error("the file is not plain text") from None
        raise
    guessed = raw.decode("utf-8", "ignore").encode("utf-8") != raw
    return unicodedata.normalize("NFC", plain(raw)), guessed


def _recoded(raw: bytes, encoding: str, complaints: Complaints) -> bytes:
    try:
        return raw.removeprefix(codecs.BOM_UTF8).decode(encoding).encode("utf-8")
    except LookupError:
        raise OptionError(f"unknown encoding {encoding!r}: try cp1250, cp1251 or gbk") from None
    except UnicodeError:
        raise complaints.error(f"the file is not {encoding} text") from None


def base_letter(sign: str) -> str:
    """A Latin letter without its marks. Unicode does not decompose ł or ø, but names their base."""
    name = unicodedata.name(sign, "")
    if not (latin := re.match(r"LATIN (SMALL|CAPITAL) \w+ (?:DOTLESS )?(\w\w?)\b", name)):
        return sign
    return latin[2].lower() if latin[1] == "SMALL" else latin[2]


def folded(text: str) -> str:
    """The words of the text without case, accents or punctuation, for comparing names."""
    bare = (sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))
    return " ".join("".join(sign if sign.isalnum() else " " for sign in bare).casefold().split())
