"""Words for the start and end of a run, and for decisions and propagations."""

from satscope.engine import Moment, events
from satscope.explain.narration.phrases import meaning_of, quoted_clause, sentences, these_are
from satscope.explain.notation import Notation, counted, figure

_PLANS = {
    "backtracking": "Plain backtracking tries values until a clause is false, and infers nothing.",
    "dpll": "DPLL decides and propagates, and at a conflict tries a decision's other value.",
    "cdcl": "CDCL decides and propagates, and learns a clause from each conflict.",
}
_CHOICES = {
    "order": "it is the first free variable in the formula's order",
    "occurrences": "one of its literals is in {occurrences} of the open clauses, and no free "
    "literal is in more",
    "vsids": "no free literal has a higher VSIDS score than its better one, {score}",
    "evsids": "no free variable has more activity from recent conflicts (EVSIDS score {score})",
    "vmtf": "of the free variables it is nearest the front of the queue, where conflicts move "
    "theirs (VMTF)",
    "random": "it was drawn at random",
}
_SIGNS = {
    "chosen": "The sign is that literal's.",
    "initial": "It gets the default sign, {value}.",
    "saved": "It gets its saved phase, {value}.",
    "target": "It gets its target phase, {value}, from a recent long trail without conflict.",
    "best": "It gets its best phase, {value}, from a longest trail without conflict.",
}
_GIVEN = {
    "plugin": "Decide {literal} at level {level}, as the plugin chose.",
    "user": "Decide {literal} at level {level}, as you asked.",
    "assumption": "Assume {literal} at level {level}: assumptions come before all other decisions.",
    "split": "Decide {literal} at level {level}: it is part of the current node of the splitting "
    "tree.",
    "pure": "Set {literal} at level {level}: it is pure. No open clause has {negation}, so the "
    "other value need never be tried.",
    "flip": "Every way on from {negation} ended in a conflict, so try the other value, {literal}, "
    "at level {level}.",
}
_VISITS = {
    "blocked": "Its blocker {other} is true, so it is passed over without being read.",
    "satisfied": "Its other watch, {other}, is true, so nothing needs to change.",
    "moved": "The watch moves to {other}, which is not false.",
    "unit": "Only its other watch, {other}, is not false, so the clause is unit.",
    "conflict": "No watch can replace it and the other, {other}, is false too: a conflict.",
}


def start(event: events.Start, moment: Moment, notation: Notation) -> str:
    added = len(event.formula.definitions)
    return sentences(
        f"The formula has {counted(event.variables, 'variable')} and "
        f"{counted(event.clauses, 'clause')}.",
        f"Tseitin's method added {added:,} of the variables, to name its parts." if added else "",
        _PLANS[event.options["algorithm"]],
    )


def decision(event: events.Decision, moment: Moment, notation: Notation) -> str:
    literal, meaning = notation.literal(event.literal), meaning_of(event.literal, notation)
    if event.cause in _GIVEN:
        negation = notation.literal(-event.literal)
        given = _GIVEN[event.cause].format(literal=literal, negation=negation, level=event.level)
        return sentences(given, meaning)
    figures = {name: figure(value) for name, value in event.figures.items()}
    choice = _CHOICES[event.cause].format_map(figures)
    if event.cause == "evsids" and not event.figures["score"]:
        choice = "no free variable has any activity (EVSIDS), so it wins a tie"
    return sentences(
        f"Decide {literal} at level {event.level}: {choice}.",
        _SIGNS[event.phase].format(value="true" if event.literal > 0 else "false"),
        meaning,
    )


def skipped_decision(event: events.SkippedDecision, moment: Moment, notation: Notation) -> str:
    why = {
        True: "it is true already",
        False: "it is false already",
        None: "its variable is no longer part of the search",
    }[event.value]
    return f"Your decision {notation.literal(event.literal)} is skipped: {why}."


def propagation(event: events.Propagation, moment: Moment, notation: Notation) -> str:
    clause = moment.clause(event.reason)
    others = [other for other in clause.literals if other != event.literal] if clause else []
    reason = quoted_clause(event.reason, moment, notation)
    if moment.last_step(events.Learn) == moment.step - 2:
        reason = f"the new clause {reason}"
    literal = notation.literal(event.literal)
    if others:
        text = f"In {reason}, {these_are(others, notation)} false, so {literal} must be true"
    else:
        text = f"{reason.replace('the', 'The', reason.startswith('the'))} is a unit clause, so "
        text += f"{literal} must be true"
    if event.level < moment.level:
        text += f". It belongs to level {event.level}, though the search is at {moment.level}."
    elif event.level:
        text += f" at level {event.level}."
    else:
        text += " at level 0, whatever is decided."
    return sentences(text, meaning_of(event.literal, notation))


def watch_visit(event: events.WatchVisit, moment: Moment, notation: Notation) -> str:
    return sentences(
        f"The watched literal {notation.literal(event.literal)} is false, so visit "
        f"{quoted_clause(event.clause, moment, notation)}.",
        _VISITS[event.outcome].format(other=notation.literal(event.other)),
    )


def add_clause(event: events.AddClause, moment: Moment, notation: Notation) -> str:
    clause = notation.numbered(event.clause, event.literals)
    return f"You added {clause}. The search goes on from level 0."


def result(event: events.Result, moment: Moment, notation: Notation) -> str:
    effort = counted(moment.statistics.conflicts, "conflict")
    if event.model is not None:
        model = f": {notation.literals(event.model)}" if event.model else ""
        return f"Satisfiable, after {effort}. The model makes every clause true{model}."
    if event.status != "UNSAT":
        return f"No answer after {effort}: the search reached its limit."
    if event.failed:
        verb = "is" if len(event.failed) == 1 else "are all"
        return (
            f"Unsatisfiable under the assumptions, after {effort}: the formula has no model in "
            f"which {notation.literals(event.failed)} {verb} true."
        )
    if moment.options["algorithm"] != "cdcl" and moment.level:
        return f"Unsatisfiable, after {effort}: no decision has another value worth trying."
    return f"Unsatisfiable, after {effort}: a clause is false without any decision."
