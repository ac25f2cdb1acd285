"""Tests the breakpoints against an event, without leaving the kernel."""

from ..machine.primitives import each
from ..machine.vectors import Ints
from .clauses import has_flag, lbd_of, number_of, size_of
from .codes import Kind, Stop
from .layout import GARBAGE
from .state import State, level_of
from .variables import to_external


def breakpoint_hit(state: State, kind: int, first: int, second: int) -> int:
    """The index of the first breakpoint that the event meets, counting from 1; or 0."""
    breakpoints = state.observer.breakpoints
    for index in range(0, breakpoints.size, 2):
        if meets(state, breakpoints.at[index], breakpoints.at[index + 1], kind, first, second):
            return index // 2 + 1
    return 0


def meets(state: State, stop: int, value: int, kind: int, first: int, second: int) -> bool:
    if kind in (Kind.DECISION, Kind.PROPAGATION):
        if stop == Stop.VARIABLE:
            return state.external.at[first >> 1] == value
        if stop == Stop.LITERAL:
            return to_external(state, first) == value
        if stop == Stop.FIXED:
            return level_of(state, first) == 0
        return (
            stop == Stop.PROPAGATES
            and kind == Kind.PROPAGATION
            and number_of(state, second) == value
        )
    if kind == Kind.CONFLICT:
        return (stop == Stop.CONFLICT and state.conflicts == value) or (
            stop == Stop.CONFLICTS and number_of(state, first) == value
        )
    if kind == Kind.LEARN:
        return (
            (stop == Stop.LBD_UNDER and lbd_of(state, first) < value)
            or (stop == Stop.LBD_OVER and lbd_of(state, first) > value)
            or (stop == Stop.SIZE_UNDER and size_of(state, first) < value)
            or (stop == Stop.SIZE_OVER and size_of(state, first) > value)
            or (stop == Stop.CHANGES and number_of(state, first) == value)
        )
    if kind in (Kind.LBD_UPDATE, Kind.ADD_CLAUSE, Kind.SPLIT):
        return stop == Stop.CHANGES and first != 0 and number_of(state, first) == value
    if kind == Kind.REDUCTION:
        if stop in (Stop.REMOVED, Stop.CHANGES):
            return lists_clause(state, state.reducer.judged, value, True)
        return stop == Stop.REDUCTION or (
            stop == Stop.THRESHOLD and state.reducer.thresholds_changed
        )
    if kind == Kind.SIMPLIFICATION and stop in (Stop.REMOVED, Stop.CHANGES):
        step = state.simplifier.step
        return lists_clause(state, step.removed, value, True) or (
            stop == Stop.CHANGES and lists_clause(state, step.added, value, False)
        )
    return kind == Kind.RESTART and stop == Stop.RESTART


def lists_clause(state: State, clauses: Ints, number: int, removed: bool) -> bool:
    for clause in each(clauses):
        if number_of(state, clause) == number:
            return has_flag(state, clause, GARBAGE) or not removed
    return False
