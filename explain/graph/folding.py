"""Chooses the part of a graph that a picture shows, and folds the rest into nodes with counts."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

import networkx as nx

from satscope.explain.graph.implication import CONFLICT, Cut, ImplicationGraph

LIMIT = 24  # the literals that a picture holds before folding starts
PAGE = 8  # the resolutions in view at a time in a large conflict, or that unfolding brings out
PAGE_DEPTH = 3  # the longest chain among them, so that cut and conflict share a screen
FEW_CAUSES = 3


@dataclass(frozen=True)
class Fold:
    """Stands for several literals, which lie on `levels` (the lowest and the highest).

    It has an edge wherever one of its members has.
    """

    members: tuple[int, ...] = field(repr=False)
    levels: tuple[int, int]

    def __hash__(self) -> int:
        return hash((self.members[0], len(self.members)))


Node = int | Fold


@dataclass(frozen=True)
class Facts:
    """What a picture says about a node. If `truncated`, it has causes that are not shown."""

    level: int
    reason: int | None = None
    decision: bool = False
    truncated: bool = False


@dataclass
class Picture:
    """A graph small enough to draw. `facts` lists each node after all of its causes.

    A node is on the conflict side once `ranks[node]` resolutions are done, and never if it has no
    rank. `stops` are the numbers of resolutions at which a cut may be drawn.
    """

    digraph: nx.DiGraph[Node]
    facts: dict[Node, Facts]
    uips: frozenset[Node]
    ranks: dict[Node, int]
    stops: frozenset[int]

    @cached_property
    def cone(self) -> set[Node]:
        """The nodes with a path to the conflict, or all of them if there is no conflict."""
        if CONFLICT not in self.facts:
            return set(self.facts)
        return {CONFLICT, *nx.ancestors(self.digraph, CONFLICT)}


def picture_of(
    graph: ImplicationGraph,
    cut: Cut | None = None,
    unfolded: Collection[int] = (),
    limit: int = LIMIT,
) -> Picture:
    """The whole graph if it is small. Otherwise what leads to the conflict, or the trail's end.

    `cut` will not pass through a fold. The `unfolded` literals are shown with their causes.
    """
    trail = graph.moment.trail
    if len(trail) <= limit:
        return _assemble(graph, [*trail, *[CONFLICT] * graph.has_conflict], [], cut)
    if not graph.has_conflict:
        window = trail[window_of(len(trail), limit)]
        return _with_causes(graph, list(window), unfolded)
    cone = _nearest(graph, limit + 2)
    if len(cone) <= limit + 1:
        return _assemble(graph, _in_trail_order(graph, cone), [], cut)
    if not graph.has_cuts:
        return _with_causes(graph, _in_trail_order(graph, cone[:PAGE]), unfolded)
    return _large_conflict(graph, cut, unfolded, limit)


def window_of(assigned: int, limit: int = LIMIT) -> slice:
    """The part of a trail that is in view. It moves by pages, so that nodes seldom move."""
    if assigned <= limit:
        return slice(0, limit)
    page = max(limit // 3, 1)
    last = (assigned - 1) // page * page
    return slice(last - page, last + page)


def revealed_by(node: Node) -> tuple[int, ...]:
    """What to add to the unfolded literals when the user unfolds this node."""
    return node.members[:PAGE] if isinstance(node, Fold) else (node,)


def _nearest(graph: ImplicationGraph, count: int) -> list[int]:
    """The conflict and its ancestors, the nearest first, until there are `count` or more."""
    found = [CONFLICT]
    for node in found:
        if len(found) >= count:
            break
        found += [cause for cause in graph.causes(node) if cause not in found[:count]]
    return found


def _in_trail_order(graph: ImplicationGraph, nodes: Iterable[int]) -> list[int]:
    wanted = set(nodes)
    return [*filter(wanted.__contains__, graph.moment.trail), *wanted & {CONFLICT}]


def _fold(graph: ImplicationGraph, members: Sequence[int]) -> list[Node]:
    """A fold, unless that would hide no more nodes than it adds."""
    if len(members) < 2:
        return list(members)
    levels = [*map(graph.level, members)]
    return [Fold(tuple(members), (min(levels), max(levels)))]


def _reached(graph: ImplicationGraph, inner: Iterable[int], unfolded: Collection[int]) -> set[int]:
    """The unfolded literals that lead to the inner ones, directly or through each other."""
    found = set(inner)
    inside, pending = set(found), list(found) if unfolded else []
    while pending:
        fresh = [c for c in graph.causes(pending.pop()) if c in unfolded and c not in found]
        found.update(fresh)
        pending += fresh
    return found - inside


def _with_causes(graph: ImplicationGraph, shown: list[int], unfolded: Collection[int]) -> Picture:
    """Causes are folded node by node, so that a later node changes nothing about earlier ones."""
    if opened := _reached(graph, shown, unfolded):
        shown = _in_trail_order(graph, [*shown, *opened])
    placed = set(shown)
    leaves: list[Node] = []
    for node in shown:
        fresh = [cause for cause in graph.causes(node) if cause not in placed]
        placed.update(fresh)
        leaves += fresh if len(fresh) <= FEW_CAUSES else _fold(graph, fresh)
    return _assemble(graph, shown, leaves, None)


def _large_conflict(
    graph: ImplicationGraph, cut: Cut | None, unfolded: Collection[int], limit: int
) -> Picture:
    """Folds are runs of the order of resolution, so no path leaves one and comes back to it."""
    assert graph.learning_cut
    touched = graph.learning_cut.conflict_side
    steps = len(cut.conflict_side) if cut else 0
    page = _page(graph, touched, steps if steps < len(touched) else 0, limit)
    if cut and steps > len(touched):
        touched = cut.conflict_side
    landmarks = {graph.uips[0], cut.uip if cut else None}
    shown = {*touched[page], *landmarks, *unfolded}
    inner: list[Node] = [CONFLICT]
    for (visible, _), run in groupby(
        enumerate(touched), lambda entry: (entry[1] in shown, entry[0] < steps)
    ):
        literals = [literal for _, literal in run]
        inner += literals if visible else _fold(graph, literals)
    opened = _reached(graph, (CONFLICT, *touched), unfolded)
    expanded = _in_trail_order(graph, opened) if opened else []

    # The rest are drawn without their causes. Those that lead to a node in view come first.
    inside = {CONFLICT, *touched, *expanded}
    in_view = [node for node in (*inner, *expanded) if isinstance(node, int)]
    causes = (cause for node in (*in_view, *touched) for cause in graph.causes(node))
    outer = [cause for cause in dict.fromkeys(causes) if cause not in inside]
    leaves: list[Node] = [node for node in outer if node in landmarks]
    rest = [node for node in outer if node not in landmarks and graph.level(node)]
    room = len(rest) if len(rest) <= limit // 3 else FEW_CAUSES
    leaves += [*rest[:room], *_fold(graph, rest[room:])]
    leaves += _fold(graph, [node for node in outer if not graph.level(node)])
    return _assemble(graph, [*expanded, *reversed(inner)], leaves, cut, touched)


def _page(graph: ImplicationGraph, touched: Sequence[int], steps: int, limit: int) -> slice:
    """The resolved literals in view after this many resolutions."""
    if len(touched) <= limit // 2:
        return slice(0, len(touched))
    start = 0
    depths: dict[int, int] = {}
    for index, literal in enumerate(touched):
        if index - start == PAGE or depths.get(literal, 0) == PAGE_DEPTH:
            if index >= steps:
                return slice(start, index)
            start, depths = index, {}
        for cause in graph.causes(literal):
            depths[cause] = max(depths.get(cause, 0), depths.get(literal, 0) + 1)
    return slice(start, len(touched))


def _assemble(
    graph: ImplicationGraph,
    inner: Sequence[Node],
    leaves: Sequence[Node],
    cut: Cut | None,
    touched: Sequence[int] | None = None,
) -> Picture:
    """`inner` nodes get their causes, which must all be among the nodes. `leaves` get none."""
    home = {literal: node for node in (*leaves, *inner) for literal in _members(node)}
    digraph: nx.DiGraph[Node] = nx.DiGraph()
    digraph.add_nodes_from((*leaves, *inner))
    for node in inner:
        causes = dict.fromkeys(home[c] for member in _members(node) for c in graph.causes(member))
        digraph.add_edges_from((cause, node) for cause in causes if cause is not node)
    facts = {node: _facts(graph, node, bool(digraph.pred[node])) for node in digraph}
    if not graph.learning_cut:
        return Picture(digraph, facts, frozenset(), {}, frozenset())

    stops = set(range(len(graph.learning_cut.conflict_side) + 1))
    if touched is None:
        assert graph.decision_cut
        touched = graph.decision_cut.conflict_side
        stops |= {len(touched), *map(graph.resolutions_to, graph.uips)}
    ranks = {home[literal]: rank for rank, literal in enumerate((CONFLICT, *touched))}
    stops = stops & set(ranks.values()) | ({len(cut.conflict_side)} if cut else set())
    uips = frozenset(uip for uip in graph.uips if uip in facts)
    return Picture(digraph, facts, uips, ranks, frozenset(stops))


def _members(node: Node) -> tuple[int, ...]:
    return node.members if isinstance(node, Fold) else (node,)


def _facts(graph: ImplicationGraph, node: Node, has_edges: bool) -> Facts:
    if isinstance(node, Fold):
        return Facts(node.levels[1])
    reason = graph.reason(node)
    lost = reason is not None and not has_edges and graph.moment.clause(reason) is None
    truncated = lost or (not has_edges and bool(graph.causes(node)))
    return Facts(graph.level(node), reason, reason is None, truncated)
