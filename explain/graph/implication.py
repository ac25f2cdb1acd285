"""The implication graph: an edge leads from each true literal to those that it helped to imply."""

from __future__ import annotations

import weakref
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from satscope.engine import Conflict, Learn, Minimisation, Moment
from satscope.explain.notation import counted

CONFLICT = 0  # the node that the falsified clause leads to; no literal is 0


@dataclass(frozen=True)
class Cut:
    """A line through the graph with the conflict on one side and every decision on the other.

    `conflict_side` holds the literals resolved away to get there, in order. `clause` negates the
    literals with an edge across the line, less those of level 0. If just one of them is on the
    conflict's level, that one is `uip`, and `backjump` is the level where the clause asserts.
    """

    name: str
    clause: tuple[int, ...]
    lbd: int
    backjump: int | None
    uip: int | None
    conflict_side: tuple[int, ...]


class Notes(NamedTuple):
    """What has been read of a graph so far, by node. It holds no moment."""

    causes: dict[int, tuple[int, ...]]
    levels: dict[int, int]


class ImplicationGraph:
    """The graph at one moment. It reads only as much of a long trail as it is asked about.

    There are UIPs and cuts only at a conflict that CDCL analyses: one above level 0.
    """

    def __init__(self, moment: Moment, *, notes: Notes | None = None) -> None:
        """The `notes` of another step of the same conflict save reading its graph again."""
        self.moment = moment
        self.has_conflict = moment.conflict is not None
        self._causes, self._levels = notes or Notes({}, {})
        causes = self.causes(CONFLICT) if self.has_conflict else ()
        self.conflict_level = self._levels[CONFLICT] = max(map(self.level, causes), default=0)
        self.has_cuts = self.conflict_level > 0 and moment.options["algorithm"] == "cdcl"

    @cached_property
    def nodes(self) -> tuple[int, ...]:
        """The trail, and then the conflict if there is one. Every edge leads forwards."""
        return self.moment.trail + (CONFLICT,) * self.has_conflict

    @cached_property
    def level_starts(self) -> tuple[int, ...]:
        """The index in `nodes` of each decision."""
        starts = [0]
        for level in self.moment.levels[1:]:
            starts.append(self.nodes.index(level[0], starts[-1]))
        return tuple(starts[1:])

    def level(self, node: int) -> int:
        if (level := self._levels.get(node)) is None:
            level = self._levels[node] = self.moment.level_of(node) or 0
        return level

    def reason(self, node: int) -> int | None:
        """The number of the clause that implied the node; None for a decision."""
        return self.moment.conflict if node == CONFLICT else self.moment.reason_of(node)

    def causes(self, node: int) -> tuple[int, ...]:
        """The literals with an edge to the node. A reason that has been removed gives none."""
        if (causes := self._causes.get(node)) is None:
            clause = self.moment.clause(self.reason(node) or 0)
            literals = clause.literals if clause else ()
            causes = self._causes[node] = tuple([-one for one in literals if one != node])
        return causes

    @cached_property
    def digraph(self) -> nx.DiGraph[int]:
        """The whole graph. Nodes have a `level` and a `reason`, and edges a `reason`."""
        graph: nx.DiGraph[int] = nx.DiGraph()
        for node in self.nodes:
            graph.add_node(node, level=self.level(node), reason=self.reason(node))
            graph.add_edges_from(((c, node) for c in self.causes(node)), reason=self.reason(node))
        return graph

    @cached_property
    def uips(self) -> tuple[int, ...]:
        """The literals on every path from the conflict level's decision to the conflict.

        The first UIP is the one nearest the conflict, and the last is the decision itself.
        """
        return tuple(self._top_level.uips)

    def uip_cut(self, index: int = 0) -> Cut:
        """The cut just after `uips[index]`."""
        return self.cut_after(self.resolutions_to(self.uips[index]))

    @cached_property
    def uip_cuts(self) -> tuple[Cut, ...]:
        walk = self._top_level
        return tuple(
            self._cut(tuple(walk.resolved[:steps]), [uip, *walk.lower[:lower]])
            for uip, (steps, lower) in walk.uips.items()
        )

    @cached_property
    def decision_cut(self) -> Cut | None:
        """The cut with nothing but decisions, and level 0, on its far side."""
        if not self.has_cuts:
            return None
        walk = self._all_levels
        return self._cut(tuple(walk.resolved), list(walk.frontier), "decision cut")

    @property
    def cuts(self) -> tuple[Cut, ...]:
        """The cuts worth comparing: one for each UIP, and the decision cut."""
        return (*self.uip_cuts, self.decision_cut) if self.decision_cut else ()

    @cached_property
    def learning_cut(self) -> Cut | None:
        """The cut at which the solver's options will end the analysis."""
        scheme = self.moment.options["learning"]
        if not self.has_cuts or scheme == "decisions":
            return self.decision_cut
        return self.uip_cut(0 if scheme == "first_uip" else -1)

    @cached_property
    def current_cut(self) -> Cut | None:
        """Where resolution stands. None before it begins, and outside a conflict."""
        if not self.learning_cut or isinstance(self.moment.event, Conflict):
            return None
        steps = len(self.moment.resolved)
        finished = steps == len(self.learning_cut.conflict_side)
        return self.learning_cut if finished else self.cut_after(steps)

    @cached_property
    def minimised(self) -> tuple[int, ...]:
        """The nodes at the current cut whose negations minimisation has taken out of its clause."""
        if not self.current_cut or not isinstance(self.moment.event, Learn | Minimisation):
            return ()
        kept = set(self.moment.resolvent or ())
        return tuple(-literal for literal in self.current_cut.clause if literal not in kept)

    def resolutions_to(self, uip: int) -> int:
        """How many resolutions it takes to reach this UIP."""
        return self._top_level.uips[uip][0]

    def cut_after(self, resolutions: int) -> Cut:
        """The cut that analysis reaches with this many resolutions."""
        walk = self._top_level if resolutions <= len(self._top_level.resolved) else self._all_levels
        side = tuple(walk.resolved[:resolutions])
        met = dict.fromkeys(cause for node in (CONFLICT, *side) for cause in self.causes(node))
        inside = set(side)
        return self._cut(side, [node for node in met if node not in inside and self.level(node)])

    def _cut(self, side: tuple[int, ...], border: list[int], name: str = "") -> Cut:
        border.sort(key=self.level, reverse=True)
        levels = [*map(self.level, border), 0]
        uip = border[0] if levels[0] > levels[1] else None
        if not name and uip is not None and len(side) == self.resolutions_to(uip):
            name = f"{_ordinal(self.uips.index(uip), len(self.uips))}-UIP cut"
        return Cut(
            name or f"cut after {counted(len(side), 'resolution')}",
            tuple(-node for node in border),
            lbd=len(set(levels)) - 1,
            backjump=None if uip is None else levels[1],
            uip=uip,
            conflict_side=side,
        )

    @cached_property
    def _top_level(self) -> _Walk:
        walk = _Walk(self)
        if self.has_cuts:
            walk.through_conflict_level()
        return walk

    @cached_property
    def _all_levels(self) -> _Walk:
        walk = _Walk(self)
        walk.through_conflict_level()
        walk.through_lower_levels()
        return walk


