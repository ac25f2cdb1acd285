"""A pane's frame. Its right side is also the scroll bar."""

from __future__ import annotations

from typing import NamedTuple

from satscope.tui.look.lines import Line, Span, Target, shortened, width_of


def thumb_of(top: int, height: int, length: int) -> range:
    """The rows of the scroll bar's thumb; none if everything is in view."""
    if length <= height:
        return range(0)
    size = max(1, height * height // length)
    start = round((height - size) * top / (length - height))
    return range(start, start + size)


class Frame(NamedTuple):
    """`heavy` shows the focus where colour cannot be relied on."""

    focused: bool
    heavy: bool
    thumb: range

    def around(
        self, rows: list[Line], width: int, title: str, footnote: str, left: bool, right: bool
    ) -> list[Line]:
        """`left` and `right` say on which sides there is more to see."""
        signs = "┏┓┗┛━┃" if self.heavy else "╭╮╰╯─│"
        role = "accent" if self.focused else "frame"

        def edge(corners: str, start: Line, end: Line) -> Line:
            rule = Span(signs[4] * (width - width_of(start) - width_of(end)), role)
            return [
                Span(corners[0] + signs[4], role),
                *start,
                rule,
                *end,
                Span(signs[4] + corners[1], role),
            ]

        name = [Span(f" {shortened(title, width - 2)} ", "accent bold" if self.focused else "bold")]
        arrows = [Span(" ◀ H ", "accent", Target("leaf", -1))] * left
        arrows += [Span(" L ▶ ", "accent", Target("leaf", 1))] * right
        note = [Span(f" {footnote} ", "faint")] * bool(footnote)
        note *= width_of(note) + width_of(arrows) <= width
        side, bar = Span(signs[5], role), Span("█" if self.heavy else "┃", "plain")
        body = [
            [side, Span(" "), *row, Span(" "), bar if y in self.thumb else side]
            for y, row in enumerate(rows)
        ]
        return [edge(signs[:2], name, []), *body, edge(signs[2:4], arrows, note)]

    def beside(self, rows: list[Line]) -> list[Line]:
        """No frame, but the scroll bar."""
        return [
            [Span(" "), *row, Span("┃" if y in self.thumb else " ")] for y, row in enumerate(rows)
        ]
