"""Conflict analysis. The engine works it out, and every other order of propagation must agree."""

from dataclasses import dataclass

from satscope.engine import Conflict, Learn, Resolution, Solver
from satscope.lessons.diagnosis import Situation
from satscope.lessons.exercises.blocks import Block, ClauseList, Graph, Table
from satscope.lessons.exercises.draws import Draws
from satscope.lessons.exercises.kinds.propagation import steps_table, task_text
from satscope.lessons.exercises.logic import (
    Cause,
    Clauses,
    Literals,
    Trail,
    by_variable,
    negated,
    play,
    without,
)
from satscope.lessons.exercises.question import Difficulty, Form, Mistake, Part, Question, part
from satscope.lessons.exercises.wording import clause_text, in_words, listed, literal_text

# The number of literals implied at each level from 0, the conflict's own level left out.
_IMPLIED = ((0, 1, 0), (0, 1, 1, 0), (1, 2, 1, 0))


@dataclass(frozen=True)
class _Run:
    trail: Trail
    conflict: int
    resolutions: list[Resolution]
    learn: Learn


def attempt(draws: Draws, difficulty: Difficulty) -> Question | None:
    clauses, decisions = _plant(draws, difficulty)
    earlier = play(clauses, decisions[:-1])
    if earlier is None or decisions[-1] in earlier or -decisions[-1] in earlier:
        return None
    situation = Situation(clauses, decisions)
    if not situation.conflict or not _is_instructive(situation, difficulty):
        return None
    if not situation.unambiguous:
        return None
    run = _run(clauses, decisions)
    learn = run.learn
    statement: list[Block] = [
        f"{task_text(decisions)} The last decision leads to a conflict.",
        ClauseList(clauses),
        Graph(clauses, decisions, with_cut=False)
        if difficulty is Difficulty.EASY
        else "Draw the implication graph, and analyse the conflict.",
    ]
    plain = " Leave out literals of level 0, but do not minimise." * (difficulty is Difficulty.HARD)
    parts = [
        part("uip", "Which literal is the first UIP?", Form.LITERAL, [learn.uip]),
        part("learnt", f"Which clause is learnt at it?{plain}", Form.CLAUSE, learn.literals),
        part(
            "backjump", "To which level does the solver jump back?", Form.NUMBER, [learn.backjump]
        ),
    ]
    working = _working(clauses, decisions, run)
    if difficulty > Difficulty.EASY:
        parts.append(part("lbd", "What is the LBD of that clause?", Form.NUMBER, [learn.lbd]))
        working.append(f"Its literals lie on {learn.lbd} different levels, so that is its LBD.")
    if difficulty is Difficulty.HARD:
        if not learn.dropped or not (minimisation := _minimisation(clauses, decisions, run)):
            return None
        parts.append(minimisation)
        hint, answer = minimisation.hint, minimisation.answer_text()
        working.append(f"Finally, {hint}. The minimised clause is {answer}.")
    given = {"clauses": [list(clause) for clause in clauses], "decisions": decisions}
    return Question("uip", "First UIP and backjump", given, statement, parts, working)


def _plant(draws: Draws, difficulty: Difficulty) -> tuple[Clauses, list[int]]:
    """A graph that narrows to one literal after the last decision, and then forks to a conflict."""
    counts = _IMPLIED[difficulty]
    before, after = draws.between(1, 1 + difficulty), draws.between(2, 3 + (difficulty > 1))
    variables = sum(counts) + len(counts) + before + after
    free = draws.literals(variables, variables)
    clauses: list[Literals] = []

    def imply(causes: list[int]) -> int:
        clauses.append(by_variable((*negated(causes), free[-1])))
        return free.pop()

    levels: list[list[int]] = []
    for level, count in enumerate(counts):
        row = [free.pop()] if level else []
        for _ in range(count):
            row.append(imply(draws.sample(row, 1)))
        levels.append(row)
    low = [literal for row in levels[:-1] for literal in row]
    last = [free.pop()]
    # The level to be jumped over matters only before the first UIP.
    for index in range(before):
        last.append(imply(last[-2:] + (levels[-1] if index == 0 else [])))
    fork = last[-1:]
    for index in range(after):
        cause = fork[0] if index < 2 else fork[index - 1]
        fork.append(imply([cause, *draws.sample(low, draws.between(0, 1 + (difficulty > 1)))]))
    clauses.append(by_variable(negated([*fork[-2:], *draws.sample(low, draws.below(2))])))
    for _ in range(difficulty):  # satisfied early, and so no part of the graph
        clauses.append(by_variable((draws.pick(low), -draws.pick(last), draws.pick(fork[1:]))))
    decisions = [*(row[0] for row in levels[1:]), last[0]]
    return draws.shuffled(list(dict.fromkeys(clauses))), decisions


