"""Stamping: one depth-first search of the binary implications gives each literal a time of entry
and of exit. Then a implies b if b's times lie within a's, which takes no search to see."""

from typing import Final

from ..machine.chance import random_below
from ..machine.primitives import each, macro
from ..machine.vectors import Ints
from ..search.clauses import has_flag, literals_of, other_literal, size_of
from ..search.codes import Method
from ..search.layout import GARBAGE, LEARNT
from ..search.state import FREE, State, is_open, value_of
from .lists import has_effort_left, list_end, list_start
from .steps import (
    begin_step,
    cite,
    copy_without,
    end_step,
    mention,
    remove_in_step,
    replace_in_step,
)

LONGEST_STAMPED: Final[int] = 16  # every pair of a clause's literals is compared


@macro
def encloses(times: Ints, outer: int, inner: int) -> bool:
    return times.at[2 * outer] < times.at[2 * inner] < times.at[2 * outer + 1]


def simplify_by_stamps(state: State) -> None:
    times = Ints()
    stamp_literals(state, times)
    for clause in each(state.clauses):
        if not has_effort_left(state):
            break
        if not has_flag(state, clause, GARBAGE) and is_stampable(state, clause):
            state.ticks += size_of(state, clause)
            unhide(state, clause, times)
    state.simplifier.parents.release()


def stamp_literals(state: State, times: Ints) -> None:
    """First from the literals that nothing implies, since their trees are the largest."""
    literal_count = 2 * state.variables
    times.resize(2 * (literal_count + 2))
    state.simplifier.parents.resize(literal_count + 2)
    offset = random_below(state.chance, literal_count)  # another round finds other trees
    clock, path = 0, Ints()
    for turn in range(2 * literal_count):
        root = 2 + (turn + offset) % literal_count
        if times.at[2 * root] or not is_open(state, root >> 1):
            continue
        if turn >= literal_count or not is_implied_by_binary(state, root):
            clock = stamp_tree(state, root, times, clock, path)


def is_implied_by_binary(state: State, literal: int) -> bool:
    for place in range(list_start(state, literal), list_end(state, literal), 2):
        if state.watch_pool.at[place + 1] < 0:
            return True
    return False


def stamp_tree(state: State, root: int, times: Ints, clock: int, path: Ints) -> int:
    pool = state.watch_pool.at
    literal, place = root, list_start(state, root ^ 1)
    clock += 1
    times.at[2 * root] = clock
    while True:
        if place == list_end(state, literal ^ 1):
            clock += 1
            times.at[2 * literal + 1] = clock
            if not path.size:
                return clock
            place = path.pop()
            literal = path.pop()
            continue
        implied, clause = pool[place], -pool[place + 1]
        place += 2
        if clause > 0 and not times.at[2 * implied] and value_of(state, implied) == FREE:
            state.simplifier.parents.at[implied] = clause
            path.push(literal)
            path.push(place)
            literal, place = implied, list_start(state, implied ^ 1)
            clock += 1
            times.at[2 * literal] = clock


def is_stampable(state: State, clause: int) -> bool:
    if size_of(state, clause) > LONGEST_STAMPED:
        return False
    for literal in literals_of(state, clause):
        if value_of(state, literal) != FREE:
            return False
    return True


def unhide(state: State, clause: int, times: Ints) -> None:
    """If ¬a implies b, (a ∨ b ∨ ...) is a hidden tautology. If a implies b, a is hidden."""
    for first in literals_of(state, clause):
        for second in literals_of(state, clause):
            if first >> 1 == second >> 1:
                continue
            if implies(
                state, first ^ 1, second, times, clause, not has_flag(state, clause, LEARNT)
            ):
                remove_in_step(state, clause)
            elif implies(state, first, second, times, clause, False):
                copy_without(state, clause, first)
                replace_in_step(state, clause)
            else:
                continue
            end_step(state, Method.STAMPING)
            return


def implies(
    state: State, source: int, target: int, times: Ints, subject: int, originals_only: bool
) -> bool:
    """If the stamps show it, by clauses other than `subject`, begin a step that cites them."""
    top, bottom = source, target
    if not encloses(times, top, bottom):
        top, bottom = target ^ 1, source ^ 1
        if not encloses(times, top, bottom):
            return False
    begin_step(state)
    mention(state, source)
    mention(state, target)
    while bottom != top:
        state.ticks += 1
        link = state.simplifier.parents.at[bottom]
        if link == subject or has_flag(state, link, GARBAGE | (LEARNT if originals_only else 0)):
            return False
        cite(state, link)
        bottom = other_literal(state, link, bottom) ^ 1
    return True
