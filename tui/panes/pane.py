"""What all panes share: drawing only the visible rows, lighting the selection, and picking."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from textual import events
from textual.binding import BindingType
from textual.content import Content
from textual.geometry import Region, Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widget import Widget

from satscope.engine import SatscopeError
from satscope.tui.keys import PANE_KEYS, bindings
from satscope.tui.look.lines import Line, Span, Target, paragraph, width_of
from satscope.tui.look.themes import style_of
from satscope.tui.panes.scene import Scene

MOST_CACHED_ROWS = 500
# The cursor looks this far for the next row with something to select, and otherwise scrolls.
CURSOR_REACH = 12


@dataclass
class Page:
    """A pane's content: `lines`, and then `more` rows that `row` makes when they are seen."""

    lines: Sequence[Line] = ()
    more: int = 0
    row: Callable[[int], Line] | None = None
    title: str = ""
    find: Callable[[int], int | None] | None = None  # the row of a clause
    footnote: str = ""
    width: int = 0  # if it is known, and may exceed the pane's
    reveal: Region | None = None

    def __len__(self) -> int:
        return len(self.lines) + self.more

    def line(self, index: int) -> Line:
        if 0 <= index < len(self.lines):
            return self.lines[index]
        return self.row(index - len(self.lines)) if self.row and 0 <= index < len(self) else []


def strip_of(widget: Widget, line: Line, lit: frozenset[Target] = frozenset()) -> Strip:
    theme, projector = widget.app.theme, widget.app.has_class("projector")
    return Strip(
        Segment(
            text,
            style_of(f"{role} reverse" if target and target.key in lit else role, theme, projector),
        )
        for text, role, target in line
    ).simplify()


def target_at(line: Line, column: int) -> Target | None:
    for span in line:
        column -= cell_len(span.text)
        if column < 0:
            return span.target
    return None


