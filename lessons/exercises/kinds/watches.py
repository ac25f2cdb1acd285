"""One pass over a watch list. The sheet states the order, and any legal new watch is right."""

from dataclasses import dataclass

from satscope.lessons.exercises.blocks import Block, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.logic import Literals, by_variable, negated, without
from satscope.lessons.exercises.question import Difficulty, Form, Mistake, Part, Question, part
from satscope.lessons.exercises.wording import are, clause_text, literal_text, literals_text

_VARIABLES = (8, 9, 10)
_OUTCOMES = (
    ("satisfied", "moved", "unit"),
    ("satisfied", "moved", "moved", "unit"),
    ("satisfied", "moved", "moved", "unit", "unit", "unit"),
)


@dataclass(frozen=True)
class _Visit:
    outcome: str
    other: int  # the other watch
    candidates: Literals  # the unwatched literals that are not false
    story: str


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    literals = draws.literals(_VARIABLES[difficulty], _VARIABLES[difficulty])
    decision, true, free = literals[0], literals[1:5], literals[5:]
    clauses = draws.shuffled(_plant(draws, difficulty, decision, true, free))
    visits = _visit_all(clauses, true, decision, at_once=True)
    if visits is None or len(set(map(frozenset, clauses))) < len(clauses):
        return None
    outcomes = [visit.outcome for visit in visits.values()]
    if set(outcomes) != {"satisfied", "moved", "unit"}:
        return None
    # Only a hard question has a visit that turns on what an earlier visit implied.
    is_chained = visits != _visit_all(clauses, true, decision, at_once=False)
    if is_chained != (difficulty is Difficulty.HARD):
        return None
    false = literal_text(-decision)
    rows = [
        (f"c{number}", clause_text(by_variable(clause)), literals_text(by_variable(clause[:2])))
        for number, clause in enumerate(clauses, 1)
    ]
    statement: list[Block] = [
        f"At present {are(by_variable(true), 'true')}, and the other variables are free. "
        f"The solver decides {literal_text(decision)} and goes through the one watch list that "
        "this concerns, in the order of the clause numbers. It leaves a clause alone if its "
        "other watch is true, and it assigns an implied literal at once. Stop at the end of "
        "this list.",
        Table(("Clause", "Literals", "Watches"), rows),
    ]
    working: list[Block] = [
        f"The decision makes {false} false, so only the clauses that watch {false} are visited. "
        "A clause that holds it unwatched still has two watches that are not false.",
        Table(("Clause", "What happens"), [(f"c{n}", visit.story) for n, visit in visits.items()]),
    ]
    given = {"clauses": [list(clause) for clause in clauses], "true": true, "decision": decision}
    asked = draws.pick([number for number, visit in visits.items() if visit.outcome == "moved"])
    parts = _parts(clauses, decision, visits, asked)
    return Question(
        "watches", "Watched literals", given | {"asked": asked}, statement, parts, working
    )


def _plant(
    draws: Draws, difficulty: Difficulty, decision: int, true: list[int], free: list[int]
) -> list[Literals]:
    """Clauses whose first two literals are their watches, of which none is false."""
    clauses: list[Literals] = []
    for outcome in _OUTCOMES[difficulty]:
        other, *spare = draws.signed(draws.sample(free, 3))
        satisfying, *false = draws.sample(true, draws.between(2, 3))
        if outcome == "satisfied":
            clauses.append((-decision, satisfying, other, -false[0]))
        elif outcome == "moved":
            # A true literal serves as a watch too, and makes the clause look as if it were unit.
            spare = [satisfying] if difficulty and draws.one_in(2) else spare[: len(false)]
            clauses.append((-decision, other, -false[0], *spare))
        else:
            clauses.append((-decision, other, *negated(false)))
    # The traps: one clause has the false literal but does not watch it, one watches the true one.
    clauses.append((*draws.signed(draws.sample(free, 2)), -decision))
    clauses.append((decision, *draws.signed(draws.sample(free, 1)), -draws.pick(true)))
    return clauses


def _visit_all(
    clauses: list[Literals], before: list[int], decision: int, at_once: bool
) -> dict[int, _Visit] | None:
    """The visits by clause number, or None after a conflict."""
    true = {*before, decision}
    visits = {}
    for number, clause in enumerate(clauses, 1):
        if -decision not in clause[:2]:
            continue
        [other] = without(clause[:2], -decision)
        if -other in true:
            return None
        visits[number] = _visit(other, by_variable(clause[2:]), true)
        if at_once and visits[number].outcome == "unit":
            true.add(other)
    return visits


def _visit(other: int, unwatched: Literals, true: set[int]) -> _Visit:
    candidates = tuple(literal for literal in unwatched if -literal not in true)
    if other in true:
        story = f"the other watch, {literal_text(other)}, is true, so nothing changes"
        return _Visit("satisfied", other, (), story)
    if candidates:
        target = "it" if len(candidates) == 1 else "either"
        story = f"{are(candidates, 'not false')}, so the watch moves to {target}"
        return _Visit("moved", other, candidates, story)
    story = f"{are(unwatched, 'false')}, so the watches stay and {literal_text(other)} is implied"
    return _Visit("unit", other, (), story)


def _parts(
    clauses: list[Literals], decision: int, visits: dict[int, _Visit], asked: int
) -> list[Part]:
    false = literal_text(-decision)
    listing = {
        number: f"it {'watches' if number in visits else 'does not watch'} {false}"
        for number in range(1, len(clauses) + 1)
    }
    holders = tuple(number for number, clause in enumerate(clauses, 1) if -decision in clause)
    holding = Mistake(holders, f"a clause is visited only if it watches {false}", 2)
    stories = {number: visit.story for number, visit in visits.items()}
    units = {number: visit.other for number, visit in visits.items() if visit.outcome == "unit"}
    implied = {visit.other: f"in c{number}, {visit.story}" for number, visit in visits.items()}
    implied |= {other: f"in c{number}, {stories[number]}" for number, other in units.items()}
    moved = [number for number, visit in visits.items() if visit.outcome == "moved"]
    return [
        part(
            "visited",
            "Which clauses are visited?",
            Form.CLAUSE_NAMES,
            visits,
            mistakes=[holding],
            reasons=listing,
        ),
        part(
            "implied",
            "Which literals are implied?",
            Form.LITERALS,
            units.values(),
            hint="no visit implies it",
            reasons=implied,
        ),
        part(
            "staying",
            f"Which clauses still watch {false} afterwards?",
            Form.CLAUSE_NAMES,
            [number for number in visits if number not in moved],
            reasons=listing | stories,
        ),
        part(
            "watches",
            f"Which two literals does c{asked} watch afterwards?",
            Form.LITERALS,
            *((visits[asked].other, candidate) for candidate in visits[asked].candidates),
            hint=f"the other watch stays, and {stories[asked]}",
        ),
    ]
