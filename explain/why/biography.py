"""A clause's life so far: where it came from, what became of its LBD, and how it went."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from satscope.engine import Breakpoint, Clause, Moment, OptionError, Timeline, events
from satscope.explain.narration import explain_verdict, narrate
from satscope.explain.notation import Notation, counted
from satscope.explain.spans import Line, Span, sentence
from satscope.explain.why.resolution import Derivation, clause_spans, derive
from satscope.explain.why.tasks import SLICE_SECONDS, Task

MOST_STEPS_SHOWN = 200


@dataclass(frozen=True)
class Milestone:
    """An event in a clause's life, and the number of conflicts up to it."""

    step: int
    conflicts: int
    event: events.Event


@dataclass
class Biography:
    """`clause` is as it stands now, or as it stood just before its `end`.

    A clause of the formula has no `birth`. `derivation` is for a learnt clause or a splitting
    lemma, and keeps the literals that are false at level 0. `lbds` has each LBD that the clause
    has had, with the number of conflicts when it got it.
    """

    number: int
    clause: Clause | None = None
    birth: Milestone | None = None
    derivation: Derivation | None = None
    lbds: list[tuple[int, int]] = field(default_factory=list)
    end: Milestone | None = None
    _birth_story: str = ""
    _end_story: str = ""

    def lines(self, notation: Notation) -> list[Line]:
        assert self.clause
        lines = [clause_spans(self.number, self.clause.literals, notation)]
        lines += [sentence(notation.text(text)) for text in self._sentences(self.clause)]
        if self.derivation:
            steps = len(self.derivation.steps)
            lines.append(sentence(f"Derived by {counted(steps, 'resolution')}:", "heading"))
            lines += list(self.derivation.lines(notation))[: 1 + 2 * MOST_STEPS_SHOWN]
            if steps > MOST_STEPS_SHOWN:
                lines.append(sentence(f"  and {steps - MOST_STEPS_SHOWN:,} more", "faint"))
            last = self.derivation.steps[-1].resolvent if steps else self.derivation.start
            if fixed := [literal for literal in last if literal not in self.clause.literals]:
                dropped = f"  False at level 0, and so dropped: {notation.literals(fixed)}"
                lines.append((Span(dropped, "text"),))
        return lines

    def _sentences(self, clause: Clause) -> Iterator[str]:
        if self.birth is None:
            yield "It is a clause of the formula."
        elif isinstance(self.birth.event, events.Learn):
            yield f"Learnt from conflict {self.birth.conflicts:,}, at step {self.birth.step:,}."
        else:
            yield f"Made at step {self.birth.step:,}. {self._birth_story}"
        if clause.learnt:
            first, *later = self.lbds
            falls = "".join(f", then {lbd} at conflict {at:,}" for at, lbd in later)
            yield f"LBD {first[1]} at first{falls}." if later else f"LBD {first[1]} throughout."
            yield f"Used {counted(clause.uses, 'time')}, to propagate or as a conflict."
        if self.end:
            conflicts = counted(self.end.conflicts, "conflict")
            yield f"Removed at step {self.end.step:,}, after {conflicts}."
            yield self._end_story
        elif clause.shadowed:
            yield "A reduction has marked it as removed, but this shadow run keeps it."
        elif clause.tier:
            yield f"Its tier is {clause.tier}; idle for {counted(clause.idle, 'whole interval')}."
            if clause.lifetime == 0:
                yield "As things stand the next reduction removes it, unless it is a reason then."
            elif clause.lifetime:
                yield f"Unused, it would outlive {counted(clause.lifetime, 'more reduction')}."

    def _note(self, moment: Moment, notation: Notation) -> None:
        """Take in the moment's event if it concerns the clause."""
        event, number = moment.event, self.number
        milestone = Milestone(moment.step, moment.statistics.conflicts, event)
        clause = moment.clause(number)
        if isinstance(event, events.LbdUpdate) and event.clause == number:
            self.lbds.append((milestone.conflicts, event.lbd))
        elif clause and not self.clause:
            self.clause, self.birth = clause, milestone
            self.lbds += [(milestone.conflicts, clause.lbd)] * clause.learnt
            self._birth_story = narrate(moment, notation)
            if isinstance(event, events.Learn | events.Split):
                self.derivation = _derivation(event, clause, moment)
        elif self.clause and not clause:
            self.end, self._end_story = milestone, narrate(moment, notation)
            if isinstance(event, events.Reduction):
                verdict = next(one for one in event.verdicts if one.clause == number)
                why = explain_verdict(verdict, moment.options)
                self._end_story = f"Reduction {event.number:,} found that {why}"


def _derivation(event: events.Learn | events.Split, clause: Clause, moment: Moment) -> Derivation:
    def literals_of(number: int) -> tuple[int, ...]:
        antecedent = moment.clause(number)
        assert antecedent, "a reason above level 0 is never removed"
        return antecedent.literals

    return derive(clause.number, clause.literals, event.event, event.antecedents, literals_of)


def biography(timeline: Timeline, number: int, notation: Notation | None = None) -> Task[Biography]:
    """The life of a clause up to the timeline's position. The timeline itself is not moved.

    It must stay on its branch until the task is done.
    """
    notation = notation or Notation(timeline.formula)
    now, today = timeline.position.step, timeline.moment.clause(number)
    life = Biography(number)
    if 1 <= number <= len(timeline.formula):
        literals = tuple(dict.fromkeys(timeline.formula.clause(number)))
        life.clause = Clause(number, literals, (), learnt=False)
    if 0 < number < 2**31 and not (life.clause and today):
        replay = timeline.replay(before_clause=number)
        first, noted = replay.statistics.steps, 0
        while noted < now and not life.end and not _is_up_to_date(life, today):
            replay.run(Breakpoint("changes", number), step=now, seconds=SLICE_SECONDS)
            if replay.statistics.steps > noted:
                noted = replay.statistics.steps
                life._note(replay.moment, notation)
            yield (noted - first) / max(now - first, 1)
    if not life.clause:
        raise OptionError(f"there is no clause {number} at this point of the run")
    if life.end and life.clause.learnt:  # its last uses are known only just before the end
        replay = timeline.replay(before_step=life.end.step - 1)
        while replay.statistics.steps < life.end.step - 1:
            replay.run(step=life.end.step - 1, seconds=SLICE_SECONDS)
            yield 1.0
        today = replay.moment.clause(number)
    life.clause = today or life.clause
    return life


def _is_up_to_date(life: Biography, today: Clause | None) -> bool:
    """An LBD only ever falls, so once it is today's, the rest of the run has nothing to add."""
    return bool(today and life.birth and (not life.lbds or life.lbds[-1][1] == today.lbd))
