"""Text in pieces that say what they mean, so that a screen can colour them and react to clicks."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import NamedTuple


class Span(NamedTuple):
    """`node` is a true literal or another node of a graph, and `clause` a clause's number."""

    text: str
    role: str = "blank"
    node: Hashable | None = None
    level: int | None = None
    clause: int | None = None


Line = tuple[Span, ...]


def plain_text(lines: Iterable[Line]) -> str:
    return "\n".join("".join(span.text for span in line).rstrip() for line in lines)


def sentence(text: str, role: str = "text") -> Line:
    return (Span(text, role),)
