"""Bookmarks, with the teacher's notes."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from satscope.engine import Position, Timeline
from satscope.engine.reading import printable
from satscope.engine.timeline.timeline import Bookmark
from satscope.tui.control import moves
from satscope.tui.dialogs.basic import Choice, Menu, Prompt

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen


def _here(timeline: Timeline) -> Bookmark | None:
    return next((mark for mark in timeline.bookmarks if mark.position == timeline.position), None)


def note_here(timeline: Timeline) -> str:
    if not (mark := _here(timeline)):
        return ""
    note = "\n".join(map(printable, mark.note.splitlines())) or "Bookmarked."
    stale = mark.fingerprint != timeline.moment.fingerprint
    return "◆ " + "(Written for a run that differs from this one.) " * stale + note


def add(screen: StepperScreen) -> None:
    timeline = screen.timeline
    before = mark.note if (mark := _here(timeline)) else ""
    # The field has one line. A note of several keeps them unless it is changed.
    on_one_line = " ".join(before.splitlines()).strip()

    def keep(note: str) -> None:
        timeline.bookmark(before if note == on_one_line else note)
        screen.say(note_here(timeline), "note")
        screen.paint_bars()

    hint = "A note to show whenever the run is here. It may be empty."
    screen.app.push_screen(Prompt("Bookmark", hint, lambda note: partial(keep, note), on_one_line))


def edit(screen: StepperScreen) -> None:
    timeline = screen.timeline

    def remove(mark: Bookmark) -> None:
        timeline.bookmarks.remove(mark)
        screen.say("")
        screen.paint_bars()
        edit(screen)

    choices = [
        Choice(_label(mark, timeline), partial(_go, screen, mark), partial(remove, mark))
        for mark in timeline.bookmarks
    ]
    choices.append(Choice("Bookmark this moment…", partial(add, screen)))
    screen.app.push_screen(Menu("Bookmarks", choices))


def _label(mark: Bookmark, timeline: Timeline) -> str:
    branch = f"branch {mark.position.branch}, " * (len(timeline.branches) > 1)
    return f"{branch}step {mark.position.step:,}  {printable(' '.join(mark.note.split())[:200])}"


def _go(screen: StepperScreen, mark: Bookmark) -> None:
    screen.go(moves.seek(screen.timeline, mark.position))


def _order(position: Position) -> tuple[int, int, int]:
    return position.branch, position.step, position.fine


def go_to_next(screen: StepperScreen) -> None:
    here = _order(screen.timeline.position)
    if later := [mark for mark in screen.timeline.bookmarks if _order(mark.position) > here]:
        _go(screen, later[0])
    else:
        screen.say("There is no later bookmark. Press m to make one.")


def go_to_previous(screen: StepperScreen) -> None:
    here = _order(screen.timeline.position)
    if earlier := [mark for mark in screen.timeline.bookmarks if _order(mark.position) < here]:
        _go(screen, earlier[-1])
    else:
        screen.say("There is no earlier bookmark.")
