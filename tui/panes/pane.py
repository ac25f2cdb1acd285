"""What all panes share: a frame, scrolling, lighting the selection, and picking."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.binding import BindingType
from textual.geometry import Offset, Region, Size, clamp
from textual.message import Message

from satscope.engine import SatscopeError
from satscope.tui.keys import PANE_KEYS, bindings
from satscope.tui.look.canvas import Canvas
from satscope.tui.look.frame import Frame, thumb_of
from satscope.tui.look.lines import Line, Span, Target, cropped, paragraph, width_of
from satscope.tui.panes.scene import Scene

# The cursor looks this far for the next row with something to select, and otherwise scrolls.
CURSOR_REACH = 12
WHEEL_ROWS = 3


@dataclass
class Page:
    """A pane's content: `lines`, and then `more` rows that `row` makes when they are seen."""

    lines: Sequence[Line] = ()
    more: int = 0
    row: Callable[[int], Line] | None = None
    find: Callable[[int], int | None] | None = None  # the row of a clause
    title: str = ""
    footnote: str = ""
    reveal: Region | None = None

    def __len__(self) -> int:
        return len(self.lines) + self.more

    def line(self, index: int) -> Line:
        if 0 <= index < len(self.lines):
            return self.lines[index]
        return self.row(index - len(self.lines)) if self.row and 0 <= index < len(self) else []


