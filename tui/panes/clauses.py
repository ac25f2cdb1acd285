"""The clause database. A row is made only when it is seen, so its length does not matter."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import zip_longest

from rich.cells import cell_len
from textual.geometry import Offset, Region

from satscope.engine import Clause, Moment, Propagation
from satscope.tui.look.lines import Line, Span, Target, padded, spread, width_of
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene, clause_label

ORDERS = ("number", "size", "lbd", "uses")
FILTERS = ("all", "original", "learnt", "core", "support", "other")
ROOM_FOR_DETAILS = 60
ELIDED = "faint italic"


@dataclass(frozen=True)
class Query:
    order: str = "number"
    only: str = "all"
    containing: tuple[int, ...] = ()


class ClausePane(Pane):
    TITLE = "Clauses"

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id)
        self.wanted = Query()

    def ask(self, query: Query) -> None:
        self.wanted = query
        self.corner = Offset(0, 0)
        self.redraw()

    def light(self, lit: frozenset[Target], selected: Target | None) -> None:
        numbers = [one.number for one in lit - self.lit if one.kind == "clause"]
        super().light(lit, selected)
        if numbers and self.scene and not self.scene.running and not self.has_focus:
            self.reveal_clause(min(numbers))

    def reveal_clause(self, number: int) -> None:
        if self.page.find and (row := self.page.find(number)) is not None:
            self.reveal(Region(0, row, 1, 1))

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        moment, query = scene.moment, self.wanted
        clauses = moment.clauses(
            learnt={"all": None, "original": False}.get(query.only, True),
            tier=query.only if query.only in FILTERS[3:] else None,
            containing=query.containing,
            order=query.order,
        )
        title = [self.TITLE if query.only == "all" else f"{query.only.title()} clauses"]
        title += [f"with {scene.notation.literals(query.containing)}"] * bool(query.containing)
        title += [f"by {query.order.replace('lbd', 'LBD')}"] * (query.order != "number")
        if not clauses:
            return Page(self.notice("There are none.").lines, title=" ".join(title))
        digits = len(str(len(moment.formula) + scene.statistics.learnt))
        subject = subject_of(moment)
        if height < len(clauses) <= 2 * height:
            half = (width - 2) // 2
            rows = [_row(scene, clause, digits, half, subject) for clause in clauses]
            if not any(span.role == ELIDED for row in rows for span in row):
                right = [[Span("  "), *row] for row in rows[height:]]
                pairs = zip_longest(rows[:height], right, fillvalue=Line())
                return Page([left + rest for left, rest in pairs], title=" ".join(title))
        at = clauses.row_of(subject) if subject else None
        return Page(
            more=len(clauses),
            row=lambda index: _row(scene, clauses[index], digits, width, subject),
            find=clauses.row_of,
            title=" ".join(title),
            footnote=f"{len(clauses):,}",
            reveal=None if at is None else Region(0, at, 1, 1),
        )


def subject_of(moment: Moment) -> int | None:
    """The clause that the event is about."""
    event = moment.event
    return event.reason if isinstance(event, Propagation) else getattr(event, "clause", None)


def status_of(scene: Scene, clause: Clause) -> Span:
    moment = scene.moment
    values = [moment.value(literal) for literal in clause.literals]
    if not scene.hints:
        return Span("")
    if True in values:
        implies = moment.reason_of(clause.literals[values.index(True)]) == clause.number
        return Span("reason", "accent") if implies else Span("true", "faint")
    free = values.count(None)
    return Span("FALSE", "alarm bold") if not free else Span("unit" * (free == 1), "cut")


def _standing(clause: Clause, width: int) -> Line:
    if not clause.learnt:
        return []
    role = clause.tier or "plain"
    if width < ROOM_FOR_DETAILS:
        return [Span(f" {(clause.tier or 'learnt')[0].upper()}{clause.lbd}", f"{role} bold")]
    tier = "marked" if clause.shadowed else clause.tier or "learnt"
    return [Span(f"{tier:>7} LBD {clause.lbd:<3} used {clause.uses:<5,} ", role)]


def _row(scene: Scene, clause: Clause, digits: int, width: int, subject: int | None) -> Line:
    current = clause.number == subject
    label = clause_label(clause.number, "accent bold" if current else "faint")
    line = [*padded([label], digits + 1), Span("▶" if current else " ", "accent")]
    status = status_of(scene, clause)
    right = [status, *_standing(clause, width)]
    if width >= ROOM_FOR_DETAILS:
        right = [*right[1:], *padded([status], 6)]
    room = width - width_of(line) - width_of(right)
    watching = scene.options["algorithm"] != "backtracking" and len(clause.literals) > 2
    for shown, literal in enumerate(clause.literals):
        span = scene.literal(literal, "underline" * (watching and literal in clause.watched))
        left = len(clause.literals) - shown
        if cell_len(span.text) + 1 + (len(f"+{left - 1} ") if left > 1 else 0) > room:
            line.append(Span(f"+{left}", ELIDED, label.target))
            break
        line += [span, Span(" ")]
        room -= cell_len(span.text) + 1
    return spread(line, right, width)
