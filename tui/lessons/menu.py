"""The list of lessons, with the student's progress."""

from __future__ import annotations

import os
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.content import Content
from textual.widgets import OptionList, Static

from satscope.engine import InputError, parse_formula
from satscope.examples import load_formula
from satscope.lessons import catalogue, load_lesson
from satscope.lessons.progress import Progress
from satscope.tui.bars import Bar, key_line, title_line
from satscope.tui.dialogs.basic import Deed, Prompt, text
from satscope.tui.keys import APP_KEYS, bindings
from satscope.tui.lessons.keys import MENU_KEYS
from satscope.tui.lessons.page import open_lesson
from satscope.tui.lessons.referee import open_referee
from satscope.tui.screens.hosted import HostedScreen


class LessonMenu(HostedScreen):
    BINDINGS: ClassVar[list[BindingType]] = bindings(MENU_KEYS)
    KEYS = MENU_KEYS

    def compose(self) -> ComposeResult:
        yield Bar("title", "card")
        yield OptionList(id="ways", compact=True)
        yield text("", id="about")
        yield Bar("keys", "card")

    def on_screen_resume(self) -> None:
        progress, rows, done = Progress(), [], list[bool]()
        for number, lesson in enumerate(catalogue(), 1):
            standing = progress.standing(lesson)
            done.append(bool(standing and standing.finished))
            mark = ("✓" if done[-1] else " ", "$success")
            title = (f"{lesson.title:<46}", "bold")
            tail = f"{lesson.minutes:>3} min  {standing or ''}"
            rows.append(Content.assemble(" ", mark, f" {number:>2}  ", title, tail))
        ways = self.query_one(OptionList)
        current = ways.highlighted
        ways.set_options(rows)
        ways.highlighted = [*done, False].index(False) % len(done) if current is None else current
        place = [f"{sum(done)} of {len(done)} done"]
        self.query_one("#title", Bar).show(partial(title_line, "Lessons", "", [], place))
        self.query_one("#keys", Bar).show(partial(key_line, [*MENU_KEYS, *reversed(APP_KEYS)]))
        for message in progress.take_messages():
            self.host.tell(message, "warning")

    def on_option_list_option_highlighted(self, message: OptionList.OptionHighlighted) -> None:
        self.query_one("#about", Static).update(f"{catalogue()[message.option_index].summary}.")

    def on_option_list_option_selected(self) -> None:
        self.action_choose()

    def action_choose(self) -> None:
        if self.app.screen is self:
            open_lesson(self.host, catalogue()[self.query_one(OptionList).highlighted or 0])

    def action_open_file(self) -> None:
        def understand(line: str) -> Deed:
            return partial(open_lesson, self.host, load_lesson(line.strip("'\"")))

        self.app.push_screen(Prompt("Open a lesson file", "The path of the file.", understand))

    def action_practise(self) -> None:
        def understand(line: str) -> Deed:
            if any(sign in line for sign in "|&∨∧") and not os.path.exists(line):
                formula = parse_formula(line)
            elif line == "-":
                raise InputError("the app cannot read standard input")
            else:
                formula = load_formula(line.strip("'\"") or "party")
            return partial(self.host.carefully, open_referee, self.host, formula)

        hint = "An example's name, a file, or a formula such as (a | b) & ~a. Just Enter: party."
        self.app.push_screen(Prompt("You are the solver", hint, understand))

    def action_leave(self) -> None:
        self.host.leave(self)
