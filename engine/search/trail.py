"""The trail: assigning literals, opening decision levels and undoing them."""

from ..machine.heap import insert_in_heap
from ..machine.primitives import inline, prefetch
from .choices import Heuristic
from .codes import Kind
from .history import record_move
from .observe import emit
from .shadows import trace_shadows
from .state import FALSE, FREE, TRUE, State
from .variables import to_external
from .watches import LIST_START


@inline
def assign(state: State, literal: int, level: int, reason: int) -> None:
    state.levels.at[literal >> 1] = level
    state.reasons.at[literal >> 1] = reason
    state.trail.at[state.assigned] = literal
    state.assigned += 1
    prefetch(state.watch_lists.at, 3 * (literal ^ 1) + LIST_START)
    values = state.values.at
    values[literal] = TRUE
    values[literal ^ 1] = FALSE


def imply(state: State, literal: int, level: int, reason: int) -> None:
    assign(state, literal, level, reason)
    if state.settings.shadow:
        trace_shadows(state, reason, False)
    emit(state, Kind.PROPAGATION, literal, reason)


def open_level(state: State, literal: int, cause: int) -> None:
    state.level += 1
    state.level_starts.push(state.assigned)
    state.level_causes.push(cause)
    if state.level >= state.analysis.level_stamps.size:
        state.analysis.level_stamps.resize(state.level + 1)
    assign(state, literal, state.level, 0)


def decide(state: State, literal: int, cause: int) -> None:
    open_level(state, literal, cause)
    record_move(state, Kind.DECISION, to_external(state, literal), state.level, cause)
    emit(state, Kind.DECISION, literal, cause)


def close_levels(state: State, level: int, assigned: int) -> None:
    state.assigned = assigned
    state.propagated = min(state.propagated, state.level_starts.at[level])
    state.level = level
    state.level_starts.resize(level)
    state.level_causes.resize(level)
    state.assumed = 0


def backtrack(state: State, level: int) -> None:
    """Unassign every literal above `level`, save its phase and let it be decided again."""
    state.analysis.conflict = 0
    if level >= state.level:
        return
    values, trail, saved = state.values.at, state.trail.at, state.phases.saved.at
    decider = state.decider
    uses_queue = decider.heuristic == Heuristic.VMTF
    heap = decider.activities if decider.heuristic == Heuristic.EVSIDS else decider.ranking
    stamps, cursor = decider.queue.stamps.at, decider.queue.cursor
    cursor_stamp = stamps[cursor] if uses_queue else 0
    out_of_order = state.settings.chronological
    kept = state.level_starts.at[level]
    for literal in trail[kept : state.assigned]:
        variable = literal >> 1
        # Chronological backtracking leaves literals of low levels high on the trail. They stay,
        # and are propagated again.
        if out_of_order and state.levels.at[variable] <= level:
            trail[kept] = literal
            kept += 1
            continue
        values[literal] = FREE
        values[literal ^ 1] = FREE
        saved[variable] = FALSE if literal & 1 else TRUE
        if not uses_queue:
            insert_in_heap(heap, variable)
        elif stamps[variable] > cursor_stamp:
            cursor, cursor_stamp = variable, stamps[variable]
    decider.queue.cursor = cursor
    close_levels(state, level, kept)


def backjump(state: State, level: int, why: int) -> None:
    backtrack(state, level)
    record_move(state, Kind.BACKJUMP, 0, level, why)
    emit(state, Kind.BACKJUMP, level, why)
