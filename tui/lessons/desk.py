"""What a lesson and the referee share: the panes, a text beside them, and a line to type on."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.containers import Container, Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Input, Static

from satscope.lessons.answers import MAX_LENGTH
from satscope.tui.bars import Bar, key_line, title_line
from satscope.tui.dialogs.basic import Notice
from satscope.tui.keys import Key
from satscope.tui.lessons.prose import Passage, Prose
from satscope.tui.panes.pane import Pane
from satscope.tui.screens.hosted import HostedScreen
from satscope.tui.workbench import Workbench

WIDTH_FOR_COLUMNS = 120
HEIGHT_FOR_BLANK_LINES = 30
_LAYOUTS = ("both", "only-text", "only-panes")


class Paper(VerticalScroll, can_focus=False, inherit_bindings=False):
    """The text. Its title says when there is more of it than fits."""

    heading = ""

    @property
    def has_more(self) -> bool:
        return self.scroll_y < self.max_scroll_y

    def entitle(self) -> None:
        more = "  ↑" * (self.scroll_y > 0) + "  ↓ more" * self.has_more
        self.border_title = Content.assemble(self.heading, (more, "$warning"))

    def on_mount(self) -> None:
        for name in ("scroll_y", "virtual_size"):
            self.watch(self, name, self._entitle_soon)

    def _entitle_soon(self) -> None:
        self.call_after_refresh(self.entitle)

    def on_resize(self) -> None:
        self.entitle()


class Field(Input):
    """Hands over its text at the very key. A message would come after the next keys typed."""

    def __init__(self, submit: Callable[[], None]) -> None:
        super().__init__(compact=True, select_on_focus=False, max_length=MAX_LENGTH, id="field")
        self._submit = submit

    def on_key(self, event: events.Key) -> None:
        if event.key == "enter":
            event.stop()
            self._submit()


class Desk(HostedScreen):
    CSS_PATH = "lessons.tcss"
    AUTO_FOCUS = ""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.bench = bench
        self.passages: list[Passage] = []
        self.words = Static(id="words")
        self.paper = Paper(self.words, id="paper")
        self.field = Field(self.action_go_on)
        self.entry = Horizontal(Static("› ", id="chevron"), self.field, id="entry")
        self._title_bar, self._key_bar = Bar("title", "card"), Bar("keys", "card")
        self._layout_name = _LAYOUTS[0]

    def figures(self) -> list[Widget]:
        """What stands in the panes' place."""
        return [self.bench]

    def compose(self) -> ComposeResult:
        yield self._title_bar
        with Container(id="desk"):
            yield Container(*self.figures(), id="figures")
            yield Vertical(self.paper, self.entry, id="text")
        yield self._key_bar

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self._set_text())

    def on_resize(self) -> None:
        self.set_class(self.app.size.width >= WIDTH_FOR_COLUMNS, "columns")
        self._set_text()

    @property
    def roomy(self) -> bool:
        width, height = self.app.size
        return width >= WIDTH_FOR_COLUMNS and height >= HEIGHT_FOR_BLANK_LINES

    def entitle(self, title: str, place: Sequence[str], keys: Sequence[Key]) -> None:
        self._title_bar.show(partial(title_line, title, "", [], place))
        self._key_bar.show(partial(key_line, keys))

    def write(self, heading: str, passages: Sequence[Passage], at_end: bool = False) -> None:
        self.passages = list(passages)
        self.paper.heading = heading
        self.paper.entitle()
        self._set_text()
        scroll = self.paper.scroll_end if at_end else self.paper.scroll_home
        self.call_after_refresh(scroll, animate=False)

    def _set_text(self) -> None:
        width, height = self.app.size
        tight = height < HEIGHT_FOR_BLANK_LINES and width < WIDTH_FOR_COLUMNS
        self.words.update(Prose(self.passages, self.app.theme, tight))

    def invite(self, placeholder: str | None) -> None:
        """Show the line to type on, with the focus, or with None hide it."""
        self.entry.display = placeholder is not None
        self.field.placeholder = placeholder or ""
        self.set_focus(self.field if self.entry.display else None)

    def type_in(self, text: str) -> None:
        self.field.value = text[:MAX_LENGTH]
        self.field.cursor_position = len(self.field.value)

    def on_key(self, event: events.Key) -> None:
        """In a pane, all four arrows select. Typing goes to the answer from anywhere, so that
        a `q` in it does not quit the app."""
        if isinstance(self.focused, Pane) and event.key in ("left", "right"):
            self.focused.action_cursor(1 if event.key == "right" else -1, 0)
        elif self.entry.display and self.focused is not self.field and event.is_printable:
            self.set_focus(self.field)
            self.type_in(self.field.value + (event.character or ""))
        else:
            return
        event.stop()
        event.prevent_default()

    def action_go_on(self) -> None:
        """Enter was pressed."""
        raise NotImplementedError

    def action_scroll(self, lines: int) -> None:
        self.paper.scroll_relative(y=lines, animate=False, immediate=True)

    def action_layout(self) -> None:
        self.remove_class(self._layout_name)
        self._layout_name = _LAYOUTS[(_LAYOUTS.index(self._layout_name) + 1) % len(_LAYOUTS)]
        self.add_class(self._layout_name)
        self.set_focus(self.field if self.entry.display else None)

    def action_leave(self) -> None:
        if isinstance(self.focused, Pane):
            self.set_focus(self.field if self.entry.display else None)
        else:
            self.host.leave(self)

    def action_help(self) -> None:
        rows = [f"{' '.join(key.shown):<16} {key.help}" for key in self.KEYS]
        notation = (
            "Type literals in any order. Write ¬ as - ~ ! or not, and ∨ as | or a blank. "
            "A clause's number is c7 or 7. For no literal at all, type none."
        )
        self.app.push_screen(Notice("Keys", "\n".join([*rows, "", notation])))
