"""The first screen: lessons, examples, a file or a typed formula."""

from __future__ import annotations

from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option as Row

from satscope.engine.native import why_interpreted
from satscope.engine.options import Options
from satscope.examples import Example, catalogue
from satscope.tui.bars import Bar, key_line, title_line
from satscope.tui.dialogs.basic import Prompt, text
from satscope.tui.dialogs.opening import FileDialog, FormulaDialog
from satscope.tui.keys import APP_KEYS, START_KEYS, bindings
from satscope.tui.look.lines import Span
from satscope.tui.screens.hosted import HostedScreen

WELCOME = (
    "Watch a SAT solver think: decisions, conflicts and learnt clauses, "
    "a step at a time, forwards and back."
)


def _row(key: str, name: str, words: str, id: str) -> Row:
    return Row(Content.assemble(f" {key:<2}", (f"{name:<23}", "bold"), words), id=id)


class StartScreen(HostedScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(START_KEYS, at_once=True)
    KEYS = START_KEYS

    def compose(self) -> ComposeResult:
        self._examples = {example.name: example for example in catalogue()}
        ways = [
            _row(key.keys[0], key.help.split(": ")[0], key.help.split(": ")[1], f"!{key.action}")
            for key in START_KEYS[:-1]
        ]
        examples = [_row("", one.name, one.description, one.name) for one in catalogue()]
        topic = Row(Content.styled("\n   Examples", "bold $accent"), disabled=True)
        yield Bar("title", "card")
        yield text(WELCOME, id="welcome")
        yield OptionList(*ways, topic, *examples, id="ways", compact=True)
        yield text("", id="about")
        yield Bar("keys", "card")

    def on_mount(self) -> None:
        self.query_one(OptionList).highlighted = 0
        keys = [key for key in START_KEYS if key.label and (key.keys != "escape" or self._returns)]
        self.query_one("#keys", Bar).show(partial(key_line, [*keys, *reversed(APP_KEYS)]))
        self._entitle()

    @property
    def _returns(self) -> bool:
        return len(self.app.screen_stack) > 2

    def _entitle(self) -> None:
        flags = [Span(" interpreted", "support")] * bool(why_interpreted())
        title = partial(title_line, "", "", flags, [f"preset {self.host.preset}"])
        self.query_one("#title", Bar).show(title)

    def on_option_list_option_highlighted(self, message: OptionList.OptionHighlighted) -> None:
        about = "New here? Press l for the lessons, or pick an example and press → to step."
        if example := self._examples.get(message.option_id or ""):
            about = f"{example.description}. " + f"From: {example.credit}." * bool(example.credit)
        elif reason := why_interpreted():
            about = f"The engine runs interpreted, and so far slower: {reason}."
        self.query_one("#about", Static).update(about)

    async def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        name = message.option_id or ""
        if self.app.screen is not self:
            return
        if name not in self._examples:
            await self.run_action(name[1:])
        elif self._examples[name].usage:
            self._ask_size(self._examples[name])
        else:
            self.host.open_path(name, decide=self._examples[name].decisions)

    def _ask_size(self, example: Example) -> None:
        hint = f"{example.usage}, or just Enter for a small one"
        open_it = self.host.open_path
        prompt = Prompt(
            example.description, hint, lambda line: partial(open_it, line), example.name
        )
        prompt.appends = True
        self.app.push_screen(prompt)

    def action_lessons(self) -> None:
        from satscope.tui.lessons import LessonMenu

        self.app.push_screen(LessonMenu())

    def action_file(self) -> None:
        self.app.push_screen(FileDialog(self.host.open_path))

    def action_formula(self) -> None:
        self.app.push_screen(FormulaDialog(self.host.draft, self.host.open_formula))

    def action_settings(self) -> None:
        from satscope.tui.screens.settings import SettingsScreen

        def adopt(preset: str, options: Options) -> None:
            self.host.preset, self.host.options = preset, options
            self._entitle()

        uses = {"apply to what I open next": adopt}
        self.app.push_screen(SettingsScreen(self.host.preset, self.host.options, uses))

    def action_escape(self) -> None:
        if self._returns:
            self.host.leave(self)
