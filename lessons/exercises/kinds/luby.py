"""Luby's restart sequence: 1, 1, 2, 1, 1, 2, 4, 1, ..."""

from itertools import accumulate

from satscope.lessons.exercises.blocks import Block, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.question import Difficulty, Form, Mistake, Part, Question, part
from satscope.lessons.exercises.wording import listed

_UNITS = (10, 16, 20, 25, 32, 40, 50, 64, 100, 128, 200, 256, 500, 512)
_RUNS = ((4, 15), (12, 24), (20, 31))
_SHOWN = 6


def term(index: int) -> int:
    length = index.bit_length()
    return 2 ** (length - 1) if index == 2**length - 1 else term(index - 2 ** (length - 1) + 1)


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    unit = draws.pick(_UNITS)
    first, restart, done = (draws.between(*_RUNS[difficulty]) for _ in range(3))
    terms = [term(index) for index in range(1, max(first + _SHOWN, restart + 1, done + 2))]
    sums = [0, *accumulate(terms)]
    shown = terms[first - 1 : first - 1 + _SHOWN]
    # The terms asked for cross the end of a block, where the sequence starts again.
    if max(shown[:-1]) < 4 or restart == done:
        return None
    conflicts = sums[done] * unit + draws.between(1, terms[done] * unit - 1)
    given = {"unit": unit, "first": first, "restart": restart, "conflicts": conflicts}
    statement: list[Block] = [
        f"A solver restarts by Luby's sequence t1, t2, t3, ... = 1, 1, 2, ... with a unit of "
        f"{unit} conflicts: run 1 lasts t1 units, run 2 lasts t2 units, and so on. Each run ends "
        "with a restart."
    ]
    parts = [
        _terms_part(first, shown),
        part(
            "restart",
            f"After how many conflicts in all does restart number {restart} happen?",
            Form.NUMBER,
            [sums[restart] * unit],
            hint=f"add t1 to t{restart}, and multiply by the unit",
            mistakes=[
                Mistake((sums[restart],), f"that is in units, each of {unit} conflicts", 2),
                Mistake((terms[restart - 1] * unit,), "that is the length of one run alone", 1),
                Mistake((sums[restart - 1] * unit,), f"run {restart} counts too", 2),
            ],
        ),
        part(
            "count",
            f"How many restarts have happened after {conflicts} conflicts?",
            Form.NUMBER,
            [done],
            hint=f"count the runs that are over within {conflicts // unit} units",
            mistakes=[Mistake((done + 1,), "the run under way has not restarted yet", 2)],
        ),
    ]
    working: list[Block] = [
        "The sequence is built from blocks: take all the terms so far, repeat them, and add twice "
        "the largest. The blocks end at runs 1, 3, 7, 15, 31 and so on.",
        *(_table(terms, sums, start) for start in range(0, len(terms), 15)),
        f"So t{first} to t{first + _SHOWN - 1} are {listed(shown)}. Restart {restart} comes after "
        f"{sums[restart]} units, which is {sums[restart]} × {unit} = {sums[restart] * unit} "
        f"conflicts. Restart {done} comes after {sums[done] * unit} conflicts and the next after "
        f"{sums[done + 1] * unit}, so {done} have happened after {conflicts}.",
    ]
    if difficulty > Difficulty.EASY:
        far = draws.between(*((40, 126) if difficulty is Difficulty.MEDIUM else (300, 2000)))
        if term(far) < 4:
            return None
        given["far"] = far
        hint = "take away the longest whole block, until the index is the end of a block"
        parts.append(part("far", f"What is t{far}?", Form.NUMBER, [term(far)], hint=hint))
        working.append(_descent(far))
    return Question("luby", "Luby restarts", given, statement, parts, working)


def _terms_part(first: int, shown: list[int]) -> Part:
    shifted = (tuple(term(first + shift + place) for place in range(_SHOWN)) for shift in (1, -1))
    return part(
        "terms",
        f"Give the {_SHOWN} terms from t{first} to t{first + _SHOWN - 1}.",
        Form.NUMBERS,
        shown,
        mistakes=(Mistake(terms, "the terms are off by one place", 2) for terms in shifted),
        reasons={place: f"t{first + place - 1} = {value}" for place, value in enumerate(shown, 1)},
    )


def _table(terms: list[int], sums: list[int], start: int) -> Table:
    end = min(start + 15, len(terms))
    return Table(
        ("Run", *map(str, range(start + 1, end + 1))),
        [("Units", *terms[start:end]), ("Sum", *sums[start + 1 : end + 1])],
    )


def _descent(index: int) -> str:
    chain, blocks = [index], []
    while index != 2 ** index.bit_length() - 1:
        blocks.append(2 ** (index.bit_length() - 1) - 1)
        index -= blocks[-1]
        chain.append(index)
    equalities = " = ".join(f"t{place}" for place in chain)
    steps = f"Taking away {listed(blocks)} gives " if blocks else "Here "
    return (
        "After a whole block the sequence starts again, so the block's length can be taken from "
        f"the index. {steps}{equalities} = {term(index)}, since run {index} ends a block."
    )
