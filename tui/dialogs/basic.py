"""A message, a line to type, and a list to choose from. All text is shown as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar, NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.screen import ModalScreen
from textual.widget import Widget
from textual.widgets import Input, OptionList, Static

from satscope.engine import SatscopeError

Deed = Callable[[], object]


def text(content: str, classes: str = "", id: str | None = None) -> Static:
    return Static(content, markup=False, classes=classes, id=id)


class Dialog(ModalScreen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "close", priority=True)]
    KEYS = "esc close"

    def __init__(self, heading: str) -> None:
        super().__init__()
        self.heading = heading

    def compose(self) -> ComposeResult:
        box = Vertical(*self.body(), classes="dialog")
        box.border_title = Content(self.heading)
        box.border_subtitle = Content(self.KEYS)
        yield box

    def body(self) -> Iterable[Widget]:
        raise NotImplementedError

    def action_close(self) -> None:
        self.finish(None)

    def finish(self, deed: Deed | None) -> None:
        """Close, and then do the deed. Quick keys can close this, or its asker, meanwhile."""
        app = self.app
        if app.screen is not self:
            return
        asker = app.screen_stack[-2]

        def do() -> None:
            if deed and asker in app.screen_stack:
                deed()

        self.dismiss()
        app.call_next(do)

    def complain(self, problem: str) -> None:
        label = self.query_one("#problem", Static)
        label.update(problem)
        label.display = bool(problem)


class Notice(Dialog):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter,space,q", "close")]

    def __init__(self, heading: str, message: str) -> None:
        super().__init__(heading)
        self.message = message

    def body(self) -> Iterable[Widget]:
        yield VerticalScroll(text(self.message))


class Prompt(Dialog):
    """`understand` turns the line into a deed, or raises the error that the user then sees."""

    KEYS = "enter accept · esc cancel"
    appends = False  # otherwise, typing replaces the value

    def __init__(
        self, heading: str, hint: str, understand: Callable[[str], Deed], value: str = ""
    ) -> None:
        super().__init__(heading)
        self.hint, self.understand, self.value = hint, understand, value

    def body(self) -> Iterable[Widget]:
        yield text(self.hint, "hint")
        yield Input(self.value, compact=True, select_on_focus=not self.appends)
        yield text("", id="problem")

    def on_input_submitted(self, message: Input.Submitted) -> None:
        try:
            self.finish(self.understand(message.value.strip()))
        except SatscopeError as error:
            self.complain(str(error))


class Choice(NamedTuple):
    label: str
    deed: Deed
    remove: Deed | None = None


class Menu(Dialog):
    """Enter, a click or a row's digit chooses it."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("delete,backspace", "remove")]
    KEYS = "enter choose · esc cancel"

    def __init__(
        self,
        heading: str,
        choices: Sequence[Choice],
        hint: str = "",
        current: int = 0,
        digits: bool = True,
    ) -> None:
        super().__init__(heading)
        self.choices, self.hint, self.current = choices, hint, current
        self.digits = "123456789"[: len(choices)] * digits
        if any(choice.remove for choice in choices):
            self.KEYS = "enter choose · delete remove · esc cancel"

    def body(self) -> Iterable[Widget]:
        if self.hint:
            yield text(self.hint, "hint")
        margin = 2 * bool(self.digits)
        rows = OptionList(
            *(
                Content.assemble((self.digits[row : row + 1].ljust(margin), "dim"), choice.label)
                for row, choice in enumerate(self.choices)
            ),
            compact=True,
        )
        rows.highlighted = self.current
        yield rows

    def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        self.finish(self.choices[message.option_index].deed)

    def on_key(self, event: events.Key) -> None:
        if event.key in tuple(self.digits):
            event.stop()
            self.finish(self.choices[int(event.key) - 1].deed)

    def action_remove(self) -> None:
        row = self.query_one(OptionList).highlighted
        if row is not None and self.choices[row].remove:
            self.finish(self.choices[row].remove)


def confirmation(heading: str, question: str, yes: str, deed: Deed) -> Menu:
    """Enter alone does no harm."""
    return Menu(heading, [Choice("No, go back", lambda: None), Choice(yes, deed)], question)
