"""Literal block distance. Level 0 never occurs, since solvers disagree on counting it."""

from collections.abc import Mapping, Sequence
from typing import Any

from satscope.lessons.exercises.blocks import Block, ClauseList, Table, trail_table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.logic import Literals, by_variable, negated, without
from satscope.lessons.exercises.question import Difficulty, Form, Mistake, Part, Question, part
from satscope.lessons.exercises.wording import clause_text, listed, literal_text

_LEVELS = (4, 5, 6)
_CLAUSES = (3, 4, 5)
GLUE = 2


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    sizes = [draws.between(1, 4) for _ in range(_LEVELS[difficulty])]
    literals = draws.literals(sum(sizes), sum(sizes))
    trail = [[literals.pop() for _ in range(size)] for size in sizes]
    level_of = _false_levels(trail)
    clauses = [_learnt_clause(draws, trail) for _ in range(_CLAUSES[difficulty])]
    lbds = [_lbd(clause, level_of) for clause in clauses]
    glue = [number for number, lbd in enumerate(lbds, 1) if lbd <= GLUE]
    # The trap: some glue clause is longer than a clause that is not glue.
    longest_glue = max((len(clauses[number - 1]) for number in glue), default=0)
    has_trap = any(
        lbd > GLUE and len(c) < longest_glue for c, lbd in zip(clauses, lbds, strict=True)
    )
    if not has_trap or len(set(clauses)) < len(clauses):
        return None
    levels = [listed(level_of[literal] for literal in clause) for clause in clauses]
    counts = {n: f"c{n} has the levels {text}" for n, text in enumerate(levels, 1)}
    lengths = Mistake(tuple(map(len, clauses)), "those are the lengths; LBD counts levels")
    prompt = f"Give the LBDs of c1 to c{len(clauses)}, in this order."
    parts = [
        part("lbds", prompt, Form.NUMBERS, lbds, mistakes=[lengths], reasons=counts),
        part("glue", "Which are glue clauses?", Form.CLAUSE_NAMES, glue, reasons=counts),
    ]
    statement: list[Block] = [
        "A solver has learnt the clauses below. Each literal was false, at the level that this "
        "trail gives its variable.",
        trail_table(trail),
        ClauseList(clauses),
    ]
    rows = [
        (f"c{number}", clause_text(clause), text, lbd)
        for number, (clause, text, lbd) in enumerate(zip(clauses, levels, lbds, strict=True), 1)
    ]
    working: list[Block] = [
        "The LBD of a clause is the number of different levels among its literals. A glue clause "
        f"has an LBD of at most {GLUE}, however long it is.",
        Table(("Clause", "Literals", "Their levels", "LBD"), rows),
    ]
    given: dict[str, Any] = {"trail": trail, "clauses": [list(clause) for clause in clauses]}
    if difficulty > Difficulty.EASY:
        number = 1 + max(range(len(clauses)), key=lambda index: (lbds[index], len(clauses[index])))
        clause, stored = clauses[number - 1], lbds[number - 1]
        later, implied = _later_trail(draws, clause, len(level_of))
        if len(clause) < 4 or _lbd(clause, _false_levels(later, implied)) == stored:
            return None
        given |= {"later": later, "reason": number, "implied": implied}
        statement += [
            f"After a restart, c{number} implies {literal_text(implied)} on the trail below. The "
            "solver computes its LBD again, and updates the stored LBD by the usual rule.",
            trail_table(later),
        ]
        for each, text in _updates(number, clause, stored, later, implied)[:difficulty]:
            parts.append(each)
            working.append(text)
    return Question("lbd", "Literal block distance", given, statement, parts, working)


def _false_levels(trail: Sequence[Sequence[int]], implied: int = 0) -> dict[int, int]:
    """The level of each false literal, and of the implied one."""
    levels = {-literal: level for level, row in enumerate(trail, 1) for literal in row}
    return levels | ({implied: levels[-implied]} if implied else {})


def _lbd(clause: Sequence[int], level_of: Mapping[int, int]) -> int:
    return len({level_of[literal] for literal in clause})


def _learnt_clause(draws: Draws, trail: list[list[int]]) -> Literals:
    """Like any learnt clause, it has a single literal of its highest level."""
    *lower, highest = sorted(draws.distinct(draws.between(2, 4), len(trail)))
    true = [draws.pick(trail[highest])]
    for level in lower:
        true += draws.sample(trail[level], draws.between(1, (4, 2, 2)[len(lower) - 1]))
    return by_variable(negated(true))


def _later_trail(draws: Draws, clause: Literals, variables: int) -> tuple[list[list[int]], int]:
    """A trail whose last level makes the clause unit, and the literal that it then implies."""
    implied, last, *others = draws.shuffled(clause)
    spare = [variable for variable in range(1, variables + 1) if variable not in map(abs, clause)]
    trail: list[list[int]] = [[] for _ in range(draws.between(3, 5))]
    for literal in (*negated(others), *draws.signed(draws.sample(spare, 3))):
        draws.pick(trail).append(literal)
    trail[-1].append(-last)
    trail = [draws.shuffled(row) for row in trail if row]
    trail[-1].append(implied)
    return trail, implied


def _updates(
    number: int, clause: Literals, stored: int, trail: list[list[int]], implied: int
) -> list[tuple[Part, str]]:
    """The parts on the later trail, each with its working."""
    level_of = _false_levels(trail, implied)
    fresh = _lbd(clause, level_of)
    pseudo = 1 + _lbd(without(clause, implied), level_of)
    levels = f"the literals of c{number} now have the levels {listed(map(level_of.get, clause))}"
    rule = "the stored LBD is replaced only by a smaller one"
    update = part(
        "update",
        f"Which LBD is stored for c{number} afterwards?",
        Form.NUMBER,
        [min(stored, fresh)],
        hint=levels,
        mistakes=[Mistake((fresh,), rule, 2), Mistake((stored,), f"that is the old LBD; {levels}")],
    )
    block = f"the implied literal, {literal_text(implied)}, counts as a block of its own"
    variant = part(
        "pseudo",
        f"What is the pseudo LBD of c{number} on the second trail, as GlueMiniSat counts it?",
        Form.NUMBER,
        [pseudo],
        hint=f"{levels}, and {block}",
        mistakes=[Mistake((fresh,), f"that is the plain LBD; {block}", 1)],
    )
    return [
        (
            update,
            f"On the second trail {levels}, so its LBD there is {fresh}. It was {stored}, and "
            f"{rule}, which leaves {min(stored, fresh)}.",
        ),
        (variant, f"In the pseudo LBD {block}. That gives {pseudo - 1} + 1 = {pseudo}."),
    ]
