"""Chooses a decision's sign, and remembers the longest trails that were free of conflict."""

from ..machine.vectors import Bytes
from ..search.choices import Mode, Phase
from ..search.codes import Sign
from ..search.state import FALSE, TRUE, State


def choose_sign(state: State, variable: int, preferred: int) -> int:
    """The literal to decide. `preferred` is the heuristic's own choice, if it makes one."""
    phases, policy = state.phases, state.settings.phase
    if policy == Phase.BEST and phases.best.at[variable]:
        sign, value = Sign.BEST, phases.best.at[variable]
    elif follows_target(state) and phases.target.at[variable]:
        sign, value = Sign.TARGET, phases.target.at[variable]
    elif policy >= Phase.SAVED and phases.saved.at[variable]:
        sign, value = Sign.SAVED, phases.saved.at[variable]
    elif preferred and policy != Phase.FORCED:
        sign, value = Sign.CHOSEN, FALSE if preferred & 1 else TRUE
    else:
        sign, value = Sign.INITIAL, TRUE if state.settings.initial_phase else FALSE
    state.decider.sign = sign
    return 2 * variable + (value == FALSE)


def follows_target(state: State) -> bool:
    """When modes alternate, the target is for the stable one."""
    return state.settings.phase == Phase.TARGET and (
        state.modes.stable or state.settings.mode != Mode.ALTERNATING
    )


def remember_longest_trail(state: State) -> None:
    """Called at a conflict: the levels below the current one propagated without any."""
    phases = state.phases
    size = state.level_starts.at[state.level - 1]
    if size > phases.target_size and follows_target(state):
        phases.target_size = size
        copy_phases(state, phases.target, size)
    if size > phases.best_size and (state.settings.rephase or state.settings.phase == Phase.BEST):
        phases.best_size = size
        copy_phases(state, phases.best, size)


def copy_phases(state: State, phases: Bytes, size: int) -> None:
    for literal in state.trail.at[state.level_starts.at[0] : size]:
        phases.at[literal >> 1] = FALSE if literal & 1 else TRUE
