"""Why a literal is true: its reason, the reasons behind that, and so on back to decisions."""

from __future__ import annotations

from dataclasses import dataclass

from satscope.engine import Moment
from satscope.explain.graph.implication import CONFLICT, ImplicationGraph
from satscope.explain.notation import Notation, cell_width, counted
from satscope.explain.spans import Line, Span, sentence
from satscope.explain.why.resolution import clause_spans

MOST_LINKS = 2000
_DECISIONS = {
    "assumption": "an assumption",
    "flip": "the second try, after the other value failed",
    "pure": "set as a pure literal",
    "split": "a decision of the splitting tree",
    "user": "your decision",
}


@dataclass(frozen=True)
class Link:
    """A true literal with its reason, or with the `cause` of its decision.

    `clause` is the reason's literals; None if simplification has since removed it.
    """

    literal: int
    level: int
    reason: int | None
    clause: tuple[int, ...] | None
    cause: str | None


@dataclass(frozen=True)
class ReasonChain:
    """`links` go back along the trail from the literal asked about; there are none if it is free.

    Unless the chain is `complete`, it has only the links nearest that literal.
    """

    asked: int
    links: tuple[Link, ...]
    complete: bool

    @property
    def decisions(self) -> tuple[int, ...]:
        """The decisions in the chain, from the lowest level."""
        return tuple(link.literal for link in reversed(self.links) if link.reason is None)

    def lines(self, notation: Notation) -> list[Line]:
        names = [_name(link, notation) for link in self.links]
        width = max(map(cell_width, names), default=0)
        lines = [sentence(self._summary(notation), "heading")]
        for link, name in zip(self.links, names, strict=True):
            role = "decision" if link.reason is None else "implied" if link.literal else "conflict"
            node = Span(name, role, link.literal, link.level, link.reason)
            gap = Span(" " * (width - cell_width(name) + 2))
            lines.append((node, gap, *_because(link, notation)))
        return lines

    def _summary(self, notation: Notation) -> str:
        if not self.links:
            if self.asked == CONFLICT:
                return "There is no conflict."
            return f"{notation.variable(self.asked)} has no value."
        first, decisions = self.links[0], self.decisions
        name = notation.literal(first.literal) if first.literal else "The conflict"
        if first.reason is None:
            return f"{name} is true by choice: no clause forced it."
        if not self.complete:
            return f"{name} rests on a long chain. Here are its {len(self.links):,} nearest links."
        if not decisions:
            return f"{name} follows from the formula, without any decision."
        count = counted(len(decisions), "decision")
        return f"{name} rests on {count}: {notation.literals(decisions)}."


def _name(link: Link, notation: Notation) -> str:
    return f"{notation.literal(link.literal)}@{link.level}" if link.literal else notation.text("⊥")


def _because(link: Link, notation: Notation) -> Line:
    if link.reason is None:
        return sentence(_DECISIONS.get(link.cause or "", "a decision"))
    if link.clause is None:
        return sentence(f"by c{link.reason}, which has since been removed")
    return Span("by ", "text"), *clause_spans(link.reason, link.clause, notation)


def reason_chain(moment: Moment, literal: int, most: int | None = MOST_LINKS) -> ReasonChain:
    """Why the literal's variable has its value. `CONFLICT` asks about the conflict."""
    graph = ImplicationGraph(moment)
    value = moment.value(literal) if literal else graph.has_conflict or None
    if value is None:
        return ReasonChain(literal, (), True)
    found = [literal if value else -literal]
    seen = set(found)
    for node in found:
        fresh = [cause for cause in graph.causes(node) if cause not in seen]
        if most is not None and len(found) + len(fresh) > most:
            return ReasonChain(literal, _links(graph, seen), False)
        seen.update(fresh)
        found += fresh
    return ReasonChain(literal, _links(graph, seen), True)


def _links(graph: ImplicationGraph, nodes: set[int]) -> tuple[Link, ...]:
    links = []
    for node in filter(nodes.__contains__, reversed(graph.nodes)):
        level, reason = graph.level(node), graph.reason(node)
        clause = graph.moment.clause(reason or 0)
        cause = graph.moment.decision_causes[level - 1] if reason is None else None
        links.append(Link(node, level, reason, clause.literals if clause else None, cause))
    return tuple(links)
