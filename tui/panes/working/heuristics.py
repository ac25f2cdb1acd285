"""Why this variable, and which figures triggered this restart."""

from __future__ import annotations

from collections.abc import Mapping

from satscope.engine import events
from satscope.explain.notation import figure
from satscope.tui.look.lines import Line, Span, bar, flow, paragraph, table, width_of
from satscope.tui.panes.pane import Page, heading
from satscope.tui.panes.scene import Scene
from satscope.tui.panes.scores import heuristic_of, ranking

RIVALS = 8
# The rivals are sought among this many of the best variables, assigned or not.
SEARCHED = 400
POLICIES = ("algorithm", "learning", "minimise", "decision", "phase", "restart", "reduction")


def _facts(facts: Mapping[str, str]) -> list[Line]:
    return table([[Span(name, "faint"), Span(value)] for name, value in facts.items()], (0, 1))


def _figures(event: events.Event) -> dict[str, str]:
    return {name: figure(value) for name, value in getattr(event, "figures", {}).items()}


def policies_in_force(scene: Scene) -> list[Line]:
    learns = scene.options["algorithm"] == "cdcl"
    names = POLICIES if learns else ("algorithm", "decision", "phase")
    facts = {name: str(scene.options[name]) for name in names}
    if scene.options["mode"] != "focused":
        facts["mode"] = f"{scene.statistics.mode} now"
    return _facts(facts)


def policies(event: events.Event, scene: Scene, width: int) -> Page:
    lines = policies_in_force(scene)
    if figures := _figures(event):
        lines = [heading(f"This {event.event}"), *_facts(figures), [], *lines]
    return Page(lines, title="Policies in force")


def decision(event: events.Decision, scene: Scene, width: int) -> Page:
    moment, variable = scene.moment, abs(event.literal)
    lines = [[Span("Decide ", "bold"), scene.literal(event.literal)]]
    lines += _facts({"variable by": event.cause, "sign": event.phase} | _figures(event))
    if "score" in event.figures and (chosen := moment.score(variable)):
        free = (one for one in moment.scores(SEARCHED) if moment.value(one.variable) is None)
        rivals = [one for one in free if not moment.is_eliminated(one.variable)][:RIVALS]
        lines += [[], heading(f"Its rivals, by {heuristic_of(scene)}")]
        lines += ranking(scene, [chosen, *rivals], width)
    elif event.cause == "order" and (later := moment.free_variables()[: 3 * RIVALS]):
        lines += [[], *flow(map(scene.name, later), width, [Span("next in order ", "faint")])]
    return Page(lines, title="Why this decision")


def _scales(pans: Mapping[str, float], sign: str, width: int) -> list[Line]:
    """Two figures as bars, and the comparison that they met."""
    lines = table([[Span(name), Span(figure(value), "bold")] for name, value in pans.items()])
    room = min(width - width_of(lines[0]) - 1, 50)
    for line, value, role in zip(lines, pans.values(), ("alarm", "accent"), strict=True):
        line.append(Span(" " + bar(value, max(pans.values()), room), role))
    first, second = pans.values()
    digits = figure if figure(first) != figure(second) else "{:.8g}".format
    return [*lines, [], heading(f"{digits(first)} {sign} {digits(second)}")]


def restart(event: events.Restart, scene: Scene, width: int) -> Page:
    figures, lines = event.figures, list[Line]()
    if "factor" in figures:
        recent, overall, factor = figures.values()
        what = "level" if event.cause == "levels" else "LBD"
        now, ever = list(figures)[:2]
        pans = {f"{figure(factor)} × {now} {what}": factor * recent, f"{ever} {what}": overall}
        lines = _scales(pans, ">", width)
    elif "luby" in figures:
        allowed = {f"Luby {figures['luby']} × {figures['unit']}": figures["luby"] * figures["unit"]}
        lines = _scales({"conflicts": figures["conflicts"]} | allowed, "≥", width)
    elif "interval" in figures:
        lines = _scales(figures, "≥", width)
    if lines:
        lines[-1] = [*lines[-1], Span(", so restart", "bold")]
        lines.append([])
    facts = {"cause": event.cause.replace("_", " "), "back to level": str(event.level)}
    title = f"Why restart {scene.statistics.restarts:,}"
    return Page(lines + _facts(facts | _figures(event)), title=title)


def restart_blocked(event: events.RestartBlocked, scene: Scene, width: int) -> Page:
    trail, average, factor = event.figures.values()
    lines = _scales({"trail": trail, f"{figure(factor)} × average": factor * average}, ">", width)
    lines += paragraph("The trail is unusually long, so no restart comes for a while.", width)
    return Page(lines, title="Why restarts are put off")
