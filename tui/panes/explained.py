"""Gives colours and targets to the lines that `satscope.explain` writes."""

from __future__ import annotations

from satscope.explain import spans
from satscope.explain.graph import Fold
from satscope.tui.look.lines import Line, Span, Target
from satscope.tui.look.themes import level_role

_ROLES = {
    "edge": "faint",
    "lit": "accent bold",
    "label": "faint",
    "cut": "cut",
    "caption": "cut bold",
    "conflict": "alarm bold",
    "fold": "faint italic",
    "minimised": "faint",
    "faint": "faint",
    "tree": "faint",
    "heading": "bold",
    "current": "accent bold",
}
_BOLD = ("decision", "uip")


def target_of(span: spans.Span) -> Target | None:
    if isinstance(span.node, Fold):
        return Target("fold", span.node.members[0])
    if isinstance(span.node, int) and span.node:
        return Target("literal", span.node)
    return Target("clause", span.clause) if span.clause else None


def coloured(line: spans.Line) -> Line:
    return [
        Span(
            span.text,
            _ROLES.get(span.role) or level_role(span.level) + " bold" * (span.role in _BOLD),
            target_of(span),
        )
        for span in line
    ]
