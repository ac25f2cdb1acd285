"""The values of the options that are choices. Members count from 0, in order."""

from enum import IntEnum


class Algorithm(IntEnum):
    BACKTRACKING = 0
    DPLL = 1
    CDCL = 2


class Learning(IntEnum):
    FIRST_UIP = 0
    LAST_UIP = 1
    DECISIONS = 2


class Minimise(IntEnum):
    OFF = 0
    LOCAL = 1
    RECURSIVE = 2


class Measure(IntEnum):
    PLAIN = 0
    PSEUDO = 1


class Heuristic(IntEnum):
    ORDER = 0
    OCCURRENCES = 1
    VSIDS = 2
    EVSIDS = 3
    VMTF = 4
    PLUGIN = 5


class Phase(IntEnum):
    FIXED = 0
    FORCED = 1
    SAVED = 2
    TARGET = 3
    BEST = 4


class Mode(IntEnum):
    FOCUSED = 0
    STABLE = 1
    ALTERNATING = 2


class Restarts(IntEnum):
    NONE = 0
    GEOMETRIC = 1
    LUBY = 2
    GLUCOSE1 = 3
    GLUCOSE = 4
    GLUEMINISAT = 5
    MOVING_AVERAGE = 6
    PLUGIN = 7


class Reductions(IntEnum):
    NONE = 0
    LENGTH = 1
    RANDOM = 2
    ACTIVITY = 3
    GLUCOSE = 4
    COVERAGE = 5
    MAPLE = 6
    LINGELING = 7
    ABCDSAT = 8
    PLUGIN = 9


class Trigger(IntEnum):
    CONFLICTS = 0
    SIZE = 1
    RESTARTS = 2


class Protection(IntEnum):
    OFF = 0
    USED = 1
    IMPROVED = 2
