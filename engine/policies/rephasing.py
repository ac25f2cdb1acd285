"""Overwrites the saved phases from time to time, to send the search somewhere else."""

from ..machine.primitives import inline
from ..search.choices import Mode
from ..search.codes import Kind, Source, Urge
from ..search.observe import count_of, emit
from ..search.state import FALSE, TRUE, State
from .restarts import restart
from .walk import improve_phases


@inline
def rephase_due(state: State) -> bool:
    return (
        state.settings.rephase
        and state.conflicts >= state.phases.next_rephase
        and (state.modes.stable or state.settings.mode != Mode.ALTERNATING)
    )


def rephase(state: State) -> None:
    # Backtracking saves phases, so it has to come first.
    if state.level:
        restart(state, Urge.REPHASE)
        return
    phases = state.phases
    count = count_of(state, Kind.REPHASE)
    source = next_source(state, count)
    initial = TRUE if state.settings.initial_phase else FALSE
    for variable in range(1, state.variables + 1):
        if source == Source.ORIGINAL:
            phases.saved.at[variable] = initial
        elif source == Source.INVERTED:
            phases.saved.at[variable] = -initial
        elif source == Source.BEST and phases.best.at[variable]:
            phases.saved.at[variable] = phases.best.at[variable]
        phases.target.at[variable] = 0
    if source == Source.WALK:
        improve_phases(state)
    phases.target_size = 0
    if source == Source.BEST:
        phases.best_size = 0
    phases.next_rephase = state.conflicts + state.settings.rephase_interval * (count + 2)
    emit(state, Kind.REPHASE, source, 0)


def next_source(state: State, count: int) -> int:
    period = 3 if state.settings.walk else 2
    if count % period == 0:
        return Source.BEST
    if count % period < period - 1:
        return Source.WALK
    return Source.INVERTED if count // period % 2 else Source.ORIGINAL
