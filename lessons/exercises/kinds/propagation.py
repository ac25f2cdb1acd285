"""Unit propagation. Without a conflict, every order of the unit clauses implies the same set."""

from collections.abc import Sequence

from satscope.lessons.exercises.blocks import Block, ClauseList, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.logic import (
    Cause,
    Clauses,
    Trail,
    by_variable,
    negated,
    numbered,
    play,
    unsatisfied,
    without,
)
from satscope.lessons.exercises.question import (
    POINTS,
    Difficulty,
    Form,
    Mistake,
    Part,
    Question,
    part,
)
from satscope.lessons.exercises.wording import are, in_words, literal_text
from satscope.lessons.orders import propagate

# The number of literals implied at each level from 0.
_IMPLIED = ((0, 3), (0, 2, 3), (2, 2, 3))
_FREE = 3


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    clauses, decisions, free = _plant(draws, difficulty)
    trail = play(clauses, decisions)
    if trail is None or any(literal in trail or -literal in trail for literal in free):
        return None
    # The trap: one pass from the first clause to the last does not find everything.
    reasons = [reason for level, reason in trail.values() if level == len(decisions) and reason]
    if len(reasons) < 3 or reasons == sorted(reasons):
        return None
    levels = range(difficulty < Difficulty.HARD, len(decisions) + 1)
    parts = [_implied(clauses, trail, level, decisions) for level in levels]
    parts.append(_still_open(clauses, trail))
    if not all(each.answers[0] for each in parts):
        return None
    working: list[Block] = [
        "A clause is unit when one literal is free and all the others are false. This is one "
        "order of the steps; any other implies the same literals at each level.",
        steps_table(clauses, trail),
        "No clause is unit now. "
        + " ".join(
            f"In c{number}, {are(literals, 'free')}."
            for number, literals in unsatisfied(clauses, trail).items()
        )
        + " Every other clause has a true literal.",
    ]
    if difficulty is Difficulty.HARD:
        failures = _failures(clauses, trail, [*free, *negated(free)])
        if not 1 <= len(failures) <= 2:
            return None
        prompt = "Name a literal, still free, whose decision would propagate to a conflict."
        hint = "only the clauses that are not yet satisfied can take part in the conflict"
        answers = ([literal] for literal in failures)
        parts.append(part("failed", prompt, Form.LITERAL, *answers, hint=hint))
        working += failures.values()
    return Question(
        "propagation",
        "Unit propagation",
        {"clauses": [list(clause) for clause in clauses], "decisions": decisions},
        [task_text(decisions), ClauseList(clauses)],
        parts,
        working,
    )


def task_text(decisions: Sequence[int]) -> str:
    steps = in_words(f"{literal_text(d)} at level {n}" for n, d in enumerate(decisions, 1))
    return (
        f"A solver decides {steps}. Before and after each decision it propagates these clauses "
        "as far as it can."
    )


def steps_table(clauses: Clauses, trail: Trail) -> Table:
    rows = [
        (cause.level, literal_text(literal), _why_true(clauses, literal, cause))
        for literal, cause in trail.items()
    ]
    return Table(("Level", "Literal", "Why"), rows)


def _why_true(clauses: Clauses, literal: int, cause: Cause) -> str:
    if cause.reason is None:
        return "decision"
    others = without(clauses[cause.reason - 1], literal)
    return f"c{cause.reason} is unit" + (f", as {are(others, 'false')}" if others else "")


def _plant(draws: Draws, difficulty: Difficulty) -> tuple[Clauses, list[int], list[int]]:
    """Clauses that imply a chain of literals, among others that only look as if they might."""
    counts = _IMPLIED[difficulty]
    variables = sum(counts) + len(counts) - 1 + _FREE
    free = draws.literals(variables, variables)
    true: list[int] = []
    clauses, decisions = [], []
    for level, count in enumerate(counts):
        if level:
            decisions.append(free.pop())
            true.append(decisions[-1])
        for _ in range(count):
            causes = true[-1:] + draws.sample(true[:-1], draws.between(0, 1 + (difficulty > 0)))
            true.append(free.pop())
            clauses.append([*negated(causes), true[-1]])
    # Satisfied, although all but one of its literals are assigned.
    for literal in draws.sample(free, 1 + (difficulty > 0)):
        satisfying, false = draws.sample(true, 2)
        clauses.append([satisfying, -false, literal])
    for _ in range(2 + difficulty):
        clauses.append([-draws.pick(true), *draws.signed(draws.sample(free, 2))])
    unique = dict.fromkeys(map(by_variable, clauses))
    return draws.shuffled(list(unique)), decisions, free


def _implied(clauses: Clauses, trail: Trail, level: int, decisions: Sequence[int]) -> Part:
    reasons = {}
    for literal in dict.fromkeys(literal for clause in clauses for literal in clause):
        reasons[literal] = _why_not_unit(clauses, trail, literal)
    for literal, cause in trail.items():
        reasons[-literal] = f"that is the wrong sign, since {literal_text(literal)} becomes true"
        if cause.reason is None:
            reasons[literal] = "it is decided, not implied"
        elif cause.level == level:
            reasons[literal] = _why_true(clauses, literal, cause)
        else:
            reasons[literal] = f"it is implied at level {cause.level}"
    implied = [literal for literal, cause in trail.items() if cause.level == level and cause.reason]
    when = f"after the decision {literal_text(decisions[level - 1])}" if level else "at the start"
    prompt = f"Which literals are implied at level {level}, {when}?"
    whole_level = (*decisions[level - 1 : level], *implied)
    return part(
        f"level {level}",
        prompt,
        Form.LITERALS,
        implied,
        hint="no clause implies it",
        mistakes=[Mistake(whole_level, "the decision itself need not be listed", POINTS)],
        reasons=reasons,
    )


def _why_not_unit(clauses: Clauses, trail: Trail, literal: int) -> str:
    return in_words(
        _state(number, clause, trail)
        for number, clause in enumerate(clauses, 1)
        if literal in clause
    )


def _state(number: int, clause: Sequence[int], trail: Trail) -> str:
    true = [literal for literal in clause if literal in trail]
    if true:
        return f"c{number} is satisfied by {literal_text(true[0])}"
    free = [literal for literal in clause if -literal not in trail]
    return f"c{number} still has {len(free)} free literals"


def _still_open(clauses: Clauses, trail: Trail) -> Part:
    reasons = {number: _state(number, clause, trail) for number, clause in enumerate(clauses, 1)}
    numbers = unsatisfied(clauses, trail)
    prompt = "Which clauses are not yet satisfied at the end?"
    return part("open", prompt, Form.CLAUSE_NAMES, numbers, reasons=reasons)


def _failures(clauses: Clauses, trail: Trail, candidates: Sequence[int]) -> dict[int, str]:
    """The failed literals, each with its way to the conflict."""
    failures = {}
    for literal in candidates:
        implied, conflict = propagate(numbered(clauses), {*trail, literal})
        if conflict:
            steps = in_words(f"{literal_text(one)} by c{reason}" for one, reason in implied.items())
            failures[literal] = (
                f"Deciding {literal_text(literal)} would imply {steps}, and falsify c{conflict}."
            )
    return failures
