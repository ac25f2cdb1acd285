"""Garbage collection: slides the live clauses together, and tidies the watch pool."""

from ..machine.vectors import Ints
from .clauses import first_index_from, has_flag, number_of, size_of
from .codes import NEVER
from .layout import GARBAGE, HEADER, LEARNT, LEARNT_HEADER, RESUME
from .state import State, reason_of
from .watches import LIST_END, LIST_LIMIT, LIST_START, room_for


def collect_garbage(state: State) -> None:
    if state.first_garbage == NEVER:
        return
    first = first_index_from(state, state.first_garbage)
    start = 0
    if first:
        start = state.clauses.at[first - 1] + size_of(state, state.clauses.at[first - 1])
    assign_new_places(state, first, start)
    forward_reasons(state)
    cells_in_use = forward_watches(state)
    move_clauses(state, first, start)
    if state.watch_pool.size > 3 * cells_in_use + 2 * state.variables:
        repack_watches(state)
    state.first_garbage = NEVER


def header_size(state: State, clause: int) -> int:
    return LEARNT_HEADER if has_flag(state, clause, LEARNT) else HEADER


def assign_new_places(state: State, first: int, end: int) -> None:
    """Borrow each clause's RESUME cell for its new position, or 0 if it goes."""
    for clause in state.clauses.at[first : state.clauses.size]:
        place = 0
        if not has_flag(state, clause, GARBAGE):
            place = end + header_size(state, clause)
            end = place + size_of(state, clause)
        state.arena.at[clause + RESUME] = place


def forward_reasons(state: State) -> None:
    for literal in state.trail.at[: state.assigned]:
        reason = reason_of(state, literal)
        if reason >= state.first_garbage:
            state.reasons.at[literal >> 1] = state.arena.at[reason + RESUME]
            state.lost_reasons.at[literal >> 1] = number_of(state, reason)


def forward_watches(state: State) -> int:
    lists, pool, arena = state.watch_lists.at, state.watch_pool.at, state.arena.at
    first_garbage = state.first_garbage
    cells_in_use = 0
    for literal in range(2, 2 * state.variables + 2):
        start = lists[3 * literal + LIST_START]
        write = start
        for read in range(start, lists[3 * literal + LIST_END], 2):
            tagged_clause = pool[read + 1]
            if tagged_clause >= first_garbage:
                tagged_clause = arena[tagged_clause + RESUME]
            elif -tagged_clause >= first_garbage:
                tagged_clause = -arena[-tagged_clause + RESUME]
            if tagged_clause:
                pool[write] = pool[read]
                pool[write + 1] = tagged_clause
                write += 2
        lists[3 * literal + LIST_END] = write
        cells_in_use += write - start
    return cells_in_use


def move_clauses(state: State, first: int, end: int) -> None:
    arena = state.arena.at
    if state.first_learnt >= state.first_garbage:
        state.first_learnt = NEVER
    kept = first
    for index in range(first, state.clauses.size):
        clause = state.clauses.at[index]
        place = arena[clause + RESUME]
        if not place:
            continue
        end = place + size_of(state, clause)
        for offset in range(-header_size(state, clause), size_of(state, clause)):
            arena[place + offset] = arena[clause + offset]
        arena[place + RESUME] = 2
        if has_flag(state, place, LEARNT):
            state.first_learnt = min(state.first_learnt, place)
        state.clauses.at[kept] = place
        kept += 1
    state.clauses.resize(kept)
    state.arena.resize(end)


def repack_watches(state: State) -> None:
    lists = state.watch_lists.at
    packed = Ints()
    for literal in range(2, 2 * state.variables + 2):
        old_start = lists[3 * literal + LIST_START]
        used = lists[3 * literal + LIST_END] - old_start
        start = packed.size
        packed.resize(start + room_for(used))
        for offset in range(used):
            packed.at[start + offset] = state.watch_pool.at[old_start + offset]
        lists[3 * literal + LIST_START] = start
        lists[3 * literal + LIST_END] = start + used
        lists[3 * literal + LIST_LIMIT] = packed.size
    state.watch_pool = packed
