"""abcdSAT's recursive splitting: a node that resists for a while is split on one variable.

A node is a cube of literals, decided first like assumptions. Learnt clauses hold in every node.
"""

from ..machine.primitives import each, inline
from ..machine.vectors import Ints
from ..search.clauses import derive_clause, set_flag
from ..search.codes import Cause, Jump, Kind
from ..search.cone import decisions_behind
from ..search.layout import LEMMA
from ..search.learn import put_second_highest_next
from ..search.observe import emit
from ..search.state import TRUE, State, is_open, level_of, reason_of, value_of
from ..search.trail import backjump
from ..search.variables import to_external
from ..search.watches import watch_clause
from .occurrences import count_open_occurrences


@inline
def split_due(state: State) -> bool:
    return (
        state.settings.splitting
        and state.conflicts >= state.splitter.next_conflict
        and state.splitter.cube.size < state.settings.split_depth
        and all_true(state, state.assumptions)
        and all_true(state, state.splitter.cube)
    )


def all_true(state: State, literals: Ints) -> bool:
    for literal in each(literals):
        if value_of(state, literal) != TRUE:
            return False
    return True


def split_node(state: State) -> None:
    level = 0
    while level < state.level and state.level_causes.at[level] in (Cause.ASSUMPTION, Cause.SPLIT):
        level += 1
    if level < state.level:
        backjump(state, level, Jump.SPLIT)
        return
    state.splitter.cube.push(2 * branching_variable(state))
    enter_node(state, 0)


def branching_variable(state: State) -> int:
    """One that occurs often with both signs, so that both halves get easier."""
    counts = count_open_occurrences(state)
    best, best_weight = 0, 0
    for variable in range(1, state.variables + 1):
        weight = (counts.at[2 * variable] + 1) * (counts.at[2 * variable + 1] + 1)
        if weight > best_weight and is_open(state, variable):
            best, best_weight = variable, weight
    return best


def refute_node(state: State, depth: int) -> None:
    """The cube's literal at `depth` is false, given those before it: go on to its sibling."""
    cube = state.splitter.cube
    sibling = cube.at[depth] ^ 1
    cube.resize(depth)
    cube.push(sibling)
    lemma = 0
    if level_of(state, sibling):
        # The clauses that showed this may be removed, so keep the conclusion itself.
        literals = state.literals
        decisions_behind(state, reason_of(state, sibling), Ints(), literals)
        literals.push(literals.at[0])
        literals.at[0] = sibling
        put_second_highest_next(state, literals)
        lemma = derive_clause(state, literals.size - 1)
        set_flag(state, lemma, LEMMA)
        watch_clause(state, lemma)
    enter_node(state, lemma)


def enter_node(state: State, lemma: int) -> None:
    state.splitter.next_conflict = state.conflicts + state.settings.split_conflicts
    state.splitter.entered.push(state.conflicts)
    state.splitter.entered.push(state.splitter.cube.size)
    for literal in each(state.splitter.cube):
        state.splitter.entered.push(to_external(state, literal))
    emit(state, Kind.SPLIT, lemma, 0)
