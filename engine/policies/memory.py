"""What each policy remembers from one call to the next."""

from ..machine.averages import Average, Window
from ..machine.heap import Heap
from ..machine.primitives import Record
from ..machine.vectors import Bytes, Floats, Ints, Longs


class Queue(Record):
    """VMTF's doubly linked list of variables, by the time of their last bump."""

    older: Ints
    newer: Ints
    stamps: Ints
    newest: int
    cursor: int  # every newer variable is assigned


class Decider(Record):
    heuristic: int  # the one in force: stable mode overrides the option
    activities: Heap  # EVSIDS
    increment: float
    queue: Queue  # VMTF
    ranking: Heap  # file order and VSIDS
    literal_scores: Floats  # VSIDS
    sign: int  # what chose the last decision's sign


class Phases(Record):
    """By variable: 1 for true, -1 for false, 0 for none yet."""

    saved: Bytes
    target: Bytes
    best: Bytes
    target_size: int
    best_size: int
    next_rephase: int
    ticks_at_walk: int


class Modes(Record):
    stable: bool
    started_at: int  # in ticks
    first_switch: int  # in conflicts
    period: int  # in ticks; 0 until the first switch has measured it


class Restarter(Record):
    conflicts: int  # since the last restart
    interval: float  # geometric
    luby_u: int  # Knuth's reluctant doubling
    luby_v: int
    recent_lbds: Window
    recent_levels: Window
    recent_trails: Window
    total_lbd: int
    total_level: int
    samples: int
    fast_lbd: Average
    slow_lbd: Average
    plugin_asks: bool


class Reducer(Record):
    next_conflict: int
    interval: int
    size_limit: float
    activity_increment: float
    core_threshold: int
    support_threshold: int
    thresholds_changed: bool
    judged: Ints  # the learnt clauses that the last reduction looked at
    ranked: Longs
    spread: float
    demoted: int
    selected: bool  # whether quickselect was used


class Splitter(Record):
    cube: Ints  # the literals on the path to the current node
    entered: Longs  # for each node so far: the conflicts before it, its depth and its cube
    next_conflict: int
