"""What simplification remembers."""

from enum import IntEnum

from ..machine.heap import Heap
from ..machine.primitives import Record
from ..machine.vectors import Bytes, Ints, Longs


class Lists(IntEnum):
    """What the watch pool holds. Techniques that need no watches borrow it."""

    WATCHES = 0
    NOTHING = 1
    OCCURRENCES = 2  # of the literals of the original clauses
    SUBSTITUTIONS = 3  # binary clauses, and all occurrences of the variables to be substituted


class Step(Record):
    """The step that is being put together, and then reported."""

    added: Ints
    removed: Ints
    because: Ints
    literals: Ints  # in the user's numbers


class Simplifier(Record):
    agenda: Ints  # the techniques of the simplification under way
    done: int  # how many of them have run
    rounds: int
    next_conflict: int
    started_at: int  # in ticks, as are the next three
    ended_at: int
    search_ticks: int  # between the last simplification and this one
    limit: int
    conflict: int
    lists: int
    step: Step
    tallies: Longs  # by technique: steps, clauses removed, clauses added

    proved: int  # this much of the trail is in the proof as unit clauses
    cleaned: int  # no clause mentions this much of the trail
    flushed: int  # no clause in the occurrence lists mentions this much
    swept: int  # no learnt clause mentions the first this many retired variables
    compacted: int  # variables that were inactive at the last compaction

    flags: Bytes  # by variable
    marks: Bytes  # by literal; all 0 between uses
    counts: Ints  # by literal: its live occurrences
    extension: Ints  # removed clauses, each followed by its witness and its size

    subsumers: Ints
    candidates: Heap  # of elimination
    eliminating: bool
    exhausted: bool  # the last elimination ran out of candidates, not of effort
    bound: int  # how many more clauses an elimination may add than it removes
    positive: Ints
    negative: Ints
    representatives: Ints  # by literal
    parents: Ints  # by literal, in a tree of implications
    depths: Ints
    probed_at: Ints  # by literal: 1 + the length of level 0 when it was last probed
    next_probe: int
