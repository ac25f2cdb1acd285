"""The watch lists. All share one pool, and a list that outgrows its place moves to the end."""

from typing import Final

from ..machine.primitives import each, inline
from .clauses import has_flag, size_of
from .layout import GARBAGE
from .state import State

LIST_START: Final[int] = 0
LIST_END: Final[int] = 1
LIST_LIMIT: Final[int] = 2


@inline
def add_watch(state: State, literal: int, blocker: int, tagged_clause: int) -> None:
    """While the blocker, another literal of the clause, is true, the clause need not be read."""
    lists = state.watch_lists.at
    if lists[3 * literal + LIST_END] == lists[3 * literal + LIST_LIMIT]:
        enlarge_watch_list(state, literal)
    end = lists[3 * literal + LIST_END]
    state.watch_pool.at[end] = blocker
    state.watch_pool.at[end + 1] = tagged_clause
    lists[3 * literal + LIST_END] = end + 2


def enlarge_watch_list(state: State, literal: int) -> None:
    lists = state.watch_lists.at
    old_start = lists[3 * literal + LIST_START]
    used = lists[3 * literal + LIST_END] - old_start
    start = state.watch_pool.size
    state.watch_pool.resize(start + 2 * used + 4)
    pool = state.watch_pool.at
    for offset in range(used):
        pool[start + offset] = pool[old_start + offset]
    lists[3 * literal + LIST_START] = start
    lists[3 * literal + LIST_END] = start + used
    lists[3 * literal + LIST_LIMIT] = state.watch_pool.size


def watch_clause(state: State, clause: int) -> None:
    """Watch the first two literals. A binary clause is all there in its watch."""
    first, second = state.arena.at[clause], state.arena.at[clause + 1]
    tagged_clause = -clause if size_of(state, clause) == 2 else clause
    add_watch(state, first, second, tagged_clause)
    add_watch(state, second, first, tagged_clause)


def unwatch_clause(state: State, clause: int) -> None:
    lists, pool = state.watch_lists.at, state.watch_pool.at
    for literal in state.arena.at[clause : clause + 2]:
        end = lists[3 * literal + LIST_END] - 2
        place = lists[3 * literal + LIST_START]
        while abs(pool[place + 1]) != clause:
            place += 2
        for index in range(place, end):
            pool[index] = pool[index + 2]
        lists[3 * literal + LIST_END] = end


def drop_all_watches(state: State) -> None:
    state.watch_pool.release()
    size = state.watch_lists.size
    state.watch_lists.clear()
    state.watch_lists.resize(size)


def watch_all_clauses(state: State) -> None:
    """Lay the lists out afresh at level 0, binary clauses first, and have the trail revisited."""
    drop_all_watches(state)
    lists, arena = state.watch_lists.at, state.arena.at
    for clause in each(state.clauses):
        if size_of(state, clause) > 1 and not has_flag(state, clause, GARBAGE):
            lists[3 * arena[clause] + LIST_LIMIT] += 2
            lists[3 * arena[clause + 1] + LIST_LIMIT] += 2
    lay_out_lists(state)
    for clause in each(state.clauses):
        if size_of(state, clause) == 2 and not has_flag(state, clause, GARBAGE):
            watch_clause(state, clause)
    for clause in each(state.clauses):
        if size_of(state, clause) > 2 and not has_flag(state, clause, GARBAGE):
            watch_clause(state, clause)
    state.propagated = 0


def lay_out_lists(state: State) -> None:
    """Before: each list's limit is the number of cells that it will need."""
    lists = state.watch_lists.at
    start = 0
    for literal in range(2, 2 * state.variables + 2):
        lists[3 * literal + LIST_START] = start
        lists[3 * literal + LIST_END] = start
        start += room_for(lists[3 * literal + LIST_LIMIT])
        lists[3 * literal + LIST_LIMIT] = start
    state.watch_pool.resize(start)


@inline
def room_for(cells: int) -> int:
    """A little more than a list needs, so that the first watch to arrive does not move it."""
    return cells + 2 * (cells // 8) + 2 if cells else 0
