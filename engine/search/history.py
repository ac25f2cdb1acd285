"""A summary of the run so far, in constant memory, for plots, the timeline and the search tree."""

from typing import Final

from ..machine.primitives import inline
from .clauses import number_of
from .codes import Kind
from .sizes import MOST_MOVES, MOST_ROWS, MOVE_WIDTH, SAMPLE_WIDTH
from .state import Series, State

FINGERPRINT_PRIME: Final[int] = 2**40 - 87


def takes_row(series: Series, width: int) -> bool:
    """Whether to append this row. A full series drops every second row and halves its rate."""
    series.offered += 1
    if (series.offered - 1) % (1 << series.stride_bits):
        return False
    if series.cells.size == MOST_ROWS * width:
        for index in range(MOST_ROWS // 2 * width):
            series.cells.at[index] = series.cells.at[index + index // width * width]
        series.cells.resize(MOST_ROWS // 2 * width)
        series.stride_bits += 1
    return True


def record_step(state: State, series: Series) -> None:
    """Note the step of the event that is about to be emitted."""
    if takes_row(series, 1):
        series.cells.push(float(state.steps + 1))


@inline
def record_move(state: State, kind: int, subject: int, level: int, cause: int) -> None:
    history = state.history
    start = history.move_count % MOST_MOVES * MOVE_WIDTH
    history.move_count += 1
    history.moves.at[start] = kind
    history.moves.at[start + 1] = subject
    history.moves.at[start + 2] = level
    history.moves.at[start + 3] = cause


def record_conflict(state: State, conflict: int) -> None:
    history = state.history
    record_move(state, Kind.CONFLICT, number_of(state, conflict), state.level, 0)
    mixed = history.fingerprint * 1000003 + state.steps + number_of(state, conflict)
    history.fingerprint = mixed % FINGERPRINT_PRIME
    if takes_row(history.samples, SAMPLE_WIDTH):
        cells = history.samples.cells
        cells.push(float(state.steps + 1))
        cells.push(float(state.conflicts))
        cells.push(float(state.level))
        cells.push(state.restarter.fast_lbd.value)
        cells.push(state.restarter.slow_lbd.value)
        cells.push(float(state.learnt_count))
        cells.push(float(state.tallies.at[Kind.RESTART]))
        cells.push(float(state.tallies.at[Kind.REDUCTION]))
