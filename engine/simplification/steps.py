"""A step of simplification: some clauses take the place of others, and an event says why.

A technique calls `begin_step`, then says what it adds, removes and relies on, then `end_step`.
"""

from typing import Final

from ..machine.heap import insert_in_heap, set_score
from ..machine.primitives import each
from ..search.clauses import (
    derive_clause,
    discard_clause,
    has_flag,
    lbd_of,
    literals_of,
    set_flag,
    size_of,
)
from ..search.codes import Kind
from ..search.layout import ACTIVITY, FLAGS, LBD, LEARNT
from ..search.observe import emit, report_soon
from ..search.proof import prove_line
from ..search.propagate import assign_short_clauses, propagate
from ..search.state import State, reason_of
from ..search.variables import to_external
from ..search.watches import unwatch_clause, watch_clause
from .flags import GAINED, LOST, flag_variable, may_remove
from .lists import add_occurrences, add_substitution_entries
from .memory import Lists

# Steps differ widely in cost, so after this much work the listener is called in any case.
TICKS_BETWEEN_CALLS: Final[int] = 100_000


def begin_step(state: State) -> None:
    simplifier = state.simplifier
    step = simplifier.step
    step.added.clear()
    step.removed.clear()
    step.because.clear()
    step.literals.clear()
    # The step may remove a reason of level 0, so the proof needs the literal as a unit clause.
    if state.proving:
        for position in range(simplifier.proved, state.assigned):
            reason = reason_of(state, state.trail.at[position])
            if reason and size_of(state, reason) > 1:
                prove_line(state, False, state.trail.at, position, 1)
    simplifier.proved = state.assigned


def add_in_step(state: State, lbd: int) -> int:
    """Add `state.literals` as a clause: a learnt one unless `lbd` is 0."""
    clause = derive_clause(state, lbd)
    simplifier = state.simplifier
    simplifier.step.added.push(clause)
    if state.literals.size < 2:
        state.short_clauses.push(clause)
    elif simplifier.lists == Lists.WATCHES:
        watch_clause(state, clause)
    elif simplifier.lists == Lists.SUBSTITUTIONS:
        add_substitution_entries(state, clause)
    if not lbd and simplifier.lists == Lists.OCCURRENCES:
        add_occurrences(state, clause)
    if not lbd or state.literals.size == 2:
        for literal in each(state.literals):
            flag_variable(state, literal >> 1, GAINED)
    return clause


def replace_in_step(state: State, old: int) -> int:
    """`state.literals` succeeds a clause, and inherits its standing if that was learnt."""
    remove_in_step(state, old)
    if not has_flag(state, old, LEARNT) or state.literals.size < 2:
        return add_in_step(state, 0)
    clause = add_in_step(state, min(lbd_of(state, old), state.literals.size))
    for cell in range(ACTIVITY, LBD):
        state.arena.at[clause + cell] = state.arena.at[old + cell]
    set_flag(state, clause, state.arena.at[old + FLAGS])
    return clause


def remove_in_step(state: State, clause: int) -> None:
    state.simplifier.step.removed.push(clause)


def cite(state: State, clause: int) -> None:
    state.simplifier.step.because.push(clause)


def mention(state: State, literal: int) -> None:
    state.simplifier.step.literals.push(to_external(state, literal))


def copy_without(state: State, clause: int, left_out: int) -> None:
    state.literals.clear()
    for literal in literals_of(state, clause):
        if literal != left_out:
            state.literals.push(literal)


def end_step(state: State, technique: int) -> None:
    """Remove only now, since the proof of what was added may need the removed clauses."""
    simplifier = state.simplifier
    for clause in each(simplifier.step.removed):
        take_out(state, clause)
    simplifier.tallies.at[3 * technique] += 1
    simplifier.tallies.at[3 * technique + 1] += simplifier.step.removed.size
    simplifier.tallies.at[3 * technique + 2] += simplifier.step.added.size
    state.ticks += 4 * (simplifier.step.removed.size + simplifier.step.added.size)
    announce(state, Kind.SIMPLIFICATION, technique)
    if state.short_clauses.size and simplifier.agenda.size and not simplifier.conflict:
        watching = simplifier.lists == Lists.WATCHES
        simplifier.conflict = propagate(state) if watching else assign_short_clauses(state)


def announce(state: State, kind: int, technique: int) -> None:
    if kind == Kind.TECHNIQUE or state.ticks - state.observer.called_at > TICKS_BETWEEN_CALLS:
        state.observer.called_at = state.ticks
        report_soon(state)
    emit(state, kind, technique, 0)


def take_out(state: State, clause: int) -> None:
    simplifier = state.simplifier
    if simplifier.lists == Lists.WATCHES and size_of(state, clause) > 1:
        unwatch_clause(state, clause)
    discard_clause(state, clause)
    if has_flag(state, clause, LEARNT):
        return
    for literal in literals_of(state, clause):
        flag_variable(state, literal >> 1, LOST)
        if simplifier.lists == Lists.OCCURRENCES:
            simplifier.counts.at[literal] -= 1
            if simplifier.eliminating:
                schedule_elimination(state, literal >> 1)


def elimination_cost(state: State, variable: int) -> int:
    positive = state.simplifier.counts.at[2 * variable]
    negative = state.simplifier.counts.at[2 * variable + 1]
    return positive * negative + positive + negative


def schedule_elimination(state: State, variable: int) -> None:
    if may_remove(state, variable):
        set_score(state.simplifier.candidates, variable, -elimination_cost(state, variable))
        insert_in_heap(state.simplifier.candidates, variable)
