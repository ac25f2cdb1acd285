"""All the panes, showing one timeline, with one selection."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.geometry import Offset, Region, Size, Spacing
from textual.layout import DockArrangeResult, WidgetPlacement
from textual.message import Message
from textual.widget import Widget

from satscope.engine import Timeline
from satscope.explain.notation import Notation
from satscope.tui.layout import SIDE_PANES, TALL, pane_for, place
from satscope.tui.look.lines import Target
from satscope.tui.panes.clauses import ClausePane
from satscope.tui.panes.counters import CountersPane
from satscope.tui.panes.cuts import CutsPane
from satscope.tui.panes.graph import GraphPane
from satscope.tui.panes.lbd import LbdPane
from satscope.tui.panes.pane import Pane
from satscope.tui.panes.plots import PlotsPane
from satscope.tui.panes.reduction import ReductionPane
from satscope.tui.panes.scene import Scene
from satscope.tui.panes.scores import ScoresPane
from satscope.tui.panes.sketchbook import Sketchbook
from satscope.tui.panes.stack import StackPane
from satscope.tui.panes.tree import TreePane
from satscope.tui.panes.watches import WatchesPane
from satscope.tui.panes.why import WhyPane
from satscope.tui.panes.working import WorkingPane

PANES: dict[str, type[Pane]] = {
    "stack": StackPane,
    "clauses": ClausePane,
    "counters": CountersPane,
    "graph": GraphPane,
    "cuts": CutsPane,
    "lbd": LbdPane,
    "reduction": ReductionPane,
    "working": WorkingPane,
    "watches": WatchesPane,
    "scores": ScoresPane,
    "tree": TreePane,
    "plots": PlotsPane,
    "why": WhyPane,
}


class Workbench(Widget):
    """Call `release` before the timeline moves and `show` after. `panes` fixes the layout."""

    @dataclass
    class Picked(Message):
        """The user pointed at a literal or a clause; `chosen` if by Enter or a double click."""

        literal: int | None
        clause: int | None
        chosen: bool

    def __init__(self, panes: Sequence[str] | None = None, id: str | None = None) -> None:
        super().__init__(id=id)
        self.panes = {name: kind(id=name) for name, kind in PANES.items()}
        self.notation = Notation()
        self.scene: Scene | None = None
        self.selected: Target | None = None
        self.front = "graph"
        self.zoomed: str | None = None
        self.regions: dict[str, Region] = {}
        self._fixed = panes
        self._chosen = self._last_front = "graph"
        self._highlighted: frozenset[Target] = frozenset()
        self._sketchbook: Sketchbook | None = None
        self._area = Size(0, 0)
        self._was_running = self._tall_graph = False

    def compose(self) -> ComposeResult:
        for pane in self.panes.values():
            pane.placed = False
            yield pane

    def arrange(self, size: Size, optimal: bool = False) -> DockArrangeResult:
        """Textual asks where the children go."""
        placements = [
            WidgetPlacement(region, Offset(), Spacing(), self.panes[name])
            for name, region in self.regions.items()
        ]
        return DockArrangeResult(placements, {one.widget for one in placements}, Spacing())

    def show(self, timeline: Timeline, *, running: bool = False, hints: bool = True) -> None:
        if not self._sketchbook or self._sketchbook.timeline is not timeline:
            self.notation = Notation(timeline.formula, ascii=self.app.has_class("ascii"))
            self._sketchbook = Sketchbook(timeline, self.notation)
            self.selected, self._tall_graph = None, False
        self.release()
        self.scene = Scene(self._sketchbook, running, hints)
        if not running:
            self.front = pane_for(self.scene.moment.event, self._chosen, self._places("graph"))
        elif not self._was_running:
            self.front = (
                self._chosen if self.panes[self._chosen].LIVE else self._companions(True)[0]
            )
        self._was_running = running
        self.lay_out()

    def release(self) -> None:
        """Let go of the moment, so that the solver can move without copying itself."""
        self.scene = None
        if self._sketchbook:
            self._sketchbook.release()
        for pane in self.panes.values():
            pane.release()

    def use_panes(self, panes: Sequence[str] | None) -> None:
        self._fixed = panes
        self.lay_out()

    def bring_forward(self, name: str, stay: bool = True) -> None:
        """With `stay`, the pane is also the one to return to after later moves."""
        if name not in SIDE_PANES or name not in self.regions or self.zoomed:
            self.front, self.zoomed = name, self.zoomed and name
        if stay and name not in SIDE_PANES:
            self._chosen = name
        self.lay_out()
        self.screen.set_focus(self.panes[name], scroll_visible=False)

    def zoom(self, name: str | None) -> None:
        self.zoomed = name
        self.lay_out()

    def highlight(self, literals: Iterable[int] = (), clauses: Iterable[int] = ()) -> None:
        self._highlighted = frozenset(
            [Target("literal", abs(one)) for one in literals]
            + [Target("clause", number) for number in clauses]
        )
        self._light()

    def select(self, target: Target | None) -> None:
        self.selected = target
        self._light()

    def lay_out(self) -> None:
        """Place the panes, and give the scene to each shown pane that lacks it."""
        regions = self._places(self.front)
        focused = next((n for n, pane in self.panes.items() if pane is self.screen.focused), None)
        # The focus stays with the front when another pane comes there.
        focus_lost = focused and (focused not in regions or focused == self._last_front)
        self._last_front = self.front
        self._light()
        moved, self.regions = regions != self.regions, regions
        for name, pane in self.panes.items():
            pane.placed = name in regions
        if regions and (focus_lost or (self._fixed is None and not self.screen.focused)):
            name = self.front if self.front in regions else next(iter(regions))
            self.screen.set_focus(self.panes[name], scroll_visible=False)
        for name, pane in self.panes.items():
            if name not in regions:
                pane.release()
            elif pane.measure(regions[name].size) or pane.scene is not self.scene:
                pane.show(self.scene)
        if moved:  # last, so that the new places and the new lines come in one frame
            self.refresh(layout=True)
        # Once a graph has needed more rows it keeps them, or the panes would jump at each conflict.
        graph = self.panes["graph"]
        if "graph" in regions and len(graph.page) > graph.room.height and not self._tall_graph:
            self._tall_graph = True
            self.lay_out()

    def redraw(self, *names: str) -> None:
        for name in names or self.regions:
            self.panes[name].redraw()

    def on_resize(self) -> None:
        self._tall_graph &= self.size.width == self._area.width
        self._area = self.size
        self.lay_out()

    def on_pane_pointed(self, message: Pane.Pointed) -> None:
        target = message.target
        if target.kind == "action":
            if message.chosen:
                self.call_next(self.screen.run_action, str(target.value))
                return
        elif target.kind == "cut" and self.scene:
            self.scene.sketchbook.choose_cut(target.number)
            self.redraw("graph", "cuts")
            if message.chosen and self._fixed is None:
                self.bring_forward("graph")
        self.select(target)
        literal = target.number if target.kind == "literal" else None
        clause = target.number if target.kind == "clause" else None
        self.post_message(self.Picked(literal, clause, message.chosen))

    def _companions(self, running: bool) -> list[str]:
        """The panes to show with the front one, if there is room."""
        learns = self.scene is not None and self.scene.options["algorithm"] == "cdcl"
        if running:
            return ["lbd", "plots"] if learns else ["plots"]
        return [] if self.app.has_class("projector") else ["working", "lbd" if learns else "tree"]

    def _places(self, front: str) -> dict[str, Region]:
        if not self._area:
            return {}
        if self.zoomed or self._fixed is not None:
            return place([self.zoomed] if self.zoomed else self._fixed or (), self._area)
        if self.scene is None:
            return self.regions
        if self.scene.running:
            names = ["counters", front, *self._companions(running=True)]
        elif front in SIDE_PANES:
            names = [front]
        elif front == "cuts" and self._area.height >= TALL:
            names = ["stack", "clauses", "graph", "cuts"]
        else:
            names = ["stack", "clauses", front, *self._companions(running=False)]
        return place(list(dict.fromkeys(names)), self._area, self._tall_graph)

    def _light(self) -> None:
        lit = set(self._highlighted)
        if selected := self.selected:
            lit.add(selected.key)
            scene = self.scene
            if selected.kind == "literal" and scene and scene.hints and not scene.running:
                lit.add(Target("clause", scene.moment.reason_of(selected.number) or 0))
        for pane in self.panes.values():
            pane.light(frozenset(lit), selected)
