"""Saving a walkthrough, and exporting. No file is overwritten without a question."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from satscope.engine import InputError
from satscope.engine.reading import printable
from satscope.engine.timeline.walkthrough import save_walkthrough
from satscope.tui.dialogs.basic import Deed, Prompt, confirmation

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen


def _stem(screen: StepperScreen) -> str:
    title = re.sub(r"(\.(cnf|dimacs|txt|xz|gz|bz2))+$", "", screen.timeline.formula.title)
    return re.sub(r"[^\w.-]+", "-", title).strip("-.")[:60] or "formula"


def _ask_path(screen: StepperScreen, heading: str, name: str, write: Callable[[str], None]) -> None:
    def attempt(path: str) -> None:
        screen.host.carefully(write, path)

    def check(path: str) -> None:
        if os.path.lexists(path):
            question = f"{printable(path)} exists already."
            ask = confirmation(
                "Replace the file?", question, "Yes, replace it", partial(attempt, path)
            )
            screen.app.push_screen(ask)
        else:
            attempt(path)

    def understand(line: str) -> Deed:
        path = os.path.expanduser(line)
        if not line or os.path.isdir(path):
            raise InputError("give the name of a file")
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise InputError(f"there is no folder {printable(os.path.dirname(path))}")
        return partial(check, path)

    screen.app.push_screen(Prompt(heading, "The name of the file.", understand, name))


def save(screen: StepperScreen) -> None:
    def write(path: str) -> None:
        save_walkthrough(screen.timeline, path)
        screen.source, screen.saved_bookmarks = Path(path), list(screen.timeline.bookmarks)
        screen.say(f"Saved. `satscope step {printable(path)}` reopens this moment.")

    _ask_path(screen, "Save a walkthrough", str(screen.source or f"{_stem(screen)}.json"), write)


def export(screen: StepperScreen) -> None:
    pass
