"""Setting and removing breakpoints."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from satscope.engine import BREAKPOINTS, Breakpoint
from satscope.explain.notation import Notation
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt
from satscope.tui.menus.typed import literal_in, number_in

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen

_NAMED = ("variable", "literal")


def worded(breakpoint: Breakpoint, notation: Notation) -> str:
    if breakpoint.kind in _NAMED:
        return BREAKPOINTS[breakpoint.kind].format(notation.literal(breakpoint.value))
    return str(breakpoint)


def add(screen: StepperScreen, breakpoint: Breakpoint) -> None:
    if breakpoint not in screen.breakpoints:
        screen.breakpoints.append(breakpoint)
    when = worded(breakpoint, screen.workbench.notation)
    screen.say(f"The run will stop when {when}. Press f to run.")
    screen.paint_bars()


def edit(screen: StepperScreen) -> None:
    def remove(breakpoint: Breakpoint) -> None:
        screen.breakpoints.remove(breakpoint)
        screen.say("")
        screen.paint_bars()

    choices = [
        Choice(f"● remove: {worded(one, screen.workbench.notation)}", *[partial(remove, one)] * 2)
        for one in screen.breakpoints
    ]
    choices += [
        Choice(words.format("X" if kind in _NAMED else "N"), partial(_ask, screen, kind))
        for kind, words in BREAKPOINTS.items()
    ]
    screen.app.push_screen(Menu("Breakpoints: stop when…", choices))


def _ask(screen: StepperScreen, kind: str) -> None:
    def understand(line: str) -> Deed:
        value = literal_in(line, screen.timeline.formula) if kind in _NAMED else number_in(line)
        return partial(add, screen, Breakpoint(kind, abs(value) if kind == "variable" else value))

    if "{}" not in BREAKPOINTS[kind]:
        add(screen, Breakpoint(kind))
        return
    blank, hint = ("X", "a name or a number") if kind in _NAMED else ("N", "a number")
    heading = f"Stop when {BREAKPOINTS[kind].format(blank)}"
    screen.app.push_screen(Prompt(heading, f"{blank} is {hint}.", understand))
