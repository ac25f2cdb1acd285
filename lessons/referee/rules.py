"""Which moves CDCL allows, and why it forbids the others."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from satscope.engine import (
    Backjump,
    Conflict,
    Formula,
    InputError,
    Learn,
    Propagation,
    Result,
    Solver,
)
from satscope.explain.notation import Notation, counted
from satscope.lessons import answers
from satscope.lessons.answers import AnswerError
from satscope.lessons.diagnosis import Judgement, in_words, why_not_forced, wrong
from satscope.lessons.orders import (
    Analysis,
    Graphs,
    falsified,
    follows_by_propagation,
    open_literals,
    units,
)
from satscope.lessons.referee.position import Assignment, Position

MOST_LITERALS = 100_000

MOVES = {
    "decide": "decide LITERAL",
    "propagate": "propagate LITERALS [by CLAUSE]",
    "conflict": "conflict [CLAUSE]",
    "learn": "learn CLAUSE",
    "jump": "jump LEVEL",
    "sat": "sat",
    "unsat": "unsat",
}
_OTHER_WORDS = {"backjump": "jump", "back": "jump", "satisfiable": "sat", "unsatisfiable": "unsat"}


class Foul(Exception):
    """A move that the rules forbid. The message says why."""


class Referee:
    """`position` changes only by a legal move, or by `undo`."""

    def __init__(self, formula: Formula) -> None:
        if len(formula._flat) > MOST_LITERALS:
            raise InputError(f"over {MOST_LITERALS:,} literals is too much to solve by hand")
        self.notation = Notation(formula)
        self.fouls = 0
        start = Solver(formula, "textbook", {"reduction": "none"}).moment
        database = {n: tuple(dict.fromkeys(clause)) for n, clause in enumerate(formula, 1)}
        self._history = [Position(formula, database, {}, {}, start.event, start.statistics)]

    @property
    def position(self) -> Position:
        return self._history[-1]

    def undo(self) -> bool:
        return len(self._history) > 1 and bool(self._history.pop())

    def play(self, text: str) -> Judgement:
        """Make the move, such as `decide -3` or `p a b`. Raises AnswerError if it is none."""
        word, _, rest = text.strip().partition(" ")
        word = _OTHER_WORDS.get(word.lower(), word.lower())
        verbs = [verb for verb in MOVES if word and verb.startswith(word)]
        if len(verbs) != 1:
            raise AnswerError(f"start with a move, or its first letter: {', '.join(MOVES)}")
        if not rest.strip() and verbs[0] in ("decide", "propagate", "learn", "jump"):
            raise AnswerError(f"write {MOVES[verbs[0]]}")
        move: Callable[[str], tuple[Position, str]] = getattr(self, f"_{verbs[0]}")
        if self.position.status:
            raise AnswerError("the run is over")
        try:
            position, remark = move(rest.strip())
        except Foul as foul:
            self.fouls += 1
            return wrong(str(foul))
        self._history.append(position)
        return Judgement(True, remark)

    def advice(self) -> str:
        """A legal move, as it would be typed: the one that the textbook would make."""
        here, show = self.position, self.notation.literal
        if here.status:
            return ""
        if here.conflict and not here.level:
            return "unsat"
        if here.has_learnt:
            return f"jump {self._jump_level()}"
        if here.conflict:
            return f"learn {self.notation.clause(sorted(self._analysis().clause, key=abs))}"
        if false := falsified(here.database, here.assigned):
            return f"conflict c{false[0]}"
        for number, literal in units(here.database, here.assigned).items():
            return f"propagate {show(literal)} by c{number}"
        return f"decide {show(here.free_variables()[0])}" if self._unsatisfied() else "sat"

    def _unsatisfied(self) -> int | None:
        here = self.position
        left = (n for n, one in here.database.items() if here.assigned.keys().isdisjoint(one))
        return next(left, None)

    def _analysis(self) -> Analysis:
        """The first-UIP analysis of the student's own graph."""
        here = self.position
        earlier = {lit: one.level for lit, one in here.assigned.items() if one.level < here.level}
        decision, *implied = here.levels[-1]
        reasons = {literal: here.reason_of(literal) or 0 for literal in implied}
        analysis = Graphs(here.database, earlier, decision).analyse(here.conflict or 0, reasons)
        assert analysis is not None  # a trail has no cycle
        return analysis

    def _jump_level(self) -> int:
        assert isinstance(self.position.event, Learn)
        return self.position.event.backjump

    def _no_conflict_pending(self) -> None:
        here = self.position
        if here.has_learnt:
            raise Foul("you have learnt a clause, and it is still false: jump back first")
        if here.conflict and not here.level:
            raise Foul("a conflict on level 0 ends the search: give your answer")
        if here.conflict:
            raise Foul("there is a conflict to deal with: learn a clause first")

    def _unassigned(self, here: Position, literal: int) -> None:
        if (value := here.value(literal)) is not None:
            name, level = self.notation.literal(literal), here.level_of(literal)
            raise Foul(f"{name} is {'true' if value else 'false'} already, since level {level}")

    def _decide(self, text: str) -> tuple[Position, str]:
        here, formula = self.position, self.position.formula
        literal = answers.read_literal(text, formula.names, formula.variables)
        self._no_conflict_pending()
        self._unassigned(here, literal)
        if falsified(here.database, here.assigned):
            raise Foul("a clause is false, and no decision can mend it: declare the conflict")
        if unit := units(here.database, here.assigned):
            raise Foul(f"c{min(unit)} is unit, and propagation comes before any decision")
        return here.deciding(literal), f"level {here.level + 1} begins"

    def _propagate(self, text: str) -> tuple[Position, str]:
        here, formula, show = self.position, self.position.formula, self.notation.literal
        text, *named = re.split(r"(?i)\s(?:by|from|because)\s", text, maxsplit=1)
        literals = answers.read_literals(text, formula.names, formula.variables)
        wanted = self._clause_number(named[0]) if named else None
        if not literals or (wanted and len(literals) > 1):
            raise AnswerError("give one literal with its clause, or several without")
        self._no_conflict_pending()
        reasons = []
        for literal in literals:
            self._unassigned(here, literal)
            forcing = [
                n for n, one in units(here.database, here.assigned).items() if one == literal
            ]
            if not forcing:
                raise Foul(why_not_forced(here.database, here.assigned, literal, show))
            if wanted and wanted not in forcing:
                raise Foul(f"{show(literal)} is forced, but not by c{wanted}")
            reasons.append(reason := wanted or forcing[0])
            assigned = {**here.assigned, literal: Assignment(here.level, reason)}
            event = Propagation(literal, here.level, reason)
            here = here.after(event, "propagations", assigned=assigned)
        return here, f"forced by {self.notation.numbers(reasons)}"

    def _clause_number(self, text: str) -> int:
        number = answers.read_number(text)
        if number not in self.position.database:
            raise AnswerError(f"there is no clause c{number}")
        return number

    def _conflict(self, text: str) -> tuple[Position, str]:
        here = self.position
        wanted = self._clause_number(text) if text else None
        self._no_conflict_pending()
        false = falsified(here.database, here.assigned)
        if wanted and wanted not in false:
            left = open_literals(here.database[wanted], here.assigned)
            state = f"has {self.notation.literals(left)} unassigned" if left else "is satisfied"
            raise Foul(f"c{wanted} is not false: it {state}")
        if not false:
            raise Foul("no clause is false: each has a literal that is true or unassigned")
        event = Conflict(wanted or false[0], here.level, here.counts.conflicts + 1)
        return here.after(event, "conflicts", conflict=event.clause), f"c{event.clause} is false"

    def _learn(self, text: str) -> tuple[Position, str]:
        here, formula = self.position, self.position.formula
        clause = answers.read_clause(text, formula.names, formula.variables)
        if not here.conflict:
            raise Foul("a clause is learnt from a conflict, and you have declared none")
        if here.has_learnt or not here.level:
            self._no_conflict_pending()
        for literal in clause:
            if (value := here.value(literal)) is not False:
                name, state = self.notation.literal(literal), "true" if value else "unassigned"
                raise Foul(f"{name} is {state}, and a learnt clause is false throughout")
        if not follows_by_propagation(here.database, clause):
            raise Foul("that clause does not follow from the conflict: a cause is missing")
        clause = tuple(sorted(clause, key=lambda literal: -(here.level_of(literal) or 0)))
        levels = tuple(here.level_of(literal) or 0 for literal in clause)
        if (count := levels.count(here.level)) != 1:
            some = f"{in_words(count)} literals of level {here.level}"
            raise Foul(f"that clause follows, but has {some}, so it does not assert")
        number, lbd = len(here.database) + 1, len(set(levels) - {0})
        event = Learn(number, clause, lbd, -clause[0], (*levels, 0)[1], levels, (), (), ())
        database, lbds = {**here.database, number: clause}, {**here.lbds, number: lbd}
        usual, own = self._analysis().clause, {one for one in clause if here.level_of(one)}
        if own == usual:
            remark = "the first-UIP clause"
        else:
            first = self.notation.clause(sorted(usual, key=abs))
            remark = f"which follows and asserts; the first-UIP clause is {first}"
        position = here.after(event, "learnt", database=database, lbds=lbds)
        return position, f"you have learnt c{number}, {remark}"

    def _jump(self, text: str) -> tuple[Position, str]:
        here, level = self.position, answers.read_number(text)
        if not here.has_learnt:
            self._no_conflict_pending()
            raise Foul("a backjump follows a conflict and its learnt clause")
        if not 0 <= level < here.level:
            raise Foul(f"you are on level {here.level}; a backjump goes to a lower one")
        if level > self._jump_level():
            raise Foul(f"the clause has no literal of level {level}, so it is unit further back")
        if level < self._jump_level():
            raise Foul(f"level {level} frees two or more of its literals, so it would not be unit")
        assigned = {literal: one for literal, one in here.assigned.items() if one.level <= level}
        position = here.after(Backjump(level, "asserting"), assigned=assigned, conflict=None)
        return position, f"back on level {level}"

    def _sat(self, _: str) -> tuple[Position, str]:
        if number := self._unsatisfied():
            raise Foul(f"c{number} is not satisfied")
        return self._answer("SAT", "every clause has a true literal")

    def _unsat(self, _: str) -> tuple[Position, str]:
        here = self.position
        false = falsified(here.database, here.assigned)
        if not false:
            raise Foul("only a false clause on level 0 shows that, and no clause is false")
        if here.level:
            raise Foul(f"the conflict is on level {here.level}, so a decision may be to blame")
        position, remark = self._answer("UNSAT", "a clause is false with no decision made")
        return replace(position, conflict=here.conflict or false[0]), remark

    def _answer(self, status: str, why: str) -> tuple[Position, str]:
        here = self.position
        solver = Solver(here.formula)
        remark = f"{why}. You met {counted(here.counts.conflicts, 'conflict')}"
        if solver.solve(seconds=1).status == status:
            remark += f"; the textbook solver agrees, after {solver.statistics.conflicts:,}"
        return here.after(Result(status), status=status), remark
