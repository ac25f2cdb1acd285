"""What the graph's panes remember between moments: the layout, and the cut that the user chose."""

from __future__ import annotations

from satscope.engine import Position, Timeline
from satscope.explain.drawing import Drawing, Illustrator
from satscope.explain.graph import Cut, Fold, ImplicationGraph, Node
from satscope.explain.notation import Notation


class Sketchbook:
    def __init__(self, timeline: Timeline, notation: Notation) -> None:
        self.timeline, self.notation = timeline, notation
        self.illustrator = Illustrator(timeline, notation)
        self._choice: tuple[Position, int | None] | None = None

    @property
    def graph(self) -> ImplicationGraph:
        return self.illustrator.graph

    @property
    def cut_index(self) -> int | None:
        """A choice lasts until the next move, from when the cut follows the analysis again."""
        if self._choice and self._choice[0] == self.timeline.position:
            return self._choice[1]
        return None

    @property
    def cut(self) -> Cut | None:
        index = self.cut_index
        if index is None:
            return None
        return (
            self.graph.uip_cut(index) if index < len(self.graph.uips) else self.graph.decision_cut
        )

    def choose_cut(self, index: int | None) -> None:
        """An index in `graph.cuts`, or None for where the analysis stands."""
        self._choice = self.timeline.position, index

    def draw(self, selected: Node | None = None, hints: bool = True) -> Drawing:
        return self.illustrator.draw(self.cut, selected=selected, hints=hints)

    def unfold_all(self) -> bool:
        """Bring some more out of every fold. False if there is none."""
        folds = [node for node in self.draw().boxes if isinstance(node, Fold)]
        for fold in folds:
            self.illustrator.unfold(fold)
        return bool(folds)

    def release(self) -> None:
        self.illustrator.release()
