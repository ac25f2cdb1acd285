"""Scroll bars drawn with characters, so that they are slim and need no colour."""

from rich.color import Color
from rich.segment import Segment, Segments
from rich.style import Style
from textual.scrollbar import ScrollBarRender

_DEFAULT = Color.default()


class SlimScrollBar(ScrollBarRender):
    @classmethod
    def render_bar(
        cls,
        size: int = 25,
        virtual_size: float = 50,
        window_size: float = 20,
        position: float = 0,
        thickness: int = 1,
        vertical: bool = True,
        back_color: Color = _DEFAULT,
        bar_color: Color = _DEFAULT,
    ) -> Segments:
        thumb = start = 0
        if 0 < window_size < virtual_size:
            thumb = max(1, int(size * window_size / virtual_size))
            start = round((size - thumb) * min(position / (virtual_size - window_size), 1))
        cells = []
        for count, sign, action in (
            (start, " ", "scroll_up"),
            (thumb, "┃" if vertical else "━", "grab"),
            (size - start - thumb, " ", "scroll_down"),
        ):
            style = Style(color=bar_color, bgcolor=back_color, meta={"@mouse.down": action})
            cells += [Segment(sign * (thickness if vertical else 1), style)] * count
        if vertical:
            return Segments(cells, new_lines=True)
        return Segments([*cells, Segment.line()] * thickness)
