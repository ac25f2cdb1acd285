"""Words for a conflict, its analysis, and the jump back."""

from satscope.engine import Moment, events
from satscope.explain.narration.phrases import quoted_clause, sentences, these_are
from satscope.explain.notation import Notation, counted

GLUE = 2

_JUMPS = {
    "chronological": "Go back only to level {level}. The learnt clause allows a longer jump, but "
    "chronological backtracking keeps the levels in between.",
    "missed_implication": "Go back to level {level}. The false clause has just one literal on its "
    "highest level, so it implies that literal, and there is nothing to learn.",
    "flip": "Go back to level {level}, undoing the latest decision whose other value is still to "
    "be tried.",
    "split": "Go back to level {level}: this node of the splitting tree has used up its "
    "conflicts, and is to be split.",
    "simplification": "Go back to level {level}, to simplify the formula.",
    "new_problem": "Go back to level {level}, because the clauses or the assumptions have changed.",
}


def conflict(event: events.Conflict, moment: Moment, notation: Notation) -> str:
    clause = moment.clause(event.clause)
    levels = [moment.level_of(literal) or 0 for literal in clause.literals] if clause else []
    quoted = quoted_clause(event.clause, moment, notation)
    found = f"every literal of {quoted} is false" if levels else f"{quoted} is the empty clause"
    highest = max(levels, default=0)
    if not event.level or (not highest and moment.options["algorithm"] == "cdcl"):
        sequel = "No decision is to blame, so the formula is unsatisfiable."
    elif moment.options["algorithm"] != "cdcl":
        sequel = "The search looks for a decision whose other value is still to be tried."
    elif levels.count(highest) == 1 and moment.options["chronological"]:
        sequel = f"Only one of them is on level {highest}, so the clause should have implied it."
    else:
        latest = counted(levels.count(highest), "literal")
        sequel = f"Analysis traces its {latest} of level {highest} back."
    return f"Conflict {event.number:,} at level {event.level}: {found}. {sequel}"


def resolution(event: events.Resolution, moment: Moment, notation: Notation) -> str:
    reason = moment.clause(event.clause)
    fixed = [one for one in reason.literals if moment.level_of(one) == 0] if reason else []
    return sentences(
        f"Resolve with {quoted_clause(event.clause, moment, notation)}, the reason for "
        f"{notation.literal(event.pivot)}, to get {notation.clause(event.resolvent)}.",
        _dropped(fixed, notation),
        _progress(event, moment, notation),
    )


def _progress(event: events.Resolution, moment: Moment, notation: Notation) -> str:
    levels = {literal: moment.level_of(literal) or 0 for literal in event.resolvent}
    level = max(levels.values())
    if moment.level_of(event.pivot) != level:
        implied = sum(moment.reason_of(literal) is not None for literal in levels)
        if implied:
            return f"{counted(implied, 'implied literal')} to go."
        return "Only decisions are left."
    left = [literal for literal in levels if levels[literal] == level]
    if len(left) > 1:
        return f"{len(left):,} literals of level {level} are left."
    alone = f"One literal of level {level} is left: {notation.literal(-left[0])} is"
    if moment.options["learning"] == "first_uip":
        return f"{alone} the first UIP."
    if moment.reason_of(left[0]) is None:
        return f"{alone} the decision, the last UIP."
    return f"{alone} a UIP, but analysis goes on."


def _dropped(literals: list[int] | tuple[int, ...], notation: Notation) -> str:
    return f"{these_are(literals, notation)} false at level 0, so dropped." if literals else ""


def minimisation(event: events.Minimisation, moment: Moment, notation: Notation) -> str:
    reason = moment.clause(event.reason)
    others = [one for one in reason.literals if one != -event.literal] if reason else []
    kept = set(event.remaining)
    beyond = [one for one in others if one not in kept and moment.level_of(one)]
    if beyond:
        why = "the rest of the clause makes its other literals false, through further reasons"
    elif kept.issuperset(others):
        why = "its other literals are all in the clause"
    else:
        why = "its other literals are in the clause, or false at level 0"
    return (
        f"Minimisation drops {notation.literal(event.literal)}. The reason for "
        f"{notation.literal(-event.literal)} is {quoted_clause(event.reason, moment, notation)}, "
        f"and {why}. That leaves {notation.clause(event.remaining)}."
    )


def learn(event: events.Learn, moment: Moment, notation: Notation) -> str:
    remarks = sentences(
        f"Minimisation removed {notation.literals(event.minimised)}." if event.minimised else "",
        _dropped(event.dropped, notation),
    )
    return sentences(
        _cut(event, moment, notation, tersely=bool(remarks)),
        f"Learnt {notation.numbered(event.clause, event.literals)}.",
        _lbd(event, moment, notation, tersely=bool(event.minimised and event.dropped)),
        remarks,
    )


def _cut(event: events.Learn, moment: Moment, notation: Notation, tersely: bool) -> str:
    scheme, uip = moment.options["learning"], notation.literal(event.uip)
    if scheme == "decisions":
        return "Analysis went back to the decisions."
    if scheme == "last_uip":
        return f"The last UIP is the decision {uip}."
    decision = moment.levels[event.levels[0]][0]
    if decision == event.uip:
        return f"The first UIP is the decision {uip} itself."
    if tersely:
        return f"The first UIP is {uip}."
    return (
        f"Every path from decision {notation.literal(decision)} to the conflict passes through "
        f"{uip}, the first UIP."
    )


def _lbd(event: events.Learn, moment: Moment, notation: Notation, tersely: bool) -> str:
    if len(event.literals) == 1:
        return "It is a unit clause, with LBD 1."
    levels = sorted(set(event.levels), reverse=True)
    where = f"{len(levels):,} levels"
    if len(levels) <= 4:
        where = f"levels {', '.join(map(str, levels[:-1]))} and {levels[-1]}"
    glue = ""
    if event.lbd == GLUE:
        glue = ": a glue clause"
    elif event.lbd <= int(moment.options["glue_lbd"]):
        glue = ", which counts as glue here"
    if tersely:
        return f"Its LBD is {event.lbd}{glue}."
    return f"Its literals lie on {where}, so its LBD is {event.lbd}{glue}."


def backjump(event: events.Backjump, moment: Moment, notation: Notation) -> str:
    if event.cause != "asserting":
        return _JUMPS[event.cause].format(level=event.level)
    undone = counted(moment.history.moves[-2].level - event.level, "level")
    if not event.level:
        return f"Jump back to level 0, undoing {undone}: a unit clause needs no decision."
    return (
        f"Jump back to level {event.level}, the second highest in the learnt clause, undoing "
        f"{undone}. There all of its literals but one are still false."
    )


def lbd_update(event: events.LbdUpdate, moment: Moment, notation: Notation) -> str:
    clause = quoted_clause(event.clause, moment, notation)
    if moment.options["lbd_measure"] == "pseudo":
        return (
            f"Analysis meets {clause}. The literal that it implied counts as one block and the "
            f"others now lie on {counted(event.lbd - 1, 'level')}, so its pseudo LBD falls from "
            f"{event.previous} to {event.lbd}."
        )
    return (
        f"Analysis meets {clause}. Its literals now lie on {counted(event.lbd, 'level')}, so its "
        f"LBD falls from {event.previous} to {event.lbd}."
    )
