"""A moment of a run as a person reads it. docs/export.md describes the names in `__all__`.

Each is imported on first use, so that words can be had without the time that networkx takes.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from satscope.explain.drawing import draw
    from satscope.explain.export import to_dot, to_svg, to_tikz, trace_table
    from satscope.explain.graph import ImplicationGraph
    from satscope.explain.narration import narrate
    from satscope.explain.notation import Notation
    from satscope.explain.why import reason_chain, refute

__all__ = [
    "ImplicationGraph",
    "Notation",
    "draw",
    "narrate",
    "reason_chain",
    "refute",
    "to_dot",
    "to_svg",
    "to_tikz",
    "trace_table",
]

_HOMES = {
    "drawing": ("draw",),
    "export": ("to_dot", "to_svg", "to_tikz", "trace_table"),
    "graph": ("ImplicationGraph",),
    "narration": ("narrate",),
    "notation": ("Notation",),
    "why": ("reason_chain", "refute"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
