"""Everything that a run remembers. A copy of a `State` is a checkpoint.

Inside the kernel, variables count from 1. Variable v has the literals 2v (true) and 2v + 1
(false), so `literal ^ 1` negates and `literal >> 1` is the variable. A clause is the position of
its first literal in the arena. For all three, 0 means none.
"""

from typing import Any, Final

from ..machine.chance import Chance
from ..machine.primitives import Record, macro
from ..machine.vectors import Bytes, Floats, Ints, Longs
from ..policies.memory import Decider, Modes, Phases, Reducer, Restarter, Splitter
from ..simplification.memory import Simplifier
from .settings import Settings

TRUE: Final[int] = 1
FALSE: Final[int] = -1
FREE: Final[int] = 0


class Observer(Record):
    """Who listens, and for what. Nothing here influences the search."""

    listener: Any
    attention: int  # call the listener at this step
    wanted: int  # a bit for each kind of event that the listener wants
    watched: int  # the same, with the kinds that breakpoints need
    breakpoints: Longs  # pairs of kind and value
    conflict_limit: int  # stop once this conflict has been dealt with
    checkpoint_step: int
    offered_at: int  # the last step at which a checkpoint was possible
    called_at: int  # in ticks: when simplification last insisted on calling the listener
    reduction_seconds: float


class Analysis(Record):
    conflict: int  # the falsified clause, until the backjump
    level: int  # the highest level in it
    marks: Bytes  # by variable
    analysed: Ints  # the variables that resolution met
    explored: Ints  # the variables that only minimisation met
    learnt: Ints
    minimised: Ints
    level_stamps: Longs
    stamp: int


class Series(Record):
    """Rows of numbers over the run, thinned out as it grows."""

    cells: Floats
    offered: int
    stride_bits: int


class History(Record):
    samples: Series
    restarts: Series
    reductions: Series
    moves: Ints  # a ring of the latest decisions, conflicts, backjumps and restarts
    move_count: int
    fingerprint: int


class Requests(Record):
    """What the user has asked for. Literals are in the user's numbers."""

    decisions: Ints  # the next is last
    restart: bool
    reduction: bool
    options: Any  # those to come into force
    changes: Any  # what last came into force
    new_options: bool
    clauses: Ints  # to be added, each followed by 0
    all_clauses: Ints  # all that were added, to check the model against
    assumptions: Ints
    new_problem: bool


class State(Record):
    settings: Settings
    options: Any  # the same, as Python code reads them
    plugins: Any
    has_plugins: bool
    status: int
    refuted: bool  # unsatisfiable whatever the assumptions

    variables: int
    user_variables: int
    external: Ints  # by variable: the user's number for it
    by_external: Ints  # the variables, sorted by that number
    retired: Bytes  # by variable: simplification has taken it out of the formula
    retired_count: int

    values: Bytes  # by literal
    levels: Ints  # by variable
    reasons: Ints  # by variable
    lost_reasons: Ints  # by variable: the number of a level 0 reason that has been removed
    trail: Ints
    assigned: int  # how much of the trail is filled
    propagated: int  # how much of that has had its watches visited
    level: int
    level_starts: Ints  # level k starts at trail[level_starts[k - 1]]
    level_causes: Bytes
    assumptions: Ints
    assumed: int  # this many assumptions are known to hold
    failed: Ints

    arena: Ints
    clauses: Ints  # in order of number, and so of position
    short_clauses: Ints  # the unit and empty clauses not yet looked at
    last_number: int
    first_learnt: int  # no clause before this position is learnt
    first_garbage: int  # the same for garbage
    original_count: int
    learnt_count: int
    removed_count: int

    watch_pool: Ints  # pairs of blocker and clause; the clause is negated if it is binary
    watch_lists: Ints  # by literal: start, end and limit in the pool
    gap_start: int  # the stale part of the list that is being visited
    gap_end: int

    steps: int
    tallies: Longs  # by kind of event: how many
    last_steps: Longs  # by kind of event: the step of the one before
    conflicts: int
    visited_literals: int
    ticks: int  # an estimate of the cache lines read: a clock that is the same everywhere
    learnt_lbds: Longs  # by LBD: clauses learnt
    used_lbds: Longs  # by LBD: uses; index 0 counts the uses of shadowed clauses
    shadow_dependent_uses: int
    figures: Floats  # what a policy wants to show with its event

    proving: bool
    binary_proof: bool
    proof: Bytes

    literals: Ints  # the clause that is being put together
    pairs: Longs  # for sorting
    chance: Chance
    analysis: Analysis
    decider: Decider
    phases: Phases
    modes: Modes
    restarter: Restarter
    reducer: Reducer
    splitter: Splitter
    simplifier: Simplifier
    history: History
    requests: Requests
    observer: Observer


@macro
def value_of(state: State, literal: int) -> int:
    return state.values.at[literal]


@macro
def level_of(state: State, literal: int) -> int:
    return state.levels.at[literal >> 1]


@macro
def reason_of(state: State, literal: int) -> int:
    return state.reasons.at[literal >> 1]


@macro
def decision_at(state: State, level: int) -> int:
    return state.trail.at[state.level_starts.at[level - 1]]


@macro
def is_open(state: State, variable: int) -> bool:
    """Whether the variable is still to be given a value."""
    return state.values.at[2 * variable] == FREE and not state.retired.at[variable]


@macro
def true_literal(state: State, variable: int) -> int:
    return 2 * variable + (state.values.at[2 * variable] == FALSE)


@macro
def settled_variables(state: State) -> int:
    """How many variables are not open: assigned, or taken out by simplification."""
    return state.assigned + state.retired_count
