"""The answer to the last question why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from satscope.engine import Position
from satscope.explain import spans
from satscope.tui.panes.explained import coloured
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene


@dataclass(frozen=True)
class Answer:
    question: str
    lines: Sequence[spans.Line]
    asked_at: Position


class WhyPane(Pane):
    TITLE = "Why"
    answer: Answer | None = None

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        answer = self.answer
        if answer is None or answer.asked_at != scene.sketchbook.timeline.position:
            return self.notice(
                "Select a literal or a clause and press w, to see how it came about. "
                "At UNSAT, w shows the core and the proof."
            )
        rows = answer.lines
        return Page(
            more=len(rows),
            row=lambda index: coloured(rows[index]),
            title=answer.question,
        )
