"""Turns users' bytes into text, and makes their text safe to show."""

# Control characters, line separators, and the marks that reorder the text around them.
_HARMFUL = [*range(0x20), *range(0x7F, 0xA0), *range(0x2028, 0x202F), *range(0x2066, 0x206A)]
_ESCAPES = {code: f"\\x{code:02x}" if code < 0x100 else f"\\u{code:04x}" for code in _HARMFUL}
_ESCAPES[ord("\t")] = " "

_QUOTE_LENGTH = 40

# What word processors and web pages put for a minus sign.
DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe63\uff0d"


def printable(text: str) -> str:
    r"""The text on one line, with each control character spelt out: ESC becomes `\x1b`."""
    if text.isprintable():
        return text
    # Lone surrogates stand for undecodable bytes in file names, and no stream can write them.
    return text.translate(_ESCAPES).encode("utf-8", "backslashreplace").decode("utf-8")


def quoted(text: str) -> str:
    """The start of the text in quotation marks, for a message."""
    return f"'{printable(text[:_QUOTE_LENGTH])}{'...' * (len(text) > _QUOTE_LENGTH)}'"


def decoded(raw: bytes) -> str:
    """The bytes as UTF-8, or failing that in the Western code page of Windows."""
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def plain(raw: bytes) -> str:
    """The decoded bytes, with Unix line ends and with blanks for invisible characters."""
    text = decoded(raw).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    for invisible in "\u200b\ufeff\x1a":
        text = text.replace(invisible, " ")
    return text
