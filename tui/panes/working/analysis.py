"""The working of propagation and of conflict analysis."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from textual.geometry import Region

from satscope.engine import events
from satscope.explain.notation import counted
from satscope.tui.look.lines import Line, Span, flow, headings, table
from satscope.tui.look.themes import level_role
from satscope.tui.panes.pane import Page, heading
from satscope.tui.panes.scene import Scene, clause_label

MOST_RESOLUTIONS = 30
MOST_LITERALS = 60


def clause_lines(
    scene: Scene, lead: Line, literals: Sequence[int], width: int, lit: Iterable[int] = ()
) -> list[Line]:
    words = scene.disjunction(literals[:MOST_LITERALS], lit)
    if len(literals) > MOST_LITERALS:
        words.append(Span(f"∨ {len(literals) - MOST_LITERALS:,} more", "faint"))
    return flow(words, width, lead)


def numbered_lines(
    scene: Scene, number: int, width: int, before: str = "", lit: Iterable[int] = ()
) -> list[Line]:
    lead = [Span(before, "faint"), clause_label(number), Span(" ")]
    if clause := scene.moment.clause(number):
        return clause_lines(scene, lead, clause.literals, width, lit)
    return [[*lead, Span("(no longer in the database)", "faint")]]


def _values(scene: Scene, number: int, literal: int, width: int) -> list[Line]:
    moment, clause = scene.moment, scene.moment.clause(number)
    rows = [headings("literal", "value", "level", "set by")]
    for one in clause.literals[:MOST_LITERALS] if clause else ():
        value, level, reason = moment.value(one), moment.level_of(one), moment.reason_of(one)
        cause = Span("decision" * bool(level)) if not reason else clause_label(reason)
        state = Span("free" if value is None else str(value).lower(), "bold" * bool(value))
        rows.append(
            [
                scene.literal(one),
                state,
                Span(f"{level}" * (value is not None), level_role(level)),
                cause,
            ]
        )
    return [*numbered_lines(scene, number, width, lit=[literal]), [], *table(rows, range(4))]


def propagation(event: events.Propagation, scene: Scene, width: int) -> Page:
    return Page(_values(scene, event.reason, event.literal, width), title="Unit propagation")


def watch_visit(event: events.WatchVisit, scene: Scene, width: int) -> Page:
    return Page(_values(scene, event.clause, event.other, width), title="A watched clause")


def _blocks(scene: Scene, literals: Sequence[int], width: int) -> list[Line]:
    """The literals by level, highest first: the LBD is the number of rows."""
    blocks: dict[int, list[int]] = {}
    for literal in literals:
        blocks.setdefault(scene.moment.level_of(literal) or 0, []).append(literal)
    lines = []
    for level in sorted(blocks, reverse=True)[:MOST_LITERALS]:
        role = level_role(level)
        names = [scene.name(literal, role) for literal in blocks[level][:MOST_LITERALS]]
        names += [Span("…")] * (len(blocks[level]) > MOST_LITERALS)
        lines += flow(names, width, [Span(f"  level {level}: ", role)])
    return lines + [[Span("  …")]] * (len(blocks) > MOST_LITERALS)


def derivation(event: events.Event, scene: Scene, width: int) -> Page:
    moment = scene.moment
    number = moment.conflict or getattr(event, "clause", 0)
    if not moment.resolved:
        return Page(_values(scene, number, 0, width), title="The false clause")
    lines = numbered_lines(scene, number, width, "false ")
    if skipped := max(len(moment.resolved) - MOST_RESOLUTIONS, 0):
        lines.append([Span(f"      {counted(skipped, 'earlier resolution')}", "faint")])
    for pivot in moment.resolved[skipped:]:
        lines += numbered_lines(scene, moment.reason_of(pivot) or 0, width, " with ", [pivot])
    top = len(lines)
    lines += clause_lines(scene, [Span("gives ", "bold")], moment.resolvent or (), width)
    if isinstance(event, events.Minimisation):
        lines += numbered_lines(scene, event.reason, width, "after ", [event.literal])
    shown = Region(0, top, 1, min(len(lines) - top, 4))
    lines += _blocks(scene, moment.resolvent or (), width)
    return Page(lines, title="Resolution", footnote="pivots are underlined", reveal=shown)


def learn(event: events.Learn, scene: Scene, width: int) -> Page:
    lines = clause_lines(scene, [clause_label(event.clause), Span(" ")], event.literals, width)
    lines += [[], heading(f"LBD {event.lbd}; backjump to level {event.backjump}")]
    lines += _blocks(scene, event.literals, width)
    lines.append([])
    for title, words in (
        ("resolved from ", [clause_label(number) for number in event.antecedents[:MOST_LITERALS]]),
        ("minimised away ", [scene.name(one) for one in event.minimised[:MOST_LITERALS]]),
        ("false at level 0 ", [scene.name(one) for one in event.dropped[:MOST_LITERALS]]),
    ):
        words += [Span("…")] * (len(words) == MOST_LITERALS)
        lines += flow(words, width, [Span(title, "faint")]) if words else []
    return Page(lines, title="The learnt clause")


def lbd_update(event: events.LbdUpdate, scene: Scene, width: int) -> Page:
    clause = scene.moment.clause(event.clause)
    lines = numbered_lines(scene, event.clause, width)
    lines += [[], heading(f"LBD {event.previous} → {event.lbd}")]
    return Page(
        lines + _blocks(scene, clause.literals if clause else (), width), title="A lower LBD"
    )
