"""Seeded formulas as lists of clauses, made without the project's own generators."""

import random
from itertools import combinations, product


def random_clause(chance, variables, width):
    chosen = chance.sample(range(1, variables + 1), min(width, variables))
    return [variable * chance.choice((1, -1)) for variable in chosen]


def random_cnf(variables, seed, ratio=4.3, widths=(3,)):
    chance = random.Random(seed)
    count = int(ratio * variables)
    return [random_clause(chance, variables, chance.choice(widths)) for _ in range(count)]


def untidy_cnf(variables, seed):
    """Has units, repeated literals, repeated clauses, tautologies and long clauses."""
    chance = random.Random(seed)
    clauses = random_cnf(variables, seed, 3.9, (2, 3, 3, 3, 3, 3, 3, 3, 4, 7))
    for clause in chance.sample(clauses, 6):
        clause.append(chance.choice((1, -1)) * clause[0])
    clauses += [list(chance.choice(clauses)), random_clause(chance, variables, 1)]
    chance.shuffle(clauses)
    return clauses


def pigeonhole(holes):
    """One pigeon too many, so unsatisfiable."""
    places = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    pairs = (pair for hole in zip(*places, strict=True) for pair in combinations(hole, 2))
    return places + [[-one, -other] for one, other in pairs]


def gate(kind, output, one, other):
    if kind == "and":
        return [[-output, one], [-output, other], [output, -one, -other]]
    signs = (signs for signs in product((1, -1), repeat=3) if signs.count(-1) % 2)
    return [[a * output, b * one, c * other] for a, b, c in signs]


def circuit(inputs, gates, seed):
    """Random AND and XOR gates, some of them twins or copies, under random constraints."""
    chance = random.Random(seed)
    clauses, made = [], []
    for output in range(inputs + 1, inputs + gates + 1):
        if chance.random() < 0.1:
            (original,) = random_clause(chance, output - 1, 1)
            clauses += [[-output, original], [output, -original]]
            continue
        fresh = chance.choice(("and", "and", "xor")), *random_clause(chance, output - 1, 2)
        made.append(chance.choice(made) if made and chance.random() < 0.15 else fresh)
        clauses += gate(made[-1][0], output, *made[-1][1:])
    return clauses + random_cnf(inputs + gates, seed, 1.1, (3, 3, 3, 4))


def assorted(seed):
    """A formula of a few dozen to a few hundred conflicts, of a kind that the seed picks."""
    kind = seed % 5
    if kind == 0:
        return pigeonhole(4 + seed % 2)
    if kind == 1:
        return untidy_cnf(50, seed)
    if kind == 2:
        return circuit(20, 40, seed)
    return random_cnf(45, seed) if kind == 3 else random_cnf(20, seed, 9.9, (4,))


def side_by_side(*formulas):
    """The conjunction, with each formula on variables of its own."""
    clauses = []
    for formula in formulas:
        shift = max((abs(literal) for clause in clauses for literal in clause), default=0)
        clauses += [[one + shift if one > 0 else one - shift for one in old] for old in formula]
    return clauses


def cluttered(seed):
    """Gives every simplification technique something to do, and leaves some search."""
    product_of_clauses = [[one, other] for one in (1, 2, 3) for other in (-4, -5, -6)]
    return side_by_side(
        random_cnf(15, seed, 9.5 + seed % 2 * 3, (4,)),
        circuit(5, 9, seed)[:-8],
        [*product_of_clauses, [-1, 4, 7], [-2, 5, -7], [-3, 6, 7], [1, -1, 7], [8], [-8, 2, 6]],
    )
