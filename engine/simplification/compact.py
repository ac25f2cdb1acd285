"""Compaction: renumbers the kernel's variables so that the open ones lie together in memory.

The user's numbers do not change, and nothing is dropped, so eliminated variables can come back.
"""

from ..machine.primitives import each
from ..machine.vectors import Ints
from ..policies.memory import Queue
from ..policies.vmtf import enqueue, prepare_queue
from ..search.clauses import size_of
from ..search.codes import Method
from ..search.collect import collect_garbage
from ..search.observe import show_figures
from ..search.state import State, is_open, settled_variables
from .steps import begin_step, end_step


def is_worth_compacting(state: State) -> bool:
    """When a tenth of those that were open at the last compaction have gone."""
    compacted = state.simplifier.compacted
    return 10 * (settled_variables(state) - compacted) > state.variables - compacted


def compact_variables(state: State) -> None:
    collect_garbage(state)
    active = state.variables - settled_variables(state)
    places = Ints()
    places.resize(state.variables + 1)
    last_active, last_inactive = 0, active
    for variable in range(1, state.variables + 1):
        if is_open(state, variable):
            last_active += 1
            places.at[variable] = last_active
        else:
            last_inactive += 1
            places.at[variable] = last_inactive
    rename_everywhere(state, places)
    move_tables(state, places)
    if state.decider.queue.stamps.size:
        rebuild_queue(state, places, active)
    show_figures(state, state.variables - state.simplifier.compacted, active, 0)
    state.simplifier.compacted = settled_variables(state)
    begin_step(state)
    end_step(state, Method.COMPACTION)


def rename(literals: Ints, start: int, end: int, places: Ints) -> None:
    for index in range(start, end):
        literal = literals.at[index]
        literals.at[index] = 2 * places.at[literal >> 1] + (literal & 1)


def rename_everywhere(state: State, places: Ints) -> None:
    for clause in each(state.clauses):
        rename(state.arena, clause, clause + size_of(state, clause), places)
    rename(state.trail, 0, state.assigned, places)
    rename(state.assumptions, 0, state.assumptions.size, places)
    rename(state.splitter.cube, 0, state.splitter.cube.size, places)
    extension = state.simplifier.extension
    end = extension.size
    while end:
        start = end - 2 - extension.at[end - 1]
        rename(extension, start, end - 1, places)
        end = start
    for index in range(state.variables):
        state.by_external.at[index] = places.at[state.by_external.at[index]]


def move_tables(state: State, places: Ints) -> None:
    state.values.permute(places, 2)
    state.external.permute(places, 1)
    state.retired.permute(places, 1)
    state.levels.permute(places, 1)
    state.reasons.permute(places, 1)
    state.lost_reasons.permute(places, 1)
    state.phases.saved.permute(places, 1)
    state.phases.target.permute(places, 1)
    state.phases.best.permute(places, 1)
    state.decider.activities.scores.permute(places, 1)
    state.decider.ranking.scores.permute(places, 1)
    state.decider.literal_scores.permute(places, 2)
    state.simplifier.flags.permute(places, 1)
    state.simplifier.probed_at.permute(places, 2)


def rebuild_queue(state: State, places: Ints, active: int) -> None:
    """Keep the order, with the inactive variables at the back, where no search passes them."""
    prepare_queue(state)
    old, queue = state.decider.queue, Queue()
    queue.older.resize(state.variables + 1)
    queue.newer.resize(state.variables + 1)
    queue.stamps.resize(state.variables + 1)
    for place in range(active + 1, state.variables + 1):
        enqueue(queue, place)
    variable = old.newer.at[0]
    while variable:
        if places.at[variable] <= active:
            enqueue(queue, places.at[variable])
        variable = old.newer.at[variable]
    state.decider.queue = queue
