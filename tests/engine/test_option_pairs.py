"""Every pair of option values is either refused with a reason, or passes every check.

The pairs come from the options table, so a new switch or choice joins by itself.
"""

import random
from functools import cache
from itertools import combinations

import pytest

from satscope.engine import OPTIONS, OptionError, resolve_options
from tests.support.formulas import cluttered, pigeonhole, random_cnf, untidy_cnf
from tests.support.policies import PLAIN_POLICIES
from tests.support.runs import HURRIED, checked_run, named, values_of

FACTORS = {name: values_of(option) for name, option in OPTIONS.items() if values_of(option)}
FACTORS["random_decisions"] = (0.0, 0.2)
VALUES = [(name, value) for name, values in FACTORS.items() for value in values]
SHARES = 8


def refusal(asked):
    try:
        resolve_options("minisat", asked)
    except OptionError as error:
        return str(error)
    return None


def made_possible(asked):
    """`asked`, with one more setting if that is what it takes; None if none will do."""
    attempts = [asked, *({name: value} | asked for name, value in VALUES if name not in asked)]
    return next((attempt for attempt in attempts if not refusal(attempt)), None)


@cache
def sorted_pairs():
    """For each pair, options that have it; and the pairs that none have."""
    alone = {one: made_possible(dict([one])) for one in VALUES}
    possible, refused = {}, []
    for one, other in combinations(VALUES, 2):
        if one[0] != other[0]:
            asked = alone[one] | alone[other] | dict([one, other])
            asked = made_possible(asked) if refusal(asked) else asked
            if asked := asked or made_possible(dict([one, other])):
                possible[frozenset((one, other))] = asked
            else:
                refused.append(dict([one, other]))
    return possible, refused


@cache
def covering_array():
    """Each row starts from a pair not yet covered, and greedily takes in as many more as it can."""
    uncovered, rows, chance = dict(sorted_pairs()[0]), [], random.Random(0)

    def gain(setting):
        return sum(frozenset((setting, other)) in uncovered for other in row.items())

    while uncovered:
        row = dict(next(iter(uncovered.values())))
        for name in chance.sample(list(FACTORS), len(FACTORS)):
            settings = [(name, value) for value in FACTORS[name] if name not in row]
            chance.shuffle(settings)
            for _, value in sorted(settings, key=gain, reverse=True):
                if not refusal(row | {name: value}):
                    row[name] = value
                    break
        rows.append(row)
        for pair in combinations(row.items(), 2):
            uncovered.pop(frozenset(pair), None)
    return rows


def signs_expected(row):
    """What a trace shows only if the row's policies have acted."""
    focused = row["mode"] != "stable"
    urge = {"glucose": "lbd", "glucose1": "levels", "glueminisat": "lbd"}.get(row["restart"])
    signs = {
        ("decision", row["decision"]): focused,
        ("decision", "random"): row["random_decisions"],
        ("decision", "pure"): row["pure_literals"],
        ("restart", urge or row["restart"]): focused and row["restart"] != "none",
        ("restart", "luby"): not focused or row["restart"] == "luby",
        ("reduction", row["reduction"]): row["reduction"] != "none",
        ("backjump", "chronological"): row["chronological"],
        ("rephase", "best"): row["rephase"],
        ("rephase", "walk"): row["walk"],
        ("mode_switch", "stable"): row["mode"] == "alternating",
        ("split", None): row["splitting"],
        ("result", "SAT"): True,
        ("result", "UNSAT"): True,
    }
    return {sign for sign, expected in signs.items() if expected}


def signs_in(events):
    acted = [event for event in events if event["event"] != "reduction"]
    acted += [e for e in named(events, "reduction") if any(v["removed"] for v in e["verdicts"])]
    fields = ("cause", "policy", "source", "mode", "status")
    return {(e["event"], next((e[name] for name in fields if name in e), None)) for e in acted}


def formulas(row, seed):
    """The first two are enough for most rows."""
    if row["algorithm"] != "cdcl":
        yield from (random_cnf(9, seed + more, 8 + more % 2 * 6, (4,)) for more in range(20))
        # Only in a sparser formula does a literal become pure after elimination.
        yield from (random_cnf(24, seed + more, 7, (4,)) for more in range(10))
    else:
        yield from (cluttered(2 * seed + more) for more in range(4))
        yield from (pigeonhole(5), *(untidy_cnf(80, seed + more) for more in range(10)))


@pytest.mark.parametrize("share", range(SHARES))
def test_every_possible_pair(share):
    for seed, row in list(enumerate(covering_array()))[share::SHARES]:
        missing = signs_expected(row)
        for count, clauses in enumerate(formulas(row, seed)):
            plugins = [policy() for policy in PLAIN_POLICIES if row[policy.option] == "plugin"]
            options = HURRIED | row | {"seed": seed + count}
            missing -= signs_in(checked_run(clauses, "minisat", options, plugins=plugins))
            if not missing:
                break
        assert not missing, row


def test_every_impossible_pair_is_refused_with_a_reason():
    possible, refused = sorted_pairs()
    assert {"algorithm": "dpll", "restart": "luby"} in refused
    assert len(refused) < len(possible) / 20
    for asked in refused:
        reason = refusal(asked)
        assert any(f"{name}=" in reason for name in asked) and len(reason.split()) > 2
