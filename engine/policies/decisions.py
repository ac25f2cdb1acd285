"""Chooses the decision variable with the heuristic in force, and tells it about conflicts."""

from ..machine.chance import random_below, random_fraction
from ..machine.heap import Heap, empty_heap, insert_in_heap, pop_heap
from ..machine.primitives import each
from ..machine.vectors import Ints
from ..search.choices import Heuristic
from ..search.clauses import literals_of
from ..search.codes import Cause, Kind
from ..search.observe import ask
from ..search.state import State, is_open
from ..search.trail import decide
from .evsids import bump_activity, bump_analysed_activities, decay_activities
from .occurrences import most_frequent_literal
from .phases import choose_sign
from .vmtf import front_of_queue, move_to_front, prepare_queue
from .vsids import better_literal, bump_literal, divide_literal_scores, prepare_literal_scores


def prepare_heuristic(state: State) -> None:
    """Set up the heuristic in force, after it, or the set of variables, has changed."""
    decider = state.decider
    decider.heuristic = Heuristic.EVSIDS if state.modes.stable else state.settings.decision
    if decider.heuristic == Heuristic.VMTF:
        prepare_queue(state)
        return
    heap = heap_in_force(state)
    empty_heap(heap, state.variables)
    if decider.heuristic == Heuristic.VSIDS:
        prepare_literal_scores(state)
    for variable in range(1, state.variables + 1):
        if decider.heuristic == Heuristic.VSIDS:
            heap.scores.at[variable] = decider.literal_scores.at[better_literal(state, variable)]
        elif decider.heuristic != Heuristic.EVSIDS:
            heap.scores.at[variable] = -state.external.at[variable]
        if is_open(state, variable):
            insert_in_heap(heap, variable)


def heap_in_force(state: State) -> Heap:
    decider = state.decider
    return decider.activities if decider.heuristic == Heuristic.EVSIDS else decider.ranking


def best_variable(state: State) -> int:
    """The open variable that the scores, the queue or the file's order put first."""
    if state.decider.heuristic == Heuristic.VMTF:
        return front_of_queue(state)
    heap = heap_in_force(state)
    while not is_open(state, heap.items.at[1]):
        pop_heap(heap)
    return heap.items.at[1]


def priority_of(state: State, variable: int) -> float:
    """A variable that has only just been added has none yet."""
    stamps, scores = state.decider.queue.stamps, heap_in_force(state).scores
    if state.decider.heuristic == Heuristic.VMTF:
        return float(stamps.at[variable]) if variable < stamps.size else 0.0
    return scores.at[variable] if variable < scores.size else 0.0


def choose_decision(state: State) -> None:
    """Before: some variable is open."""
    share = state.settings.random_decisions
    if share > 0 and random_fraction(state.chance) < share:
        decide(state, choose_sign(state, random_variable(state), 0), Cause.RANDOM)
        return
    cause = state.decider.heuristic
    if cause == Cause.PLUGIN:
        literal = ask(state, Kind.ASK_DECISION, 0)
        if literal:
            decide(state, literal, cause)
            return
        cause = Cause.ORDER
    elif cause == Cause.OCCURRENCES:
        literal = most_frequent_literal(state)
        if literal:
            decide(state, choose_sign(state, literal >> 1, literal), cause)
            return
        cause = Cause.ORDER
    variable = best_variable(state)
    preferred = better_literal(state, variable) if cause == Cause.VSIDS else 0
    decide(state, choose_sign(state, variable, preferred), cause)


def random_variable(state: State) -> int:
    variable = 0
    while not variable or not is_open(state, variable):
        variable = 1 + random_below(state.chance, state.variables)
    return variable


def reward_conflict(state: State, lbd: int) -> None:
    heuristic = state.decider.heuristic
    if heuristic == Heuristic.EVSIDS:
        bump_analysed_activities(state, lbd)
    elif heuristic == Heuristic.VMTF:
        move_to_front(state, state.analysis.analysed)
    elif heuristic == Heuristic.VSIDS:
        for literal in each(state.analysis.learnt):
            bump_literal(state, literal)
        divide_literal_scores(state)


def reward_falsified_clause(state: State, clause: int) -> None:
    """Without analysis, the falsified clause is all that a heuristic can learn from."""
    heuristic = state.decider.heuristic
    if heuristic == Heuristic.EVSIDS:
        for literal in literals_of(state, clause):
            bump_activity(state, literal >> 1)
        decay_activities(state)
    elif heuristic == Heuristic.VMTF:
        variables = Ints()
        for literal in literals_of(state, clause):
            variables.push(literal >> 1)
        move_to_front(state, variables)
    elif heuristic == Heuristic.VSIDS:
        for literal in literals_of(state, clause):
            bump_literal(state, literal)
        divide_literal_scores(state)