class Pane(ScrollView, can_focus=True, inherit_bindings=False):
    """A subclass gives `draw`. Unless it is LIVE, it is drawn only when the scene has a moment."""

    TITLE: ClassVar[str] = ""
    LIVE: ClassVar[bool] = False
    ALLOW_SELECT = False
    ALLOW_MAXIMIZE = False
    BINDINGS: ClassVar[list[BindingType]] = bindings(PANE_KEYS)

    @dataclass
    class Pointed(Message):
        """The cursor is on a target. `chosen` means Enter, a double click or a right click."""

        pane: Pane
        target: Target
        chosen: bool = False

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self.scene: Scene | None = None
        self.page = Page()
        self.lit: frozenset[Target] = frozenset()
        self.selected: Target | None = None
        self.room = Size(0, 0)
        self._cursor = -1
        self._strips: dict[int, Strip] = {}

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        raise NotImplementedError

    def notice(self, text: str) -> Page:
        return Page(paragraph(text, self.room.width, "faint"))

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.redraw()

    def release(self) -> None:
        """Let go of the moment, and keep showing what is on the screen."""
        self.scene = None
        self.page = Page(self.page.lines)

    def redraw(self, stay: bool = False) -> None:
        if self.scene is None or not self.room:
            return
        if self.scene.running and not self.LIVE:
            self.page = self.notice("Running. This pane is not live: it returns on a pause.")
        else:
            try:
                self.page = self.draw(self.scene, *self.room)
            except (SatscopeError, MemoryError) as failure:
                self.page = self.notice(f"This cannot be shown: {str(failure) or 'no memory left'}")
        page = self.page
        if stay:
            page.reveal = None
        self._entitle(page.title or self.TITLE, page.footnote)
        self.virtual_size = Size(page.width or max(map(width_of, page.lines), default=0), len(page))
        self._reveal()
        self.repaint()

    def light(self, lit: frozenset[Target], selected: Target | None) -> None:
        if (lit, selected) != (self.lit, self.selected):
            self.lit, self.selected = lit, selected
            self.repaint()

    def repaint(self) -> None:
        if self.scene:
            self._strips.clear()
            self.refresh()

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        if top + y not in self._strips:
            if len(self._strips) > MOST_CACHED_ROWS:
                self._strips.clear()
            self._strips[top + y] = strip_of(self, self.page.line(top + y), self.lit)
        blank = style_of("", self.app.theme)
        return self._strips[top + y].crop_extend(left, left + self.size.width, blank)

    def on_resize(self) -> None:
        if self.measure(self.outer_size):
            self.redraw()
        self._reveal()

    def measure(self, outer: Size) -> bool:
        """Note the room for content, less a column for the scroll bar. True if that is new."""
        gutter = self.styles.gutter
        room = Size(max(outer.width - gutter.width - 1, 1), max(outer.height - gutter.height, 1))
        changed, self.room = room != self.room, room
        return changed

    def reveal(self, region: Region) -> None:
        self.page.reveal = region
        self._reveal()

    def _bring_into_view(self, region: Region) -> None:
        """Scroll as little as shows the region, with a margin where there is room for one."""
        width, height = self.room
        height -= self.virtual_size.width > width + 1
        left, top = self.scroll_offset
        across, down = min(6, max(width - region.width, 0) // 2), int(height > region.height + 3)
        left = min(max(left, region.right + across - width), region.x - across)
        top = min(max(top, region.bottom + down - height), region.y - down)
        self.scroll_to(max(left, 0), max(top, 0), animate=False, force=True)

    def point_at(self, target: Target, chosen: bool = False) -> None:
        self.post_message(self.Pointed(self, target, chosen))

    def on_click(self, event: events.Click) -> None:
        if offset := event.get_content_offset(self):
            column, row = offset + self.scroll_offset
            if target := target_at(self.page.line(row), column):
                self._cursor, at_once = row, target.kind in ("action", "fold", "level")
                self.point_at(target, chosen=at_once or event.chain > 1 or event.button == 3)

    def action_cursor(self, across: int, down: int) -> None:
        top, height = self.scroll_offset.y, self.room.height
        if self.selected not in self._targets(self._cursor) or not 0 <= self._cursor - top < height:
            rows = range(top, top + height)
            self._cursor = next((y for y in rows if self.selected in self._targets(y)), -1)
            if self._cursor < 0:
                self._select_in(rows if down >= 0 else rows[::-1], down)
                return
        if down:
            self._select_in(
                range(self._cursor + down, self._cursor + down * CURSOR_REACH, down), down
            )
        elif self.selected:
            targets = self._targets(self._cursor)
            self.point_at(targets[(targets.index(self.selected) + across) % len(targets)])

    def action_choose(self) -> None:
        if self.selected:
            self.point_at(self.selected, chosen=True)

    def action_leaf(self, across: int, down: int) -> None:
        """Scroll by so many pages."""
        left, top = self.scroll_offset
        left += across * self.room.width // 2
        top += down * max(self.room.height - 1, 1)
        self.page.reveal = None
        self.scroll_to(left, top, animate=False)

    def _targets(self, row: int) -> list[Target]:
        return list(dict.fromkeys(span.target for span in self.page.line(row) if span.target))

    def _select_in(self, rows: range, down: int) -> None:
        for row in rows:
            if targets := self._targets(row):
                self._cursor = row
                self.reveal(Region(0, row, 1, 1))
                self.point_at(targets[0])
                return
        self.scroll_to(y=self.scroll_offset.y + down, animate=False)

    def _reveal(self) -> None:
        if self.page.reveal:
            self._bring_into_view(self.page.reveal)

    def watch_virtual_size(self) -> None:
        # The limits of scrolling follow the size only at the next layout.
        self.call_after_refresh(self._reveal)

    def _entitle(self, title: str, footnote: str) -> None:
        self.border_title = Content(title)
        self.border_subtitle = Content(footnote) if footnote else None


def heading(text: str) -> Line:
    return [Span(text, "bold")]
