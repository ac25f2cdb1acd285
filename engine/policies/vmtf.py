"""Variable move-to-front: decides on the free variable that analysis met most recently."""

from ..machine.primitives import each, inline
from ..machine.sorting import GREATEST_KEY, item_of, pair, sort_by_key
from ..machine.vectors import Ints
from ..search.state import State, is_open
from .memory import Queue


def prepare_queue(state: State) -> None:
    """Enqueue the variables that are new, so that the last of them comes first."""
    queue = state.decider.queue
    known = max(queue.stamps.size, 1)
    queue.older.resize(state.variables + 1)
    queue.newer.resize(state.variables + 1)
    queue.stamps.resize(state.variables + 1)
    for variable in range(known, state.variables + 1):
        enqueue(queue, variable)
    queue.cursor = queue.newest


@inline
def enqueue(queue: Queue, variable: int) -> None:
    if queue.stamps.at[queue.newest] == GREATEST_KEY:
        renumber_stamps(queue)
    queue.stamps.at[variable] = queue.stamps.at[queue.newest] + 1
    queue.older.at[variable] = queue.newest
    queue.newer.at[variable] = 0
    queue.newer.at[queue.newest] = variable
    queue.newest = variable


def renumber_stamps(queue: Queue) -> None:
    variable, stamp = queue.newest, queue.stamps.size
    while variable:
        queue.stamps.at[variable] = stamp
        variable, stamp = queue.older.at[variable], stamp - 1


def move_to_front(state: State, variables: Ints) -> None:
    """The variables, which are assigned, keep their order among themselves."""
    queue = state.decider.queue
    state.pairs.clear()
    for variable in each(variables):
        state.pairs.push(pair(queue.stamps.at[variable], variable))
    sort_by_key(state.pairs)
    for packed in each(state.pairs):
        variable = item_of(packed)
        if variable != queue.newest:
            older, newer = queue.older.at[variable], queue.newer.at[variable]
            queue.newer.at[older] = newer
            queue.older.at[newer] = older
            enqueue(queue, variable)


def front_of_queue(state: State) -> int:
    queue = state.decider.queue
    variable = queue.cursor
    while not is_open(state, variable):
        variable = queue.older.at[variable]
    queue.cursor = variable
    return variable
