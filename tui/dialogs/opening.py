"""Choosing a file, typing a formula, and waiting for either to be read."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import partial
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widget import Widget
from textual.widgets import Button, Input, OptionList, Static, TextArea

from satscope.engine import Formula, SatscopeError, parse_formula
from satscope.engine.reading import printable
from satscope.explain.notation import Notation, counted
from satscope.tui.dialogs.basic import Dialog, text

MOST_LISTED = 500
LONGEST_PREVIEWED = 5000


def entries_like(line: str) -> list[str]:
    """The paths that a half-typed one could become, folders first and ending in a separator."""
    folder, start = os.path.split(line)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as entries:
            found = [
                (not entry.is_dir(), entry.name)
                for entry in entries
                if entry.name.lower().startswith(start.lower()) and (start or entry.name[0] != ".")
            ]
    except (OSError, ValueError):
        return []
    found = [(False, os.pardir)] * (not start) + sorted(found)[:MOST_LISTED]
    return [os.path.join(folder, name) + os.sep * (not is_file) for is_file, name in found]


class FileDialog(Dialog):
    """It stays open while the file is read, so that a mistyped name can be mended."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("down", "to_list")]
    KEYS = "enter open · ↓ list · esc cancel"

    def __init__(self, open_file: Callable[[str, Callable[[str], None]], None]) -> None:
        super().__init__("Open a file")
        self._open_file = open_file
        self._paths: list[str] = []

    def body(self) -> Iterable[Widget]:
        yield text("DIMACS (also packed), a typed formula, or a saved walkthrough.", "hint")
        yield Input(compact=True, select_on_focus=False)
        yield text("", id="problem")
        yield OptionList(id="files", compact=True)

    def on_mount(self) -> None:
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self._paths = entries_like(self.query_one(Input).value)
        self.query_one(OptionList).set_options(Content(printable(path)) for path in self._paths)
        self.complain("")

    def action_to_list(self) -> None:
        if self._paths:
            self.query_one(OptionList).focus().highlighted = 0

    def on_input_submitted(self, message: Input.Submitted) -> None:
        # A file dragged into a terminal arrives in quotation marks.
        if line := message.value.strip().strip("'\""):
            self._choose(line)

    def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        if message.option_index < len(self._paths):
            self._choose(self._paths[message.option_index])

    def _choose(self, path: str) -> None:
        if os.path.isdir(os.path.expanduser(path)):
            field = self.query_one(Input).focus()
            field.value = os.path.join(os.path.normpath(path), "")
            field.cursor_position = len(field.value)
        elif self.app.screen is self:
            self._open_file(path, self.complain)


class FormulaDialog(Dialog):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("ctrl+s", "accept")]
    KEYS = "ctrl+s step through it · esc cancel"

    def __init__(self, draft: list[str], use: Callable[[Formula], object]) -> None:
        """`draft` holds the text, which so outlives the dialog."""
        super().__init__("Type a formula")
        self._draft, self._use = draft, use

    def body(self) -> Iterable[Widget]:
        hint = "Such as (a | b) & ~c, rain -> wet, or {{1, -2}, {2}}. Each line is one more clause."
        yield text(hint, "hint")
        yield TextArea("".join(self._draft), compact=True)
        yield text("", "hint", id="preview")
        yield text("", id="problem")
        yield Button("Step through it", compact=True, variant="primary")

    def _read(self) -> Formula:
        formula = parse_formula(self.query_one(TextArea).text, source="")
        formula.title = "typed formula"
        return formula

    def on_text_area_changed(self, message: TextArea.Changed) -> None:
        self._draft[:] = [message.text_area.text]
        self.complain("")
        preview = ""
        try:
            if 0 < len(self._draft[0]) <= LONGEST_PREVIEWED:
                formula = self._read()
                notation = Notation(formula, ascii=self.app.has_class("ascii")).narrowed(30)
                preview = f"{counted(len(formula), 'clause')}: " + " ∧ ".join(
                    f"({notation.clause(clause)})" for clause in formula
                )
        except SatscopeError as error:
            preview = str(error)
        self.query_one("#preview", Static).update(preview)

    def on_button_pressed(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        try:
            self.finish(partial(self._use, self._read()))
        except SatscopeError as error:
            self.query_one("#preview", Static).update("")
            self.complain(str(error))


class Waiting(Dialog):
    KEYS = "esc cancel"

    def body(self) -> Iterable[Widget]:
        yield text("Reading…", id="progress")

    def report(self, progress: str) -> None:
        for label in self.query("#progress").results(Static):
            label.update(progress)
