"""In a shadow run: which uses would not have come about, this way, without the marked clauses.

A clause *rests on a marked clause* if it is marked itself, or if the reason of one of its false
literals rests on one. Literals of level 0 are facts, whatever implied them.
"""

from .clauses import clear_flag, has_flag, literals_of, set_flag
from .layout import LEARNT, RESTS_ON_SHADOWED, SHADOWED
from .state import FALSE, State, level_of, reason_of, value_of


def trace_shadows(state: State, clause: int, is_use: bool) -> None:
    """The clause has just implied a literal, or is falsified."""
    if not rests_on_shadowed(state, clause):
        clear_flag(state, clause, RESTS_ON_SHADOWED)
        return
    set_flag(state, clause, RESTS_ON_SHADOWED)
    if is_use and has_flag(state, clause, LEARNT):
        state.shadow_dependent_uses += 1


def rests_on_shadowed(state: State, clause: int) -> bool:
    if has_flag(state, clause, SHADOWED):
        return True
    for literal in literals_of(state, clause):
        if value_of(state, literal) == FALSE and level_of(state, literal):
            reason = reason_of(state, literal)
            if reason and has_flag(state, reason, RESTS_ON_SHADOWED):
                return True
    return False
