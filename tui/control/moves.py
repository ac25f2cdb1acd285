"""Each move through a run, as a job that can be done a slice at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from time import perf_counter

from satscope.engine import (
    Breakpoint,
    Conflict,
    Decision,
    Event,
    Minimisation,
    Position,
    Reduction,
    Resolution,
    Restart,
    Timeline,
    WatchVisit,
)

LANDMARKS: dict[str, type[Event]] = {
    kind.event: kind for kind in (Decision, Conflict, Restart, Reduction)
}
_COARSE = tuple(
    k for k in Event.__subclasses__() if k not in (Resolution, Minimisation, WatchVisit)
)
GRAINS: dict[str, tuple[type[Event], ...]] = {
    "Coarse: from a conflict straight to the learnt clause": _COARSE,
    "Every event, with each resolution of the analysis": (Event,),
    "Finer: also each literal that minimisation drops": (Event, Minimisation),
    "Finest: also each watch visited or moved": (Event, Minimisation, WatchVisit),
}

# A run as short as this is played through once in advance, so that the bar shows its length.
SCOUTED_STEPS = 3000
SCOUTED_CLAUSES = 1000


@dataclass(frozen=True)
class Job:
    """`advance(seconds)` works for about that long, and says whether the job is done.

    A job that is `on_its_way` passes moments that the user did not ask for, so a further step
    must not start from one of them. One that is not `moving` leaves the timeline where it is.
    One that `breaks` stops at breakpoints. `then` is called once its end is on the screen.
    """

    label: str
    advance: Callable[[float], bool]
    on_its_way: bool = False
    moving: bool = True
    breaks: bool = False
    progress: Callable[[], float | None] | None = None
    then: Callable[[], object] | None = None


FAST = "fast mode"


def forward(timeline: Timeline, stops: Sequence[type[Event] | Breakpoint], label: str) -> Job:
    def advance(seconds: float) -> bool:
        timeline.run(*stops, seconds=seconds)
        return timeline.stopped_by != "time" or timeline.result is not None

    return Job(label, advance, breaks=True)


def seek(timeline: Timeline, target: Position | int) -> Job:
    step = target if isinstance(target, int) else target.step
    return Job(f"going to step {step:,}", lambda s: timeline.seek(target, seconds=s), True)


def seek_conflict(timeline: Timeline, number: int) -> Job:
    label = f"going to conflict {number:,}"
    return Job(label, lambda seconds: timeline.seek_conflict(number, seconds=seconds), True)


def in_turns(label: str, turns: Iterator[float | None], *, moving: bool = False) -> Job:
    """Work that a generator does. It may yield the share that it has done."""
    share: float | None = None

    def advance(seconds: float) -> bool:
        nonlocal share
        deadline = perf_counter() + seconds
        for turn in turns:
            share = turn
            if perf_counter() >= deadline:
                return False
        return True

    return Job(label, advance, moving=moving, progress=lambda: share)


def at_once(label: str, deed: Callable[[], object]) -> Job:
    def advance(_seconds: float) -> bool:
        deed()
        return True

    return Job(label, advance)


def backward(timeline: Timeline, kinds: Sequence[type[Event]]) -> Job | None:
    """The move to the previous event of these kinds, or None if there is none."""
    if Minimisation in kinds:  # fine steps leave no trace, so the timeline must look for them
        return at_once("going back", lambda: timeline.back(*kinds))
    step = timeline.moment.last_step(*(Event.__subclasses__() if Event in kinds else kinds))
    return None if step is None else seek(timeline, step)


def together(label: str, jobs: Sequence[Job]) -> Job:
    """Several jobs, with equal time for each."""
    left = list(jobs)

    def advance(seconds: float) -> bool:
        share = seconds / max(len(left), 1)
        left[:] = [job for job in left if not job.advance(share)]
        return not left

    return Job(label, advance, any(job.on_its_way for job in jobs))


def scout(timeline: Timeline) -> None:
    # A plugin may fail or print, and should do so when the user gets there.
    here = timeline.position
    small = len(timeline.formula) <= SCOUTED_CLAUSES and here.step < SCOUTED_STEPS
    if small and not timeline.has_plugins:
        timeline.run(step=SCOUTED_STEPS)
        timeline.seek(here)
