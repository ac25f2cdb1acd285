"""Exponential VSIDS: bumps the variables of each analysis by an increment that keeps growing."""

from typing import Final

from ..machine.heap import divide_scores, set_score
from ..machine.primitives import each, inline
from ..search.analyse import NEEDED
from ..search.clauses import has_flag, literals_of, true_lbd
from ..search.layout import LEARNT
from ..search.state import State, level_of, reason_of

GREATEST_INCREMENT: Final[float] = 1e100
# Bumping reasons is given up when it would bump this many times as much as analysis did.
REASON_BUMP_LIMIT: Final[int] = 10


@inline
def bump_activity(state: State, variable: int) -> None:
    heap = state.decider.activities
    set_score(heap, variable, heap.scores.at[variable] + state.decider.increment)


def bump_analysed_activities(state: State, lbd: int) -> None:
    for variable in each(state.analysis.analysed):
        bump_activity(state, variable)
    if state.settings.second_bump:
        bump_again(state, lbd)
    if state.settings.bump_reasons:
        bump_reason_sides(state)
    decay_activities(state)


def bump_again(state: State, lbd: int) -> None:
    """Glucose rewards the conflict level's variables that a better clause propagated."""
    for variable in each(state.analysis.analysed):
        reason = state.reasons.at[variable]
        if (
            state.levels.at[variable] == state.analysis.level
            and reason
            and has_flag(state, reason, LEARNT)
            and true_lbd(state, reason) < lbd
        ):
            bump_activity(state, variable)


def bump_reason_sides(state: State) -> None:
    """The variables one step behind the learnt clause are likely to matter next."""
    analysis = state.analysis
    first = analysis.explored.size
    for literal in each(analysis.learnt):
        if reason_of(state, literal):
            for other in literals_of(state, reason_of(state, literal)):
                if not analysis.marks.at[other >> 1] and level_of(state, other):
                    analysis.marks.at[other >> 1] = NEEDED
                    analysis.explored.push(other >> 1)
        if analysis.explored.size - first > REASON_BUMP_LIMIT * analysis.analysed.size:
            return
    for variable in analysis.explored.at[first : analysis.explored.size]:
        bump_activity(state, variable)


def decay_activities(state: State) -> None:
    """Raising the increment has the effect of lowering every score, without touching them."""
    decider = state.decider
    decider.increment /= state.settings.score_decay
    if decider.increment > GREATEST_INCREMENT:
        decider.increment /= GREATEST_INCREMENT
        divide_scores(decider.activities, GREATEST_INCREMENT)
