"""Blocked clauses. A blocked clause stays blocked when others go, so order plays no part."""

from collections.abc import Mapping

from satscope.lessons.exercises.blocks import Block, ClauseList, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.logic import Literals, by_variable, numbered, without
from satscope.lessons.exercises.question import Difficulty, Form, Mistake, Question, part
from satscope.lessons.exercises.wording import clauses_text, in_words, literal_text

_SIZES = ((4, 6), (5, 9), (5, 10))  # variables and clauses

Database = Mapping[int, Literals]


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    variables, count = _SIZES[difficulty]
    drawn = [by_variable(draws.literals(variables, 3 - draws.one_in(3))) for _ in range(count)]
    # With a pure literal, a clause would be blocked for want of partners.
    occurring = {literal for clause in drawn for literal in clause}
    if len(set(drawn)) < count or len(occurring) < 2 * variables:
        return None
    clauses = numbered(drawn)
    blocked = _blocked(clauses)
    if not 2 <= len(blocked) <= 3:
        return None
    # The trap: a literal with one tautological resolvent and one that is not.
    if not any(_is_near_miss(clauses, number) for number in clauses if number not in blocked):
        return None
    asked = max(blocked, key=lambda number: len(_partners(clauses, blocked[number][0])))
    if len(_partners(clauses, blocked[asked][0])) < 2 or blocked[asked] == clauses[asked]:
        return None
    rounds = _rounds(clauses)
    removed = [number for found in rounds for number in found]
    if difficulty and (len(rounds) <= difficulty or len(removed) == count):
        return None
    stories = {number: _story(clauses, number, blocked) for number in clauses}
    parts = [
        part(
            "blocking",
            f"The clause c{asked} is blocked. Name a blocking literal of it.",
            Form.LITERAL,
            *([literal] for literal in blocked[asked]),
            hint=f"a blocking literal is one of the literals of c{asked}",
            mistakes=[
                Mistake((literal,), f"its resolvent with c{witness} is not a tautology")
                for literal in clauses[asked]
                if (witness := _witness(clauses, asked, literal))
            ],
        ),
        part(
            "blocked",
            f"Which clauses are blocked, c{asked} included, before any is removed?",
            Form.CLAUSE_NAMES,
            blocked,
            reasons=stories,
        ),
    ]
    working: list[Block] = [
        "A literal blocks its clause if every resolvent on it is a tautology: each clause with "
        "the opposite literal also clashes on a second variable.",
        Table(("Clause", "Verdict"), [(f"c{number}", text) for number, text in stories.items()]),
    ]
    if difficulty > Difficulty.EASY:
        remaining = tuple(number for number in clauses if number not in removed)
        fates = _fates(clauses, rounds)
        once = tuple(number for number in clauses if number not in blocked)
        parts.append(
            part(
                "remaining",
                "Blocked clauses are removed until none is left. Which clauses remain?",
                Form.CLAUSE_NAMES,
                remaining,
                mistakes=[Mistake(once, "removing a blocked clause can make others blocked", 1)],
                reasons=fates,
            )
        )
        later = " ".join(f"Then {fates[number]}." for number in removed[len(blocked) :])
        working.append(
            f"First {in_words(f'c{number}' for number in blocked)} are removed. {later} None of "
            f"{clauses_text(remaining)} is blocked among the rest. Any order ends with these."
        )
    statement: list[Block] = ["A preprocessor is given these clauses.", ClauseList(drawn)]
    given = {"clauses": [list(clause) for clause in drawn], "asked": asked}
    return Question("blocked", "Blocked clauses", given, statement, parts, working)


def _partners(clauses: Database, literal: int) -> list[int]:
    return [number for number, clause in clauses.items() if -literal in clause]


def _clash(clauses: Database, number: int, literal: int, partner: int) -> int | None:
    """A variable that makes the resolvent on the literal a tautology."""
    rest = without(clauses[number], literal)
    return next((abs(other) for other in rest if -other in clauses[partner]), None)


def _witness(clauses: Database, number: int, literal: int) -> int | None:
    """A clause which shows that the literal does not block."""
    partners = _partners(clauses, literal)
    return next((other for other in partners if not _clash(clauses, number, literal, other)), None)


def _blocked(clauses: Database) -> dict[int, Literals]:
    """The blocked clauses, each with its blocking literals."""
    blocking = {
        number: tuple(literal for literal in clause if not _witness(clauses, number, literal))
        for number, clause in clauses.items()
    }
    return {number: literals for number, literals in blocking.items() if literals}


def _is_near_miss(clauses: Database, number: int) -> bool:
    return any(
        _clash(clauses, number, literal, partner)
        for literal in clauses[number]
        for partner in _partners(clauses, literal)
    )


def _rounds(clauses: Database) -> list[dict[int, Literals]]:
    rounds = []
    while blocked := _blocked(clauses):
        rounds.append(blocked)
        clauses = {number: clause for number, clause in clauses.items() if number not in blocked}
    return rounds


def _story(clauses: Database, number: int, blocked: Database) -> str:
    if number not in blocked:
        failures = in_words(
            f"on {literal_text(literal)} with c{_witness(clauses, number, literal)}"
            for literal in clauses[number]
        )
        return f"not blocked: the resolvents {failures} are not tautologies"
    return "; ".join(
        f"blocked by {literal_text(literal)}: it also clashes "
        + in_words(
            f"with c{partner} on x{_clash(clauses, number, literal, partner)}"
            for partner in _partners(clauses, literal)
        )
        for literal in blocked[number]
    )


def _fates(clauses: Database, rounds: list[dict[int, Literals]]) -> dict[int, str]:
    fates = dict.fromkeys(clauses, "it never becomes blocked")
    for found in rounds:
        for number, (literal, *_) in found.items():
            fates[number] = f"c{number} is blocked by {literal_text(literal)}"
            obstacles = [
                f"c{partner}"
                for partner in _partners(clauses, literal)
                if not _clash(clauses, number, literal, partner)
            ]
            if obstacles:
                fates[number] += f", with {in_words(obstacles)} gone"
    return fates
