"""A simplification step as before, after, and the clauses that justify it."""

from __future__ import annotations

from satscope.engine import events
from satscope.explain.notation import figure
from satscope.tui.look.lines import Line, Span, flow, table
from satscope.tui.panes.pane import Page, heading
from satscope.tui.panes.scene import Scene, clause_label
from satscope.tui.panes.working.analysis import clause_lines, numbered_lines

MOST_CLAUSES = 40


def technique(event: events.Technique, scene: Scene, width: int) -> Page:
    counts = scene.statistics
    sizes = {
        "variables": counts.variables,
        "clauses": counts.original_clauses,
        "learnt clauses": counts.learnt_clauses,
    }
    lines = table([[Span(name, "faint"), Span(f"{size:,}")] for name, size in sizes.items()])
    title = f"Simplification: {event.technique.replace('_', ' ')}"
    return Page([heading("The formula now"), *lines], title=title)


def step(event: events.Simplification, scene: Scene, width: int) -> Page:
    lines: list[Line] = []
    if event.literals:
        lines += flow(map(scene.name, event.literals), width, [Span("On ", "bold")])
    for title, sign, clauses in (
        ("Before", Span(" - ", "alarm bold"), event.removed),
        ("After", Span(" + ", "good bold"), event.added),
    ):
        lines.append(heading(title) + [Span("  nothing", "faint")] * (not clauses))
        for one in clauses[:MOST_CLAUSES]:
            lead = [sign, clause_label(one.clause), Span(" ")]
            lines += clause_lines(scene, lead, one.literals, width, event.literals)
        lines += _rest(len(clauses))
    if event.because:
        lines.append(heading("Because of"))
        for number in event.because[:MOST_CLAUSES]:
            lines += numbered_lines(scene, number, width, "   ", event.literals)
        lines += _rest(len(event.because))
    lines += [[Span(f"{name} ", "faint"), Span(figure(n))] for name, n in event.figures.items()]
    return Page(lines, title=f"Simplification: {event.technique.replace('_', ' ')}")


def _rest(count: int) -> list[Line]:
    return [[Span(f"   and {count - MOST_CLAUSES:,} more", "faint")]] * (count > MOST_CLAUSES)
