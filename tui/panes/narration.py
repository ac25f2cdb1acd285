"""A sentence or two on the current event."""

from __future__ import annotations

from textual.geometry import Offset

from satscope.explain.narration import narrate
from satscope.explain.notation import counted
from satscope.tui.look.lines import paragraph
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene


class Narration(Pane, can_focus=False):
    LIVE = True
    FRAMED = False

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        if scene.running:
            text = (
                f"Running at full speed, past {counted(scene.statistics.conflicts, 'conflict')}. "
                "Space pauses, and you can step on from that very event."
            )
        else:
            text = narrate(scene.moment, scene.notation, (width - 3) * height)
        self.corner = Offset(0, 0)
        return Page(paragraph(text, width))
