"""What the reduction policies share: giving verdicts, and finding the worse share of clauses."""

from ..machine.primitives import each, inline, macro
from ..machine.sorting import GREATEST_KEY, item_of, pair, select_key, sort_by_key
from ..machine.vectors import Ints
from ..search.choices import Protection
from ..search.clauses import has_flag, lbd_of, size_of
from ..search.codes import Kind, Why
from ..search.layout import ACTIVITY, ANALYSED, FLAGS, USED_IN, VERDICT_SHIFT
from ..search.state import State


@macro
def verdict_on(state: State, clause: int) -> int:
    return state.arena.at[clause + FLAGS] >> VERDICT_SHIFT & 255


@inline
def judge(state: State, clause: int, verdict: int) -> None:
    """The first verdict stands, so exceptions are judged before the rule."""
    if verdict_on(state, clause) == Why.UNJUDGED:
        state.arena.at[clause + FLAGS] |= verdict << VERDICT_SHIFT


@macro
def idle_intervals(state: State, clause: int) -> int:
    """The whole reduction intervals since the clause was last used or learnt."""
    return state.tallies.at[Kind.REDUCTION] - state.arena.at[clause + USED_IN]


def counted_lbd(state: State, clause: int) -> int:
    """abcdSAT trusts no LBD until the clause has been of use in one analysis at least."""
    if state.settings.at_least_one_use and not has_flag(state, clause, ANALYSED):
        return GREATEST_KEY
    return lbd_of(state, clause)


def worth_of(state: State, clause: int, flaw: int) -> int:
    """A sorting key: the lower, the more the clause has the flaw."""
    if flaw == Why.HIGH_LBD:
        return GREATEST_KEY - counted_lbd(state, clause)
    if flaw == Why.LONG:
        return GREATEST_KEY - size_of(state, clause)
    return state.arena.at[clause + ACTIVITY]


def rank(state: State, clauses: Ints, flaw: int) -> None:
    state.reducer.ranked.clear()
    for clause in each(clauses):
        state.reducer.ranked.push(pair(worth_of(state, clause, flaw), clause))


def sort_worst_first(state: State, clauses: Ints, flaw: int) -> None:
    """Among equals the less active goes first, and then the older."""
    ranked = state.reducer.ranked
    rank(state, clauses, Why.LOW_ACTIVITY)
    sort_by_key(ranked)
    for index in range(ranked.size):
        clause = item_of(ranked.at[index])
        ranked.at[index] = pair(worth_of(state, clause, flaw), clause)
    sort_by_key(ranked)


def condemn(state: State, clause: int, flaw: int) -> None:
    untried = flaw == Why.HIGH_LBD and counted_lbd(state, clause) == GREATEST_KEY
    judge(state, clause, Why.NEVER_ANALYSED if untried else flaw)


def is_frozen(state: State, clause: int) -> bool:
    """In Glucose's own code, the next clause goes in the place of one that E2 keeps."""
    return (
        state.settings.keep_recent == Protection.IMPROVED
        and verdict_on(state, clause) == Why.RECENT
    )


def remove_worse_share(state: State, clauses: Ints, flaw: int) -> None:
    """Protected clauses count towards the share, so fewer may go."""
    settings = state.settings
    count = int(settings.reduce_fraction * clauses.size)
    state.reducer.selected = settings.quickselect and state.conflicts > settings.quickselect_after
    if not state.reducer.selected:
        sort_worst_first(state, clauses, flaw)
        for packed in each(state.reducer.ranked):
            if not count:
                break
            if not is_frozen(state, item_of(packed)):
                condemn(state, item_of(packed), flaw)
                count -= 1
    elif count:
        # Approximate: of the clauses no better than the count-th worst, the oldest go.
        rank(state, clauses, flaw)
        bar = select_key(state.reducer.ranked, count - 1)
        for clause in each(clauses):
            if count and worth_of(state, clause, flaw) <= bar:
                condemn(state, clause, flaw)
                count -= 1
    for clause in each(clauses):
        judge(state, clause, Why.BETTER_HALF)
