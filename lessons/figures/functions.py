"""The figures and functions that a lesson can name, beyond the counters and the events.

docs/lessons.md lists them. Each takes the scope first.
"""

from __future__ import annotations

from collections.abc import Callable
from io import BytesIO
from time import perf_counter
from typing import TYPE_CHECKING

from satscope.engine import InputError, Solver, is_compiled
from satscope.engine.control.views import Score
from satscope.examples import board
from satscope.lessons.figures import lookout
from satscope.lessons.figures.values import (
    MOST_LISTED,
    ClauseNumber,
    Disjunction,
    Literal,
    Markdown,
    NotNow,
    Value,
    clause_numbers,
    disjunction,
    escaped,
    literals,
    record,
)
from satscope.lessons.orders import follows_by_propagation

if TYPE_CHECKING:
    from satscope.explain.graph import ImplicationGraph
    from satscope.lessons.figures.scope import Scope

MOST_COLUMNS = 16


def _present(value: Value, absence: str) -> Value:
    if value is None:
        raise NotNow(absence)
    return value


def _listed(value: Value) -> tuple[Value, ...]:
    if not isinstance(value, tuple):
        raise InputError("this takes a list")
    return value


def _filled(value: Value) -> tuple[Value, ...]:
    if not _listed(value):
        raise NotNow("the list is empty")
    return _listed(value)


def _clause(scope: Scope, value: Value) -> Disjunction:
    """A clause, from its number or its literals. The formula's own outlive their removal."""
    if not isinstance(value, ClauseNumber):
        return Disjunction(map(scope.literal, _listed(value)))
    if 0 < value <= len(scope.timeline.formula):
        return disjunction(scope.timeline.formula.clause(value))
    return disjunction(_present(scope.moment.clause(value), f"c{value} is not there").literals)


def _numbers(scope: Scope, learnt: bool | None, containing: tuple[int, ...] = ()) -> Value:
    clauses = scope.moment.clauses(learnt=learnt, containing=containing)
    return clause_numbers(clause.number for clause in clauses)


def _level(scope: Scope, literal: Value) -> Value:
    literal = scope.literal(literal)
    return _present(scope.moment.level_of(literal), f"{scope.show(literal)} is unassigned")


def _reason(scope: Scope, literal: Value) -> ClauseNumber:
    literal = scope.literal(literal)
    reason = scope.moment.reason_of(literal)
    return ClauseNumber(_present(reason, f"{scope.show(literal)} has no reason"))


def _graph(scope: Scope) -> ImplicationGraph:
    from satscope.explain.graph import ImplicationGraph

    _present(scope.moment.conflict, "there is no conflict now")
    return ImplicationGraph(scope.moment)


def _cut(scope: Scope, uip: Value) -> Value:
    graph, uip = _graph(scope), scope.literal(uip)
    if uip not in graph.uips:
        raise NotNow(f"{scope.show(uip)} is not a UIP")
    cut = graph.uip_cuts[list(graph.uips).index(uip)]
    values = {"literals": disjunction(cut.clause), "lbd": cut.lbd, "backjump": cut.backjump}
    return record("cut", {**values, "resolved": literals(cut.conflict_side)})


def _score(scope: Scope, variable: Value) -> Score:
    score: Score = _present(scope.moment.score(scope.literal(variable)), "it is in no clause")
    return score


def _saved(scope: Scope, variable: Value) -> Literal:
    score = _score(scope, variable)
    return Literal(score.variable * (1 if _present(score.saved, "no phase is saved") else -1))


def _resolve(scope: Scope, one: Value, other: Value, pivot: Value) -> Disjunction:
    pivot, both = scope.literal(pivot), (*_clause(scope, one), *_clause(scope, other))
    if pivot not in both or -pivot not in both:
        raise NotNow(f"these clauses do not clash on {scope.show(abs(pivot))}")
    return Disjunction(dict.fromkeys(literal for literal in both if abs(literal) != abs(pivot)))


def _is_tautology(scope: Scope, clause: Value) -> bool:
    members = set(_clause(scope, clause))
    return any(-literal in members for literal in members)


def _blocking(scope: Scope, clause: Value) -> tuple[Literal, ...]:
    def blocks(literal: Literal) -> bool:
        partners = _numbers(scope, False, (-literal,))
        return all(_is_tautology(scope, _resolve(scope, clause, p, literal)) for p in partners)

    return tuple(filter(blocks, _clause(scope, clause)))


def _satisfiable(scope: Scope, clauses: Value) -> bool:
    solver = Solver([_clause(scope, clause) for clause in _listed(clauses)], "minisat")
    status = solver.solve(seconds=lookout.MOST_SECONDS).status
    if status == "UNKNOWN":
        raise InputError(f"this takes over {lookout.MOST_SECONDS} seconds to decide")
    return status == "SAT"


def _follows(scope: Scope, clause: Value) -> bool:
    database = {one.number: one.literals for one in scope.moment.clauses()}
    return follows_by_propagation(database, _clause(scope, clause))


def _unsatisfied(scope: Scope, assignment: Value) -> Value:
    true = {scope.literal(literal) for literal in _listed(assignment)}
    clauses = enumerate(scope.timeline.formula, 1)
    return clause_numbers(number for number, clause in clauses if true.isdisjoint(clause))


