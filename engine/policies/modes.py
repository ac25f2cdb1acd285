"""Alternates between focused mode, good at refuting, and stable mode, good at finding models."""

from ..machine.primitives import inline
from ..search.choices import Mode
from ..search.codes import Kind, Urge
from ..search.observe import count_of, emit
from ..search.state import State
from .decisions import prepare_heuristic
from .restarts import reset_restart_schedule, restart


def reset_modes(state: State) -> None:
    modes = state.modes
    modes.stable = state.settings.mode == Mode.STABLE
    modes.started_at = state.ticks
    modes.first_switch = state.conflicts + state.settings.mode_interval
    modes.period = 0


@inline
def mode_switch_due(state: State) -> bool:
    """The first period is set in conflicts. Later ones are in ticks, to share the time evenly."""
    modes = state.modes
    if state.settings.mode != Mode.ALTERNATING:
        return False
    if not modes.period:
        return state.conflicts >= modes.first_switch
    rounds = count_of(state, Kind.MODE_SWITCH) // 2 + 1
    return state.ticks - modes.started_at >= modes.period * rounds * rounds


def switch_mode(state: State) -> None:
    if state.level:
        restart(state, Urge.MODE_SWITCH)
        return
    modes = state.modes
    if not modes.period:
        modes.period = state.ticks - modes.started_at + 1
    modes.started_at = state.ticks
    modes.stable = not modes.stable
    reset_restart_schedule(state)
    prepare_heuristic(state)
    emit(state, Kind.MODE_SWITCH, modes.stable, 0)
