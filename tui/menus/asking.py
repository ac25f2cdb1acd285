"""Questions about the run: go to a conflict, ask why, and the menu of a literal or clause."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from satscope.engine import Breakpoint, Timeline
from satscope.tui.control import moves
from satscope.tui.control.moves import Job
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt
from satscope.tui.look.lines import Line, Span
from satscope.tui.menus import breakpoints, forks, seeing
from satscope.tui.menus.typed import number_in
from satscope.tui.workbench import Workbench

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen


def _go_to(screen: StepperScreen, what: str, move: Callable[[Timeline, int], Job]) -> None:
    def understand(line: str) -> Deed:
        return partial(screen.go, move(screen.timeline, number_in(line)))

    hint = f"The number of the {what}, behind or ahead."
    screen.app.push_screen(Prompt(f"Go to {what}", hint, understand))


def go_to_conflict(screen: StepperScreen) -> None:
    _go_to(screen, "conflict", moves.seek_conflict)


def go_to_step(screen: StepperScreen) -> None:
    _go_to(screen, "step", moves.seek)


def selection_line(bench: Workbench) -> Line:
    """How the selected literal or clause stands, for the key bar."""
    scene, target = bench.scene, bench.selected
    if not scene or scene.running or not target or target.kind not in ("literal", "clause"):
        return []
    moment, number = scene.moment, target.number
    if target.kind == "clause":
        clause = moment.clause(number)
        words = f"c{number} is not in the database now"
        if clause:
            words = scene.notation.narrowed(24).numbered(number, clause.literals)
    elif (value := moment.value(number)) is None:
        state = "eliminated" if moment.is_eliminated(number) else "free"
        words = f"{scene.name(number).text} is {state}"
    else:
        reason = moment.reason_of(number)
        words = f"{scene.name(number).text} is {str(value).lower()} at level "
        words += f"{moment.level_of(number)}, by " + (f"c{reason}" if reason else "a decision")
    return [Span(f" {words} ", "bold")]


def selection_menu(screen: StepperScreen) -> None:
    target = screen.workbench.selected
    if not target or target.kind not in ("literal", "clause"):
        return
    make = _literal_choices if target.kind == "literal" else _clause_choices
    heading = "".join(span.text for span in selection_line(screen.workbench)).strip()
    screen.app.push_screen(Menu(heading, make(screen, target.number)))


def _stop(screen: StepperScreen, kind: str, value: int) -> Choice:
    breakpoint = Breakpoint(kind, value)
    when = breakpoints.worded(breakpoint, screen.workbench.notation)
    return Choice(f"Stop when {when}", partial(breakpoints.add, screen, breakpoint))


def _literal_choices(screen: StepperScreen, literal: int) -> list[Choice]:
    timeline, name = screen.timeline, screen.workbench.notation.narrowed(30).literal
    value, variable = timeline.moment.value(literal), abs(literal)
    choices = []
    if value is not None:
        true = literal if value else -literal
        choices.append(Choice(f"Why {name(true)}?", partial(why, screen)))
        choices.append(
            Choice("Unfold its causes in the graph", partial(seeing.unfold_causes, screen, true))
        )
    elif not timeline.result:
        choices += [
            Choice(f"Decide {name(one)} next", partial(forks.decide_on, screen, one))
            for one in (variable, -variable)
        ]
    return [
        *choices,
        Choice("List its clauses", partial(seeing.with_literals, screen, variable, -variable)),
        _stop(screen, "variable", variable),
        _stop(screen, "literal", variable),
        _stop(screen, "literal", -variable),
    ]


def _clause_choices(screen: StepperScreen, number: int) -> list[Choice]:
    stops = (_stop(screen, kind, number) for kind in ("propagates", "conflicts", "removed"))
    return [Choice(f"Why c{number}? Its origin and its life", partial(why, screen)), *stops]


def why(screen: StepperScreen) -> None:
    pass
