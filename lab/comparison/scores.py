"""The figures by which the SAT Competition ranks solvers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

ANSWERS = ("SAT", "UNSAT")
VIRTUAL_BEST = "virtual best"


@dataclass(frozen=True)
class Attempt:
    """One solver on one instance. Any status but SAT and UNSAT counts as unsolved."""

    instance: str
    solver: str
    status: str
    seconds: float
    conflicts: int | None = None


@dataclass(frozen=True)
class Score:
    """`par2` is the sum of the times, with twice the limit for each unsolved instance.

    `costs` are the times of the solved instances in ascending order: the line of a cactus plot.
    """

    solver: str
    sat: int
    unsat: int
    par2: float
    costs: tuple[float, ...]

    @property
    def solved(self) -> int:
        return self.sat + self.unsat


def scores(attempts: Iterable[Attempt], limit: float) -> list[Score]:
    """Each solver's score, in order of appearance, and last that of the virtual best solver,
    which takes the fastest answer on each instance. `limit` is the time limit in seconds."""
    attempts = list(attempts)
    instances = len({attempt.instance for attempt in attempts})
    solved: dict[str, list[Attempt]] = {attempt.solver: [] for attempt in attempts}
    fastest: dict[str, Attempt] = {}
    for attempt in sorted(attempts, key=lambda attempt: attempt.seconds):
        if attempt.status in ANSWERS and attempt.seconds <= limit:
            solved[attempt.solver].append(attempt)
            fastest.setdefault(attempt.instance, attempt)

    def score(solver: str, answers: list[Attempt]) -> Score:
        costs = tuple(answer.seconds for answer in answers)
        sat = sum(answer.status == "SAT" for answer in answers)
        penalties = [2 * limit] * (instances - len(answers))
        return Score(solver, sat, len(answers) - sat, sum(costs) + sum(penalties), costs)

    return [score(*entry) for entry in (*solved.items(), (VIRTUAL_BEST, list(fastest.values())))]


def common_conflicts(attempts: Iterable[Attempt]) -> tuple[int, dict[str, int | None]]:
    """How many instances every solver solved, and each solver's conflicts on those.

    A sum over different instances would compare nothing. It is None if a count is missing.
    """
    solved: dict[str, dict[str, int | None]] = {}
    for attempt in attempts:
        counts = solved.setdefault(attempt.solver, {})
        if attempt.status in ANSWERS:
            counts[attempt.instance] = attempt.conflicts
    common = set.intersection(*map(set, solved.values())) if solved else set()
    totals: dict[str, int | None] = {}
    for solver, counts in solved.items():
        known = [count for name in common if (count := counts[name]) is not None]
        totals[solver] = sum(known) if known and len(known) == len(common) else None
    return len(common), totals
