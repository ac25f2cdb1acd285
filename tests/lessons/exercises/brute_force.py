"""The answer to each part, from the definitions. Nothing here comes from the generators."""

from fractions import Fraction
from itertools import accumulate, permutations


def every_order(clauses, true):
    """Each state that unit propagation can reach, even past a conflict: {literal: its reason}."""
    seen, waiting = {frozenset()}, [{}]
    while waiting:
        implied = waiting.pop()
        yield implied
        assigned = {*true, *implied}
        for clause in clauses:
            left = [literal for literal in clause if -literal not in assigned]
            if len(left) == 1 and left[0] not in assigned:
                longer = {**implied, left[0]: tuple(clause)}
                if frozenset(longer.items()) not in seen:
                    seen.add(frozenset(longer.items()))
                    waiting.append(longer)


def false_clauses(clauses, true):
    return [clause for clause in clauses if all(-literal in true for literal in clause)]


def levels_without_conflict(clauses, decisions):
    """The level of each true literal, and the reasons that some order gives it."""
    levels, reasons = {}, {}
    for level, decision in enumerate([None, *decisions]):
        if decision:
            assert decision not in levels and -decision not in levels
            levels[decision] = level
        states = list(every_order(clauses, levels))
        assert not any(false_clauses(clauses, {*levels, *state}) for state in states)
        for state in states:
            for literal, reason in state.items():
                levels[literal] = level
                reasons.setdefault(literal, set()).add(reason)
    return levels, reasons


def propagation(given):
    clauses = given["clauses"]
    levels, reasons = levels_without_conflict(clauses, given["decisions"])
    answers = {
        f"level {level}": [[literal for literal in reasons if levels[literal] == level]]
        for level in set(levels.values())
    }
    answers["open"] = [[n for n, clause in enumerate(clauses, 1) if not set(clause) & set(levels)]]
    free = {abs(literal) for clause in clauses for literal in clause} - set(map(abs, levels))
    answers["failed"] = [
        [literal]
        for literal in (*free, *(-variable for variable in free))
        for true in [{*levels, literal}]
        if any(false_clauses(clauses, {*true, *state}) for state in every_order(clauses, true))
    ]
    return answers


def paths(causes, node, source):
    if node == source:
        return [[source]]
    return [
        [*path, node] for cause in causes.get(node, ()) for path in paths(causes, cause, source)
    ]


def uip(given):
    """By dominators and cuts in every implication graph, without resolution."""
    clauses, (*earlier, decision) = given["clauses"], given["decisions"]
    levels, reasons = levels_without_conflict(clauses, earlier)
    outcomes = set()
    for state in every_order(clauses, {*levels, decision}):
        for conflict in false_clauses(clauses, {*levels, decision, *state}):
            causes = {one: [-x for x in reason if x != one] for one, reason in state.items()}
            causes["conflict"] = [-literal for literal in conflict]
            ways = paths(causes, "conflict", decision)
            first = [node for node in ways[0][:-1] if all(node in way for way in ways)][-1]
            beyond = {node for way in ways for node in way[way.index(first) + 1 :]}
            cut = {cause for node in beyond for cause in causes[node]} - beyond
            outcomes.add((first, frozenset(-one for one in cut if levels.get(one) != 0)))
    [(first, learnt)] = outcomes
    lower = {levels[-literal] for literal in learnt - {-first}}

    def is_implied(literal):
        if literal not in reasons:
            return False
        rests = ([-other for other in reason if other != literal] for reason in reasons[literal])
        return any(all(-o in learnt or not levels[o] or is_implied(o) for o in r) for r in rests)

    return {
        "uip": [[first]],
        "learnt": [learnt],
        "backjump": [[max(lower)]],
        "lbd": [[len(lower) + 1]],
        "minimised": [[literal for literal in learnt if not is_implied(-literal)]],
    }


def watches(given):
    true, false = {*given["true"], given["decision"]}, -given["decision"]
    visited, implied, staying, moves = [], [], [], {}
    for number, clause in enumerate(given["clauses"], 1):
        assert not any(-watch in given["true"] for watch in clause[:2])
        if false in clause[:2]:
            visited.append(number)
            other = sum(clause[:2]) - false
            alive = [literal for literal in clause if -literal not in true]
            assert other in alive
            if other in true or alive == [other]:
                staying.append(number)
                implied += [other] * (other not in true)
                true.add(other)
            else:
                moves[number] = [[other, literal] for literal in alive if literal != other]
    return {
        "visited": [visited],
        "implied": [implied],
        "staying": [staying],
        "watches": moves[given["asked"]],
    }


