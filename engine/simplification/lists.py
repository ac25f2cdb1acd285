"""Occurrence lists: for each literal, the clauses that contain it, each with its fingerprint."""

from ..machine.primitives import each, inline, macro
from ..machine.vectors import Ints
from ..search.clauses import has_flag, literals_of, other_literal, size_of
from ..search.collect import collect_garbage
from ..search.layout import GARBAGE, LEARNT
from ..search.state import State
from ..search.watches import (
    LIST_END,
    LIST_LIMIT,
    LIST_START,
    add_watch,
    drop_all_watches,
    lay_out_lists,
    watch_all_clauses,
)
from .memory import Lists


@macro
def list_start(state: State, literal: int) -> int:
    return state.watch_lists.at[3 * literal + LIST_START]


@macro
def list_end(state: State, literal: int) -> int:
    return state.watch_lists.at[3 * literal + LIST_END]


@macro
def has_effort_left(state: State) -> bool:
    return state.ticks < state.simplifier.limit and not state.simplifier.conflict


def fingerprint(state: State, clause: int) -> int:
    """A bit for each variable. C can only be part of D if D's fingerprint has all of C's bits."""
    bits = 0
    for literal in literals_of(state, clause):
        bits |= 1 << (literal >> 1) % 31
    return bits


def use_lists(state: State, lists: int) -> None:
    simplifier = state.simplifier
    if simplifier.lists == lists:
        return
    simplifier.lists = lists
    drop_all_watches(state)
    simplifier.counts.release()
    if lists == Lists.WATCHES:
        collect_garbage(state)
        watch_all_clauses(state)
    elif lists == Lists.OCCURRENCES:
        collect_garbage(state)
        list_occurrences(state)


def list_occurrences(state: State) -> None:
    state.simplifier.counts.resize(2 * state.variables + 2)
    state.simplifier.flushed = state.simplifier.cleaned
    for clause in each(state.clauses):
        if not has_flag(state, clause, LEARNT):
            for literal in literals_of(state, clause):
                state.watch_lists.at[3 * literal + LIST_LIMIT] += 2
    lay_out_lists(state)
    for clause in each(state.clauses):
        if not has_flag(state, clause, LEARNT):
            add_occurrences(state, clause)


def add_occurrences(state: State, clause: int) -> None:
    bits = fingerprint(state, clause)
    for literal in literals_of(state, clause):
        add_watch(state, literal, bits, clause)
        state.simplifier.counts.at[literal] += 1


def add_substitution_entries(state: State, clause: int) -> None:
    for literal in literals_of(state, clause):
        if size_of(state, clause) == 2:
            add_watch(state, literal, other_literal(state, clause, literal), -clause)
        elif state.simplifier.representatives.at[literal] != literal:
            add_watch(state, literal, 0, clause)


def gather_occurrences(state: State, literal: int, clauses: Ints) -> None:
    """Append the live clauses in a literal's list, and drop the others from it."""
    pool = state.watch_pool.at
    write = list_start(state, literal)
    for read in range(write, list_end(state, literal), 2):
        state.ticks += 1
        if not has_flag(state, abs(pool[read + 1]), GARBAGE):
            clauses.push(abs(pool[read + 1]))
            pool[write], pool[write + 1] = pool[read], pool[read + 1]
            write += 2
    state.watch_lists.at[3 * literal + LIST_END] = write


@inline
def mark_clause(state: State, clause: int, mark: int) -> None:
    marks = state.simplifier.marks.at
    for literal in literals_of(state, clause):
        marks[literal] = mark
