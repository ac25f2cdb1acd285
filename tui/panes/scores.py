"""The variables as the decision heuristic ranks them, with their phases."""

from __future__ import annotations

from collections.abc import Sequence

from satscope.engine.control.views import Score
from satscope.explain.notation import figure
from satscope.tui.look.lines import Line, Span, bar, headings, table, width_of
from satscope.tui.look.themes import level_role
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

MOST_RANKED = 100


class ScoresPane(Pane):
    TITLE = "Scores and phases"

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        scores = scene.moment.scores(MOST_RANKED)
        if not scores:
            return self.notice("There are no variables.")
        heuristic = heuristic_of(scene)
        if scores[0].score is None:
            heuristic += " keeps no scores"
        first = f"; the first {MOST_RANKED}" * (scene.statistics.variables > MOST_RANKED)
        return Page(ranking(scene, scores, width), footnote=heuristic + first)


def heuristic_of(scene: Scene) -> str:
    name = "evsids" if scene.statistics.mode == "stable" else str(scene.options["decision"])
    return name.upper() if name in ("vsids", "evsids", "vmtf") else name


def ranking(scene: Scene, scores: Sequence[Score], width: int) -> list[Line]:
    phases = ["saved", "target", "best"][: 3 if scene.options["phase"] in ("target", "best") else 1]
    scored = scores[0].score is not None
    measure = "bumped at" if heuristic_of(scene) == "VMTF" else "score"
    rows = [headings("variable", "value", *phases, *[measure] * scored)]
    for score in scores:
        value, level = scene.moment.value(score.variable), scene.moment.level_of(score.variable)
        now = "free" if value is None else f"{str(value).lower()}@{level}"
        row = [scene.name(score.variable, "bold" * (value is None)), Span(now, level_role(level))]
        for phase in (getattr(score, name) for name in phases):
            row.append(Span("·", "faint") if phase is None else Span(str(phase).lower()))
        rows.append(row + [Span(figure(score.score or 0))] * scored)
    lines = table(rows, left=range(len(phases) + 2))
    room = width - width_of(lines[0]) - 1
    if scored and measure == "score" and room > 2:
        greatest = max(score.score or 0 for score in scores)
        for line, score in zip(lines[1:], scores, strict=True):
            line.append(Span(" " + bar(score.score or 0, greatest, min(room, 40), "━"), "accent"))
    return lines