class Pane(Canvas, can_focus=True):
    """A subclass gives `draw`. Unless it is LIVE, it is drawn only when the scene has a moment."""

    TITLE: ClassVar[str] = ""
    LIVE: ClassVar[bool] = False
    FRAMED: ClassVar[bool] = True
    ALLOW_MAXIMIZE = False
    BINDINGS: ClassVar[list[BindingType]] = bindings(PANE_KEYS)

    @dataclass
    class Pointed(Message):
        """The cursor is on a target. `chosen` means Enter, a double click or a right click."""

        target: Target
        chosen: bool = False

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id)
        self.scene: Scene | None = None
        self.page = Page()
        self.lit: frozenset[Target] = frozenset()
        self.selected: Target | None = None
        self.room = Size(0, 0)
        self.corner = Offset(0, 0)  # of the page, at the top left of the pane
        self.placed = True
        self._cursor = -1
        self._dragging = False

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        raise NotImplementedError

    def notice(self, text: str) -> Page:
        return Page(paragraph(text, self.room.width, "faint"))

    # Showing.

    def measure(self, outer: Size) -> bool:
        """Note the room for content. True if that is new."""
        width, height = outer - ((4, 2) if self.FRAMED else (2, 0))
        before, self.room = self.room, Size(max(width, 1), max(height, 1))
        return self.room != before

    def show(self, scene: Scene | None) -> None:
        self.scene = scene
        self.redraw()

    def release(self) -> None:
        """Let go of the moment. What is on the screen stays until the next scene."""
        self.scene, self.page = None, Page()

    def redraw(self, stay: bool = False) -> None:
        if self.scene is None or not self.room:
            return
        try:
            if self.scene.running and not self.LIVE:
                self.page = self.notice("Running. This pane is not live: it returns on a pause.")
            else:
                self.page = self.draw(self.scene, *self.room)
        except (SatscopeError, MemoryError) as failure:
            self.page = self.notice(f"This cannot be shown: {str(failure) or 'no memory left'}")
        if self.page.reveal and not stay:
            self.reveal(self.page.reveal)
        else:
            self.repaint()

    def light(self, lit: frozenset[Target], selected: Target | None) -> None:
        if (lit, selected) != (self.lit, self.selected):
            self.lit, self.selected = lit, selected
            self.repaint()

    def repaint(self) -> None:
        if self.scene is None or not self.room:
            return
        (width, height), page = self.room, self.page
        top = clamp(self.corner.y, 0, max(len(page) - height, 0))
        rows = [page.line(y) for y in range(top, top + height)]
        widest = max(map(width_of, page.lines if self.corner.x else ()), default=0)
        hidden = max(max(widest, *map(width_of, rows)) - width, 0)
        self.corner = Offset(left := clamp(self.corner.x, 0, hidden), top)
        rows = [cropped(self._lighted(row), left, width) for row in rows]
        focused = self.screen.focused is self
        plain = self.app.no_color or self.app.has_class("projector") or self.app.has_class("ascii")
        frame = Frame(focused, heavy=focused and plain, thumb=thumb_of(top, height, len(page)))
        if self.FRAMED:
            title = page.title or self.TITLE
            self.paint(frame.around(rows, width, title, page.footnote, left > 0, left < hidden))
        else:
            self.paint(frame.beside(rows))

    def _lighted(self, line: Line) -> Line:
        if not self.lit:
            return line
        return [
            span._replace(role=f"{span.role} reverse")
            if span.target and span.target.key in self.lit
            else span
            for span in line
        ]

    def on_resize(self) -> None:
        if self.placed and self.measure(self.outer_size):
            self.redraw()

    def allow_focus(self) -> bool:
        return self.can_focus and self.placed

    def on_focus(self, event: events.Focus | events.Blur) -> None:
        event.prevent_default()  # which would repaint every line once more
        self.has_focus = isinstance(event, events.Focus)

    on_blur = on_focus

    def watch_has_focus(self, _has_focus: bool) -> None:
        # No style depends on the focus, so Textual need not work the styles out again.
        self.repaint()

    # Scrolling.

    def reveal(self, region: Region) -> None:
        """Scroll as little as shows the region, with a margin where there is room for one."""
        (width, height), (left, top) = self.room, self.corner
        across, down = min(12, max(width - region.width, 0) // 2), int(height > region.height + 3)
        left = min(max(left, region.right + across - width), region.x - across)
        top = min(max(top, region.bottom + down - height), region.y - down)
        self.corner = Offset(left, top)
        self.repaint()

    def shift(self, across: int, down: int) -> None:
        self.corner += (across, down)
        self.repaint()

    def action_leaf(self, across: int, down: int) -> None:
        """Scroll by so many pages."""
        self.shift(across * self.room.width // 2, down * max(self.room.height - 1, 1))

    def on_mouse_scroll_down(self, event: events.MouseEvent) -> None:
        self.shift(*((2 * WHEEL_ROWS, 0) if event.shift else (0, WHEEL_ROWS)))

    def on_mouse_scroll_up(self, event: events.MouseEvent) -> None:
        self.shift(*((-2 * WHEEL_ROWS, 0) if event.shift else (0, -WHEEL_ROWS)))

    def on_mouse_scroll_right(self) -> None:
        self.shift(WHEEL_ROWS, 0)

    def on_mouse_scroll_left(self) -> None:
        self.shift(-WHEEL_ROWS, 0)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.x == self.outer_size.width - 1:
            self._dragging = True
            self.capture_mouse()
            self.on_mouse_move(event)

    def on_mouse_move(self, event: events.MouseEvent) -> None:
        if self._dragging:
            share = (event.y - self.FRAMED) / max(self.room.height - 1, 1)
            self.shift(0, round(share * (len(self.page) - self.room.height)) - self.corner.y)

    def on_mouse_up(self) -> None:
        if self._dragging:
            self._dragging = False
            self.release_mouse()

    # Picking.

    def point_at(self, target: Target, chosen: bool = False) -> None:
        self.post_message(self.Pointed(target, chosen))

    def on_click(self, event: events.Click) -> None:
        if not self.scene or not (target := self.target_at(event.offset)):
            return
        if target.kind == "leaf":
            self.action_leaf(target.number, 0)
            return
        self._cursor = self.corner.y + event.y - self.FRAMED
        at_once = target.kind in ("action", "fold", "level")
        self.point_at(target, chosen=at_once or event.chain > 1 or event.button == 3)

    def action_cursor(self, across: int, down: int) -> None:
        seen = range(self.corner.y, self.corner.y + self.room.height)
        if self._cursor not in seen or self.selected not in self._targets(self._cursor):
            self._cursor = next((y for y in seen if self.selected in self._targets(y)), -1)
        if self._cursor < 0 or not self.selected:
            self._select_in(seen if down >= 0 else seen[::-1], down)
        elif down:
            self._select_in(
                range(self._cursor + down, self._cursor + down * CURSOR_REACH, down), down
            )
        else:
            targets = self._targets(self._cursor)
            self.point_at(targets[(targets.index(self.selected) + across) % len(targets)])

    def action_choose(self) -> None:
        if self.selected:
            self.point_at(self.selected, chosen=True)

    def _targets(self, row: int) -> list[Target]:
        return list(dict.fromkeys(span.target for span in self.page.line(row) if span.target))

    def _select_in(self, rows: range, down: int) -> None:
        for row in rows:
            if targets := self._targets(row):
                self._cursor = row
                self.reveal(Region(self.corner.x, row, self.room.width, 1))
                self.point_at(targets[0])
                return
        self.shift(0, down)


def heading(text: str) -> Line:
    return [Span(text, "bold")]
