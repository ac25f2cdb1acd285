"""The answer to the last question why."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from satscope.engine import Position
from satscope.explain import spans
from satscope.tui.look.lines import Line, Span, flow, width_of
from satscope.tui.panes.explained import coloured
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

# Rows past these are not wrapped, and are made only when they are seen.
WRAPPED_ROWS = 200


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
                "At UNSAT, W shows the core and the proof."
            )
        first, rest = answer.lines[:WRAPPED_ROWS], answer.lines[WRAPPED_ROWS:]
        lines = [line for row in first for line in _wrapped(coloured(row), width)]
        return Page(lines, len(rest), lambda index: coloured(rest[index]), title=answer.question)


def _wrapped(line: Line, width: int) -> list[Line]:
    if width_of(line) <= width:
        return [line]
    *lead, last = line
    if width_of(lead) > width // 2:
        lead, words = [Span("  ")], [s._replace(text=w) for s in line for w in s.text.split()]
    else:
        lead.append(Span(" " * (len(last.text) - len(last.text.lstrip()))))
        words = [last._replace(text=word) for word in last.text.split()]
    return flow(words, width, lead)
