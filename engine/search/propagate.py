"""Unit propagation with two watched literals.

A clause can only become unit or false when one of its two watched literals becomes false, so
only then is it visited. Undoing assignments never needs a watch to move.
"""

from ..machine.primitives import each, inline, prefetch, specialised
from ..machine.vectors import BytePointer, IntPointer
from .clauses import count_use, literals_of, size_of
from .codes import Kind, Outcome
from .layout import RESUME, SIZE
from .observe import emit, emit_fine, is_watched
from .shadows import trace_shadows
from .state import FALSE, FREE, TRUE, State, level_of, value_of
from .trail import assign, imply
from .watches import LIST_END, LIST_START, add_watch


def propagate(state: State) -> int:
    """Assign every implied literal. Return a falsified clause, or 0 if there is none."""
    conflict = assign_short_clauses(state) if state.short_clauses.size else 0
    lists = state.watch_lists.at
    unobserved_until = first_observed_step(state)
    while not conflict and state.propagated < state.assigned:
        false_literal = state.trail.at[state.propagated] ^ 1
        state.propagated += 1
        state.visited_literals += 1
        if state.propagated < state.assigned:
            next_false = state.trail.at[state.propagated] ^ 1
            prefetch(state.watch_pool.at, lists[3 * next_false + LIST_START])
        most_steps = lists[3 * false_literal + LIST_END] - lists[3 * false_literal + LIST_START]
        if not most_steps:
            continue
        # Unless somebody could want one of this list's events, run the copy that has none.
        if state.steps + most_steps >= unobserved_until:
            conflict = visit_watches(state, false_literal, True)
            unobserved_until = first_observed_step(state)
        else:
            conflict = visit_watches(state, false_literal, False)
    return conflict


@inline
def first_observed_step(state: State) -> int:
    if is_watched(state, Kind.PROPAGATION) or is_watched(state, Kind.WATCH_VISIT):
        return 0
    return 0 if state.settings.shadow else state.observer.attention


def assign_short_clauses(state: State) -> int:
    """Unit and empty clauses have no two literals to watch. They are dealt with at level 0."""
    conflict = 0
    for clause in each(state.short_clauses):
        if size_of(state, clause) == 0 or value_of(state, state.arena.at[clause]) == FALSE:
            conflict = clause
            break
        if value_of(state, state.arena.at[clause]) == FREE:
            imply(state, state.arena.at[clause], 0, clause)
    state.short_clauses.clear()
    return conflict


@specialised
def visit_watches(state: State, false_literal: int, observed: bool) -> int:
    """Visit the clauses that watch a literal that has become false.

    The list is read at `read` and written back at `write`, without the watches that move away.
    """
    values, arena, pool = state.values.at, state.arena.at, state.watch_pool.at
    read = state.watch_lists.at[3 * false_literal + LIST_START]
    end = state.watch_lists.at[3 * false_literal + LIST_END]
    write = read
    ticks = 1 + (end - read >> 4)
    assigned_before = state.assigned
    in_order = not state.settings.chronological or level_of(state, false_literal) == state.level
    conflict = 0
    while read < end:
        other, clause = pool[read], pool[read + 1]
        pool[write], pool[write + 1] = other, clause
        read += 2
        write += 2
        if values[other] == TRUE:
            if observed:
                show_visit(state, write, read, abs(clause), Outcome.BLOCKED, other)
            continue
        if clause < 0:
            clause = -clause  # binary: the blocker is the other literal
        else:
            ticks += 1
            other = arena[clause] ^ arena[clause + 1] ^ false_literal
            if values[other] == TRUE:
                pool[write - 2] = other
                if observed:
                    show_visit(state, write, read, clause, Outcome.SATISFIED, other)
                continue
            place = find_new_watch(arena, values, clause)
            if place:
                new_watch = arena[place]
                arena[clause], arena[clause + 1], arena[place] = other, new_watch, false_literal
                add_watch(state, new_watch, other, clause)
                pool = state.watch_pool.at
                write -= 2
                ticks += 1
                if observed:
                    show_visit(state, write, read, clause, Outcome.MOVED, new_watch)
                continue
        if values[other] == FALSE:
            conflict = clause
            if observed:
                show_visit(state, write, read, clause, Outcome.CONFLICT, other)
            break
        if observed:
            show_visit(state, write, read, clause, Outcome.UNIT, other)
        count_use(state, clause)
        level = state.level if in_order else highest_other_level(state, clause, other)
        assign(state, other, level, clause)
        if observed:
            if state.settings.shadow:
                trace_shadows(state, clause, True)
            emit(state, Kind.PROPAGATION, other, clause)
    if write != read:
        for index in range(end - read):
            pool[write + index] = pool[read + index]
        state.watch_lists.at[3 * false_literal + LIST_END] = write + end - read
    implied = state.assigned - assigned_before
    state.ticks += ticks + implied
    if observed:
        state.gap_start = state.gap_end = 0
    elif implied:
        state.steps += implied
        state.tallies.at[Kind.PROPAGATION] += implied
        state.last_steps.at[Kind.PROPAGATION] = state.steps
    return conflict


@inline
def find_new_watch(arena: IntPointer, values: BytePointer, clause: int) -> int:
    """The position of an unwatched literal that is not false, or 0.

    Resuming where the last search ended keeps long clauses from costing quadratic time.
    """
    resume = clause + arena[clause + RESUME]
    for place in range(resume, clause + arena[clause + SIZE]):
        if values[arena[place]] != FALSE:
            arena[clause + RESUME] = place - clause
            return place
    for place in range(clause + 2, resume):
        if values[arena[place]] != FALSE:
            arena[clause + RESUME] = place - clause
            return place
    return 0


def highest_other_level(state: State, clause: int, left_out: int) -> int:
    level = 0
    for literal in literals_of(state, clause):
        if literal != left_out:
            level = max(level, level_of(state, literal))
    return level


def show_visit(state: State, write: int, read: int, clause: int, outcome: int, other: int) -> None:
    state.gap_start, state.gap_end = write, read
    emit_fine(state, Kind.WATCH_VISIT, clause, outcome, other)
