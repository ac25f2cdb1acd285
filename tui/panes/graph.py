"""The implication graph, with its UIPs and the cut."""

from __future__ import annotations

from textual.geometry import Region

from satscope.engine import Learn
from satscope.explain.drawing import Drawing, legend
from satscope.explain.graph import CONFLICT, Fold, Node
from satscope.tui.look.lines import Span, Target
from satscope.tui.panes.explained import coloured
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene

_DIRECTIONS = {(-1, 0): "left", (1, 0): "right", (0, -1): "up", (0, 1): "down"}


class GraphPane(Pane):
    TITLE = "Implication graph"

    def __init__(self, id: str | None = None) -> None:
        super().__init__(id)
        self.drawing: Drawing | None = None
        self._by_target: dict[Target, Node] = {}
        self._margin = 0

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        chosen = self._by_target.get(self.selected.key) if self.selected else None
        self.drawing = drawing = scene.sketchbook.draw(chosen, scene.hints)
        self._by_target = {_target(node, scene).key: node for node in drawing.boxes}
        if not drawing.boxes:
            return self.notice("No variable has a value.")
        self._margin = int(height >= 12)
        lines = [[Span("")]] * self._margin + [coloured(row) for row in drawing.rows]
        footnote = f"{drawing.hidden:,} not drawn" if drawing.hidden else ""
        if any(isinstance(node, Fold) for node in drawing.boxes):
            footnote += " · " * bool(footnote) + "a unfolds"
        key = legend(scene.notation)
        if len(key) + len(footnote) + 16 <= width:
            footnote = f"{key} · {footnote}" if footnote else key
        cut = scene.sketchbook.cut
        learnt = scene.moment.event.uip if isinstance(scene.moment.event, Learn) else None
        uip = self._region(cut.uip if cut else learnt)
        return Page(lines, footnote=footnote, reveal=uip or self._region(drawing.focus))

    def light(self, lit: frozenset[Target], selected: Target | None) -> None:
        changed = selected != self.selected
        super().light(lit, selected)
        if changed and self.scene and not self.scene.running:
            self.redraw(stay=True)
            if selected and (region := self._region(self._by_target.get(selected.key))):
                self.reveal(region)

    def point_at(self, target: Target, chosen: bool = False) -> None:
        if chosen and target.kind == "fold" and target in self._by_target and self.scene:
            self.scene.sketchbook.illustrator.unfold(self._by_target[target])
            self.redraw(stay=True)
            target, chosen = Target("literal", target.number), False
        super().point_at(target, chosen)

    def action_cursor(self, across: int, down: int) -> None:
        if not self.drawing or not self.scene or self.scene.running:
            return
        node = self.drawing.focus
        if self.selected and self.selected.key in self._by_target:
            here = self._by_target[self.selected.key]
            node = self.drawing.neighbour(here, _DIRECTIONS[across, down])
        if node is not None:
            self.point_at(_target(node, self.scene))

    def _region(self, node: Node | None) -> Region | None:
        if node is None or not self.drawing or node not in self.drawing.boxes:
            return None
        x, y, width = self.drawing.boxes[node]
        return Region(x, y + self._margin, width, 1)


def _target(node: Node, scene: Scene) -> Target:
    if isinstance(node, Fold):
        return Target("fold", node.members[0])
    if node == CONFLICT:
        return Target("clause", scene.moment.conflict or 0)
    return Target("literal", node)
