"""A part of the implication graph that is small enough to draw."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import networkx as nx

from satscope.explain.graph.implication import CONFLICT, Cut, ImplicationGraph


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
    rank. `stops` are the numbers of resolutions at which a cut may be drawn, and `learnt_at` is
    the one at which analysis ends.
    """

    digraph: nx.DiGraph[Node]
    facts: dict[Node, Facts]
    uips: frozenset[Node]
    ranks: dict[Node, int]
    stops: frozenset[int]
    learnt_at: int = 0

    def conflict_side(self, resolutions: int) -> set[Node]:
        return {node for node, rank in self.ranks.items() if rank <= resolutions}

    def without_bystanders(self) -> Picture:
        """Only the nodes that lead to the conflict."""
        facts = {node: facts for node, facts in self.facts.items() if node in self.cone}
        digraph = self.digraph.copy()
        digraph.remove_nodes_from(self.facts.keys() - facts.keys())
        return replace(self, digraph=digraph, facts=facts)

    def covers(self, other: Picture) -> bool:
        """Whether the other is all or part of this picture, so that this one's layout will do."""
        if CONFLICT in other.facts and not (
            len(other.facts) == len(self.facts)
            and (other.ranks, other.uips) == (self.ranks, self.uips)
            and other.stops <= self.stops
        ):
            return False
        return all(
            self.facts.get(node) == facts and self.digraph.pred[node] == other.digraph.pred[node]
            for node, facts in other.facts.items()
        )

    @cached_property
    def cone(self) -> set[Node]:
        """The nodes with a path to the conflict, or all of them if there is no conflict."""
        if CONFLICT not in self.facts:
            return set(self.facts)
        return {CONFLICT, *nx.ancestors(self.digraph, CONFLICT)}


def assemble(
    graph: ImplicationGraph,
    inner: Sequence[Node],
    leaves: Sequence[Node],
    cut: Cut | None = None,
    furthest: Cut | None = None,
) -> Picture:
    """`inner` nodes get their causes, which must all be among the nodes. `leaves` get none.

    The nodes must hold the conflict side of the `furthest` cut, by default the decision cut.
    """
    home = {literal: node for node in (*leaves, *inner) for literal in _members(node)}
    digraph: nx.DiGraph[Node] = nx.DiGraph()
    digraph.add_nodes_from((*leaves, *inner))
    for node in inner:
        causes = dict.fromkeys(home[c] for member in _members(node) for c in graph.causes(member))
        digraph.add_edges_from((cause, node) for cause in causes if cause is not node)
    facts = {node: _facts(graph, node, bool(digraph.pred[node])) for node in digraph}
    if CONFLICT not in facts or not graph.learning_cut:
        return Picture(digraph, facts, frozenset(), {}, frozenset())

    furthest = furthest or graph.decision_cut
    assert furthest
    ranks = {home[node]: rank for rank, node in enumerate((CONFLICT, *furthest.conflict_side))}
    uips = [uip for uip in graph.uips if uip in facts]
    learnt_at = len(graph.learning_cut.conflict_side)
    named = {len(furthest.conflict_side), *map(graph.resolutions_to, uips)}
    stops = {rank for rank in ranks.values() if rank <= learnt_at or rank in named}
    stops.add(len(cut.conflict_side) if cut else learnt_at)
    return Picture(digraph, facts, frozenset(uips), ranks, frozenset(stops), learnt_at)


def _members(node: Node) -> tuple[int, ...]:
    return node.members if isinstance(node, Fold) else (node,)


def _facts(graph: ImplicationGraph, node: Node, has_edges: bool) -> Facts:
    if isinstance(node, Fold):
        return Facts(node.levels[1])
    reason = graph.reason(node)
    lost = reason is not None and not has_edges and graph.moment.clause(reason) is None
    truncated = lost or (not has_edges and bool(graph.causes(node)))
    return Facts(graph.level(node), reason, reason is None, truncated)
