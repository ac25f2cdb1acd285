"""When to undo the decisions and start again, keeping what has been learnt."""

from ..machine.averages import Window, add_to_average, add_to_window, clear_window, window_average
from ..machine.heap import outranks
from ..search.choices import Mode, Restarts
from ..search.codes import Kind, Urge
from ..search.history import record_move, record_step
from ..search.observe import ask, emit, show_figures
from ..search.state import State, decision_at
from ..search.trail import backtrack
from .decisions import best_variable, priority_of
from .memory import Restarter


def reset_restart_schedule(state: State) -> None:
    restarter = state.restarter
    restarter.interval = state.settings.restart_interval
    restarter.luby_u = restarter.luby_v = 1
    clear_window(restarter.recent_trails)
    begin_run(restarter)


def begin_run(restarter: Restarter) -> None:
    restarter.conflicts = 0
    restarter.plugin_asks = False
    clear_window(restarter.recent_lbds)
    clear_window(restarter.recent_levels)


def policy_in_force(state: State) -> int:
    return Restarts.LUBY if state.modes.stable else state.settings.restart


def note_conflict(state: State, lbd: int, level: int, trail_size: int) -> None:
    restarter, settings = state.restarter, state.settings
    restarter.conflicts += 1
    restarter.samples += 1
    restarter.total_lbd += lbd
    restarter.total_level += level
    # Stable mode learns clauses of another kind, which would mislead focused mode.
    if not state.modes.stable or settings.mode != Mode.ALTERNATING:
        add_to_average(restarter.fast_lbd, settings.fast_average, lbd)
        add_to_average(restarter.slow_lbd, settings.slow_average, lbd)
    policy = policy_in_force(state)
    if policy == Restarts.GLUCOSE and settings.blocking:
        block_restart(state, trail_size)
    if policy in (Restarts.GLUCOSE, Restarts.GLUCOSE1, Restarts.GLUEMINISAT):
        add_to_window(restarter.recent_lbds, settings.restart_window, lbd)
        add_to_window(restarter.recent_levels, settings.restart_window, level)
    elif policy == Restarts.PLUGIN and not restarter.plugin_asks:
        restarter.plugin_asks = ask(state, Kind.ASK_RESTART, 0) != 0


def block_restart(state: State, trail_size: int) -> None:
    """An unusually long trail may be close to a model, so Glucose waits a whole window more."""
    restarter, settings = state.restarter, state.settings
    add_to_window(restarter.recent_trails, settings.blocking_window, trail_size)
    average = window_average(restarter.recent_trails)
    if (
        state.conflicts > settings.blocking_after
        and restarter.recent_lbds.values.size == settings.restart_window
        and trail_size > settings.blocking_factor * average
    ):
        clear_window(restarter.recent_lbds)
        show_figures(state, trail_size, average, settings.blocking_factor)
        emit(state, Kind.RESTART_BLOCKED, 0, 0)


def restart_urge(state: State) -> int:
    """What calls for a restart now, or Urge.NONE."""
    restarter, settings = state.restarter, state.settings
    policy = policy_in_force(state)
    if policy == Restarts.MOVING_AVERAGE:
        fast, slow = restarter.fast_lbd.value, restarter.slow_lbd.value
        if (
            restarter.conflicts >= settings.restart_interval
            and settings.restart_factor * fast > slow
        ):
            show_figures(state, fast, slow, settings.restart_factor)
            return Urge.MOVING_AVERAGE
    elif policy == Restarts.LUBY:
        unit = settings.stable_restart_interval if state.modes.stable else settings.restart_interval
        if restarter.conflicts >= restarter.luby_v * unit:
            show_figures(state, restarter.conflicts, restarter.luby_v, unit)
            return Urge.LUBY
    elif policy == Restarts.GEOMETRIC:
        if restarter.conflicts >= restarter.interval:
            show_figures(state, restarter.conflicts, restarter.interval, 0)
            return Urge.GEOMETRIC
    elif policy == Restarts.PLUGIN:
        if restarter.plugin_asks:
            show_figures(state, restarter.conflicts, 0, 0)
            return Urge.PLUGIN
    elif policy != Restarts.NONE:
        return glucose_urge(state, policy)
    return Urge.NONE


def glucose_urge(state: State, policy: int) -> int:
    """Glucose 1.0 watches decision levels, later versions LBDs, and GlueMiniSat both."""
    restarter, factor = state.restarter, state.settings.restart_factor
    if policy != Restarts.GLUCOSE1 and is_worse_lately(
        state, restarter.recent_lbds, restarter.total_lbd, factor
    ):
        return Urge.LBD
    if policy == Restarts.GLUEMINISAT:
        factor = state.settings.restart_level_factor
    if policy != Restarts.GLUCOSE and is_worse_lately(
        state, restarter.recent_levels, restarter.total_level, factor
    ):
        return Urge.LEVELS
    return Urge.NONE


def is_worse_lately(state: State, window: Window, total: int, factor: float) -> bool:
    if window.values.size < state.settings.restart_window:
        return False
    recent, overall = window_average(window), total / state.restarter.samples
    show_figures(state, recent, overall, factor)
    return factor * recent > overall


def restart(state: State, urge: int) -> None:
    restarter = state.restarter
    if urge == Urge.GEOMETRIC:
        restarter.interval *= state.settings.restart_growth
    elif urge == Urge.LUBY:
        double_reluctantly(restarter)
    begin_run(restarter)
    level = reusable_levels(state) if state.settings.reuse_trail and urge < Urge.USER else 0
    backtrack(state, level)
    record_step(state, state.history.restarts)
    record_move(state, Kind.RESTART, 0, level, urge)
    emit(state, Kind.RESTART, level, urge)


def double_reluctantly(restarter: Restarter) -> None:
    """Knuth's way to the Luby sequence: v runs 1, 1, 2, 1, 1, 2, 4, 1, ..."""
    if restarter.luby_u & -restarter.luby_u == restarter.luby_v:
        restarter.luby_u += 1
        restarter.luby_v = 1
    else:
        restarter.luby_v *= 2


def reusable_levels(state: State) -> int:
    """The decisions that outrank the best free variable would only be made again."""
    best = best_variable(state)
    bar = priority_of(state, best)
    level = 0
    while level < state.level:
        variable = decision_at(state, level + 1) >> 1
        priority = priority_of(state, variable)
        if not outranks(priority, variable, bar, best):
            break
        level += 1
    return level
