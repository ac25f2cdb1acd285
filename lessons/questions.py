"""A question put to the student: its answer, from the engine, and the judging of attempts."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from satscope.engine import Conflict, InputError, Learn, Moment, Propagation
from satscope.lessons import answers
from satscope.lessons.diagnosis import Judgement, Situation, in_words, judge_propagation, wrong
from satscope.lessons.figures import lookout
from satscope.lessons.figures.expression import Expression
from satscope.lessons.figures.scope import Scope
from satscope.lessons.figures.values import (
    ClauseNumber,
    Disjunction,
    Literal,
    NotNow,
    Value,
    clause_numbers,
    disjunction,
    escaped,
    is_set,
    literals,
)
from satscope.lessons.orders import Clauses
from satscope.lessons.script.model import Question

MOST_CLAUSES = 5000


@dataclass(frozen=True)
class Form:
    """How an answer is typed. `picks` is what picking in a pane can add: literal or clause."""

    prompt: str
    read: Callable[[str], Value]
    picks: str = ""
    several: bool = False


class Posed:
    """A question, at the moment of the run where it is asked. Reasons are Markdown."""

    def __init__(self, question: Question, scope: Scope) -> None:
        self._question = question
        self._scope = scope
        self._judge: Callable[[Value], Judgement] = self._compare
        subject = question.subject
        self.answer: Value = (
            subject.value(scope) if isinstance(subject, Expression) else self._standard(subject)
        )
        self.choices = question.choices
        self.form = self._form()
        self.hint = scope.fill(question.hint)
        verdict = self.judge(self.spelt)
        if not verdict.right:
            raise InputError(f"the solver's own answer does not count here: {verdict.reason}")

    @property
    def written(self) -> str:
        """The engine's answer, as the lesson's text would give it."""
        return self._scope.write(self.answer)

    @property
    def spelt(self) -> str:
        """The engine's answer, as a student might type it."""
        if isinstance(self.answer, tuple) and self.answer:
            joint = " ∨ " if isinstance(self.answer, Disjunction) else " "
            write = str if type(self.answer[0]) is int else self._scope.write
            return joint.join(map(write, self.answer))
        return self.written

    def judge(self, text: str) -> Judgement:
        """Raises AnswerError if the text cannot be read as an answer of this kind."""
        given = self.form.read(text)
        scope = self._scope.keeping("answer", given)
        verdict = self._judge(given)
        if verdict.right or any(_holds(one, scope) for one in self._question.accept):
            return Judgement(True, escaped(self._remark(given, verdict)))
        if stray := self._stray_original(given):
            return wrong(f"c{stray} is an original clause, and this is about learnt ones")
        for trap in self._question.traps:
            with suppress(NotNow):
                if trap.condition.value(scope):
                    return wrong(scope.fill(trap.reason))
        return wrong(escaped(verdict.reason))

    def try_traps(self) -> None:
        """Work out every `@accept` and `@wrong` once, so that a misspelt figure shows."""
        scope = self._scope.keeping("answer", self.answer)
        for condition in self._question.accept:
            _holds(condition, scope)
        for trap in self._question.traps:
            _holds(trap.condition, scope)
            for part in trap.reason:
                with suppress(NotNow):
                    scope.fill((part,))

    def _remark(self, given: Value, verdict: Judgement) -> str:
        """What to add to a right answer: above all, that the engine's is another."""
        subject, own = self._question.subject, self.written
        if subject == "propagation":
            new = [one for one in given if self._scope.moment.value(one) is None]
            listed = tuple(one for at, one in enumerate(new) if -one not in new[:at])
            if listed == self.answer:
                return ""
            sooner = listed[: len(self.answer)] == self.answer
            return f"the solver {'stops sooner' if sooner else 'takes another order'}: {own}"
        if verdict.right and verdict.reason:
            return verdict.reason + f"; the solver learns {own}" * (subject == "learnt clause")
        if self._compare(given).right:
            return ""
        if isinstance(subject, str):
            return f"yours comes from another legal order; the solver's order gives {own}"
        return f"there is more than one right answer; the solver's is {own}"

    def _stray_original(self, given: Value) -> int | None:
        """An original clause in an attempt at a question that is about learnt clauses."""
        if self.form.picks != "clause":
            return None
        originals = len(self._scope.timeline.formula)
        own, typed = (one if isinstance(one, tuple) else (one,) for one in (self.answer, given))
        about_learnt = self._scope.timeline.statistics.learnt and min(own) > originals
        return next((int(one) for one in typed if about_learnt and one <= originals), None)

    def _form(self) -> Form:
        answer, run = self.answer, self._scope.run
        names, variables = (run.formula.names, run.formula.variables) if run else ({}, 0)
        if isinstance(answer, bool):
            yes_no = ("yes", "no", "true", "false")
            return Form("yes or no", lambda text: answers.read_choice(text, yes_no, False) % 2 == 0)
        if isinstance(answer, str) or self.choices:
            return self._choice_form()
        if isinstance(answer, Literal):
            one = partial(answers.read_literal, names=names, variables=variables)
            return Form("a literal", lambda text: Literal(one(text)), "literal")
        if isinstance(answer, ClauseNumber):
            return Form(
                "a clause's number", lambda text: self._clauses(text, one=True)[0], "clause"
            )
        if isinstance(answer, int):
            return Form("a number", answers.read_number)
        if isinstance(answer, Disjunction):
            clause = partial(answers.read_clause, names=names, variables=variables)
            return Form("a clause", lambda text: disjunction(clause(text)), "literal", True)
        if isinstance(answer, tuple) and all(isinstance(item, Literal) for item in answer):
            some = partial(answers.read_literals, names=names, variables=variables)
            return Form("literals, or none", lambda text: literals(some(text)), "literal", True)
        if is_set(answer):
            return Form("clause numbers", self._clauses, "clause", True)
        if isinstance(answer, tuple) and all(type(item) is int for item in answer):
            return Form("numbers, in order", answers.read_numbers)
        raise InputError(
            "an answer must be literals, clauses, whole numbers, yes or no, or a choice"
        )

    def _choice_form(self) -> Form:
        if not isinstance(self.answer, str) or self.answer not in self.choices:
            raise InputError(f"the answer, {self.spelt!r}, must be a word among the @choices")
        return Form(
            "a choice, or its letter",
            lambda text: self.choices[answers.read_choice(text, self.choices)],
        )

    def _clauses(self, text: str, one: bool = False) -> tuple[ClauseNumber, ...]:
        numbers = (answers.read_number(text),) if one else answers.read_numbers(text)
        own = self.answer if isinstance(self.answer, tuple) else (self.answer,)
        for number in numbers:
            if number not in own and self._scope.moment.clause(number) is None:
                raise answers.AnswerError(f"there is no clause c{number} now")
        return clause_numbers(dict.fromkeys(numbers))

    def _compare(self, given: Value) -> Judgement:
        answer, write = self.answer, self._scope.write
        if is_set(answer):
            for extra in (item for item in given if item not in answer):
                if isinstance(extra, Literal) and -extra in given:
                    return wrong(f"that has both {write(extra)} and its negation")
                if isinstance(extra, Literal) and -extra in answer:
                    return wrong(f"{write(extra)} has the wrong sign")
                return wrong(f"{write(extra)} does not belong")
            missing = len(set(answer) - set(given))
            verb = f"{self.form.picks} is" if missing == 1 else f"{self.form.picks}s are"
            return wrong(f"{in_words(missing)} {verb} missing") if missing else Judgement(True)
        if given == answer:
            return Judgement(True)
        if isinstance(answer, tuple):
            for place, (one, other) in enumerate(zip(given, answer, strict=False), 1):
                if one != other:
                    return wrong(f"number {place} of your list, {one}, is the first that is wrong")
            return wrong(f"that is {in_words(len(given))}, and {in_words(len(answer))} are wanted")
        if isinstance(answer, Literal) and given == -answer:
            return wrong("that is the right variable with the wrong sign")
        if type(answer) is int:
            return wrong(f"{given} is too {'high' if given > answer else 'low'}")
        return wrong(
            f"it is not {write(given)}" if type(given) is not bool else "it is the opposite"
        )

    def _standard(self, subject: str) -> Value:
        return self._propagation() if subject == "propagation" else self._analysis(subject)

    def _propagation(self) -> Value:
        moment, show = self._scope.moment, self._scope.show
        clauses, trail = _database(moment), moment.trail
        self._judge = lambda given: judge_propagation(clauses, trail, given, show)
        replay, implied = lookout.here_again(self._scope.timeline), []
        while isinstance(event := replay.step(), Propagation):
            implied.append(event.literal)
        return literals(implied)

    def _analysis(self, subject: str) -> Value:
        """About the conflict under analysis, or else the next one."""
        scope = self._scope
        if scope.moment.options["learning"] != "first_uip" or scope.moment.options["chronological"]:
            raise InputError(f"@ask {subject} needs first-UIP learning and plain backjumps")
        look = lookout.at_next if scope.moment.conflict is None else lookout.at_last
        moment = look(scope.timeline, Conflict)[1].moment
        begun = scope.moment.conflict is not None and not isinstance(scope.moment.event, Conflict)
        look = lookout.at_last if isinstance(scope.moment.event, Learn) else lookout.at_next
        learn = look(scope.timeline, Learn)[0]
        assert isinstance(learn, Learn)
        try:
            situation = Situation(
                _database(moment), [lv[0] for lv in moment.levels[1:]], scope.show
            )
        except (ValueError, IndexError):
            raise InputError("this conflict cannot be reached again by propagation alone") from None
        # Once the solver's own clause is on show, the question is about that clause alone.
        clause = learn.literals if begun or learn.minimised else None
        judges: dict[str, tuple[Value, Callable[[Value], Judgement]]] = {
            "first uip": (Literal(learn.uip), situation.judge_uip),
            "learnt clause": (disjunction(learn.literals), situation.judge_learnt),
            "backjump level": (learn.backjump, partial(situation.judge_backjump, clause=clause)),
            "lbd": (learn.lbd, partial(situation.judge_lbd, clause=clause)),
        }
        answer, judge = judges[subject]
        self._judge = lambda given: Judgement(True) if self._compare(given).right else judge(given)
        return answer


def _holds(condition: Expression, scope: Scope) -> bool:
    try:
        return bool(condition.value(scope))
    except NotNow:
        return False


def _database(moment: Moment) -> Clauses:
    clauses = moment.clauses()
    if len(clauses) > MOST_CLAUSES:
        raise InputError(f"this question is for formulas of up to {MOST_CLAUSES} clauses")
    return {clause.number: clause.literals for clause in clauses}
