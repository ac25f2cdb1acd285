"""Subsumption and self-subsuming resolution.

If C is part of D, D says nothing new. If it is but for one literal, which D has negated, then
resolving the two gives D without that literal.
"""

from typing import Final

from ..machine.primitives import each
from ..machine.sorting import item_of, pair, sort_by_key
from ..machine.vectors import Longs
from ..search.clauses import has_flag, literals_of, size_of
from ..search.codes import Method
from ..search.layout import GARBAGE, LEARNT
from ..search.state import State
from .flags import GAINED, GAINED_NOW, flag_variable, is_flagged, unflag_variable
from .lists import fingerprint, has_effort_left, list_end, list_start, mark_clause
from .obvious import clashing_literal, flush_units
from .steps import (
    add_in_step,
    begin_step,
    cite,
    copy_without,
    end_step,
    mention,
    remove_in_step,
    replace_in_step,
)

LONGEST_SUBSUMER: Final[int] = 100
LONGEST_LIST: Final[int] = 2000
UNRELATED: Final[int] = -1


def subsume_all(state: State) -> None:
    """Short clauses first. Only one whose variables have all gained a clause can find news."""
    for variable in range(1, state.variables + 1):
        unflag_variable(state, variable, GAINED_NOW)
        if is_flagged(state, variable, GAINED):
            flag_variable(state, variable, GAINED_NOW)
            unflag_variable(state, variable, GAINED)
    by_size = Longs()
    for clause in each(state.clauses):
        usable = size_of(state, clause) == 2 or not has_flag(state, clause, LEARNT)
        if usable and not has_flag(state, clause, GARBAGE) and is_fresh(state, clause):
            by_size.push(pair(size_of(state, clause), clause))
    sort_by_key(by_size)
    for packed in each(by_size):
        state.simplifier.subsumers.push(item_of(packed))
        work_off_subsumers(state)


def is_fresh(state: State, clause: int) -> bool:
    for literal in literals_of(state, clause):
        if not is_flagged(state, literal >> 1, GAINED_NOW):
            return False
    return True


def work_off_subsumers(state: State) -> None:
    subsumers = state.simplifier.subsumers
    while subsumers.size:
        clause = subsumers.pop()
        if (
            has_effort_left(state)
            and not has_flag(state, clause, GARBAGE)
            and 1 < size_of(state, clause) <= LONGEST_SUBSUMER
        ):
            subsume_with(state, clause)
            flush_units(state)


def subsume_with(state: State, clause: int) -> None:
    """Any clause that it subsumes or strengthens contains its rarest variable."""
    counts = state.simplifier.counts.at
    rarest = state.arena.at[clause]
    for literal in literals_of(state, clause):
        if counts[literal] + counts[literal ^ 1] < counts[rarest] + counts[rarest ^ 1]:
            rarest = literal
    if counts[rarest] + counts[rarest ^ 1] > LONGEST_LIST or clashing_literal(state, clause):
        return
    bits = fingerprint(state, clause)
    mark_clause(state, clause, 1)
    for sign in range(2):
        listed = rarest ^ sign
        length = list_end(state, listed) - list_start(state, listed)
        state.ticks += 1 + (length >> 4)
        for offset in range(0, length, 2):
            place = list_start(state, listed) + offset  # the list may move as it grows
            other = state.watch_pool.at[place + 1]
            if bits & ~state.watch_pool.at[place] == 0 and other != clause:
                clause = compare_clauses(state, clause, other)
    mark_clause(state, clause, 0)


def compare_clauses(state: State, clause: int, other: int) -> int:
    """Act on what the marked clause means for the other. Return the clause, or its successor."""
    state.ticks += 1
    if has_flag(state, other, GARBAGE) or state.simplifier.conflict:
        return clause
    negated = match_marked(state, other, size_of(state, clause))
    if negated == 0 and state.settings.subsume:
        begin_step(state)
        cite(state, clause)
        remove_in_step(state, other)
        if has_flag(state, clause, LEARNT):  # it must now stay for good
            copy_without(state, clause, 0)
            remove_in_step(state, clause)
            clause = add_in_step(state, 0)
        end_step(state, Method.SUBSUMPTION)
    elif negated > 0 and state.settings.strengthen:
        begin_step(state)
        cite(state, clause)
        mention(state, negated)
        copy_without(state, other, negated)
        state.simplifier.subsumers.push(replace_in_step(state, other))
        end_step(state, Method.STRENGTHENING)
    return clause


def match_marked(state: State, other: int, size: int) -> int:
    """0 if all `size` marked literals are in the other clause; the one it has negated; or less."""
    if size_of(state, other) < size:
        return UNRELATED
    marks = state.simplifier.marks.at
    same, negated = 0, 0
    for literal in literals_of(state, other):
        if marks[literal]:
            same += 1
        elif marks[literal ^ 1]:
            if negated:
                return UNRELATED
            negated = literal
    if same == size:
        return 0
    if negated and same == size - 1 and is_missing(state, other, negated ^ 1):
        return negated
    return UNRELATED


def is_missing(state: State, clause: int, wanted: int) -> bool:
    for literal in literals_of(state, clause):
        if literal == wanted:
            return False
    return True
