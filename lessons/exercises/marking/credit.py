"""The points and the feedback for one answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from satscope.lessons.diagnosis import Situation
from satscope.lessons.exercises.logic import negated
from satscope.lessons.exercises.question import CARRIED_ON, POINTS, Form, Part, Question, Value
from satscope.lessons.exercises.wording import literal_text
from satscope.lessons.orders import follows_by_propagation

_MOST_REASONS = 3


@dataclass(frozen=True)
class Credit:
    points: int
    feedback: str = ""


def credit(question: Question, index: int, answers: Sequence[Value | None]) -> Credit:
    """The credit for one of the student's answers to a question. None stands for no answer."""
    part, answer = question.parts[index], answers[index]
    if answer is None:
        return Credit(0, "no answer")
    if answer in part.answers:
        return Credit(POINTS)
    for mistake in part.mistakes:
        if answer == mistake.answer and tuple(answers[: len(mistake.after)]) == mistake.after:
            return Credit(mistake.points, mistake.feedback)
    if question.kind == "uip" and (found := _analysis(question, part, answer, answers)):
        return found
    if part.form is Form.NUMBERS:
        return _by_place(part, answer)
    if part.form in (Form.LITERALS, Form.CLAUSE_NAMES):
        options = (_by_item(part, answer, right) for right in part.answers)
        return max(options, key=lambda option: option.points)
    return Credit(0, part.hint)


def _share(right: int, wanted: int) -> int:
    """Rounded to the nearest point, but an imperfect answer never gets them all."""
    return min(max(2 * POINTS * right + wanted, 0) // max(2 * wanted, 1), POINTS - 1)


def _by_item(part: Part, answer: Value, right: Value) -> Credit:
    """Each wrong item cancels a right one, so that listing everything does not pay."""
    extra = [item for item in answer if item not in right]
    missing = [item for item in right if item not in answer]
    notes: list[str] = []
    for item in [*extra, *missing][:_MOST_REASONS]:
        note = f"{part.form.text([item])} {'does not belong' if item in extra else 'is missing'}"
        why = part.reasons.get(item) or (part.hint if item in extra or not part.reasons else "")
        notes.append(f"{note} ({why})" if why and not any(why in old for old in notes) else note)
    return Credit(_share(len(right) - len(missing) - len(extra), len(right)), ", ".join(notes))


def _by_place(part: Part, answer: Value) -> Credit:
    right = part.answers[0]
    pairs = enumerate(zip(answer, right, strict=False), 1)
    wrong = [place for place, (typed, wanted) in pairs if typed != wanted]
    notes = [part.reasons.get(place, f"number {place} is wrong") for place in wrong]
    if len(answer) != len(right):
        notes.insert(0, f"{len(right)} numbers are wanted, not {len(answer)}")
    hits = min(len(answer), len(right)) - len(wrong)
    return Credit(_share(hits, max(len(answer), len(right))), ", and ".join(notes[:_MOST_REASONS]))


def _analysis(
    question: Question, part: Part, answer: Value, answers: Sequence[Value | None]
) -> Credit | None:
    """A second look at an answer about a conflict, which may be right in another way."""
    situation = Situation(question.given["clauses"], question.given["decisions"], literal_text)
    by_topic = dict(zip((each.topic for each in question.parts), answers, strict=True))
    if part.form is Form.CLAUSE:
        return _clause(situation, part, answer, "minimised" not in by_topic)
    if part.form is Form.LITERAL:
        judgement = situation.judge_uip(answer[0])
        is_uip = any(answer[0] in analysis.uips for analysis in situation.analyses)
        return Credit(POINTS if judgement.right else int(is_uip), judgement.reason)
    if part.form is not Form.NUMBER:
        return None
    judge = situation.judge_backjump if part.topic == "backjump" else situation.judge_lbd
    own = by_topic.get("learnt") or ()
    levels = [situation.level_of(-literal) for literal in own]
    could_assert = None not in levels and levels.count(situation.level) == 1
    if could_assert and judge(answer[0], own).right:
        return Credit(CARRIED_ON, "that follows from your clause, but the clause is wrong")
    return Credit(0, judge(answer[0]).reason)


def _clause(situation: Situation, part: Part, clause: Value, may_minimise: bool) -> Credit:
    if part.topic == "minimised":
        kept = tuple(literal for literal in clause if situation.level_of(-literal) != 0)
        if kept in part.answers:
            return Credit(POINTS, "literals false at level 0 can be left out")
        return Credit(0, situation.fault_in_asserting(clause) or part.hint)
    judgement = situation.judge_learnt(clause, minimised=may_minimise)
    if judgement.right:
        return Credit(POINTS, judgement.reason)
    if negated(clause) in part.answers or not situation.fault_in_asserting(clause):
        return Credit(POINTS // 2, judgement.reason)
    # A cut that stops too early still shows that the student can resolve.
    is_false = all(situation.level_of(-literal) is not None for literal in clause)
    is_derived = set(clause) not in map(set, situation.clauses.values())
    follows = is_false and is_derived and follows_by_propagation(situation.clauses, clause)
    return Credit(int(follows), judgement.reason)
