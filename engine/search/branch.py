"""Takes the next decision: assumptions first, then the user's wishes, then the heuristic's."""

from ..policies.decisions import choose_decision
from ..policies.splitting import refute_node
from .answer import fail_assumption
from .codes import Cause, Kind, Sign, Status
from .dpll import find_pure_literal
from .observe import emit
from .state import FALSE, FREE, State, is_open, settled_variables, value_of
from .trail import decide
from .variables import to_internal


def branch(state: State) -> None:
    state.decider.sign = Sign.CHOSEN
    if follow_assumptions(state) or follow_cube(state):
        return
    if settled_variables(state) == state.variables:
        state.status = Status.SAT
    elif state.requests.decisions.size:
        follow_user(state)
    else:
        pure = find_pure_literal(state) if state.settings.pure_literals else 0
        if pure:
            decide(state, pure, Cause.PURE)
        else:
            choose_decision(state)


def follow_assumptions(state: State) -> bool:
    while state.assumed < state.assumptions.size:
        literal = state.assumptions.at[state.assumed]
        state.assumed += 1
        if value_of(state, literal) == FALSE:
            fail_assumption(state, literal)
            return True
        if value_of(state, literal) == FREE:
            decide(state, literal, Cause.ASSUMPTION)
            return True
    return False


def follow_cube(state: State) -> bool:
    for depth in range(state.splitter.cube.size):
        literal = state.splitter.cube.at[depth]
        if value_of(state, literal) == FALSE:
            refute_node(state, depth)
            return True
        if value_of(state, literal) == FREE:
            decide(state, literal, Cause.SPLIT)
            return True
    return False


def follow_user(state: State) -> None:
    wish = state.requests.decisions.pop()
    literal = to_internal(state, wish)
    if literal and is_open(state, literal >> 1):
        decide(state, literal, Cause.USER)
    else:
        emit(state, Kind.SKIPPED_DECISION, wish, value_of(state, literal))
