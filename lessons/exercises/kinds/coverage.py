"""Reduction by coverage (Nabeshima and Inoue, 2017): thresholds, tiers and lifetimes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import accumulate, product

from satscope.lessons.exercises.blocks import Block, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.question import (
    CARRIED_ON,
    Difficulty,
    Form,
    Mistake,
    Part,
    Question,
    Value,
    part,
)

LIFETIMES = {"core": 10, "support": 1, "other": 0}
_SHARES = ((80, 99), (80, 99), (70, 95), (75, 98), (60, 90), (85, 97))
_LEAST_LBD = 2


@dataclass(frozen=True)
class Learnt:
    lbd: int
    idle: int
    size: int
    reason: bool = False


def threshold(uses: Sequence[int], percent: int) -> int:
    """The least LBD whose cumulative uses reach the share. `uses[0]` is for LBD 2."""
    return _LEAST_LBD + sum(100 * covered < percent * sum(uses) for covered in accumulate(uses))


def tier_of(lbd: int, core: int, support: int) -> str:
    return "core" if lbd <= core else "support" if lbd <= support else "other"


def verdict(clause: Learnt, tier: str) -> tuple[bool, str]:
    """Whether the clause is removed, and why."""
    if clause.reason or clause.size == 2:
        return False, "it is a reason" if clause.reason else "it is binary"
    if tier == "other":
        return True, "its lifetime is 0"
    if clause.idle >= LIFETIMES[tier]:
        return True, f"idle {clause.idle} ≥ lifetime {LIFETIMES[tier]}"
    return False, f"idle {clause.idle} < lifetime {LIFETIMES[tier]}"


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    shares = draws.pick(_SHARES) if difficulty is Difficulty.HARD else _SHARES[0]
    total = 100 * draws.pick(((1,), (2, 4, 5), (3, 6, 7, 12))[difficulty])
    uses = _uses(draws, total, 6 + difficulty)
    core, support = (threshold(uses, share) for share in shares)
    if min(uses) < 1 or not _LEAST_LBD < core < support - 1 < len(uses):
        return None
    # The trap: a cumulative count that meets a share exactly.
    if not any(total * share // 100 in accumulate(uses) for share in shares):
        return None
    clauses = _clauses(draws, difficulty, core, support)
    tiers = [tier_of(clause.lbd, core, support) for clause in clauses]
    verdicts = [verdict(clause, tier) for clause, tier in zip(clauses, tiers, strict=True)]
    placing = {
        number: f"LBD {clause.lbd} makes it {tiers[number - 1]}"
        for number, clause in enumerate(clauses, 1)
    }
    parts = [
        _threshold_part("core", uses, shares[0]),
        _threshold_part("support", uses, shares[1]),
        part(
            "support clauses",
            "Which clauses are support clauses?",
            Form.CLAUSE_NAMES,
            _support(clauses, core, support),
            mistakes=_carried_on(_support, clauses, core, support),
            reasons=placing,
        ),
        part(
            "removed",
            "Which clauses does the reduction remove?",
            Form.CLAUSE_NAMES,
            _removed(clauses, core, support),
            mistakes=_carried_on(_removed, clauses, core, support),
            reasons={n: f"{placing[n]}, and {why}" for n, (_, why) in enumerate(verdicts, 1)},
        ),
    ]
    lbds = ("LBD", *(str(_LEAST_LBD + index) for index in range(len(uses))))
    rows = [
        (f"c{n}", clauses[n - 1].lbd, tiers[n - 1], "removed" if removed else "kept", why)
        for n, (removed, why) in enumerate(verdicts, 1)
    ]
    working: list[Block] = [
        "A threshold is the least LBD whose cumulative count reaches its share of all uses.",
        Table(lbds, [("Uses", *uses), ("Cumulative", *accumulate(uses))]),
        *(f"For {each.topic}, {each.hint}." for each in parts[:2]),
        f"So a clause is core up to LBD {core}, support from {core + 1} to {support}, and other "
        "above that.",
        Table(("Clause", "LBD", "Tier", "Verdict", "Why"), rows),
    ]
    given = {"uses": uses, "shares": list(shares), "clauses": [asdict(c) for c in clauses]}
    statement = _statement(difficulty, shares, Table(lbds, [("Uses", *uses)]), clauses)
    return Question("coverage", "Reduction by coverage", given, statement, parts, working)


def _support(clauses: list[Learnt], core: int, support: int) -> Value:
    return tuple(n for n, clause in enumerate(clauses, 1) if core < clause.lbd <= support)


def _removed(clauses: list[Learnt], core: int, support: int) -> Value:
    verdicts = (verdict(clause, tier_of(clause.lbd, core, support)) for clause in clauses)
    return tuple(number for number, (removed, _) in enumerate(verdicts, 1) if removed)


def _carried_on(
    answer: Callable[[list[Learnt], int, int], Value],
    clauses: list[Learnt],
    core: int,
    support: int,
) -> Iterator[Mistake]:
    """The answers that follow from thresholds which are off by one."""
    feedback = "that follows from your thresholds, but they are wrong"
    for low, high in product(range(core - 1, core + 2), range(support - 1, support + 2)):
        yield Mistake(answer(clauses, low, high), feedback, CARRIED_ON, ((low,), (high,)))


def _uses(draws: Draws, total: int, count: int) -> list[int]:
    """Falling counts, as in a real run, that add up to the total."""
    uses: list[int] = []
    for _ in range(count - 1):
        uses.append(((total - sum(uses)) * draws.between(35, 70) + 50) // 100)
    return [*uses, total - sum(uses)]


def _clauses(draws: Draws, difficulty: Difficulty, core: int, support: int) -> list[Learnt]:
    """Clauses on both sides of each threshold and of each lifetime."""
    cases = [
        (core, draws.between(1, 9)),
        (draws.between(_LEAST_LBD, core), draws.between(10, 10 + difficulty)),
        (draws.between(core + 1, support), 1),
        (support, 0),
        (support + 1, 0),
    ]
    cases += [(draws.between(2, support + 1), draws.below(4)) for _ in range(1 + difficulty)]
    clauses = [Learnt(lbd, idle, lbd + draws.between(1, 9)) for lbd, idle in cases]
    if difficulty is Difficulty.HARD:
        clauses.append(Learnt(2, draws.between(10, 14), 2))
        clauses.append(Learnt(support + 1, 0, support + draws.between(2, 9), reason=True))
    return draws.shuffled(clauses)


def _statement(
    difficulty: Difficulty, shares: tuple[int, int], usage: Table, clauses: list[Learnt]
) -> list[Block]:
    rows: list[Sequence[object]] = [
        ("LBD", *(clause.lbd for clause in clauses)),
        ("Length", *(clause.size for clause in clauses)),
        ("Idle", *(clause.idle for clause in clauses)),
    ]
    exceptions = ""
    if difficulty is Difficulty.HARD:
        rows.append(("Reason", *("yes" if clause.reason else "no" for clause in clauses)))
        exceptions = " Binary clauses and reasons on the trail are never removed."
    return [
        f"A solver reduces its learnt clauses by coverage. Core clauses are to cover {shares[0]}% "
        f"of all uses, and together with support clauses {shares[1]}%. So far, clauses of each "
        "LBD have been used this often:",
        usage,
        "These are some of its learnt clauses. Idle is the number of whole reduction intervals "
        "since a clause was last used. A clause is removed when this has reached the lifetime of "
        f"its tier: {LIFETIMES['core']} for core, {LIFETIMES['support']} for support and "
        f"{LIFETIMES['other']} for other.{exceptions}",
        Table(("Clause", *(f"c{number + 1}" for number in range(len(clauses)))), rows),
    ]


def _threshold_part(tier: str, uses: list[int], share: int) -> Part:
    lbd, needed = threshold(uses, share), sum(uses) * share // 100
    before, covered = (sum(uses[: last - _LEAST_LBD + 1]) for last in (lbd - 1, lbd))
    count = f"{share}% of {sum(uses)} uses is {needed}"
    mistakes = [Mistake((lbd - 1,), f"{count}, and LBDs up to {lbd - 1} cover only {before}", 1)]
    if covered == needed:
        mistakes.append(Mistake((lbd + 1,), f"{count}, and to meet it exactly is enough", 2))
    return part(
        tier,
        f"What is the LBD threshold of the {tier} tier?",
        Form.NUMBER,
        [lbd],
        hint=f"{count}; LBDs up to {lbd - 1} cover {before}, and up to {lbd} cover {covered}",
        mistakes=mistakes,
    )
