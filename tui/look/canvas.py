"""A widget that is a list of lines, and repaints only those that change."""

from __future__ import annotations

from itertools import zip_longest

from rich.segment import Segment
from textual.color import Color
from textual.geometry import Offset, Region, Size
from textual.reactive import Reactive
from textual.strip import Strip
from textual.widget import Widget

from satscope.tui.look.lines import Line, Target, cropped, target_at
from satscope.tui.look.themes import style_of

_UNUSED_BACKGROUND = Color(0, 0, 0)


class Canvas(Widget):
    """Textual's own borders and scroll bars would double the time from a key to its repaint."""

    ALLOW_SELECT = False
    virtual_size = Reactive(Size(0, 0), repaint=False)  # by default, it asks for a second layout

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self.lines: list[Line] = []
        self._strips: dict[int, Strip] = {}
        self._look: tuple[str, bool, int] | None = None

    def repaint(self) -> None:
        """Call `paint` with the lines as they should now be."""
        raise NotImplementedError

    def paint(self, lines: list[Line]) -> None:
        changed = [y for y, (old, new) in enumerate(zip_longest(self.lines, lines)) if old != new]
        self.lines = lines
        for y in changed:
            self._strips.pop(y, None)
        if changed:
            self.refresh(*(Region(0, y, self.outer_size.width, 1) for y in changed))

    def target_at(self, place: Offset) -> Target | None:
        return target_at(self.lines[place.y], place.x) if 0 <= place.y < len(self.lines) else None

    def render_lines(self, crop: Region) -> list[Strip]:
        look = self.app.theme, self.app.has_class("projector"), self.outer_size.width
        if look != self._look:
            self._look = look
            self._strips.clear()
        return [self._strip(y, *look).crop(crop.x, crop.right) for y in crop.line_range]

    def _strip(self, y: int, theme: str, projector: bool, width: int) -> Strip:
        if y not in self._strips:
            segments: list[Segment] = []
            for text, role, _ in cropped(self.lines[y] if y < len(self.lines) else [], 0, width):
                style = style_of(role, theme, projector)
                if segments and segments[-1].style is style:
                    text = segments.pop().text + text
                segments.append(Segment(text, style))
            for line_filter in self.app.get_line_filters():
                segments = line_filter.apply(segments, _UNUSED_BACKGROUND)
            self._strips[y] = Strip(segments, width)
        return self._strips[y]
