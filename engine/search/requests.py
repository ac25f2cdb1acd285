"""Carries out what the user asks for in mid-run. A request waits until it is safe to serve."""

from ..machine.chance import seed_chance
from ..machine.primitives import each, inline
from ..machine.vectors import Ints
from ..policies.decisions import prepare_heuristic
from ..policies.modes import reset_modes
from ..policies.reduction import reduce_database, reset_reduction_schedule
from ..policies.restarts import reset_restart_schedule, restart
from ..policies.splitting import enter_node
from ..simplification.extension import restore_clauses, touches_witness
from ..simplification.schedule import reset_simplification_schedule
from ..simplification.steps import begin_step, end_step, mention
from .choices import Reductions
from .clauses import append_all
from .codes import Jump, Kind, Method, Status, Topic, Urge
from .loading import read_clause, store_given_clause
from .observe import ask, emit
from .state import State
from .trail import backjump
from .variables import add_variable, next_unused_number, renumber_variable, size_tables, to_internal
from .watches import watch_clause


@inline
def has_request(state: State) -> bool:
    requests = state.requests
    return requests.new_options or requests.restart or requests.reduction


def serve_request(state: State) -> None:
    """Called where a decision would be taken."""
    requests = state.requests
    if requests.new_options:
        change_options(state)
    elif requests.restart:
        requests.restart = False
        restart(state, Urge.USER)
    else:
        requests.reduction = False
        if state.settings.reduction != Reductions.NONE:
            reduce_database(state, True)


def change_options(state: State) -> None:
    # Another algorithm could not make sense of this one's trail.
    changed = ask(state, Kind.ASK_OPTIONS, 0)
    if changed & Topic.SEARCH and state.level:
        restart(state, Urge.OPTIONS_CHANGE)
        return
    mode, mode_interval, was_stable = (
        state.settings.mode,
        state.settings.mode_interval,
        state.modes.stable,
    )
    ask(state, Kind.ASK_OPTIONS, 1)
    state.requests.new_options = False
    if changed & Topic.SEARCH:
        seed_chance(state.chance, state.settings.seed)
    if state.settings.mode != mode or state.settings.mode_interval != mode_interval:
        reset_modes(state)
    if changed & Topic.PHASES:
        state.phases.next_rephase = state.conflicts + state.settings.rephase_interval
    if changed & Topic.RESTARTS or state.modes.stable != was_stable:
        reset_restart_schedule(state)
    if changed & Topic.REDUCTION:
        reset_reduction_schedule(state)
    if changed & Topic.SIMPLIFICATION:
        reset_simplification_schedule(state)
    prepare_heuristic(state)
    emit(state, Kind.OPTIONS_CHANGE, 0, 0)
    if state.modes.stable != was_stable:
        emit(state, Kind.MODE_SWITCH, state.modes.stable, 0)
    if changed & Topic.SEARCH:
        leave_splitting_tree(state)


def leave_splitting_tree(state: State) -> None:
    state.splitter.next_conflict = state.conflicts + state.settings.split_conflicts
    if state.splitter.cube.size:
        state.splitter.cube.clear()
        enter_node(state, 0)


def take_new_problem(state: State) -> None:
    """Add the user's new clauses, and replace the assumptions."""
    requests = state.requests
    clauses = requests.clauses
    assumptions: Ints = requests.assumptions.copy()
    requests.clauses = Ints()
    requests.new_problem = False
    append_all(requests.all_clauses, clauses)
    state.status = Status.UNKNOWN
    state.failed.clear()
    if state.level:
        backjump(state, 0, Jump.NEW_PROBLEM)
    leave_splitting_tree(state)
    welcome_variables(state, clauses)
    welcome_variables(state, assumptions)
    if touches_witness(state, clauses) or touches_witness(state, assumptions):
        restore_clauses(state)
    prepare_heuristic(state)

    state.assumed = 0
    state.assumptions.clear()
    for user_literal in each(assumptions):
        state.assumptions.push(to_internal(state, user_literal))
    position = 0
    while position < clauses.size:
        position = read_clause(state, clauses, position)
        clause = store_given_clause(state)
        if state.literals.size > 1:
            watch_clause(state, clause)
        state.propagated = 0  # its watches may be false already
        emit(state, Kind.ADD_CLAUSE, clause, 0)
    if state.refuted:
        state.status = Status.UNSAT


def welcome_variables(state: State, user_literals: Ints) -> None:
    highest = state.user_variables
    for user_literal in each(user_literals):
        highest = max(highest, abs(user_literal))
    # Variables that simplification added must stay clear of the user's numbers.
    taken = state.user_variables
    state.user_variables = highest
    for variable in range(1, state.variables + 1 if highest > taken else 0):
        if taken < state.external.at[variable] <= highest:
            begin_step(state)
            mention(state, 2 * variable)
            renumber_variable(state, variable, next_unused_number(state))
            mention(state, 2 * variable)
            end_step(state, Method.RENAMING)
    for user_literal in each(user_literals):
        if user_literal and not to_internal(state, user_literal):
            add_variable(state, abs(user_literal))
            size_tables(state)
