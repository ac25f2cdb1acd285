"""Looks at other moments of a run, in a replay, so that the run on the screen stays put."""

from __future__ import annotations

from collections.abc import Iterator
from time import perf_counter

from satscope.engine import Event, InputError, Minimisation, Timeline, WatchVisit
from satscope.engine.control.stepper import Stepper
from satscope.lessons.figures.values import NotNow

MOST_SECONDS = 30
MOST_EVENTS = 5000
FINE_EVENTS = (WatchVisit, Minimisation)


def here_again(timeline: Timeline) -> Stepper:
    """A second solver that stands where the timeline does."""
    position = timeline.position
    replay = timeline.replay(before_step=position.step)
    replay.run(step=position.step)
    for _ in range(position.fine):
        replay.step(*FINE_EVENTS)
    return replay


def at_next(timeline: Timeline, kind: type[Event]) -> tuple[Event, Stepper]:
    """The next event of a kind, and a solver that stands there. The last event is its own next."""
    replay = here_again(timeline)
    event = replay.run(kind, seconds=MOST_SECONDS)
    if replay.stopped_by == "time":
        raise InputError(f"the next {kind.event} is over {MOST_SECONDS} seconds away")
    if not isinstance(event, kind):
        raise NotNow(f"the run ends with no further {kind.event}")
    return event, replay


def at_last(timeline: Timeline, kind: type[Event]) -> tuple[Event, Stepper]:
    """The current event if it is of this kind, or else the latest that was."""
    if isinstance(event := timeline.moment.event, kind):
        return event, timeline
    step = timeline.moment.last_step(kind)
    if step is None:
        raise NotNow(f"there has been no {kind.event} yet")
    replay = timeline.replay(before_step=step)
    return replay.run(step=step), replay


def at_every(timeline: Timeline, kind: type[Event]) -> Iterator[tuple[Event, Stepper]]:
    """Each event of a kind up to now."""
    here, replay = timeline.position, timeline.replay()
    deadline, fine = perf_counter() + MOST_SECONDS, kind in FINE_EVENTS
    for _ in range(MOST_EVENTS):
        if replay.result or replay.statistics.steps >= here.step + fine:
            return
        event = replay.run(kind, step=here.step + fine, seconds=deadline - perf_counter())
        if replay.stopped_by == "time":
            break
        if fine and (replay.moment.step, replay.moment.fine) > (here.step, here.fine):
            return
        if isinstance(event, kind):
            yield event, replay
    raise InputError(f"the run is too long to list every {kind.event}")
