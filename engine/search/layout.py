"""How a clause lies in the arena: a header, then its literals, of which two are watched.

[ACTIVITY ANALYSED_AT USES USED_IN LBD] NUMBER FLAGS RESUME SIZE literal literal ...
 only learnt clauses have these                                   ^ the clause
"""

from typing import Final

SIZE: Final[int] = -1
RESUME: Final[int] = -2  # where the last search for a new watch ended
FLAGS: Final[int] = -3
NUMBER: Final[int] = -4
LBD: Final[int] = -5
USED_IN: Final[int] = -6  # the reduction interval in which it was last used, or learnt
USES: Final[int] = -7
ANALYSED_AT: Final[int] = -8  # the conflict whose analysis last met it; if shadowed, its LBD
ACTIVITY: Final[int] = -9

HEADER: Final[int] = 4
LEARNT_HEADER: Final[int] = 9
GREATEST_CELL: Final[int] = 2**31 - 1

LEARNT: Final[int] = 1
GARBAGE: Final[int] = 2
ANALYSED: Final[int] = 8  # analysis has met it at least once
USED: Final[int] = 16  # since the last reduction
IMPROVED: Final[int] = 32  # its LBD fell by two or more since the last reduction
DEMOTED: Final[int] = 64  # abcdSAT moved it from core to local
SHADOWED: Final[int] = 128  # a shadow run would have removed it
LEMMA: Final[int] = 256  # records a refuted node of the splitting tree
VIVIFIED: Final[int] = 512
GATE: Final[int] = 1024  # picked out, for the length of one variable's elimination or addition
RESTS_ON_SHADOWED: Final[int] = 2048  # as a reason: see shadows.py

# The last reduction's verdict and tier are kept in the flags too.
VERDICT_SHIFT: Final[int] = 16
TIER_SHIFT: Final[int] = 24
