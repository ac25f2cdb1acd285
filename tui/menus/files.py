"""Saving a walkthrough, and exporting. No file is overwritten without a question."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from satscope.engine import Event, InputError
from satscope.engine.reading import printable
from satscope.engine.storage import write_atomically
from satscope.engine.timeline.walkthrough import save_walkthrough
from satscope.explain.notation import Notation
from satscope.tui.control import moves
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt, confirmation

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen

LONGEST_TRACE = 10_000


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
    from satscope.explain.export import to_dot, to_svg, to_tikz

    choices = [
        Choice("This graph and its cut, as SVG", partial(_export_graph, screen, to_svg, "svg")),
        Choice("… as TikZ, for LaTeX", partial(_export_graph, screen, to_tikz, "tex")),
        Choice("… as DOT, for Graphviz", partial(_export_graph, screen, to_dot, "dot")),
        Choice(
            "The trace up to here, in Markdown", partial(_export_trace, screen, "markdown", "md")
        ),
        Choice("… in LaTeX", partial(_export_trace, screen, "latex", "tex")),
    ]
    screen.app.push_screen(Menu("Export", choices))


def _export_graph(screen: StepperScreen, convert: Callable[..., str], suffix: str) -> None:
    def write(path: str) -> None:
        assert screen.workbench.scene
        book = screen.workbench.scene.sketchbook
        write_atomically(path, convert(book.graph, cut=book.cut))
        screen.say(f"Wrote {printable(path)}.")

    name = f"{_stem(screen)}-step-{screen.timeline.position.step}.{suffix}"
    _ask_path(screen, "Export the graph", name, write)


def _export_trace(screen: StepperScreen, form: str, suffix: str) -> None:
    from satscope.explain.export import trace_table

    timeline, last = screen.timeline, screen.timeline.position.step

    def turns(path: str) -> Iterator[None]:
        replay = timeline.replay()
        events = [replay.moment.event]
        while len(events) < last:
            events.append(replay.run(Event))
            yield
        write_atomically(path, trace_table(events, Notation(timeline.formula), form))

    def write(path: str) -> None:
        job = moves.in_turns("exporting the trace", turns(path))
        screen.go(replace(job, then=partial(screen.say, f"Wrote {printable(path)}.")))

    if last > LONGEST_TRACE:
        screen.say(
            f"A table has room for {LONGEST_TRACE:,} steps, and this is step {last:,}. "
            "Go back, or use `satscope trace`.",
            "warning",
        )
    else:
        _ask_path(screen, "Export the trace", f"{_stem(screen)}-trace.{suffix}", write)
