"""The search without learning: plain backtracking and DPLL try a decision's other value."""

from ..machine.primitives import each
from ..policies.decisions import reward_falsified_clause
from ..policies.occurrences import count_open_occurrences
from ..policies.phases import remember_longest_trail
from .answer import refute
from .clauses import has_flag, literals_of, prove_literals
from .codes import Cause, Jump, Sign, Status
from .layout import GARBAGE
from .observe import report_soon
from .state import FALSE, State, decision_at, value_of
from .trail import backjump, decide


def find_falsified_clause(state: State) -> int:
    """Plain backtracking infers nothing: it only looks whether it has gone wrong."""
    report_soon(state)
    for clause in each(state.clauses):
        if not has_flag(state, clause, GARBAGE) and is_falsified(state, clause):
            return clause
    return 0


def is_falsified(state: State, clause: int) -> bool:
    for literal in literals_of(state, clause):
        if value_of(state, literal) != FALSE:
            return False
    return True


def flip_last_decision(state: State, conflict: int) -> None:
    level = state.level
    while level and state.level_causes.at[level - 1] in (Cause.FLIP, Cause.PURE, Cause.ASSUMPTION):
        level -= 1
    if not level:
        give_up(state)
        return
    # For the proof: these decisions cannot all stand. Earlier such lines imply the flipped ones,
    # and a pure literal falsifies nothing that matters.
    state.literals.clear()
    for earlier in range(1, level + 1):
        if state.level_causes.at[earlier - 1] not in (Cause.FLIP, Cause.PURE):
            state.literals.push(decision_at(state, earlier) ^ 1)
    prove_literals(state)
    remember_longest_trail(state)
    reward_falsified_clause(state, conflict)
    other_value = decision_at(state, level) ^ 1
    backjump(state, level - 1, Jump.FLIP)
    state.decider.sign = Sign.CHOSEN
    decide(state, other_value, Cause.FLIP)


def give_up(state: State) -> None:
    for level in range(1, state.level + 1):
        if state.level_causes.at[level - 1] == Cause.ASSUMPTION:
            state.failed.push(decision_at(state, level))
    if state.failed.size:
        state.status = Status.UNSAT
    else:
        refute(state)


def find_pure_literal(state: State) -> int:
    """A free literal that occurs in an open clause, while its negation occurs in none."""
    counts = count_open_occurrences(state)
    for variable in each(state.by_external):
        for literal in range(2 * variable, 2 * variable + 2):
            if counts.at[literal] and not counts.at[literal ^ 1]:
                return literal
    return 0
