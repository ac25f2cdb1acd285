"""Draws one graph, or the graphs of a run, one after another, with the nodes staying put."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection

from satscope.engine import (
    Backjump,
    Conflict,
    Restart,
    SatscopeError,
    Timeline,
    is_compiled,
)
from satscope.explain.drawing.drawing import Drawing
from satscope.explain.drawing.layout import Layout
from satscope.explain.drawing.lettering import Lettering
from satscope.explain.drawing.painter import paint
from satscope.explain.drawing.scene import Scene
from satscope.explain.graph.folding import LIMIT, Node, Picture, picture_of, revealed_by, window_of
from satscope.explain.graph.implication import Cut, ImplicationGraph
from satscope.explain.notation import Notation

REMEMBERED_LAYOUTS = 32
# Looking ahead copies the solver and replays from a checkpoint. Past these it would be felt.
MOST_CLAUSES = 200_000
MOST_REPLAYED_STEPS = {True: 300_000, False: 3_000}


def stage(
    graph: ImplicationGraph,
    notation: Notation | None = None,
    cut: Cut | None = None,
    *,
    unfolded: Collection[int] = (),
    limit: int = LIMIT,
) -> Scene:
    lettering = Lettering(notation or Notation(graph.moment.formula))
    cut = cut or graph.current_cut
    picture = picture_of(graph, cut, unfolded, limit)
    return Scene(graph, picture, Layout(picture, lettering), lettering, cut)


def draw(
    graph: ImplicationGraph,
    notation: Notation | None = None,
    cut: Cut | None = None,
    *,
    unfolded: Collection[int] = (),
    limit: int = LIMIT,
) -> Drawing:
    """The graph with this cut, or else the current one. Past `limit` literals it is folded."""
    return paint(stage(graph, notation, cut, unfolded=unfolded, limit=limit))


class Illustrator:
    """Draws the moment at which a timeline stands.

    Like a lecturer who has prepared the slide, it looks ahead to the next conflict, lays that
    graph out, and uncovers it node by node. So a node moves only after a backjump or a restart,
    or when a long trail turns the page.
    """

    def __init__(
        self, timeline: Timeline, notation: Notation | None = None, limit: int = LIMIT
    ) -> None:
        self._timeline = timeline
        self._lettering = Lettering(notation or Notation(timeline.formula))
        self._limit = limit
        self._layouts: deque[Layout] = deque(maxlen=REMEMBERED_LAYOUTS)  # the latest first
        self._on_screen: Collection[Node] = ()
        self._unfolded: set[int] = set()
        self._unfolded_in: tuple[int, int] | None = None
        self._graph: ImplicationGraph | None = None

    @property
    def graph(self) -> ImplicationGraph:
        moment = self._timeline.moment
        if self._graph is None or self._graph.moment is not moment:
            self._graph = ImplicationGraph(moment)
        return self._graph

    def release(self) -> None:
        """Let go of the moment, which saves a copy of a large solver when it next moves."""
        self._graph = None

    def unfold(self, node: Node) -> None:
        """Until the next conflict, show more of a fold, or the causes of a literal."""
        self._forget_old_unfolding()
        self._unfolded.update(revealed_by(node))

    def refold(self) -> None:
        self._unfolded.clear()

    def draw(
        self, cut: Cut | None = None, *, selected: Node | None = None, hints: bool = True
    ) -> Drawing:
        """With this cut, or else the current one. Without `hints`, no UIP is marked and only a
        cut that is passed is drawn. The edges of the `selected` node get the role "lit"."""
        graph = self.graph
        self._forget_old_unfolding()
        cut = cut or (graph.current_cut if hints else None)
        picture = picture_of(graph, cut, self._unfolded, self._limit)
        scene = Scene(graph, picture, self._layout_for(picture), self._lettering, cut, hints)
        self._on_screen = picture.facts
        return paint(scene, selected)

    def _forget_old_unfolding(self) -> None:
        episode = self._timeline.position.branch, self._timeline.statistics.conflicts
        if episode != self._unfolded_in:
            self._unfolded_in = episode
            self._unfolded.clear()

    def _layout_for(self, picture: Picture) -> Layout:
        layout = next((known for known in self._layouts if known.covers(picture)), None)
        if layout:
            self._layouts.remove(layout)
        else:
            staying = picture.facts.keys() & self._on_screen
            earlier = self._layouts[0].rows_of(staying) if self._layouts else {}
            for candidate in (*self._pictures_ahead(), picture):
                if picture.facts.keys() <= candidate.facts.keys():
                    layout = Layout(candidate, self._lettering, earlier)
                    if layout.covers(picture):
                        break
        assert layout
        self._layouts.appendleft(layout)
        return layout

    def _pictures_ahead(self) -> list[Picture]:
        """The picture at the next conflict, or else the last before any node leaves the view."""
        timeline, moment = self._timeline, self.graph.moment
        if self.graph.has_conflict or moment.statistics.original_clauses > MOST_CLAUSES:
            return []
        scout = timeline.replay(before_step=moment.step)
        if moment.step - scout.statistics.steps > MOST_REPLAYED_STEPS[is_compiled()]:
            return []
        room = window_of(len(moment.trail), self._limit).stop - len(moment.trail)
        try:
            scout.run(step=moment.step)
            event = scout.run(Conflict, Backjump, Restart, step=moment.step + room + 1)
            assigned, step = scout.statistics.assigned, scout.statistics.steps
            overshot = assigned > len(moment.trail) + room or isinstance(event, Backjump | Restart)
            if overshot or (isinstance(event, Conflict) and assigned > self._limit):
                scout = timeline.replay(before_step=moment.step)
                scout.run(step=step - 1)
        except SatscopeError:  # a plugin will fail there, and the user will be told then
            return []
        return [picture_of(ImplicationGraph(scout.moment), None, self._unfolded, self._limit)]
