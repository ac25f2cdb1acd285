"""One solver, run in slices."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from satscope.engine import Event, Result, SkippedDecision, Solver, Statistics

SLICE_SECONDS = 0.1


class Outcome(NamedTuple):
    """How a search stands. `settings` says which preset it runs."""

    result: Result
    statistics: Statistics
    settings: str


def skipped_message(event: SkippedDecision) -> str:
    why = f"it is already {str(event.value).lower()}"
    if event.value is None:
        why = "simplification has eliminated its variable"
    return f"--decide: {event.literal} is skipped, because {why}"


def search_slice(
    solver: Solver, conflicts: int | None, seconds: float, warn: Callable[[str], None]
) -> Result | None:
    """Search for a while. None means that neither an answer nor the conflict limit has come."""

    def tell(event: Event) -> None:
        assert isinstance(event, SkippedDecision)
        warn(skipped_message(event))

    solver.run(SkippedDecision, until=tell, conflicts=conflicts, seconds=seconds)
    return solver.result or (Result("UNKNOWN") if solver.stopped_by == "limit" else None)
