"""Presets and options, made from the engine's table."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option as Row

from satscope.engine import OPTIONS, PRESETS, OptionError, resolve_options
from satscope.engine.options import Options, change_options
from satscope.tui.bars import Bar, key_line, title_line
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt, text
from satscope.tui.keys import Key, bindings
from satscope.tui.screens.hosted import HostedScreen

Use = Callable[[str, Options], object]

_KEYS = (
    Key("p", "preset", "Choose a preset", "preset"),
    Key("slash", "find", "Find an option", "find"),
    Key("escape", "leave", "Leave", "cancel"),
)
_USE_KEYS = "ar"


def _spelt(value: object) -> str:
    return str(value).lower()


class SettingsScreen(HostedScreen):
    """`uses` says what can be done with the result; the first has the key a, the second r."""

    BINDINGS: ClassVar[list[BindingType]] = [
        *bindings(_KEYS),
        *(Binding(key, f"use({index})") for index, key in enumerate(_USE_KEYS)),
        Binding("down", "app.focus('options')"),
    ]
    KEYS = _KEYS
    AUTO_FOCUS = "#options"

    def __init__(self, preset: str, options: Options, uses: Mapping[str, Use]) -> None:
        super().__init__()
        self.preset = preset if preset in PRESETS else "textbook"
        self.options, self._first = options, options
        self.uses = uses

    def compose(self) -> ComposeResult:
        yield Bar("title", "card")
        yield Input(placeholder="/ finds an option", compact=True)
        yield OptionList(id="options", compact=True)
        yield text("", id="about")
        yield Bar("keys", "card")

    def on_mount(self) -> None:
        uses = [Key(_USE_KEYS[k], f"use({k})", "", words) for k, words in enumerate(self.uses)]
        self.query_one("#keys", Bar).show(partial(key_line, [*uses, *_KEYS]))
        self._list()

    def _list(self) -> None:
        rows, wanted = self.query_one(OptionList), self.query_one(Input).value.strip().lower()
        current = rows.highlighted_option and rows.highlighted_option.id
        standard = resolve_options(self.preset)
        listed, topic = [Row(self._row("preset", self.preset, "", False), id="preset")], ""
        for name, option in OPTIONS.items():
            if wanted in f"{name} {option.topic} {option.help}".lower():
                if option.topic != topic:
                    topic = option.topic
                    listed.append(Row(Content.styled(topic.upper(), "bold $accent"), disabled=True))
                changed = self.options[name] != standard[name]
                listed.append(
                    Row(self._row(name, self.options[name], option.help, changed), id=name)
                )
        rows.set_options(listed)
        ids = [row.id for row in listed]
        rows.highlighted = ids.index(current) if current and current in ids else 0
        if wanted and self.query_one(Input).has_focus and len(listed) > 1:
            rows.highlighted = ids.index(wanted) if wanted in ids else 2
        changes = sum(self.options[name] != standard[name] for name in OPTIONS)
        place = [f"{changes} changed from {self.preset} (*)" if changes else self.preset]
        self.query_one("#title", Bar).show(partial(title_line, "Settings", "", [], place))

    def _row(self, name: str, value: object, help: str, changed: bool) -> Content:
        shown = f"{_spelt(value)}{' *' * changed}"
        return Content.assemble(f" {name:<24} ", (f"{shown:<15} ", "bold" * changed), (help, "dim"))

    def _tell(self, message: str, alarm: bool = False) -> None:
        about = self.query_one("#about", Static)
        about.update(message)
        about.set_class(alarm, "alarm")

    def on_option_list_option_highlighted(self, message: OptionList.OptionHighlighted) -> None:
        if option := OPTIONS.get(message.option_id or ""):
            values = option.range.replace("|", ", ")
            self._tell(f"{option.name}: {option.help}.\nEnter changes it: {values}.")
        else:
            self._tell(f"{self.preset}: {PRESETS[self.preset].description}.\nEnter picks another.")

    def on_input_changed(self) -> None:
        self._list()

    def on_input_submitted(self) -> None:
        self.query_one(OptionList).focus()

    def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        name = message.option_id or ""
        if self.app.screen is not self:
            return
        if name not in OPTIONS:
            self.action_preset()
            return
        option, value = OPTIONS[name], self.options[name]
        if isinstance(value, bool):
            self._change(name, not value)
        elif option.choices:
            choices = [Choice(one, partial(self._change, name, one)) for one in option.choices]
            self.app.push_screen(Menu(name, choices, option.help, option.choices.index(str(value))))
        else:
            hint = f"{option.help}; {option.range}"
            self.app.push_screen(Prompt(name, hint, partial(self._understand, name), str(value)))

    def _understand(self, name: str, value: object) -> Deed:
        return partial(self._adopt, self.preset, change_options(self.options, {name: value}))

    def _change(self, name: str, value: object) -> None:
        try:
            self._understand(name, value)()
        except OptionError as error:
            self._tell(str(error), alarm=True)

    def _adopt(self, preset: str, options: Options) -> None:
        self.preset, self.options = preset, options
        self._list()

    def action_preset(self) -> None:
        choices = [
            Choice(
                f"{name:<13}{one.description}", partial(self._adopt, name, resolve_options(name))
            )
            for name, one in PRESETS.items()
        ]
        self.app.push_screen(Menu("Presets", choices, current=list(PRESETS).index(self.preset)))

    def action_find(self) -> None:
        self.query_one(Input).focus()

    def action_leave(self) -> None:
        if self.query_one(Input).has_focus:
            self.query_one(OptionList).focus()
        elif self.options == self._first:
            self._close()
        elif self.app.screen is self:
            uses = [
                Choice(f"Use them: {words}", partial(self.action_use, k))
                for k, words in enumerate(self.uses)
            ]
            self.app.push_screen(Menu("Your changes", [*uses, Choice("Drop them", self._close)]))

    def action_use(self, index: int) -> None:
        if index < len(self.uses) and self._close():
            self.app.call_next(list(self.uses.values())[index], self.preset, self.options)

    def _close(self) -> bool:
        if on_top := self.app.screen is self:
            self.dismiss()
        return on_top
