"""The kinds of question, one a module.

Each has an `attempt`, which draws an instance and returns None unless it is instructive and fair.
"""

from collections.abc import Callable
from dataclasses import dataclass

from satscope.lessons.exercises.draws import Draws, digest
from satscope.lessons.exercises.kinds import (
    blocked,
    coverage,
    lbd,
    luby,
    propagation,
    subsumption,
    uip,
    watches,
)
from satscope.lessons.exercises.question import Difficulty, Question


@dataclass(frozen=True)
class Kind:
    description: str
    attempt: Callable[[Draws, Difficulty], Question | None]


KINDS = {
    "propagation": Kind("what unit propagation implies at each level", propagation.attempt),
    "uip": Kind("the first UIP, the learnt clause and the backjump", uip.attempt),
    "watches": Kind("one pass over a watch list", watches.attempt),
    "lbd": Kind("literal block distance, glue clauses and pseudo LBD", lbd.attempt),
    "luby": Kind("when Luby restarts happen", luby.attempt),
    "coverage": Kind("coverage thresholds, tiers and what a reduction removes", coverage.attempt),
    "subsumption": Kind("subsumption, strengthening and signatures", subsumption.attempt),
    "blocked": Kind("blocked clauses and their elimination", blocked.attempt),
}


def generate(kind: str, difficulty: Difficulty, *seeds: object) -> Question:
    """The first good instance in the sequence that the seeds determine."""
    draws = Draws(digest(kind, int(difficulty), *seeds))
    while not (question := KINDS[kind].attempt(draws, difficulty)):
        pass
    return question
