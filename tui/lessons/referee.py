"""You are the solver: the student's own trail, clauses and graph, in the usual panes."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar, cast

from textual.binding import BindingType

from satscope.engine import Formula, Moment, Position, Statistics, Timeline
from satscope.explain.drawing import Illustrator
from satscope.explain.graph import ImplicationGraph
from satscope.explain.notation import Notation, counted
from satscope.lessons.answers import AnswerError
from satscope.lessons.figures.values import escaped
from satscope.lessons.referee.rules import MOVES, Referee
from satscope.tui.keys import bindings
from satscope.tui.lessons.desk import WIDTH_FOR_COLUMNS, Desk
from satscope.tui.lessons.keys import REFEREE_KEYS
from satscope.tui.lessons.prose import Passage
from satscope.tui.panes.scene import Scene
from satscope.tui.panes.sketchbook import Sketchbook
from satscope.tui.workbench import Workbench

if TYPE_CHECKING:
    from satscope.tui.app import SatscopeApp

_MOVES = Passage(
    ", ".join(f"`{usage}`" for usage in MOVES.values()) + ". A move's first letter will do.",
    "Moves:",
)


def open_referee(app: SatscopeApp, formula: Formula) -> None:
    """Push the screen. A formula too large to solve by hand raises InputError."""
    app.push_screen(RefereeScreen(formula))


class _StudentsRun:
    """As much of a `Timeline` as the panes read."""

    def __init__(self, referee: Referee) -> None:
        self._referee = referee
        self.formula = referee.position.formula

    @property
    def moment(self) -> Moment:
        return cast("Moment", self._referee.position)

    @property
    def statistics(self) -> Statistics:
        return self.moment.statistics

    @property
    def position(self) -> Position:
        return Position(self.moment.step)


class _NoForesight(Illustrator):
    def _look_ahead(self) -> ImplicationGraph:
        return self.graph  # nobody knows what the student will do


class RefereeScreen(Desk):
    BINDINGS: ClassVar[list[BindingType]] = bindings(REFEREE_KEYS)
    KEYS = REFEREE_KEYS

    def __init__(self, formula: Formula) -> None:
        super().__init__(Workbench())
        self.referee = Referee(formula)
        self.add_class("brief")

    def on_mount(self) -> None:
        run = cast("Timeline", _StudentsRun(self.referee))
        self.bench.notation = notation = Notation(run.formula, ascii=self.app.has_class("ascii"))
        self._sketchbook = Sketchbook(run, notation)
        self._sketchbook.illustrator = _NoForesight(run, notation)
        self._show(Passage("Make every move of CDCL yourself. The referee checks each one."))

    def _show(self, *news: Passage) -> None:
        referee, here = self.referee, self.referee.position
        self.bench.release()
        self.bench.scene = Scene(self._sketchbook, hints=False)
        # On a small screen the clauses need the room, until there is a conflict to look into.
        graph = here.conflict or self.app.size.width >= WIDTH_FOR_COLUMNS
        self.bench.use_panes(["stack", "clauses", *["graph"] * bool(graph)])
        self.write("You are the solver", [*news, *[_MOVES] * (not here.status)])
        self.invite(None if here.status else "your move")
        place = [here.status or f"level {here.level}", counted(referee.fouls, "slip")]
        self.entitle(here.formula.title, place, REFEREE_KEYS)

    def on_resize(self) -> None:
        self._show(*(passage for passage in self.passages if passage is not _MOVES))

    def action_go_on(self) -> None:
        typed = self.field.value.strip()
        if typed.lower() in ("?", "hint"):
            self.action_hint()
        elif typed.lower() == "undo":
            self.action_undo()
        elif typed:
            self._play(typed)

    def _play(self, typed: str) -> None:
        try:
            verdict = self.referee.play(typed)
        except AnswerError as error:
            self._show(Passage(escaped(f"{error}."), "That cannot be read:", "support"))
            return
        label = ("Right:", "good") if verdict.right else ("Not allowed:", "alarm")
        self._show(Passage(escaped(f"{verdict.reason}."), *label))
        if verdict.right:
            self.type_in("")
        else:
            self.field.select_all()

    def on_workbench_picked(self, message: Workbench.Picked) -> None:
        """A pick adds its literal or clause to the move that is being typed."""
        if not message.chosen or not self.entry.display:
            return
        typed, word = self.field.value.strip(), f"c{message.clause}"
        if literal := message.literal:
            learning = typed[:1].lower() == "l" and self.referee.position.value(literal)
            word = self.referee.notation.literal(-literal if learning else literal)
        elif not message.clause:
            return
        self.type_in(f"{typed} {word}".strip())

    def action_hint(self) -> None:
        if advice := self.referee.advice():
            self.type_in("")
            self._show(Passage(f"one legal move is: {escaped(advice)}", "Hint:", "support"))

    def action_undo(self) -> None:
        self.type_in("")
        undone = self.referee.undo()
        self._show(Passage("The last move is taken back." if undone else "No move has been made."))
