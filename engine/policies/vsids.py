"""Chaff's VSIDS: a score for each literal, divided from time to time."""

from ..machine.heap import divide_scores, set_score
from ..machine.primitives import each
from ..search.clauses import has_flag, literals_of
from ..search.layout import GARBAGE
from ..search.state import State


def prepare_literal_scores(state: State) -> None:
    """A literal's first score is the number of its occurrences."""
    scores = state.decider.literal_scores
    first_time = scores.size == 0
    scores.resize(2 * state.variables + 2)
    if first_time:
        for clause in each(state.clauses):
            if not has_flag(state, clause, GARBAGE):
                for literal in literals_of(state, clause):
                    scores.at[literal] += 1.0


def better_literal(state: State, variable: int) -> int:
    scores = state.decider.literal_scores.at
    return 2 * variable + (scores[2 * variable + 1] > scores[2 * variable])


def bump_literal(state: State, literal: int) -> None:
    scores = state.decider.literal_scores.at
    scores[literal] += 1.0
    set_score(state.decider.ranking, literal >> 1, scores[better_literal(state, literal >> 1)])


def divide_literal_scores(state: State) -> None:
    if state.conflicts % state.settings.vsids_interval == 0:
        scores = state.decider.literal_scores
        for literal in range(scores.size):
            scores.at[literal] /= state.settings.vsids_divisor
        divide_scores(state.decider.ranking, state.settings.vsids_divisor)
