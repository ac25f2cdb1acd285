"""Styled lines. Their text is never parsed, so a user's name for a variable stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rich.cells import cell_len, chop_cells, set_cell_size, split_text

BLOCKS = {"core": "█", "support": "▓", "other": "░"}


class Target(NamedTuple):
    """What a piece of a line stands for: a literal, clause, level, fold, cut, leaf or action."""

    kind: str
    value: int | str

    @property
    def key(self) -> Target:
        """Both literals of a variable are lit together."""
        return Target("literal", abs(self.number)) if self.kind == "literal" else self

    @property
    def number(self) -> int:
        assert isinstance(self.value, int)
        return self.value


class Span(NamedTuple):
    text: str
    role: str = ""
    target: Target | None = None


Line = list[Span]


def width_of(line: Iterable[Span]) -> int:
    return sum(cell_len(span.text) for span in line)


def shortened(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"


def cropped(line: Line, left: int, width: int) -> Line:
    """Exactly `width` cells, from the cell `left` on."""
    kept, start, right = Line(), 0, left + width
    for span in line:
        end = start + (len(span.text) if span.text.isascii() else cell_len(span.text))
        if left <= start and end <= right:
            kept.append(span)
        elif start < right and left < end:
            text = split_text(span.text, left - start)[1] if start < left else span.text
            text = set_cell_size(text, min(end, right) - max(start, left))
            # Part of a literal or of a clause's number would read as another one.
            if span.target and span.target.kind in ("literal", "clause"):
                text = f"…{text[1:]}" if start < left else shortened(text + "  ", cell_len(text))
            kept.append(span._replace(text=set_cell_size(text, min(end, right) - max(start, left))))
        start = end
    return [*kept, Span(" " * (right - max(start, left)))] if start < right else kept


def target_at(line: Line, column: int) -> Target | None:
    for span in line:
        column -= cell_len(span.text)
        if column < 0:
            return span.target
    return None


def padded(line: Line, width: int) -> Line:
    return [*line, Span(" " * (width - width_of(line)))]


def spread(left: Line, right: Line, width: int) -> Line:
    """One line with `right` against the right edge."""
    return [*padded(left, width - width_of(right)), *right]


def flow(
    words: Iterable[Span], width: int, lead: Sequence[Span] = (), gap: str = " "
) -> list[Line]:
    """The words on as many lines as they need, under one another to the right of `lead`."""
    indent = width_of(lead)
    room = max(width - indent, 4)
    lines, used = [list(lead)], 0
    for word in words:
        size = cell_len(word.text)
        for text in chop_cells(word.text, room) if size > room else [word.text]:
            size = cell_len(text)
            if used and used + len(gap) + size > room:
                lines.append([Span(" " * indent)])
                used = 0
            elif used:
                lines[-1].append(Span(gap))
                used += len(gap)
            lines[-1].append(Span(text, word.role, word.target))
            used += size
    return lines


def paragraph(text: str, width: int, role: str = "", lead: Sequence[Span] = ()) -> list[Line]:
    return flow((Span(word, role) for word in re.findall(r"[^ \n]+", text)), width, lead)


def table(rows: Sequence[Sequence[Span]], left: Sequence[int] = (0,), gap: int = 2) -> list[Line]:
    """Columns of cells, set to the right unless their index is in `left`."""
    widths = [max(cell_len(cell.text) for cell in column) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        line: Line = []
        for index, (cell, width) in enumerate(zip(row, widths, strict=True)):
            space = Span(" " * (width - cell_len(cell.text)))
            line += [Span(" " * gap)] * bool(index)
            line += [cell, space] if index in left else [space, cell]
        lines.append(line)
    return lines


def headings(*names: str) -> list[Span]:
    return [Span(name, "faint") for name in names]


def bar(value: float, greatest: float, width: int, block: str = "█") -> str:
    """Anything above zero gets a block, so that little never looks like nothing."""
    if value <= 0 or greatest <= 0:
        return ""
    return block * max(1, round(width * min(value / greatest, 1)))


def rounded(count: float) -> str:
    """A count in at most five characters."""
    for size, unit in ((10**9, "G"), (10**6, "M"), (10**3, "k")):
        if count >= max(size, 10_000):
            return f"{count / size:.{1 if count < 99.95 * size else 0}f}{unit}"
    return f"{count:.0f}"