class _Walk:
    """Conflict analysis taken to its very end, in the solver's order: backwards along the trail.

    Each cut that analysis can stop at has a prefix of `resolved` on its conflict side.
    """

    def __init__(self, graph: ImplicationGraph) -> None:
        # No cycle: a moment that lingers costs a copy of the solver at the next step.
        self._graph: ImplicationGraph = weakref.proxy(graph)
        self.resolved: list[int] = []
        self.frontier: dict[int, None] = {}  # met, and not resolved
        self.lower: list[int] = []  # met below the conflict's level
        self.uips: dict[int, tuple[int, int]] = {}  # the lengths of `resolved` and `lower` there

    def through_conflict_level(self) -> None:
        graph = self._graph
        self._meet(CONFLICT)
        for literal in self._backwards(lambda level: level == graph.conflict_level):
            if len(self.frontier) - len(self.lower) == 1:
                self.uips[literal] = len(self.resolved), len(self.lower)
            if not self._resolve(literal):
                return

    def through_lower_levels(self) -> None:
        for literal in self._backwards(lambda level: True):
            self._resolve(literal)

    def _backwards(self, wanted: Callable[[int], bool]) -> filter[int]:
        met = filter(self.frontier.__contains__, reversed(self._graph.moment.trail))
        return filter(lambda literal: wanted(self._graph.level(literal)), met)

    def _resolve(self, literal: int) -> bool:
        """False for a decision, which has no reason to resolve with."""
        if not self._graph.causes(literal) and self._graph.reason(literal) is None:
            return False
        del self.frontier[literal]
        self.resolved.append(literal)
        self._meet(literal)
        return True

    def _meet(self, node: int) -> None:
        graph = self._graph
        for cause in graph.causes(node):
            if cause not in self.frontier and (level := graph.level(cause)):
                self.frontier[cause] = None
                if level < graph.conflict_level:
                    self.lower.append(cause)


def _ordinal(index: int, count: int) -> str:
    if index and index == count - 1:
        return "last"
    return ("first", "second", "third")[index] if index < 3 else f"no. {index + 1}"
