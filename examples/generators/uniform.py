"""Uniform random k-SAT."""

from satscope.engine.errors import InputError
from satscope.engine.formula import Formula
from satscope.examples.generators.building import MAX_SEED, Arguments, Builder, Chance, whole_number

_MAX_LITERALS = 3_000_000
# Clauses per 100 variables at which about half of all large formulas are satisfiable, by width.
_THRESHOLDS = {1: 50, 2: 100, 3: 426, 4: 993, 5: 2112, 6: 4337, 7: 8779}


def random(arguments: Arguments) -> Formula:
    """Each clause has WIDTH different variables, each negated by the toss of a coin."""
    variables = arguments.number("VARIABLES", 20, 1, 200_000)
    clauses = arguments.word("")
    width = arguments.number("WIDTH", min(3, variables), 1, min(variables, max(_THRESHOLDS)))
    chance = Chance(arguments.number("SEED", 1, 0, MAX_SEED))
    at_threshold = (variables * _THRESHOLDS[width] + 50) // 100
    count = whole_number(clauses, "CLAUSES", 0, 1_000_000) if clauses else at_threshold
    if count * width > _MAX_LITERALS:
        raise InputError(f"CLAUSES times WIDTH must be at most {_MAX_LITERALS}")
    builder = Builder()
    x = [builder.variable(f"x{number}") for number in range(1, variables + 1)]
    for _ in range(count):
        chosen = sorted(chance.distinct(width, variables))
        builder.add(x[index] if chance.below(2) else -x[index] for index in chosen)
    return builder.formula()
