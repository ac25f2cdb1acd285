"""For each literal, the clauses that are visited when it becomes false."""

from __future__ import annotations

from textual.geometry import Region

from satscope.engine import WatchVisit
from satscope.tui.look.lines import Line, Span, Target, flow, padded, width_of
from satscope.tui.panes.pane import Page, Pane, heading
from satscope.tui.panes.scene import Scene, clause_label

MOST_DETAILED = 200
MOST_LITERALS = 30


class WatchesPane(Pane):
    TITLE = "Watch lists"

    def light(self, lit: frozenset[Target], selected: Target | None) -> None:
        changed = selected != self.selected
        super().light(lit, selected)
        if changed and not self.has_focus:
            self.redraw()

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        moment, variables = scene.moment, scene.moment.formula.variables
        subject = -moment.trail[-1] if moment.trail else 0
        if isinstance(moment.event, WatchVisit):
            subject = moment.event.literal
        elif self.selected and self.selected.kind == "literal":
            subject = self.selected.number
            subject = -subject if moment.value(subject) else subject
        lines = _in_detail(scene, subject, width) if subject else []
        visited = next((y for y, line in enumerate(lines) if line and line[0].text == "▶"), 0)
        lines.append(heading("Every list"))
        margin = max(
            width_of([scene.name(-v)]) for v in {*range(1, min(variables, 99) + 1), variables}
        )

        def row(index: int) -> Line:
            literal = (index // 2 + 1) * (-1 if index % 2 else 1)
            line = padded([scene.literal(literal)], margin + 2)
            watches, room = moment.watches(literal), width - margin - 8
            for shown, watch in enumerate(watches):
                room -= len(f"c{watch.clause} ")
                if room < 0:
                    return [*line, Span(f"+{len(watches) - shown:,}", "faint")]
                line += [clause_label(watch.clause), Span(" ")]
            return line

        return Page(
            lines,
            2 * variables,
            row,
            footnote="watched literals are underlined",
            reveal=Region(0, visited, 1, 1),
        )


def _in_detail(scene: Scene, literal: int, width: int) -> list[Line]:
    moment, watches = scene.moment, scene.moment.watches(literal)
    state = ", which is false" * (moment.value(literal) is False)
    lines = [[Span("Watching ", "bold"), scene.name(literal, "bold"), Span(state, "bold")]]
    visit = moment.event if isinstance(moment.event, WatchVisit) else None
    remarks = {watch.clause: f"blocker {scene.name(watch.blocker).text}" for watch in watches}
    if visit:
        outcome = "moved to" if visit.outcome == "moved" else f"{visit.outcome}:"
        remarks[visit.clause] = f"{outcome} {scene.name(visit.other).text}"
    for shown, (number, remark) in enumerate(remarks.items()):
        current = visit is not None and number == visit.clause
        if (shown < MOST_DETAILED or current) and (clause := moment.clause(number)):
            literals = clause.literals if len(clause.literals) <= MOST_LITERALS else clause.watched
            words = [scene.literal(one, "underline" * (one in clause.watched)) for one in literals]
            if left := len(clause.literals) - len(literals):
                words.append(Span(f"+{left}", "faint"))
            words.append(Span(f" ({remark})", "cut bold" if current else "faint"))
            lead = [Span("▶" if current else " ", "accent"), clause_label(number), Span(" ")]
            lines += flow(words, width, lead)
    if len(remarks) > MOST_DETAILED:
        lines.append([Span(f" of {len(remarks):,} clauses in all", "faint")])
    return [*lines, *[[Span(" no clause", "faint")]] * (not remarks), []]