def _luby(_: Scope, index: int) -> int:
    if not isinstance(index, int) or index < 1:
        raise NotNow("the Luby sequence starts at term 1")
    while index != (1 << index.bit_length()) - 1:
        index -= (1 << index.bit_length() - 1) - 1
    return (index + 1) // 2


def _item(_: Scope, items: Value, place: int) -> Value:
    if not 1 <= place <= len(_listed(items)):
        raise NotNow(f"the list has {len(items)} items")
    return items[place - 1]


def _first(_: Scope, items: Value, count: int | None = None) -> Value:
    return _filled(items)[0] if count is None else _listed(items)[: max(count, 0)]


def _table(scope: Scope, items: Value, *rows: str) -> Markdown:
    """A column for each item, since height is scarce, and a row for each "heading=field"."""
    if not rows or not all(isinstance(row, str) for row in rows):
        raise InputError('write table(LIST, "field", ...)')
    shown = _listed(items)[:MOST_COLUMNS]
    columns = [_present(scope.fields_of(item), "the items have no fields") for item in shown]
    lines = []
    for row in rows:
        cells = [scope.write(column.field(row.rpartition("=")[2])) for column in columns]
        cells += ["…"] * (len(items) > len(shown))
        lines.append(f"| {' | '.join(map(escaped, [row.partition('=')[0], *cells]))} |")
    lines.insert(1, "|---" + "|--:" * len(cells) + "|")
    return Markdown("\n".join(lines))


def _verbatim(text: str) -> Markdown:
    return Markdown("\n".join(f"    {line}" for line in text.splitlines()))


def _proof(scope: Scope) -> Markdown:
    timeline, stream = scope.timeline, BytesIO()
    solver = Solver(
        timeline.formula,
        timeline.preset,
        timeline.first_options,
        decide=timeline.first_decisions,
        proof=stream,
    )
    if solver.solve(seconds=lookout.MOST_SECONDS).status != "UNSAT":
        raise NotNow("the run gives no refutation")
    lines = stream.getvalue().decode("ascii").splitlines()
    return _verbatim("\n".join(lines[:MOST_LISTED] + ["..."] * (len(lines) > MOST_LISTED)))


def _board(scope: Scope) -> Markdown:
    model = _present(scope.timeline.result, "the run is not over").model
    drawn = board(scope.timeline.formula, _present(model, "there is no model"))
    return _verbatim(_present(drawn, "the formula is not a known puzzle"))


def _why(scope: Scope, literal: Value) -> Value:
    from satscope.explain.why import reason_chain

    _level(scope, literal)
    links = reason_chain(scope.moment, scope.literal(literal)).links
    return clause_numbers(link.reason for link in links if link.reason)


def _core(scope: Scope) -> Value:
    from satscope.explain.why import refutation

    task, deadline = refutation(scope.timeline), perf_counter() + lookout.MOST_SECONDS
    try:
        while perf_counter() < deadline:
            next(task)
    except StopIteration as end:
        return clause_numbers(_present(end.value, "the formula has a model").core)
    raise InputError(f"the core takes over {lookout.MOST_SECONDS} seconds to find")


FIGURES: dict[str, Callable[[Scope], Value]] = {
    "trail": lambda scope: literals(scope.moment.trail),
    "decided": lambda scope: literals(level[0] for level in scope.moment.levels[1:] if level),
    "implied": lambda scope: literals(scope.moment.levels[-1][bool(scope.moment.level) :]),
    "free": lambda scope: literals(scope.moment.free_variables()),
    "resolvent": lambda scope: disjunction(_present(scope.moment.resolvent, "no conflict now")),
    "originals": lambda scope: _numbers(scope, False),
    "learnts": lambda scope: _numbers(scope, True),
    "uips": lambda scope: literals(_graph(scope).uips),
    "core": _core,
    "proof": _proof,
    "board": _board,
    "compiled": lambda _: is_compiled(),
}

FUNCTIONS: dict[str, Callable[..., Value]] = {
    "literal": lambda scope, name: scope.literal(name),
    "variable": lambda scope, literal: Literal(abs(scope.literal(literal))),
    "is_true": lambda scope, literal: scope.moment.value(scope.literal(literal)) is True,
    "is_false": lambda scope, literal: scope.moment.value(scope.literal(literal)) is False,
    "level": _level,
    "reason": _reason,
    "why": _why,
    "cut": _cut,
    "score": lambda scope, variable: _present(_score(scope, variable).score, "nothing is scored"),
    "saved": _saved,
    "watching": lambda scope, literal: clause_numbers(
        watch.clause for watch in scope.moment.watches(scope.literal(literal))
    ),
    "containing": lambda scope, literal: _numbers(scope, None, (scope.literal(literal),)),
    "clause": _clause,
    "resolve": _resolve,
    "is_tautology": _is_tautology,
    "blocking": _blocking,
    "follows": _follows,
    "satisfiable": _satisfiable,
    "unsatisfied": _unsatisfied,
    "luby": _luby,
    "count": lambda _, items: len(_listed(items)),
    "sum": lambda _, items: sum(_listed(items)),
    "min": lambda _, items: min(_filled(items)),
    "max": lambda _, items: max(_filled(items)),
    "first": _first,
    "item": _item,
    "distinct": lambda _, items: tuple(dict.fromkeys(_listed(items))),
    "sorted": lambda _, items: tuple(sorted(_listed(items))),
    "percent": lambda _, share: f"{round(100.0 * share, 1):g}%",
    "table": _table,
}
