"""Literals and clauses as text, in the user's own names for the variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from copy import copy

from satscope.engine import Formula
from satscope.engine.reading import printable

_ASCII = str.maketrans(
    {"¬": "-", "∨": "|", "∧": "&", "⊕": "^", "→": "->", "↔": "<->", "⊥": "FALSE", "□": "()"}
    | {"…": "...", "×": "*", "≤": "<=", "≥": ">=", "·": "-", "‹": "<", "›": ">", "✗": "x"}
    | {"─": "-", "│": "|", "├": "+", "╰": "'", "◀": "<", "▶": ">"}
)


def cell_width(text: str) -> int:
    """The columns that the text fills on a terminal. A Chinese character fills two."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def counted(count: float, noun: str) -> str:
    """`1 clause`, `2,000 clauses`."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def figure(value: float) -> str:
    """A figure with no more digits than a reader needs."""
    if value == int(value) or abs(value) >= 1000:
        return f"{round(value):,}"
    return f"{value:.4g}"


class Notation:
    """Writes `¬rain ∨ 3`, or with `ascii`, `-rain | 3`. What it returns is safe on a terminal."""

    def __init__(self, formula: Formula | None = None, *, ascii: bool = False) -> None:
        self.ascii = ascii
        self._names = formula.names if formula is not None else {}
        self._definitions = formula.definitions if formula is not None else {}
        self._room: int | None = None
        self._spelling: Callable[[str], str] = str

    def narrowed(self, room: int) -> Notation:
        """The same notation, but it cuts each name, clause and list to about `room` columns."""
        narrow = copy(self)
        narrow._room = room
        return narrow

    def respelt(self, spelling: Callable[[str], str]) -> Notation:
        """The same notation, for a medium that cannot show every character."""
        other = copy(self)
        other._spelling = spelling
        return other

    def text(self, text: str) -> str:
        """Any text with signs of logic in it, spelt for this notation."""
        text = self._spelling(printable(text))
        if not self.ascii or text.isascii():
            return text
        return text.translate(_ASCII).encode("ascii", "backslashreplace").decode("ascii")

    def variable(self, literal: int) -> str:
        """The name of the literal's variable, or else its number."""
        variable = abs(literal)
        if variable not in self._names:
            return str(variable)
        # The number tells apart two long names that start alike.
        return self._shortened(self.text(self._names[variable]), f"#{variable}")

    def literal(self, literal: int) -> str:
        return ("" if literal > 0 else "-" if self.ascii else "¬") + self.variable(literal)

    def clause(self, literals: Sequence[int]) -> str:
        """`¬5 ∨ 2`. The empty clause is `□`."""
        return self._joined(literals, " ∨ ") or self.text("□")

    def cube(self, literals: Sequence[int]) -> str:
        """`¬5 ∧ 2`."""
        return self._joined(literals, " ∧ ") or "true"

    def numbered(self, number: int, literals: Sequence[int]) -> str:
        """`c11 = ¬5 ∨ 2`."""
        return f"c{number} = {self.clause(literals)}"

    def literals(self, literals: Sequence[int]) -> str:
        """`1, ¬2 and 3`."""
        return self.listed(map(self.literal, literals), len(literals))

    def numbers(self, clauses: Sequence[int]) -> str:
        """`c1, c2 and c7`."""
        return self.listed((f"c{number}" for number in clauses), len(clauses))

    def listed(self, words: Iterable[str], count: int) -> str:
        """`a, b and c`, or `a, b and 7 more` when the `count` words do not fit."""
        shown = self._fitting(words, count, 2)
        if len(shown) < count:
            shown.append(f"{count - len(shown):,} more")
        return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))

    def definition(self, literal: int) -> str | None:
        """What the literal's variable stands for, if Tseitin's method added it."""
        meaning = self._definitions.get(abs(literal))
        return None if meaning is None else self._shortened(self.text(meaning), "")

    def _joined(self, literals: Sequence[int], sign: str) -> str:
        shown = self._fitting(map(self.literal, literals), len(literals), len(sign))
        if len(shown) < len(literals):
            shown.append(self.text(f"… ({len(literals) - len(shown):,} more)"))
        return self.text(sign).join(shown)

    def _fitting(self, words: Iterable[str], count: int, gap: int) -> list[str]:
        if self._room is None:
            return list(words)
        shown: list[str] = []
        used = -gap
        for word in words:
            used += gap + cell_width(word)
            # "1 more" would save nothing.
            if shown and used > self._room and len(shown) < count - 1:
                break
            shown.append(word)
        return shown

    def _shortened(self, text: str, suffix: str) -> str:
        if self._room is None or cell_width(text) <= self._room:
            return text
        suffix = self.text("…") + suffix
        text = text[: self._room]
        while len(text) > 1 and cell_width(text + suffix) > self._room:
            text = text[:-1]
        return text + suffix
