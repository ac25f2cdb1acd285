"""What one drawing shows, whatever it is drawn with: characters, SVG, TikZ or DOT."""

from __future__ import annotations

from collections.abc import Collection

from satscope.engine import Resolution
from satscope.explain.drawing.layout import Layout, Space
from satscope.explain.drawing.lettering import Lettering, role_of
from satscope.explain.graph.folding import cone_of, picture_of, room_for_all
from satscope.explain.graph.implication import Cut, ImplicationGraph
from satscope.explain.graph.picture import Fold, Node, Picture


class Scene:
    """With a cut, the nodes that do not lead to the conflict are left out. So each edge that
    crosses the cut comes from a literal of the cut's clause, or from level 0."""

    def __init__(
        self,
        graph: ImplicationGraph,
        picture: Picture,
        layout: Layout,
        lettering: Lettering,
        cut: Cut | None,
        hints: bool = True,
    ) -> None:
        self.picture, self.layout, self.lettering, self.cut = picture, layout, lettering, cut
        self.minimised = graph.minimised if cut and cut == graph.current_cut else ()
        minimised = set(self.minimised)
        self.roles = {
            node: role_of(picture, node, hints and node in picture.uips, node in minimised)
            for node in picture.facts
            if not cut or node in picture.cone
        }
        self.edges = [(cause, node) for node in self.roles for cause in picture.digraph.pred[node]]
        drawn = sum(len(n.members) if isinstance(n, Fold) else bool(n) for n in self.roles)
        self.hidden = len(graph.moment.trail) - drawn
        self.focus: Node | None = next(reversed(self.roles), None)
        event = graph.moment.event if cut else None
        if isinstance(event, Resolution) and event.pivot in self.roles:
            self.focus = event.pivot


def stage(
    graph: ImplicationGraph,
    lettering: Lettering,
    cut: Cut | None,
    bare: bool,
    space: Space | None,
    limit: int,
    unfolded: Collection[int] = (),
) -> Scene:
    """A scene with a layout of its own."""
    cut = None if bare else cut or graph.current_cut
    picture = picture_of(graph, cut, unfolded, limit)
    # Paper has the room for all that leads to a conflict, however tangled.
    if not space and room_for_all(graph, limit) < len(graph.nodes):
        picture = cone_of(graph, cut, limit) or picture
    if cut:  # what the cut hides needs no room either
        picture = picture.without_bystanders()
    if bare:  # not even the gaps may hint at the cut
        picture = Picture(picture.digraph, picture.facts, frozenset(), {}, frozenset())
    return Scene(graph, picture, Layout(picture, lettering, space), lettering, cut, not bare)
