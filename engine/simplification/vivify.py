"""Vivification: assume a clause's literals false, one by one. If propagation runs into a conflict
before all were needed, the others can go."""

from typing import Final

from ..machine.primitives import each
from ..machine.sorting import GREATEST_KEY, item_of, pair, sort_by_key
from ..machine.vectors import Ints, Longs
from ..search.clauses import clear_flag, has_flag, lbd_of, literals_of, set_flag, size_of
from ..search.codes import Method
from ..search.cone import decisions_behind
from ..search.layout import GARBAGE, LEARNT, LEMMA, VIVIFIED
from ..search.state import FALSE, TRUE, State, decision_at, level_of, reason_of, value_of
from ..search.watches import unwatch_clause, watch_clause
from .lists import has_effort_left
from .steps import begin_step, cite, end_step, remove_in_step, replace_in_step
from .trial import try_literal, undo_trials

GLUE_LBD: Final[int] = 2


def vivify_clauses(state: State) -> None:
    """Glue clauses, other good learnt clauses and original clauses each get a share of effort."""
    simplifier = state.simplifier
    start, effort = state.ticks, simplifier.limit - state.ticks
    simplifier.limit = start + effort * 3 // 10
    vivify_group(state, 1, GLUE_LBD)
    simplifier.limit = start + effort * 8 // 10
    vivify_group(state, GLUE_LBD + 1, state.settings.vivify_lbd)
    simplifier.limit = min(start + effort, state.ticks + effort * 3 // 10)
    vivify_group(state, 0, 0)


def vivify_group(state: State, least_lbd: int, greatest_lbd: int) -> None:
    """Take clauses not yet vivified, or if there are none, all again. Originals count as LBD 0."""
    group, candidates = Ints(), Ints()
    for clause in each(state.clauses):
        lbd = lbd_of(state, clause) if has_flag(state, clause, LEARNT) else 0
        if (
            least_lbd <= lbd <= greatest_lbd
            and size_of(state, clause) > 2
            and not has_flag(state, clause, GARBAGE | LEMMA)
        ):
            group.push(clause)
            if not has_flag(state, clause, VIVIFIED):
                candidates.push(clause)
    counts = Ints()
    counts.resize(2 * state.variables + 2)
    for clause in each(group):
        for literal in literals_of(state, clause):
            counts.at[literal] += 1
    vivify_in_order(state, candidates, counts)
    if has_effort_left(state):
        for clause in each(group):
            clear_flag(state, clause, VIVIFIED)


def vivify_in_order(state: State, candidates: Ints, counts: Ints) -> None:
    """Frequent literals are assumed first, so that neighbours can share their first decisions."""
    order = Longs()
    for clause in each(candidates):
        order.push(pair(0, clause))
    for rank in range(1, -1, -1):
        for index in range(order.size):
            clause = item_of(order.at[index])
            sort_by_frequency(state, clause, counts)
            order.at[index] = pair(item_of(state.pairs.at[rank]), clause)
        sort_by_key(order)
    for index in range(order.size):
        packed = order.at[index]
        order.at[index] = pair(GREATEST_KEY - counts.at[packed >> 32], item_of(packed))
    sort_by_key(order)
    reasons = Ints()
    for packed in each(order):
        if not has_effort_left(state):
            break
        sort_by_frequency(state, item_of(packed), counts)
        vivify_clause(state, item_of(packed), reasons)
    undo_trials(state, 0)


def sort_by_frequency(state: State, clause: int, counts: Ints) -> None:
    state.pairs.clear()
    for literal in literals_of(state, clause):
        state.pairs.push(pair(GREATEST_KEY - counts.at[literal], literal))
    sort_by_key(state.pairs)


def vivify_clause(state: State, clause: int, reasons: Ints) -> None:
    """`state.pairs` holds its literals in the order to try."""
    set_flag(state, clause, VIVIFIED)
    state.ticks += 2
    for literal in literals_of(state, clause):
        if value_of(state, literal) == TRUE and not level_of(state, literal):
            return
    keep_shared_decisions(state, clause)
    unwatch_clause(state, clause)  # it must not help to prove itself
    conflict, implied = 0, 0
    for packed in each(state.pairs):
        literal = item_of(packed)
        if value_of(state, literal) == TRUE:
            conflict, implied = reason_of(state, literal), literal
            break
        if value_of(state, literal) != FALSE:
            conflict = try_literal(state, literal ^ 1)
            if conflict:
                break
    watch_clause(state, clause)
    if implied and not conflict:  # a tautology: an assumption made its other sign true
        return

    decisions_behind(state, conflict if conflict else clause, reasons, state.literals)
    if implied:
        state.literals.push(implied)
    shorter = state.literals.size < size_of(state, clause)
    if shorter or (conflict and is_better_off_gone(state, clause, implied, reasons.size)):
        undo_trials(state, 0)
        begin_step(state)
        cite(state, conflict if conflict else clause)
        for reason in each(reasons):
            cite(state, reason)
        if shorter:
            replace_in_step(state, clause)
        else:
            remove_in_step(state, clause)
        end_step(state, Method.VIVIFICATION)
    elif conflict and not implied:
        undo_trials(state, state.level - 1)


def keep_shared_decisions(state: State, clause: int) -> None:
    level = 0
    for packed in each(state.pairs):
        literal = item_of(packed)
        if level < state.level and decision_at(state, level + 1) == literal ^ 1:
            level += 1
        elif value_of(state, literal) != FALSE or level_of(state, literal) > level:
            break
    for literal in literals_of(state, clause):
        if value_of(state, literal) == TRUE and reason_of(state, literal) == clause:
            level = min(level, level_of(state, literal) - 1)
    undo_trials(state, level)


def is_better_off_gone(state: State, clause: int, implied: int, reasons: int) -> bool:
    """The other clauses imply it. A learnt one goes if they also propagate what it would."""
    return has_flag(state, clause, LEARNT) and (
        reasons == 0 or (implied != 0 and lbd_of(state, clause) > GLUE_LBD)
    )
