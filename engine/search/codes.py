"""The numbers by which the kernel says what happened. Their names, in lower case, reach users."""

from enum import IntEnum
from typing import Final

NEVER: Final[int] = 2**62


class Kind(IntEnum):
    """The kinds of event, and from CHECKPOINT on, the other reasons to call the listener."""

    START = 0
    DECISION = 1
    PROPAGATION = 2
    CONFLICT = 3
    RESOLUTION = 4
    LEARN = 5
    BACKJUMP = 6
    RESTART = 7
    RESTART_BLOCKED = 8
    LBD_UPDATE = 9
    REDUCTION = 10
    MODE_SWITCH = 11
    REPHASE = 12
    SPLIT = 13
    TECHNIQUE = 14
    SIMPLIFICATION = 15
    ADD_CLAUSE = 16
    OPTIONS_CHANGE = 17
    SKIPPED_DECISION = 18
    RESULT = 19
    MINIMISATION = 20
    WATCH_VISIT = 21
    CHECKPOINT = 22
    WRITE_PROOF = 23
    ASK_OPTIONS = 24
    ASK_DECISION = 25
    ASK_RESTART = 26
    ASK_REDUCTION = 27
    TELL_PLUGINS = 28


class Status(IntEnum):
    UNKNOWN = 0
    SAT = 1
    UNSAT = 2


class Cause(IntEnum):
    """What chose a decision's variable. The first six are the heuristics."""

    ORDER = 0
    OCCURRENCES = 1
    VSIDS = 2
    EVSIDS = 3
    VMTF = 4
    PLUGIN = 5
    RANDOM = 6
    USER = 7
    ASSUMPTION = 8
    SPLIT = 9
    PURE = 10
    FLIP = 11


class Sign(IntEnum):
    """What chose a decision's sign."""

    CHOSEN = 0
    INITIAL = 1
    SAVED = 2
    TARGET = 3
    BEST = 4


class Jump(IntEnum):
    """Why levels were undone."""

    ASSERTING = 0
    CHRONOLOGICAL = 1
    MISSED_IMPLICATION = 2
    FLIP = 3
    SPLIT = 4
    SIMPLIFICATION = 5
    NEW_PROBLEM = 6


class Urge(IntEnum):
    """What triggered a restart."""

    NONE = 0
    GEOMETRIC = 1
    LUBY = 2
    LEVELS = 3
    LBD = 4
    MOVING_AVERAGE = 5
    PLUGIN = 6
    USER = 7
    MODE_SWITCH = 8
    REPHASE = 9
    OPTIONS_CHANGE = 10


class Source(IntEnum):
    """Where rephasing takes the phases from."""

    BEST = 0
    ORIGINAL = 1
    INVERTED = 2
    WALK = 3


class Outcome(IntEnum):
    """What came of visiting a watch."""

    BLOCKED = 0
    SATISFIED = 1
    MOVED = 2
    UNIT = 3
    CONFLICT = 4


class Tier(IntEnum):
    NONE = 0
    CORE = 1
    SUPPORT = 2
    OTHER = 3


class Why(IntEnum):
    """A reduction's verdict on a clause. From HIGH_LBD on, the clause is removed."""

    UNJUDGED = 0
    REASON = 1
    BINARY = 2
    LEMMA = 3
    GLUE = 4
    RECENT = 5
    BETTER_HALF = 6
    WITHIN_LIFETIME = 7
    KEPT_TIER = 8
    NOT_DRAWN = 9
    PLUGIN_KEPT = 10
    HIGH_LBD = 16
    NEVER_ANALYSED = 17
    LOW_ACTIVITY = 18
    LONG = 19
    DRAWN = 20
    EXPIRED = 21
    OTHER_TIER = 22
    UNPROTECTED = 23
    PLUGIN_REMOVED = 24


class Stop(IntEnum):
    """The kinds of breakpoint."""

    VARIABLE = 0
    LITERAL = 1
    PROPAGATES = 2
    CONFLICTS = 3
    REMOVED = 4
    CHANGES = 5
    CONFLICT = 6
    LBD_UNDER = 7
    LBD_OVER = 8
    SIZE_UNDER = 9
    SIZE_OVER = 10
    RESTART = 11
    REDUCTION = 12
    THRESHOLD = 13
    FIXED = 14


class Topic(IntEnum):
    """The topics of the options table, as bits."""

    SEARCH = 1
    LEARNING = 2
    DECISIONS = 4
    PHASES = 8
    RESTARTS = 16
    REDUCTION = 32
    SIMPLIFICATION = 64


class Method(IntEnum):
    """The simplification techniques, and the bookkeeping steps that are reported like them."""

    TAUTOLOGY = 0
    UNITS = 1
    PURE = 2
    SUBSUMPTION = 3
    STRENGTHENING = 4
    BLOCKED = 5
    EQUIVALENCE = 6
    ELIMINATION = 7
    ADDITION = 8
    PROBING = 9
    HYPER_BINARY = 10
    VIVIFICATION = 11
    STAMPING = 12
    COMPACTION = 13
    OBSOLETE = 14
    RESTORATION = 15
    RENAMING = 16
    DONE = 17
