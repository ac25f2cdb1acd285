"""The text of nodes and labels. Brackets tell the kinds of node apart, so colour need not."""

from __future__ import annotations

from satscope.explain.graph.implication import CONFLICT
from satscope.explain.graph.picture import Fold, Node, Picture
from satscope.explain.notation import Notation, cell_width

NAME_WIDTH = 16
_BRACKETS = {
    "implied": (" ", " "),
    "decision": ("[", "]"),
    "uip": ("‹", "›"),
    "conflict": ("(", ")"),
    "fold": ("{", "}"),
    "minimised": ("/", "/"),
}


def legend(notation: Notation) -> str:
    """One line that explains the marks."""
    return notation.text(
        f"literal@level  [decision]  ‹UIP›  (⊥) conflict  /minimised away/  {{folded}}  "
        f"{_truncation(notation)} causes not shown"
    )


def _truncation(notation: Notation) -> str:
    return "*" if notation.ascii else "…"


def role_of(picture: Picture, node: Node, uip: bool, minimised: bool) -> str:
    if isinstance(node, Fold):
        return "fold"
    if node == CONFLICT:
        return "conflict"
    if uip or minimised:
        return "uip" if uip else "minimised"
    return "decision" if picture.facts[node].decision else "implied"


class Lettering:
    def __init__(self, notation: Notation, name_width: int = NAME_WIDTH) -> None:
        self.notation = notation.narrowed(name_width)

    def name(self, picture: Picture, node: Node) -> str:
        if isinstance(node, Fold):
            lowest, highest = node.levels
            return f"{len(node.members):,} more@{lowest}" + f"..{highest}" * (lowest < highest)
        if node == CONFLICT:
            return self.notation.text("⊥")
        return f"{self.notation.literal(node)}@{picture.facts[node].level}"

    def label(self, picture: Picture, node: Node) -> str:
        """The reason, for the edges that enter the node."""
        reason = picture.facts[node].reason
        return f"c{reason}" if reason and picture.digraph.pred[node] else ""

    def text(self, picture: Picture, node: Node, role: str) -> tuple[str, str]:
        """What hangs out left of the node's position, and the rest."""
        facts, name = picture.facts[node], self.name(picture, node)
        opening, closing = ("<", ">") if role == "uip" and self.notation.ascii else _BRACKETS[role]
        if role == "uip" and facts.decision:
            return opening, f"[{name}]{closing}"
        return _truncation(self.notation) * facts.truncated, f"{opening}{name}{closing}"

    def room(self, picture: Picture, node: Node) -> tuple[int, int]:
        """The cells that the node may come to need, left of its position and from there on."""
        before, after = self.text(
            picture, node, role_of(picture, node, node in picture.uips, False)
        )
        return len(before), cell_width(after)
