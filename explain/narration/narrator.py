"""Picks the words for a moment's event, and makes them fit."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from satscope.engine import Moment, events
from satscope.explain.narration import analysis, policies, reduction, search, simplification
from satscope.explain.notation import Notation, cell_width

THREE_LINES = 215  # of 80 columns, less margins and what wrapping wastes
_ROOMS = (90, 60, 40, 28, 18, 10)

_TELLERS: dict[type[events.Event], Callable[[Any, Moment, Notation], str]] = {
    events.Start: search.start,
    events.Decision: search.decision,
    events.SkippedDecision: search.skipped_decision,
    events.Propagation: search.propagation,
    events.WatchVisit: search.watch_visit,
    events.AddClause: search.add_clause,
    events.Result: search.result,
    events.Conflict: analysis.conflict,
    events.Resolution: analysis.resolution,
    events.Minimisation: analysis.minimisation,
    events.Learn: analysis.learn,
    events.Backjump: analysis.backjump,
    events.LbdUpdate: analysis.lbd_update,
    events.Restart: policies.restart,
    events.RestartBlocked: policies.restart_blocked,
    events.ModeSwitch: policies.mode_switch,
    events.Rephase: policies.rephase,
    events.Split: policies.split,
    events.OptionsChange: policies.options_change,
    events.Reduction: reduction.reduction,
    events.Technique: simplification.technique,
    events.Simplification: simplification.simplification,
}


def narrate(moment: Moment, notation: Notation | None = None, length: int = THREE_LINES) -> str:
    """A sentence or two of plain text on the moment's event.

    Long clauses and names are cut, with a count, until the text has at most `length` columns or
    nothing is left to cut.
    """
    notation = notation or Notation(moment.formula)
    tell = _TELLERS[type(moment.event)]
    for room in _ROOMS:
        text = notation.text(tell(moment.event, moment, notation.narrowed(room)))
        if cell_width(text) <= length:
            break
    return text
