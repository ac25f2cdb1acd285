"""The Glucose schema, and Lingeling's choice between it and activity."""

from ..machine.primitives import each, square_root
from ..search.choices import Protection
from ..search.clauses import has_flag, lbd_of
from ..search.codes import Why
from ..search.layout import IMPROVED, USED
from ..search.state import State
from .verdicts import counted_lbd, judge, remove_worse_share


def reduce_by_lbd(state: State) -> None:
    """BP removes the half with the higher LBDs. E1 and E2 are its exceptions."""
    settings, clauses = state.settings, state.reducer.judged
    recent = USED if settings.keep_recent == Protection.USED else IMPROVED
    for clause in each(clauses):
        lbd = counted_lbd(state, clause)
        if settings.keep_glue and lbd <= settings.glue_lbd:
            judge(state, clause, Why.GLUE)
        elif (
            settings.keep_recent != Protection.OFF
            and lbd <= settings.recent_lbd
            and has_flag(state, clause, recent)
        ):
            judge(state, clause, Why.RECENT)
        elif not settings.keep_better_half:
            judge(state, clause, Why.UNPROTECTED)
    if settings.keep_better_half:
        remove_worse_share(state, clauses, Why.HIGH_LBD)


def reduce_by_spread(state: State) -> None:
    """LBDs that hardly differ, or differ wildly, say little about a clause."""
    state.reducer.spread = lbd_deviation(state)
    if state.settings.spread_low <= state.reducer.spread <= state.settings.spread_high:
        reduce_by_lbd(state)
    else:
        remove_worse_share(state, state.reducer.judged, Why.LOW_ACTIVITY)


def lbd_deviation(state: State) -> float:
    count = max(state.reducer.judged.size, 1)
    total, squares = 0, 0
    for clause in each(state.reducer.judged):
        total += lbd_of(state, clause)
        squares += lbd_of(state, clause) * lbd_of(state, clause)
    mean = total / count
    return square_root(max(squares / count - mean * mean, 0.0))
