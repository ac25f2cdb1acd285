"""Answers to "why?" about a literal, a clause, and an unsatisfiable formula.

An answer that needs a replay comes as a `Task`: a generator that works for a moment, yields the
share that it has done, and in the end returns the answer. `finish` runs one in one go.
"""

from satscope.explain.why.biography import Biography, biography
from satscope.explain.why.reasons import ReasonChain, reason_chain
from satscope.explain.why.refutation import Refutation, refutation, refute
from satscope.explain.why.resolution import Derivation, ResolutionStep
from satscope.explain.why.tasks import Task, finish

__all__ = [
    "Biography",
    "Derivation",
    "ReasonChain",
    "Refutation",
    "ResolutionStep",
    "Task",
    "biography",
    "finish",
    "reason_chain",
    "refutation",
    "refute",
]
