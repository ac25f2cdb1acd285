"""The last stop of every character on its way to the terminal, Textual's own widgets included."""

import unicodedata
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

_LOOKALIKES = {
    "-": "─╌┄┈╴╶╸╺–—−▔",
    "=": "━═▓≡",
    "|": "│┃║▏▕▎▊╵╷∨",
    ":": "┊┆╎▒",
    "#": "█▉▇▆▅",
    ".": "·░…",
    "_": "▁▂▃▄",
    ">": "▶►→›»≥⇒❯",
    "<": "◀←‹«≤",
    "^": "▲↑",
    "v": "▼↓",
    "~": "¬",
    "&": "∧",
    "x": "×✗",
    "*": "◆•★✓",
    "O": "●",
    "o": "○",
    "F": "⊥□",
    "'": "‘’",
    '"': "“”",
    " ": "🔎\xa0",
}
_ASCII = {sign: plain for plain, signs in _LOOKALIKES.items() for sign in signs}


@lru_cache(4096)
def _in_ascii(sign: str) -> str:
    """As many ASCII characters as the sign has cells, so that nothing moves."""
    if sign.isascii():
        return sign
    if "\u2500" <= sign <= "\u259f":
        return _ASCII.get(sign, "+" if sign < "\u2580" else "|")
    base = unicodedata.normalize("NFKD", sign)[0]
    return _ASCII.get(sign, base if base.isascii() else "?") * cell_len(sign)


class AsciiOnly(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment
            if segment.text.isascii()
            else Segment("".join(map(_in_ascii, segment.text)), segment.style)
            for segment in segments
        ]


_CONTROLS = dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)])


class NoControls(LineFilter):
    """Text that was pasted into a field has passed no reader, and could hold escape codes."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            segment
            if segment.text.isprintable()
            else Segment(segment.text.translate(_CONTROLS), segment.style)
            for segment in segments
        ]
