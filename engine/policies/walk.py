"""ProbSAT local search, which improves the saved phases and decides nothing itself.

It picks a false clause and flips one of its variables, the likelier the fewer clauses that breaks.
"""

from typing import Final

from ..machine.chance import random_below, random_fraction
from ..machine.primitives import Record, each
from ..machine.vectors import Bytes, Floats, Ints
from ..search.clauses import has_flag, is_satisfied, literals_of
from ..search.layout import GARBAGE, LEARNT
from ..search.state import FALSE, FREE, TRUE, State, value_of

WALK_EFFORT: Final[float] = 0.05  # of the ticks since the last walk
LEAST_WALK_TICKS: Final[int] = 1000
GREATEST_BREAK: Final[int] = 60


class Walker(Record):
    clauses: Ints  # the open original clauses; the rest speaks of them by index here
    starts: Ints  # by literal, into `occurrences`
    occurrences: Ints
    values: Bytes  # by literal
    true_counts: Ints
    broken: Ints
    places: Ints  # in `broken`
    weights: Floats  # by the number of clauses that a flip breaks
    choices: Floats
    flips: Ints  # since the best assignment


def improve_phases(state: State) -> None:
    effort = int(WALK_EFFORT * (state.ticks - state.phases.ticks_at_walk)) + LEAST_WALK_TICKS
    started_at = state.ticks
    walker = Walker()
    index_clauses(state, walker)
    start_from_saved_phases(state, walker)
    fewest = walker.broken.size
    while walker.broken.size and state.ticks - started_at < effort:
        clause = walker.clauses.at[walker.broken.at[random_below(state.chance, walker.broken.size)]]
        flip(state, walker, pick_literal(state, walker, clause))
        if walker.broken.size < fewest:
            fewest = walker.broken.size
            for literal in each(walker.flips):
                state.phases.saved.at[literal >> 1] = FALSE if literal & 1 else TRUE
            walker.flips.clear()
    state.modes.started_at += state.ticks - started_at
    state.phases.ticks_at_walk = state.ticks


def index_clauses(state: State, walker: Walker) -> None:
    walker.starts.resize(2 * state.variables + 3)
    starts = walker.starts.at
    for clause in each(state.clauses):
        if not has_flag(state, clause, GARBAGE | LEARNT) and not is_satisfied(state, clause):
            walker.clauses.push(clause)
            for literal in literals_of(state, clause):
                starts[literal] += 1
    for literal in range(1, walker.starts.size):
        starts[literal] += starts[literal - 1]
    walker.occurrences.resize(starts[walker.starts.size - 1])
    for index in range(walker.clauses.size):
        for literal in literals_of(state, walker.clauses.at[index]):
            starts[literal] -= 1
            walker.occurrences.at[starts[literal]] = index
    # Longer clauses want a greedier choice; ProbSAT's bases are about 2.5 for 3 and 5 for 7.
    base = max(2.0, 0.6 + 0.63 * min(walker.occurrences.size / max(walker.clauses.size, 1), 7.0))
    walker.weights.push(1.0)
    for breaks in range(GREATEST_BREAK):
        walker.weights.push(walker.weights.at[breaks] / base)


def start_from_saved_phases(state: State, walker: Walker) -> None:
    walker.values.resize(2 * state.variables + 2)
    saved = state.phases.saved.at
    for variable in range(1, state.variables + 1):
        if not saved[variable]:
            saved[variable] = TRUE if state.settings.initial_phase else FALSE
        value = value_of(state, 2 * variable) if value_of(state, 2 * variable) else saved[variable]
        walker.values.at[2 * variable], walker.values.at[2 * variable + 1] = value, -value
    walker.true_counts.resize(walker.clauses.size)
    walker.places.resize(walker.clauses.size)
    for index in range(walker.clauses.size):
        for literal in literals_of(state, walker.clauses.at[index]):
            walker.true_counts.at[index] += walker.values.at[literal] == TRUE
        if not walker.true_counts.at[index]:
            walker.places.at[index] = walker.broken.size
            walker.broken.push(index)


def pick_literal(state: State, walker: Walker, clause: int) -> int:
    walker.choices.clear()
    total = 0.0
    for literal in literals_of(state, clause):
        if value_of(state, literal) == FREE:
            total += walker.weights.at[min(count_breaks(state, walker, literal), GREATEST_BREAK)]
        walker.choices.push(total)
    draw = random_fraction(state.chance) * total
    index = 0
    while walker.choices.at[index] <= draw:
        index += 1
    return state.arena.at[clause + index]


def count_breaks(state: State, walker: Walker, literal: int) -> int:
    start, end = walker.starts.at[literal ^ 1], walker.starts.at[(literal ^ 1) + 1]
    state.ticks += 1 + (end - start >> 2)
    breaks = 0
    for index in walker.occurrences.at[start:end]:
        breaks += walker.true_counts.at[index] == 1
    return breaks


def flip(state: State, walker: Walker, literal: int) -> None:
    starts, true_counts = walker.starts.at, walker.true_counts.at
    walker.values.at[literal], walker.values.at[literal ^ 1] = TRUE, FALSE
    walker.flips.push(literal)
    state.ticks += 2 + (starts[(literal | 1) + 1] - starts[literal & ~1] >> 2)
    for index in walker.occurrences.at[starts[literal] : starts[literal + 1]]:
        true_counts[index] += 1
        if true_counts[index] == 1:
            last = walker.broken.pop()
            if last != index:
                walker.broken.at[walker.places.at[index]] = last
                walker.places.at[last] = walker.places.at[index]
    for index in walker.occurrences.at[starts[literal ^ 1] : starts[(literal ^ 1) + 1]]:
        true_counts[index] -= 1
        if not true_counts[index]:
            walker.places.at[index] = walker.broken.size
            walker.broken.push(index)
