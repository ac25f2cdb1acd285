"""The two ends of a run: the formula, and the answer."""

from __future__ import annotations

from itertools import islice

from satscope.engine import Model, events
from satscope.examples import board
from satscope.tui.look.lines import Line, Span, Target, flow, padded, paragraph, width_of
from satscope.tui.panes.pane import Page, heading
from satscope.tui.panes.scene import Scene
from satscope.tui.panes.working.heuristics import policies_in_force

MOST_DEFINITIONS = 200


def start(event: events.Start, scene: Scene, width: int) -> Page:
    lines = policies_in_force(scene)
    if definitions := event.formula.definitions:
        lines += [[], heading("Variables that Tseitin's method added")]
        for variable in islice(definitions, MOST_DEFINITIONS):
            meaning = scene.notation.narrowed(4 * width).definition(variable) or ""
            lines += paragraph(meaning, width, lead=[scene.name(variable, "accent"), Span(" ↔ ")])
    return Page(lines, title="Policies in force")


def result(event: events.Result, scene: Scene, width: int) -> Page:
    if event.model is not None:
        return _model(event.model, scene, width)
    lines: list[Line] = [[Span(" UNSAT ", "alarm bold reverse")], []]
    lines += paragraph("No assignment makes every clause true.", width)
    if event.failed:
        lines += flow(map(scene.name, event.failed), width, [Span("given ", "faint")])
    if scene.options["algorithm"] == "cdcl":
        lines += [
            [],
            [Span("W  the core and the proof", "accent", Target("action", "do('asking.core')"))],
        ]
    return Page(lines, title="Result")


def _model(model: Model, scene: Scene, width: int) -> Page:
    formula = scene.moment.formula
    lines: list[Line] = [[Span(" SAT ", "good bold reverse")]]
    if drawn := board(formula, model):
        lines += [[Span(scene.notation.text(row), "bold")] for row in drawn.splitlines()]
    lines += [[], heading("The model")]
    named = [*islice(formula.names, 2000), max(len(model), 1)]
    column = max(width_of([scene.name(-variable)]) for variable in named) + 1
    per_row = max(width // column, 1)

    def row(index: int) -> Line:
        line = Line()
        for literal in model[index * per_row : (index + 1) * per_row]:
            name = scene.name(literal, "good bold" if literal > 0 else "faint")
            line += padded([name, Span(" ")], column)
        return line

    rows = -(-len(model) // per_row)
    return Page(lines, rows, row, title="Result", footnote="checked against every clause")
