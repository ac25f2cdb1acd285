"""Listens to a run, and enters in a ledger how each of its conclusions follows by resolution."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from satscope.engine import Breakpoint, Moment, events
from satscope.engine.control.stepper import Stepper, Stop
from satscope.explain.why.ledger import Ledger
from satscope.explain.why.resolution import derive

STOPS: tuple[Stop, ...] = (
    *(events.Start, events.OptionsChange, events.Conflict),
    *(events.Learn, events.Split, events.Simplification, Breakpoint("fixed")),
)
_NEVER_FLIPPED = ("flip", "pure", "assumption")


class Recorder:
    def __init__(self, run: Stepper) -> None:
        self._run = run
        self.ledger = Ledger(run.formula)
        self._learning = True
        self._units: dict[int, int] = {}  # for each literal of level 0, its unit clause
        # DPLL stores no clause, but each dead end proves one, which is the reason for the flip.
        self._flips: dict[int, int] = {}
        self._dead_end: int | None = None

    def listen(self, event: events.Event) -> None:
        match event:
            case events.Learn():
                premises = (*event.antecedents, *self._refuting(event.dropped))
                self.ledger.add(event.clause, "learn", event.literals, premises)
            case events.Propagation(level=0):
                self._fix(event.literal, event.reason)
            case events.Conflict() if not self._learning:
                self._note_dead_end(self._run.moment, event.clause)
            case events.Simplification() if event.added:
                sources = (*event.because, *(clause.clause for clause in event.removed))
                hints = self.ledger.add_hints(tuple(dict.fromkeys(sources)))
                for clause in event.added:
                    self.ledger.add(clause.clause, event.technique, clause.literals, hints=hints)
            case events.Split(lemma=events.NumberedClause() as lemma):
                last = derive(0, (), "split", event.antecedents, self.ledger.literals)
                resolvent = last.steps[-1].resolvent if last.steps else last.start
                dropped = self._refuting(one for one in resolvent if one not in lemma.literals)
                self.ledger.add(lemma.clause, "split", lemma.literals, (*last.premises, *dropped))
            case events.Start() | events.OptionsChange():
                self._learning = self._run.moment.options["algorithm"] == "cdcl"
                self._dead_end = None

    def conclude(self, moment: Moment, failed: Sequence[int]) -> int | None:
        """At an UNSAT result: the empty clause, or one of negated assumptions.

        None if the assumptions contradict each other, whatever the formula says.
        """
        if moment.conflict is not None:
            start = moment.conflict if self._learning else self._dead_end
            assert start
            return self._resolve_down(moment, start, 0, "conclusion")
        implied = -failed[-1]
        reason = self._units.get(implied) or moment.reason_of(implied)
        return reason and self._resolve_down(moment, reason, 0, "conclusion")

    def premises(self, number: int) -> tuple[int, ...]:
        """Of a derived clause, in the order of resolution."""
        entry = self.ledger.entry(number)
        if entry.premises or entry.rule == "addition":
            return entry.premises or entry.hints
        return self._find_premises(number, entry.literals, entry.hints)

    def _refuting(self, false_literals: Iterable[int]) -> list[int]:
        return [self._units[-literal] for literal in false_literals]

    def _fix(self, literal: int, reason: int) -> None:
        others = self._refuting(one for one in self.ledger.literals(reason) if one != literal)
        unit = self.ledger.add(None, "unit", [literal], [reason, *others]) if others else reason
        self._units[literal] = unit

    def _note_dead_end(self, moment: Moment, falsified: int) -> None:
        level = moment.level
        while level and moment.decision_causes[level - 1] in _NEVER_FLIPPED:
            level -= 1
        # If the last dead end's clause is still false, the decisions since were needless.
        standing = self._dead_end and all(
            moment.value(literal) is False for literal in self.ledger.literals(self._dead_end)
        )
        start = self._dead_end if self._dead_end and standing else falsified
        self._dead_end = self._resolve_down(moment, start, level, "dead_end")
        if level:
            self._flips[-moment.levels[level][0]] = self._dead_end

    def _resolve_down(self, moment: Moment, start: int, level: int, rule: str) -> int:
        """Resolve away the false literals that are of level 0, or implied on `level` or above."""
        resolvent, premises = dict.fromkeys(self.ledger.literals(start)), [start]
        for literal in reversed(moment.trail):
            if -literal in resolvent and (reason := self._reason(moment, literal, level)):
                del resolvent[-literal]
                resolvent.update((o, None) for o in self.ledger.literals(reason) if o != literal)
                premises.append(reason)
        return self.ledger.add(None, rule, list(resolvent), premises) if premises[1:] else start

    def _reason(self, moment: Moment, literal: int, lowest: int) -> int | None:
        level = moment.level_of(literal)
        if not level:
            return self._units[literal]
        if level < lowest:
            return None
        flipped = moment.decision_causes[level - 1] == "flip"
        return moment.reason_of(literal) or (self._flips[literal] if flipped else None)

    def _find_premises(
        self, number: int, literals: Sequence[int], hints: Sequence[int]
    ) -> tuple[int, ...]:
        """Assume the clause false and propagate the hints. Analysing the conflict derives it."""
        clauses = {hint: self.ledger.literals(hint) for hint in hints}
        reasons: dict[int, int | None] = {-literal: None for literal in literals}
        born = self.ledger.place(number)
        for literal in [-one for clause in clauses.values() for one in clause]:
            unit = self._units.get(literal)
            if unit and self.ledger.place(unit) < born:
                clauses[unit] = (literal,)
        conflict = _propagate(clauses, reasons)
        needed, premises = set(clauses[conflict]), [conflict]
        for literal, reason in reversed(reasons.items()):
            if reason and -literal in needed:
                needed.update(clauses[reason])
                premises.append(reason)
        return tuple(premises)


def _propagate(clauses: dict[int, tuple[int, ...]], reasons: dict[int, int | None]) -> int:
    """Add each implied literal to `reasons`, and return the first clause that is false."""
    assigned = -1
    while assigned < len(reasons):
        assigned = len(reasons)
        for number, clause in clauses.items():
            left = [literal for literal in clause if -literal not in reasons]
            if not left:
                return number
            if len(left) == 1:
                reasons.setdefault(left[0], number)
    raise AssertionError("a fault in satscope: a simplification does not follow from its reasons")
