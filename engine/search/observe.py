"""Emitting events. The search counts every one, and calls the listener only when asked to.

An event is emitted just after what it reports has happened, so the state then matches it. The
listener may keep the search waiting for as long as it likes: that is how the solver pauses.
"""

from ..machine.primitives import inline, macro
from .breakpoints import breakpoint_hit
from .codes import Kind
from .state import State


@macro
def is_watched(state: State, kind: int) -> bool:
    return state.observer.watched >> kind & 1 != 0


@macro
def count_of(state: State, kind: int) -> int:
    return state.tallies.at[kind]


@inline
def emit(state: State, kind: int, first: int, second: int) -> None:
    state.steps += 1
    state.tallies.at[kind] += 1
    if state.steps >= state.observer.attention or is_watched(state, kind):
        attend(state, kind, first, second)
    state.last_steps.at[kind] = state.steps


def attend(state: State, kind: int, first: int, second: int) -> None:
    observer = state.observer
    hit = breakpoint_hit(state, kind, first, second)
    if (
        hit
        or state.steps >= observer.attention
        or observer.wanted >> kind & 1
        or (kind == Kind.BACKJUMP and state.conflicts >= observer.conflict_limit)
    ):
        observer.listener(kind, first, second, 0, hit)


@inline
def emit_fine(state: State, kind: int, first: int, second: int, third: int) -> None:
    """A fine step is not counted, so that watching it leaves the step numbers as they are."""
    if is_watched(state, kind):
        state.observer.listener(kind, first, second, third, 0)


@inline
def report_soon(state: State) -> None:
    """The listener paces itself by steps. After slow work, call it at the next event."""
    state.observer.attention = 0


def ask(state: State, question: int, subject: int) -> int:
    """Put a question to the Python side, which holds the plugins and the options."""
    answer: int = state.observer.listener(question, subject, 0, 0, 0)
    report_soon(state)
    return answer


@inline
def show_figures(state: State, first: float, second: float, third: float) -> None:
    """Leave the numbers behind a policy's choice where the next event can report them."""
    state.figures.at[0] = first
    state.figures.at[1] = second
    state.figures.at[2] = third


@inline
def offer_checkpoint(state: State) -> None:
    """Only the main loop calls this: there, the `State` is all there is to a run."""
    state.observer.offered_at = state.steps
    if state.steps >= state.observer.checkpoint_step:
        ask(state, Kind.CHECKPOINT, 0)
