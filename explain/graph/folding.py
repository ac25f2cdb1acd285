"""Chooses the part of a graph that a picture shows, and folds the rest into nodes with counts.

A small graph is shown whole. Of a larger one, only the latest level is, with the literals that
it draws on. If that is still too much, the picture keeps to the end of the trail, or to the part
of a conflict's analysis that is nearest the conflict.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import groupby

from satscope.explain.graph.implication import CONFLICT, Cut, ImplicationGraph
from satscope.explain.graph.picture import Fold, Node, Picture, assemble

LIMIT = 24  # the literals in a whole picture; the other bounds are shares of it
PAGE = 8  # the resolutions in view at a time in a large conflict, or that unfolding brings out
PAGE_DEPTH = 3  # the longest chain among them, so that cut and conflict share a screen
FEW_CAUSES = 3


def picture_of(
    graph: ImplicationGraph,
    cut: Cut | None = None,
    unfolded: Collection[int] = (),
    limit: int = LIMIT,
    *,
    count: int | None = None,
    whole: bool | None = None,
) -> Picture:
    """`cut` will not pass through a fold, and the `unfolded` literals are shown with their causes.

    `count` asks for the picture as it was with only that many of `graph.nodes`, and `whole`
    overrules the choice between all levels and the latest.
    """
    nodes = graph.nodes[:count]
    if len(nodes) <= room_for_all(graph, limit) if whole is None else whole:
        return assemble(graph, nodes, [], cut)
    start = max((index for index in graph.level_starts if index < len(nodes)), default=0)
    level = nodes[start:]
    if CONFLICT not in level[-1:]:
        return _with_causes(graph, level[page_of(len(level), limit)], unfolded, limit)
    small = len(level) <= page_of(0, limit).stop + 1
    if not graph.learning_cut:
        shown = level if small else _in_trail_order(graph, _nearest(graph, PAGE)[:PAGE])
        return _with_causes(graph, shown, unfolded, limit)
    furthest = max(graph.learning_cut, cut or graph.learning_cut, key=_depth)
    # Under chronological backtracking, literals of lower levels may lie among the latest level's.
    widest = max(furthest, graph.uip_cut(-1), key=_depth)
    if small and set(level).issuperset(widest.conflict_side):
        picture = _with_causes(graph, level, unfolded, limit, cut, widest)
        if picture.digraph.number_of_edges() <= 3 * limit // 2 + limit * len(unfolded):
            return picture
    deep = _depth(furthest) > graph.resolutions_to(graph.uips[-1])
    cone = cone_of(graph, cut, limit) if deep else None
    return cone or _large_conflict(graph, cut, furthest, unfolded, limit)


def cone_of(graph: ImplicationGraph, cut: Cut | None, limit: int) -> Picture | None:
    """Everything that leads to the conflict, if there is one and that is within the limit."""
    cone = _nearest(graph, limit + 2) if graph.has_conflict else []
    if not 0 < len(cone) <= limit + 1:
        return None
    return assemble(graph, _in_trail_order(graph, cone), [], cut)


def room_for_all(graph: ImplicationGraph, limit: int) -> int:
    """How many of the graph's nodes, from the first, make a picture that is not crowded.

    An edge takes up room in each column that it passes.
    """
    columns: dict[int, int] = {}
    reaches: dict[int, int] = {}
    for count, node in enumerate(graph.nodes[: limit + 1]):
        causes = graph.causes(node)
        columns[node] = reaches[node] = max((columns[cause] + 1 for cause in causes), default=0)
        reaches.update({cause: max(reaches[cause], columns[node] - 1) for cause in causes})
        lanes = sum(reaches.values()) - sum(columns.values())
        crowded = columns[node] >= limit // 4 or lanes > limit // 2
        # With no implication below the latest level, leaving the other levels out gains nothing.
        if crowded and any(
            columns[one] and graph.level(one) < graph.level(node) for one in columns
        ):
            return count
    return min(len(graph.nodes), limit + (CONFLICT in columns))


def page_of(size: int, limit: int) -> slice:
    """The part of a level that is in view. It moves by pages, so that nodes seldom move."""
    first, page = max(2 * limit // 3, 2), max(limit // 4, 1)
    if size <= first:
        return slice(0, first)
    last = size - 1 - (size - 1 - first) % page
    return slice(last - page, last + page)


def _depth(cut: Cut) -> int:
    return len(cut.conflict_side)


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
    return list(filter(set(nodes).__contains__, graph.nodes))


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


def _with_causes(
    graph: ImplicationGraph,
    shown: Sequence[int],
    unfolded: Collection[int],
    limit: int,
    cut: Cut | None = None,
    furthest: Cut | None = None,
) -> Picture:
    """Causes are folded node by node, so that a later node changes nothing about earlier ones."""
    if opened := _reached(graph, shown, unfolded):
        shown = _in_trail_order(graph, [*shown, *opened])
    placed = set(shown)
    leaves: list[Node] = []
    for node in shown:
        fresh = [cause for cause in graph.causes(node) if cause not in placed]
        placed.update(fresh)
        spare = len(graph.causes(node)) <= limit // 4 and len(leaves) + len(fresh) <= limit // 2
        leaves += fresh if spare or len(fresh) <= FEW_CAUSES else _fold(graph, fresh)
    return assemble(graph, shown, leaves, cut, furthest)


def _large_conflict(
    graph: ImplicationGraph, cut: Cut | None, furthest: Cut, unfolded: Collection[int], limit: int
) -> Picture:
    """Folds are runs of the order of resolution, so no path leaves one and comes back to it."""
    assert graph.learning_cut
    touched, steps = furthest.conflict_side, _depth(cut) if cut else 0
    analysed = graph.learning_cut.conflict_side
    page = _page(graph, analysed, steps if steps < len(analysed) else 0, limit)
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
    uses = sum(cause not in inside for node in in_view for cause in graph.causes(node))
    room = len(rest) if len(rest) <= limit // 3 and uses <= limit // 2 else FEW_CAUSES
    leaves += [*rest[:room], *_fold(graph, rest[room:])]
    leaves += _fold(graph, [node for node in outer if not graph.level(node)])
    return assemble(graph, [*expanded, *reversed(inner)], leaves, cut, furthest)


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
