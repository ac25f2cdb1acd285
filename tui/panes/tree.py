"""The search tree with its backjumps; above it, the splitting tree if the run splits."""

from __future__ import annotations

from textual.geometry import Region

from satscope.explain.spans import sentence
from satscope.explain.trees import search_tree, splitting_tree
from satscope.tui.panes.explained import coloured
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import LONGEST_NAME, Scene


class TreePane(Pane):
    TITLE = "Search tree"

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        moment, notation = scene.moment, scene.notation.narrowed(LONGEST_NAME)
        rows, title = search_tree(moment, notation), self.TITLE
        if moment.options["splitting"] or moment.splits:
            rows = [*splitting_tree(moment, notation), (), sentence(title, "heading"), *rows]
            title = "Splitting tree"
        marked = (y for y, row in enumerate(rows) if any(span.role == "current" for span in row))
        return Page(
            more=len(rows),
            row=lambda index: coloured(rows[index]),
            title=title,
            reveal=Region(0, next(marked, 0), 1, 1),
        )
