"""Runs for the tests of explanations."""

from satscope.engine import Learn, Timeline
from satscope.examples import load_formula
from tests.support.runs import HURRIED

VARIANTS = [
    ("textbook", {}),
    ("textbook", {"learning": "last_uip", "minimise": "local"}),
    ("textbook", {"learning": "decisions"}),
    ("glucose", {**HURRIED, "chronological": True}),
    ("fast", HURRIED),
    ("dpll", {"pure_literals": True}),
]


def slides():
    """The conflict of the GlueMiniSat slides, with its clause just learnt."""
    timeline = Timeline(load_formula("glueminisat-slides"), decide=[2, 4])
    timeline.run(Learn)
    return timeline


def learnt(name, **options):
    timeline = Timeline(load_formula(name), options=options)
    timeline.run(Learn)
    return timeline


def ladder(rungs, idle=0):
    """Decision 1 implies 3. Decision 2 then implies two rails that meet in a conflict.

    Each rung needs both literals of the one before, so the decision is the only UIP. Every
    seventh rung also needs 3. Another `idle` literals are true at level 0.
    """
    clauses = [[-1, 3], [-2, 4], [-2, 5]]
    for left in range(6, 4 + 2 * rungs, 2):
        before = [2 - left, 1 - left] + [-3] * (left % 7 == 0)
        clauses += [[*before, left], [*before, left + 1]]
    last = 3 + 2 * rungs
    return [*clauses, [-last, 1 - last], *([last + number] for number in range(1, idle + 1))]
