"""The implication graph of a moment, its cuts, and the part of it that fits in a picture."""

from satscope.explain.graph.folding import Fold, Node
from satscope.explain.graph.implication import CONFLICT, Cut, ImplicationGraph

__all__ = ["CONFLICT", "Cut", "Fold", "ImplicationGraph", "Node"]
