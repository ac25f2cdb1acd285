"""The command palette."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.command import CommandPalette


class Palette(CommandPalette):
    # Textual's own paging raises KeyError while the list is hidden or being refilled.
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pageup", "command_list('first')"),
        Binding("pagedown", "command_list('last')"),
    ]
