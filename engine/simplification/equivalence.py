"""Equivalent literals: those on a cycle of binary implications are replaced by one of them."""

from ..machine.primitives import each
from ..machine.sorting import GREATEST_KEY
from ..machine.vectors import Ints
from ..search.clauses import has_flag, literals_of, other_literal
from ..search.codes import Method
from ..search.layout import GARBAGE
from ..search.state import FREE, State, is_open, value_of
from .extension import close_entry, retire
from .flags import may_remove
from .lists import (
    add_substitution_entries,
    gather_occurrences,
    has_effort_left,
    list_end,
    list_start,
    use_lists,
)
from .memory import Lists
from .steps import add_in_step, begin_step, cite, end_step, mention, remove_in_step, replace_in_step


def substitute_equivalent_literals(state: State) -> None:
    simplifier = state.simplifier
    if find_components(state):
        use_lists(state, Lists.SUBSTITUTIONS)
        for clause in each(state.clauses):
            if not has_flag(state, clause, GARBAGE):
                add_substitution_entries(state, clause)
        simplifier.parents.resize(2 * state.variables + 2)
        for variable in range(1, state.variables + 1):
            literal = 2 * variable
            representative = simplifier.representatives.at[literal]
            if not has_effort_left(state) or not is_open(state, variable):
                continue
            if representative == simplifier.representatives.at[literal ^ 1]:
                refute_literal(state, literal)
            elif representative != literal and may_remove(state, variable):
                substitute(state, literal, representative)
        use_lists(state, Lists.NOTHING)
    simplifier.representatives.release()
    simplifier.parents.release()


def find_components(state: State) -> bool:
    """Tarjan's algorithm, without recursion. Whether any two literals are equivalent."""
    literal_count = 2 * state.variables + 2
    representatives = state.simplifier.representatives
    representatives.resize(literal_count)
    # `lowest` is the earliest discovery that a literal reaches, or the maximum once it is done.
    lowest, open_literals, path = Ints(), Ints(), Ints()
    lowest.resize(literal_count)
    pool, clock, found = state.watch_pool.at, 0, False
    for root in range(2, literal_count):
        child = 0 if lowest.at[root] else root
        while child or path.size:
            if child:
                clock += 1
                lowest.at[child] = clock
                open_literals.push(child)
                path.push(child)
                path.push(clock)
                path.push(list_start(state, child ^ 1))
                child = 0
            literal, place = path.at[path.size - 3], path.at[path.size - 1]
            end = list_end(state, literal ^ 1) if value_of(state, literal) == FREE else 0
            while place < end and not child:
                if pool[place + 1] < 0 and not lowest.at[pool[place]]:
                    child = pool[place]  # this edge is read again once the child is done
                    continue
                if pool[place + 1] < 0:
                    lowest.at[literal] = min(lowest.at[literal], lowest.at[pool[place]])
                place += 2
            path.at[path.size - 1] = place
            if not child:
                if lowest.at[literal] == path.at[path.size - 2]:
                    found = close_component(state, literal, open_literals, lowest) or found
                path.resize(path.size - 3)
    return found


def close_component(state: State, root: int, open_literals: Ints, lowest: Ints) -> bool:
    """The lowest literal represents it, so the negated component picks the negation."""
    start, representative = open_literals.size - 1, root
    while open_literals.at[start] != root:
        representative = min(representative, open_literals.at[start])
        start -= 1
    size = open_literals.size - start
    for literal in open_literals.at[start : open_literals.size]:
        state.simplifier.representatives.at[literal] = representative
        lowest.at[literal] = GREATEST_KEY
    open_literals.resize(start)
    return size > 1


def cite_path(state: State, source: int, target: int) -> bool:
    """Cite binary clauses by which `source` implies `target`, if a way is left."""
    parents, representatives = state.simplifier.parents.at, state.simplifier.representatives.at
    reached = state.simplifier.positive
    reached.clear()
    reached.push(source)
    index = 0
    while index < reached.size and not parents[target]:
        negation = reached.at[index] ^ 1
        index += 1
        for place in range(list_start(state, negation), list_end(state, negation), 2):
            implied, clause = state.watch_pool.at[place], -state.watch_pool.at[place + 1]
            state.ticks += 1
            if (
                clause > 0
                and representatives[implied] == representatives[source]
                and implied != source
                and not parents[implied]
                and not has_flag(state, clause, GARBAGE)
            ):
                parents[implied] = clause
                reached.push(implied)
    connected = parents[target] != 0
    literal = target
    while connected and literal != source:
        cite(state, parents[literal])
        literal = other_literal(state, parents[literal], literal) ^ 1
    for literal in each(reached):
        parents[literal] = 0
    return connected


def refute_literal(state: State, literal: int) -> None:
    """It implies its own negation. So does the negation, and propagation will find that."""
    begin_step(state)
    if cite_path(state, literal, literal ^ 1):
        mention(state, literal)
        mention(state, literal ^ 1)
        state.literals.clear()
        state.literals.push(literal ^ 1)
        add_in_step(state, 0)
        end_step(state, Method.EQUIVALENCE)


def substitute(state: State, literal: int, representative: int) -> None:
    begin_step(state)
    if not (
        is_open(state, representative >> 1)
        and cite_path(state, literal, representative)
        and cite_path(state, literal ^ 1, representative ^ 1)
    ):
        return
    mention(state, literal)
    mention(state, representative)
    clauses = state.simplifier.positive
    for sign in range(2):
        old, new = literal ^ sign, representative ^ sign
        clauses.clear()
        gather_occurrences(state, old, clauses)
        for clause in each(clauses):
            rewrite_clause(state, clause, old, new)
        state.simplifier.extension.push(old)
        state.simplifier.extension.push(new ^ 1)
        close_entry(state, old, 2)
    retire(state, literal >> 1)
    end_step(state, Method.EQUIVALENCE)


def rewrite_clause(state: State, clause: int, old: int, new: int) -> None:
    state.literals.clear()
    state.literals.push(new)
    tautology = False
    for literal in literals_of(state, clause):
        if literal == old ^ 1 and old & 1:
            return  # the clause has both signs, and went with the first
        tautology = tautology or literal in (new ^ 1, old ^ 1)
        if literal not in (old, new):
            state.literals.push(literal)
    if tautology:
        remove_in_step(state, clause)
    else:
        replace_in_step(state, clause)