def blocks(trail, clause):
    return sum(any(abs(literal) in map(abs, row) for literal in clause) for row in trail)


def lbd(given):
    true = {literal for row in given["trail"] for literal in row}
    assert false_clauses(given["clauses"], true) == given["clauses"]
    lbds = [blocks(given["trail"], clause) for clause in given["clauses"]]
    answers = {"lbds": [lbds], "glue": [[n for n, count in enumerate(lbds, 1) if count <= 2]]}
    if later := given.get("later"):
        clause = given["clauses"][given["reason"] - 1]
        rest = [literal for literal in clause if literal != given["implied"]]
        assert false_clauses([rest], {literal for row in later for literal in row})
        assert given["implied"] in later[-1] and blocks(later[-1:], rest)
        answers["update"] = [[min(lbds[given["reason"] - 1], blocks(later, clause))]]
        answers["pseudo"] = [[blocks(later, rest) + 1]]
    return answers


def luby(given):
    terms = [1]
    while len(terms) < 2047:
        terms = [*terms, *terms, 2 * terms[-1]]
    moments = list(accumulate(term * given["unit"] for term in terms[:64]))
    assert given["conflicts"] not in moments
    return {
        "terms": [terms[given["first"] - 1 :][:6]],
        "restart": [[moments[given["restart"] - 1]]],
        "count": [[sum(moment < given["conflicts"] for moment in moments)]],
        "far": [[terms[given.get("far", 1) - 1]]],
    }


def coverage(given):
    every_use = [lbd for lbd, count in enumerate(given["uses"], 2) for _ in range(count)]
    core, support = (
        min(
            bound
            for bound in set(every_use)
            if Fraction(sum(lbd <= bound for lbd in every_use), len(every_use))
            >= Fraction(share, 100)
        )
        for share in given["shares"]
    )
    supporting, removed = [], []
    for number, clause in enumerate(given["clauses"], 1):
        assert clause["lbd"] <= clause["size"]
        lifetime = 0 if clause["lbd"] > support else 1 if clause["lbd"] > core else 10
        supporting += [number] * (lifetime == 1)
        if clause["idle"] >= lifetime and clause["size"] > 2 and not clause["reason"]:
            removed.append(number)
    return {
        "core": [[core]],
        "support": [[support]],
        "support clauses": [supporting],
        "removed": [removed],
    }


def subsumption(given):
    clauses = dict(enumerate(map(set, given["clauses"]), 1))
    subsumed = {n for n, m in permutations(clauses, 2) if clauses[m] <= clauses[n]}
    shortened = [
        resolvent
        for n, m in permutations(clauses, 2)
        for pivot in clauses[n]
        if n not in subsumed and -pivot in clauses[m]
        if (resolvent := (clauses[n] - {pivot}) | (clauses[m] - {-pivot})) < clauses[n]
    ]
    signatures = {n: sum({1 << abs(x) % 4 for x in clause}) for n, clause in clauses.items()}
    probe = given.get("probe", 1)
    passing = [n for n in clauses if n != probe and not signatures[probe] & ~signatures[n]]
    return {"subsumed": [subsumed], "strengthened": shortened, "signature": [passing]}


def blocked(given):
    clauses = dict(enumerate(map(set, given["clauses"]), 1))

    def blocking(number, present):
        def is_tautology(literal, other):
            resolvent = (clauses[number] - {literal}) | (clauses[other] - {-literal})
            return any(-one in resolvent for one in resolvent)

        return [
            literal
            for literal in clauses[number]
            if all(is_tautology(literal, other) for other in present if -literal in clauses[other])
        ]

    ends, waiting = [], [frozenset(clauses)]
    for present in waiting:
        smaller = [present - {number} for number in present if blocking(number, present)]
        waiting += [one for one in smaller if one not in waiting]
        ends += [present] * (not smaller)
    return {
        "blocking": [[literal] for literal in blocking(given["asked"], clauses)],
        "blocked": [[number for number in clauses if blocking(number, clauses)]],
        "remaining": ends,
    }
