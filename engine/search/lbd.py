"""Literal block distance: the number of different decision levels in a clause."""

from ..machine.vectors import IntPointer
from .choices import Measure
from .clauses import lbd_cell, set_flag, size_of
from .codes import Kind
from .layout import IMPROVED
from .observe import emit
from .state import State


def count_levels(
    state: State, literals: IntPointer, start: int, end: int, left_out: int, enough: int
) -> int:
    """Count up to `enough`, and leave each level that was counted stamped."""
    analysis = state.analysis
    analysis.stamp += 1
    stamp, stamps, levels = analysis.stamp, analysis.level_stamps.at, state.levels.at
    count = 0
    for literal in literals[start:end]:
        level = levels[literal >> 1]
        if literal != left_out and stamps[level] != stamp:
            stamps[level] = stamp
            count += 1
            if count >= enough:
                break
    return count


def update_lbd(state: State, clause: int, implied: int) -> None:
    """Lower a learnt clause's LBD if it now spans fewer levels. A conflict has `implied` 0."""
    previous = state.arena.at[lbd_cell(state, clause)]
    end = clause + size_of(state, clause)
    if state.settings.lbd_measure == Measure.PLAIN:
        lbd = count_levels(state, state.arena.at, clause, end, 0, previous)
    elif implied:
        lbd = 1 + count_levels(state, state.arena.at, clause, end, implied, previous)
    else:
        return
    if lbd < previous:
        state.arena.at[lbd_cell(state, clause)] = lbd
        # Nearly every clause loses one level, that of its UIP, as soon as it has asserted.
        if lbd + 1 < previous:
            set_flag(state, clause, IMPROVED)
        emit(state, Kind.LBD_UPDATE, clause, previous)
