"""Derivations by resolution, step by step."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from satscope.explain.notation import Notation
from satscope.explain.spans import Line, Span

Literals = tuple[int, ...]


@dataclass(frozen=True)
class ResolutionStep:
    """`clause` has the literal `pivot`, and the resolvent before this step has its negation."""

    clause: int
    literals: Literals
    pivot: int
    resolvent: Literals


@dataclass(frozen=True)
class Derivation:
    """How clause `number` follows from its `premises`. `rule` says what in the run made it.

    The first premise, whose literals are `start`, is resolved with each of the others in turn.
    Clauses that the solver never stored have negative numbers, and are written d1, d2, ...

    The rule "addition" has no steps: its clause does not follow, but gives a meaning to a new
    variable, with which it can be true whenever its premises are.
    """

    number: int
    literals: Literals
    rule: str
    premises: tuple[int, ...]
    start: Literals
    steps: tuple[ResolutionStep, ...]

    def lines(self, notation: Notation) -> Iterator[Line]:
        """The steps, with the resolvent under each."""
        first = self.premises[0]
        yield Span("  take ", "text"), *clause_spans(first, self.start, notation)
        for step in self.steps:
            yield (
                Span("  with ", "text"),
                *clause_spans(step.clause, step.literals, notation),
                Span(f" on {notation.variable(step.pivot)}", "text"),
            )
            yield Span("       gives ", "faint"), Span(notation.clause(step.resolvent), "clause")


def clause_name(number: int) -> str:
    return f"c{number}" if number > 0 else f"d{-number}"


def clause_spans(number: int, literals: Sequence[int], notation: Notation) -> Line:
    return (
        Span(clause_name(number), "label", clause=number if number > 0 else None),
        Span(f" = {notation.clause(literals)}", "clause"),
    )


def derive(
    number: int,
    literals: Literals,
    rule: str,
    premises: Sequence[int],
    literals_of: Callable[[int], Literals],
) -> Derivation:
    """Resolve the premises in their order. Each must clash with the resolvent so far."""
    start = literals_of(premises[0])
    resolvent, steps = dict.fromkeys(start), []
    for premise in premises[1:] if rule != "addition" else ():
        clause = literals_of(premise)
        (pivot,) = {literal for literal in clause if -literal in resolvent}
        del resolvent[-pivot]
        resolvent.update((literal, None) for literal in clause if literal != pivot)
        steps.append(ResolutionStep(premise, clause, pivot, tuple(resolvent)))
    return Derivation(number, literals, rule, tuple(premises), start, tuple(steps))
