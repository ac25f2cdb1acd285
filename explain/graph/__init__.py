"""The implication graph of a moment, its cuts, and the part of it that fits in a picture."""

from satscope.explain.graph.implication import CONFLICT, Cut, ImplicationGraph
from satscope.explain.graph.picture import Fold, Node

__all__ = ["CONFLICT", "Cut", "Fold", "ImplicationGraph", "Node"]
