"""The main loop of conflict-driven clause learning."""

from ..policies.modes import mode_switch_due, switch_mode
from ..policies.reduction import reduce_database, reduction_due
from ..policies.rephasing import rephase, rephase_due
from ..policies.restarts import restart, restart_urge
from ..policies.splitting import split_due, split_node
from ..simplification.schedule import (
    begin_simplification,
    continue_simplification,
    simplification_due,
)
from .branch import branch
from .choices import Algorithm
from .clauses import count_use
from .codes import Kind, Status
from .dpll import find_falsified_clause, flip_last_decision
from .history import record_conflict
from .learn import learn_from_conflict
from .observe import emit, offer_checkpoint
from .propagate import propagate
from .requests import has_request, serve_request, take_new_problem
from .shadows import trace_shadows
from .state import State, settled_variables


def search(state: State) -> None:
    """Run until there is an answer. Each turn does one thing, and propagation always goes first."""
    if state.steps == 0:
        emit(state, Kind.START, 0, 0)
    while state.status == Status.UNKNOWN or state.requests.new_problem:
        offer_checkpoint(state)
        if state.simplifier.agenda.size:
            conflict = continue_simplification(state)
            if conflict:
                handle_conflict(state, conflict)
            continue
        if state.requests.new_problem:
            take_new_problem(state)
            continue
        if state.settings.algorithm == Algorithm.BACKTRACKING:
            conflict = find_falsified_clause(state)
        else:
            conflict = propagate(state)
        if conflict:
            handle_conflict(state, conflict)
        elif has_request(state):
            serve_request(state)
        elif not take_a_break(state):
            branch(state)
    emit(state, Kind.RESULT, 0, 0)


def handle_conflict(state: State, conflict: int) -> None:
    state.conflicts += 1
    state.analysis.conflict = conflict
    count_use(state, conflict)
    if state.settings.shadow:
        trace_shadows(state, conflict, True)
    record_conflict(state, conflict)
    emit(state, Kind.CONFLICT, conflict, 0)
    if state.settings.algorithm != Algorithm.CDCL:
        flip_last_decision(state, conflict)
        return
    learn_from_conflict(state, conflict)
    if state.status == Status.UNKNOWN and reduction_due(state, False):
        reduce_database(state, False)


def take_a_break(state: State) -> bool:
    """Do one of the things that interrupt the search from time to time, if one is due."""
    if settled_variables(state) == state.variables:
        return False
    urge = restart_urge(state)
    if urge:
        restart(state, urge)
        if reduction_due(state, True):
            reduce_database(state, False)
    elif mode_switch_due(state):
        switch_mode(state)
    elif rephase_due(state):
        rephase(state)
    elif simplification_due(state):
        begin_simplification(state)
    elif split_due(state):
        split_node(state)
    else:
        return False
    return True
