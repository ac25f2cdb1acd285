"""Questions about the run: go to a conflict, ask why, and the menu of a literal or clause."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from textual.geometry import Offset

from satscope.engine import Breakpoint, Conflict, Decision, Propagation, Timeline
from satscope.explain import spans
from satscope.explain.graph import CONFLICT
from satscope.explain.notation import Notation, counted
from satscope.explain.why import Biography, Refutation, Task, biography, reason_chain, refutation
from satscope.tui.control import moves
from satscope.tui.control.moves import Job
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt
from satscope.tui.look.lines import Line, Span
from satscope.tui.menus import breakpoints, forks, seeing
from satscope.tui.menus.typed import number_in
from satscope.tui.panes.why import Answer, WhyPane
from satscope.tui.workbench import Workbench

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen


LONGEST_CLAUSE = 300  # columns


def _go_to(screen: StepperScreen, what: str, move: Callable[[Timeline, int], Job]) -> None:
    def remark(number: int) -> None:
        last = getattr(screen.timeline.statistics, f"{what}s")
        if last < number:
            screen.say(f"The run ends after {counted(last, what)}.")

    def understand(line: str) -> Deed:
        number = number_in(line)
        job = replace(move(screen.timeline, number), then=partial(remark, number))
        return partial(screen.go, job)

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
        if forks.just_decided(timeline, literal):
            instead = partial(forks.decide_on, screen, -true)
            choices.append(Choice(f"Decide {name(-true)} instead", instead))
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
    """About the selection, or else about what the event concerns."""
    timeline, target = screen.timeline, screen.workbench.selected
    event, notation = timeline.moment.event, _notation(screen)
    literal = clause = None
    if target and target.kind == "literal":
        literal = target.number
    elif target and target.kind == "clause":
        clause = target.number
    elif isinstance(event, Decision | Propagation):
        literal = event.literal
    elif isinstance(event, Conflict):
        literal = CONFLICT
    else:
        clause = getattr(event, "clause", None)
    if literal is not None:
        true = -literal if timeline.moment.value(literal) is False else literal
        name = notation.literal(true) if literal else "this conflict"
        _answer(screen, f"Why {name}?", reason_chain(timeline.moment, literal).lines(notation))
    elif clause:
        _work_out(
            screen, f"Why c{clause}?", f"tracing c{clause}", biography(timeline, clause, notation)
        )
    elif timeline.result and timeline.result.status == "UNSAT":
        core(screen)
    else:
        screen.say("Select a literal or a clause first, with ↑ and ↓ or the mouse.")


def core(screen: StepperScreen) -> None:
    timeline = screen.timeline
    if timeline.result and timeline.result.status == "UNSAT":
        _work_out(screen, "Why UNSAT?", "finding the core", refutation(timeline))
    else:
        screen.say("Only a run that has ended with UNSAT has a core. Press f to run to the end.")


def _notation(screen: StepperScreen) -> Notation:
    return screen.workbench.notation.narrowed(LONGEST_CLAUSE)


def _work_out(
    screen: StepperScreen, question: str, label: str, task: Task[Biography | Refutation | None]
) -> None:
    lines: list[spans.Line] = []

    def turns() -> Iterator[float]:
        if found := (yield from task):
            lines.extend(found.lines(_notation(screen)))

    screen.go(
        replace(moves.in_turns(label, turns()), then=partial(_answer, screen, question, lines))
    )


def _answer(screen: StepperScreen, question: str, lines: Sequence[spans.Line]) -> None:
    pane = screen.workbench.query_one(WhyPane)
    pane.answer, pane.corner = Answer(question, lines, screen.timeline.position), Offset(0, 0)
    pane.redraw()
    screen.workbench.bring_forward("why", stay=False)
    screen.paint_bars()
