"""Commands that change what the panes show, and leave the run as it is."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from satscope.engine import InputError
from satscope.tui.control.moves import GRAINS
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt
from satscope.tui.look.lines import Target
from satscope.tui.menus.typed import literals_in
from satscope.tui.panes.clauses import FILTERS, ORDERS, ClausePane, Query
from satscope.tui.panes.cuts import cut_in_words

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen


def choose_grain(screen: StepperScreen) -> None:
    choices = [
        Choice(words, partial(setattr, screen, "grain", grain)) for words, grain in GRAINS.items()
    ]
    current = list(GRAINS.values()).index(screen.grain)
    screen.app.push_screen(Menu("Step size", choices, "For →, ← and play.", current))


def _redraw_graph(screen: StepperScreen) -> None:
    if "graph" not in screen.workbench.regions:
        screen.action_front("graph")
    screen.workbench.redraw("graph", "cuts")


def next_cut(screen: StepperScreen) -> None:
    scene = screen.workbench.scene
    assert scene
    book = scene.sketchbook
    if not book.graph.has_cuts:
        screen.say("Only a conflict above level 0 has cuts. Press c for the next conflict.")
        return
    index = 0 if book.cut_index is None else book.cut_index + 1
    book.choose_cut(index if index <= len(book.graph.uips) else None)
    _redraw_graph(screen)
    screen.say(cut_in_words(book.cut, scene.notation) if book.cut else "")


def unfold(screen: StepperScreen) -> None:
    assert screen.workbench.scene
    if not screen.workbench.scene.sketchbook.unfold_all():
        screen.say("Nothing is folded.")
    _redraw_graph(screen)


def unfold_causes(screen: StepperScreen, literal: int) -> None:
    assert screen.workbench.scene
    book = screen.workbench.scene.sketchbook
    for one in (literal, *book.graph.causes(literal)):
        book.illustrator.unfold(one)
    _redraw_graph(screen)


def fold(screen: StepperScreen) -> None:
    assert screen.workbench.scene
    screen.workbench.scene.sketchbook.illustrator.refold()
    _redraw_graph(screen)


def _clauses(screen: StepperScreen) -> ClausePane:
    return screen.workbench.query_one(ClausePane)


def _ask(screen: StepperScreen, query: Query) -> None:
    _clauses(screen).ask(query)
    screen.action_front("clauses")


def _after(current: str, ring: tuple[str, ...]) -> str:
    return ring[(ring.index(current) + 1) % len(ring)]


def sort(screen: StepperScreen) -> None:
    query = _clauses(screen).wanted
    _ask(screen, replace(query, order=_after(query.order, ORDERS)))


def filter_clauses(screen: StepperScreen) -> None:
    query = _clauses(screen).wanted
    _ask(screen, replace(query, only=_after(query.only, FILTERS)))


def with_literals(screen: StepperScreen, *literals: int) -> None:
    _ask(screen, replace(_clauses(screen).wanted, containing=literals))


def search(screen: StepperScreen) -> None:
    formula = screen.timeline.formula

    def find(number: int) -> None:
        _ask(screen, Query(_clauses(screen).wanted.order))
        screen.workbench.select(Target("clause", number))
        _clauses(screen).reveal_clause(number)
        screen.paint_bars()

    def understand(line: str) -> Deed:
        if re.fullmatch(r"[c#][0-9]{1,15}", line) and line not in formula.names.values():
            if not screen.timeline.moment.clause(int(line[1:])):
                raise InputError(f"the database has no clause {int(line[1:])} now")
            return partial(find, int(line[1:]))
        return partial(with_literals, screen, *(literals_in(line, formula) if line else ()))

    hint = (
        "Literals, for the clauses that have any of them; c12 or #12 for a clause; nothing for all."
    )
    screen.app.push_screen(Prompt("Search the clauses", hint, understand))
