"""The working behind the current event: one function for each kind of event."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from textual.geometry import Offset

from satscope.engine import events
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene
from satscope.tui.panes.working import analysis, ends, heuristics, simplification

_PAGES: dict[type[events.Event], Callable[[Any, Scene, int], Page]] = {
    events.Start: ends.start,
    events.Result: ends.result,
    events.Decision: heuristics.decision,
    events.Restart: heuristics.restart,
    events.RestartBlocked: heuristics.restart_blocked,
    events.Propagation: analysis.propagation,
    events.WatchVisit: analysis.watch_visit,
    events.Conflict: analysis.derivation,
    events.Resolution: analysis.derivation,
    events.LbdUpdate: analysis.lbd_update,
    events.Minimisation: analysis.derivation,
    events.Learn: analysis.learn,
    events.Technique: simplification.technique,
    events.Simplification: simplification.step,
}


class WorkingPane(Pane):
    TITLE = "Working"

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        event = scene.moment.event
        self.corner = Offset(0, 0)
        return _PAGES.get(type(event), heuristics.policies)(event, scene, width)
