"""An event in one line, for traces and tables."""

from satscope.engine import events
from satscope.explain.narration.policies import settings
from satscope.explain.narration.simplification import before_and_after
from satscope.explain.notation import Notation, counted, figure


def brief(event: events.Event, notation: Notation) -> str:
    """What `event.event`, the event's name, leaves unsaid: `5 at level 2, by c7`.

    It needs no moment. Clauses are written in full, unless the notation is `narrowed`.
    """
    return notation.text(_details(event, notation))


def _remarks(*words: str, figures: events.Figures | None = None) -> str:
    named = (f"{name} {figure(value)}" for name, value in (figures or {}).items())
    text = ", ".join(filter(None, (*(word.replace("_", " ") for word in words), *named)))
    return f" ({text})" if text else ""


def _details(event: events.Event, notation: Notation) -> str:
    literal, clause = notation.literal, notation.clause
    match event:
        case events.Propagation():
            return f"{literal(event.literal)} at level {event.level}, by c{event.reason}"
        case events.Decision():
            phase = "" if event.phase == "chosen" else f"{event.phase} phase"
            remarks = _remarks(event.cause, phase, figures=event.figures)
            return f"{literal(event.literal)} at level {event.level}{remarks}"
        case events.Resolution():
            return f"with c{event.clause} on {literal(event.pivot)}: {clause(event.resolvent)}"
        case events.Conflict():
            return f"c{event.clause} is false at level {event.level} (conflict {event.number})"
        case events.Learn():
            return _learn(event, notation)
        case events.Backjump():
            return f"to level {event.level}{_remarks(event.cause * (event.cause != 'asserting'))}"
        case events.LbdUpdate():
            return f"c{event.clause} from LBD {event.previous} to {event.lbd}"
        case events.Restart():
            return f"to level {event.level}{_remarks(event.cause, figures=event.figures)}"
        case events.RestartBlocked():
            return f"the trail is long{_remarks(figures=event.figures)}"
        case events.Reduction():
            return _reduction(event, notation)
        case events.ModeSwitch():
            return f"to {event.mode} mode"
        case events.Rephase():
            return f"to the {event.source} phases"
        case events.Split():
            lemma = event.lemma and notation.numbered(event.lemma.clause, event.lemma.literals)
            node = notation.cube(event.cube) if event.cube else "the root"
            return f"enter {node}" + (f", with the lemma {lemma}" if lemma else "")
        case events.Technique():
            return event.technique.replace("_", " ")
        case events.Simplification():
            subject = f" on {notation.literals(event.literals)}" * bool(event.literals)
            change = before_and_after(event, notation)
            because = f", by {notation.numbers(event.because)}" * bool(event.because)
            remarks = _remarks(figures=event.figures)
            name = event.technique.replace("_", " ")
            return f"{name}{subject}{': ' * bool(change)}{change}{because}{remarks}"
        case events.AddClause():
            return notation.numbered(event.clause, event.literals)
        case events.OptionsChange():
            return settings(event.changes, notation)
        case events.SkippedDecision():
            state = {True: "true already", False: "false already", None: "eliminated"}[event.value]
            return f"{literal(event.literal)} is {state}"
        case events.Minimisation():
            return f"drop {literal(event.literal)} by c{event.reason}: {clause(event.remaining)}"
        case events.WatchVisit():
            outcome = f"{event.outcome} ({literal(event.other)})"
            return f"c{event.clause} watching {literal(event.literal)}: {outcome}"
        case events.Start():
            return f"{counted(event.variables, 'variable')}, {counted(event.clauses, 'clause')}"
        case events.Result(model=model, failed=failed):
            if model:
                return f"SAT: {notation.cube(model)}"
            return event.status + f" under {notation.cube(failed)}" * bool(failed)
    raise TypeError(f"{event!r} is not an event of the solver")


def _learn(event: events.Learn, notation: Notation) -> str:
    return (
        f"{notation.numbered(event.clause, event.literals)} "
        f"(LBD {event.lbd}, UIP {notation.literal(event.uip)}"
        + f"; minimised away: {notation.literals(event.minimised)}" * bool(event.minimised)
        + f"; false at level 0: {notation.literals(event.dropped)}" * bool(event.dropped)
        + ")"
    )


def _reduction(event: events.Reduction, notation: Notation) -> str:
    limits = [f"{tier} LBD ≤ {lbd}" for tier, lbd in (event.thresholds or {}).items()]
    marked = sum(verdict.removed for verdict in event.verdicts) - len(event.removed)
    return (
        f"removed {len(event.removed):,}, kept {event.kept:,}"
        + f", of which {marked:,} newly marked" * bool(marked)
        + _remarks(event.policy, *limits, figures=event.figures)
        + f": {notation.narrowed(60).numbers(event.removed)}" * bool(event.removed)
    )