def _is_instructive(situation: Situation, difficulty: Difficulty) -> bool:
    """The usual mistakes all give wrong answers."""
    analysis = situation.analyses[0]
    return (
        analysis.uip not in situation.decisions
        and 0 < analysis.backjump < situation.level - 1
        # Going on to the decisions of the lower levels gives another clause.
        and any(-one not in situation.decisions for one in without(analysis.clause, -analysis.uip))
        # The backjump level is not the lowest level, and the LBD is not the length.
        and (difficulty is Difficulty.EASY or 2 < analysis.lbd < len(analysis.clause))
    )


def _run(clauses: Clauses, decisions: list[int], minimise: str = "off") -> _Run:
    solver = Solver(clauses, options={"minimise": minimise}, decide=decisions)
    conflict = solver.run(Conflict)
    assert isinstance(conflict, Conflict)
    moment = solver.moment
    trail = {one: Cause(moment.level_of(one) or 0, moment.reason_of(one)) for one in moment.trail}
    resolutions = []
    while isinstance(event := solver.run(Resolution, Learn), Resolution):
        resolutions.append(event)
    assert isinstance(event, Learn)
    return _Run(trail, conflict.clause, resolutions, event)


def _working(clauses: Clauses, decisions: list[int], run: _Run) -> list[Block]:
    learn, level = run.learn, len(decisions)

    def row(step: str, literals: Literals) -> tuple[str, str, int]:
        count = sum(run.trail[-literal].level == level for literal in literals)
        return step, clause_text(by_variable(literals)), count

    falsified = tuple(one for one in clauses[run.conflict - 1] if one not in learn.dropped)
    rows = [row(f"start from c{run.conflict}", falsified)]
    for step in run.resolutions:
        rows.append(row(f"resolve with c{step.clause} on x{abs(step.pivot)}", step.resolvent))
    dropped = "".join(f" Leave out {literal_text(one)}, false at level 0." for one in learn.dropped)
    clause = by_variable(learn.literals)
    skipped = in_words(range(learn.backjump + 1, level))
    return [
        "This is one order of propagation. Every other order gives the same learnt clause.",
        steps_table(clauses, run.trail),
        f"Now c{run.conflict} is false. The graph shows each literal with its level.",
        Graph(clauses, decisions, with_cut=True),
        f"Resolve on the latest literal of level {level}, until only one of that level is left."
        + dropped,
        Table(("Step", "Clause", f"Literals of level {level}"), rows),
        f"The first UIP is {literal_text(learn.uip)}: of the literals on every path from the "
        f"decision {literal_text(decisions[-1])} to the conflict, it is the nearest to the "
        f"conflict. The learnt clause is {clause_text(clause)}, with the levels "
        f"{listed(run.trail[-literal].level for literal in clause)}. The highest below {level} is "
        f"{learn.backjump}, so the solver jumps back to level {learn.backjump}, over level "
        f"{skipped}. There the clause is unit and implies {literal_text(-learn.uip)}.",
    ]


def _minimisation(clauses: Clauses, decisions: list[int], run: _Run) -> Part | None:
    """None unless a literal goes, whichever the method and whichever the order of propagation."""
    local, deep = (_run(clauses, decisions, method).learn for method in ("local", "recursive"))
    if not local.minimised or set(local.literals) != set(deep.literals):
        return None
    earlier = {literal for literal, cause in run.trail.items() if cause.level < len(decisions)}
    implied = [
        true[0]
        for clause in clauses
        if len(true := [one for one in clause if -one not in earlier]) == 1
    ]
    if len(set(implied)) < len(implied):
        return None  # a literal has two possible reasons
    hint = "; ".join(
        f"{literal_text(literal)} can go, because the other literals of "
        f"c{run.trail[-literal].reason}, the reason for {literal_text(-literal)}, are in the clause"
        for literal in by_variable(local.minimised)
    )
    unchanged = Mistake(run.learn.literals, f"that is the clause before minimisation; {hint}")
    prompt = "What is left of that clause after minimisation?"
    return part("minimised", prompt, Form.CLAUSE, local.literals, hint=hint, mistakes=[unchanged])
