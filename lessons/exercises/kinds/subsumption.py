"""Subsumption, self-subsuming resolution, and the signatures that speed them up."""

from collections.abc import Sequence
from itertools import permutations
from typing import Any

from satscope.lessons.exercises.blocks import Block, ClauseList, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.logic import Literals, by_variable, numbered, without
from satscope.lessons.exercises.question import Difficulty, Form, Mistake, Part, Question, part
from satscope.lessons.exercises.wording import clause_text, clauses_text, listed, literal_text

_VARIABLES = (6, 7, 8)
_BITS = 4


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    planted = _plant(draws, difficulty)
    if len(set(planted)) < len(planted):
        return None  # of two equal clauses either could go
    clauses = numbered(draws.shuffled(planted))
    subsumed, strengthened = _relations(clauses)
    # One clause can be strengthened, in one way and not twice, so order plays no part.
    useful = [entry for entry in strengthened if entry[0] not in subsumed]
    if len(useful) != 1 or len(subsumed) > 2 + difficulty:
        return None
    [(target, helper, dropped)] = useful
    result = without(clauses[target], dropped)
    if any(set(result) <= set(other) for number, other in clauses.items() if number != target):
        return None
    if any(entry[0] == target for entry in _relations({**clauses, target: result})[1]):
        return None
    reasons = dict.fromkeys(clauses, "no other clause is a subset of it, signs included")
    reasons |= {by: f"it subsumes c{number}, not the reverse" for number, by in subsumed.items()}
    reasons |= {number: f"it has every literal of c{by}" for number, by in subsumed.items()}
    how = (
        f"c{helper} has {literal_text(-dropped)} where c{target} has {literal_text(dropped)}, "
        f"and the rest of c{helper} is in c{target}"
    )
    stronger = Mistake(
        tuple(subsumed.values()), "those subsume; the longer clauses are subsumed", 1
    )
    parts = [
        part(
            "subsumed",
            "Which clauses are subsumed by another clause?",
            Form.CLAUSE_NAMES,
            subsumed,
            mistakes=[stronger],
            reasons=reasons,
        ),
        part(
            "strengthened",
            "Self-subsuming resolution shortens one of the other clauses. What does it become?",
            Form.CLAUSE,
            result,
            hint=how,
            mistakes=[
                Mistake(clauses[target], f"that is the right clause, before the step: {how}", 2),
                Mistake(without(clauses[helper], -dropped), f"c{helper} stays as it is: {how}", 1),
            ],
        ),
    ]
    rows = [
        (f"c{n}", clause_text(clauses[n]), f"c{by}", clause_text(clauses[by]))
        for n, by in subsumed.items()
    ]
    working: list[Block] = [
        "A clause is subsumed when it has every literal of another clause, with the same signs.",
        Table(("Clause", "Literals", "Subsumed by", "Literals"), rows),
        f"Among the others, {how}. Their resolvent, {clause_text(result)}, subsumes c{target} and "
        "takes its place.",
    ]
    statement: list[Block] = [
        "A preprocessor is given these clauses.",
        ClauseList([*clauses.values()]),
    ]
    given: dict[str, Any] = {"clauses": [list(clause) for clause in clauses.values()]}
    if difficulty is Difficulty.HARD:
        given["probe"] = probe = next(iter(subsumed.values()))
        if not (filtering := _signatures(clauses, probe)):
            return None
        statement.append(
            f"A signature has {_BITS} bits. Each literal sets the bit whose number is its "
            f"variable's index modulo {_BITS}, whatever its sign."
        )
        parts.append(filtering[0])
        working += filtering[1]
    return Question("subsumption", "Subsumption", given, statement, parts, working)


def _plant(draws: Draws, difficulty: Difficulty) -> list[Literals]:
    """Short clauses, each with a longer one that has its variables and none, one or two flipped."""
    clauses = []
    for flips in ((0, 1, 2), (0, 0, 1, 2), (0, 0, 1, 2, 2))[difficulty]:
        size = draws.between(2, 2 + (difficulty > 0))
        long = draws.literals(_VARIABLES[difficulty], size + draws.between(1, 2))
        short = [
            -literal if place < flips else literal for place, literal in enumerate(long[:size])
        ]
        clauses += [by_variable(long), by_variable(short)]
    return clauses


def _relations(clauses: dict[int, Literals]) -> tuple[dict[int, int], list[tuple[int, int, int]]]:
    """What subsumes each subsumed clause; and each clause, helper and literal to be dropped."""
    subsumed: dict[int, int] = {}
    strengthened = []
    for number, other in permutations(clauses, 2):
        outside = [literal for literal in clauses[other] if literal not in clauses[number]]
        if not outside:
            subsumed.setdefault(number, other)
        elif len(outside) == 1 and -outside[0] in clauses[number]:
            strengthened.append((number, other, -outside[0]))
    return subsumed, strengthened


def _bits(clause: Sequence[int]) -> list[int]:
    return sorted({abs(literal) % _BITS for literal in clause})


def _signatures(clauses: dict[int, Literals], probe: int) -> tuple[Part, list[Block]] | None:
    """None unless the test both rules out clauses and lets one pass in vain."""
    bits = _bits(clauses[probe])
    others = [number for number in clauses if number != probe]
    passing = [number for number in others if set(bits) <= set(_bits(clauses[number]))]
    subsumed = [number for number in passing if set(clauses[probe]) <= set(clauses[number])]
    if not len(subsumed) < len(passing) <= len(others) // 2:
        return None
    reasons = {
        number: f"it sets the bits {listed(_bits(clauses[number]))}, and c{probe} {listed(bits)}"
        for number in others
    }
    question = part(
        "signature",
        f"The preprocessor looks for clauses that c{probe} subsumes. Which of the others pass the "
        "signature test, and have to be compared in full?",
        Form.CLAUSE_NAMES,
        passing,
        mistakes=[Mistake(tuple(subsumed), "a clause can pass the test without being subsumed", 1)],
        reasons=reasons,
    )
    row = ("Bits", *("".join(map(str, _bits(clause))) for clause in clauses.values()))
    return question, [
        Table(("Clause", *(f"c{number}" for number in clauses)), [row]),
        f"A clause passes if it sets every bit that c{probe} sets ({listed(bits)}). These do: "
        f"{clauses_text(passing)}. The full comparison confirms only {clauses_text(subsumed)}.",
    ]
