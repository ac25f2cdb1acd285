"""Answers that a student might give, right or wrong, to whatever question is open."""

import random

from satscope.lessons.answers import AnswerError


def attempts(question, scope, seed=0):
    """Readable answers of the question's kind, most of them near the right one."""
    chance, moment = random.Random(seed), scope.moment
    if question.choices or isinstance(question.answer, bool):
        return list(question.choices or ("yes", "no"))
    if not question.form.picks:
        if isinstance(question.answer, tuple):
            return [" ".join(map(str, question.answer[start:])) for start in (1, 3, -1)]
        return [str(question.answer + offset) for offset in (1, -1, 2, -2, 5)]
    if question.form.picks == "clause":
        pool = [f"c{clause.number}" for clause in moment.clauses()[-16:]]
    else:
        variables = range(1, min(moment.formula.variables, 16) + 1)
        pool = [scope.show(sign * variable) for variable in variables for sign in (1, -1)]
    if not question.form.several:
        return pool
    right = [scope.write(item) for item in question.answer]
    near = [[*right, extra] for extra in pool] + [right[:at] + right[at + 1 :] for at in range(4)]
    near += [chance.sample(pool, chance.randint(1, 4)) for _ in range(10)]
    near.append([f"not {word}" for word in right if question.form.picks == "literal"])
    return [" ".join(words) or "none" for words in near]


def wrong_answers(question, scope):
    """Each wrong attempt, with the reason that it gets."""
    for text in attempts(question, scope):
        try:
            verdict = question.judge(text)
        except AnswerError:
            continue
        if not verdict.right:
            yield text, verdict.reason
