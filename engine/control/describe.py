"""Makes an event from what the kernel reported, reading the rest from its state."""

from __future__ import annotations

from typing import NamedTuple

from satscope.engine import events
from satscope.engine.control.kernel import State, external, kernel
from satscope.engine.control.statistics import histogram
from satscope.engine.control.views import (
    activity_of,
    literals_of,
    name_of,
    number_of,
    read_score,
    steady_literals,
)
from satscope.engine.formula import Formula
from satscope.engine.model import Model
from satscope.engine.search import layout
from satscope.engine.search.codes import (
    Cause,
    Jump,
    Kind,
    Method,
    Outcome,
    Sign,
    Source,
    Status,
    Tier,
    Urge,
    Why,
)

KINDS: dict[type[events.Event], Kind] = {
    event: Kind[event.event.upper()] for event in events.Event.__subclasses__()
}

_RESTART_FIGURES: dict[int, tuple[str, ...]] = {
    Urge.GEOMETRIC: ("conflicts", "interval"),
    Urge.LUBY: ("conflicts", "luby", "unit"),
    Urge.LEVELS: ("recent", "overall", "factor"),
    Urge.LBD: ("recent", "overall", "factor"),
    Urge.MOVING_AVERAGE: ("fast", "slow", "factor"),
    Urge.PLUGIN: ("conflicts",),
}


class Report(NamedTuple):
    """The kind of an event, and up to three numbers whose meaning depends on it."""

    kind: int
    first: int
    second: int
    third: int


def describe(state: State, formula: Formula, report: Report) -> events.Event:
    kind, first, second, third = report
    match kind:
        case Kind.PROPAGATION:
            level = state.levels[first >> 1]
            return events.Propagation(external(state, first), level, number_of(state, second))
        case Kind.DECISION:
            return _decision(state, first, second)
        case Kind.RESOLUTION:
            resolvent = tuple(kernel.resolvent(state).tolist())
            return events.Resolution(number_of(state, first), external(state, second), resolvent)
        case Kind.CONFLICT:
            return events.Conflict(number_of(state, first), state.level, state.conflicts)
        case Kind.LEARN:
            return _learn(state, first, second)
        case Kind.BACKJUMP:
            return events.Backjump(first, name_of(Jump, second))
        case Kind.LBD_UPDATE:
            return events.LbdUpdate(number_of(state, first), kernel.true_lbd(state, first), second)
        case Kind.RESTART:
            figures = _figures(state, *_RESTART_FIGURES.get(second, ()))
            return events.Restart(first, name_of(Urge, second), figures)
        case Kind.RESTART_BLOCKED:
            return events.RestartBlocked(_figures(state, "trail", "average", "factor"))
        case Kind.REDUCTION:
            return _reduction(state, forced=bool(first))
        case Kind.MODE_SWITCH:
            return events.ModeSwitch("stable" if first else "focused")
        case Kind.REPHASE:
            return events.Rephase(name_of(Source, first))
        case Kind.SPLIT:
            return _split(state, formula, first)
        case Kind.TECHNIQUE:
            return events.Technique(name_of(Method, first))
        case Kind.SIMPLIFICATION:
            return _simplification(state, formula, first)
        case Kind.ADD_CLAUSE:
            return events.AddClause(number_of(state, first), literals_of(state, first))
        case Kind.OPTIONS_CHANGE:
            return events.OptionsChange(dict(state.requests.changes))
        case Kind.SKIPPED_DECISION:
            return events.SkippedDecision(first, second > 0 if second else None)
        case Kind.MINIMISATION:
            return _minimisation(state, first)
        case Kind.WATCH_VISIT:
            literal = -external(state, state.trail[state.propagated - 1])
            outcome = name_of(Outcome, second)
            return events.WatchVisit(
                literal, number_of(state, first), outcome, external(state, third)
            )
        case Kind.START:
            options = dict(state.options)
            return events.Start(events.FORMAT, formula.variables, len(formula), options, formula)
        case Kind.RESULT:
            return _result(state, formula)
    raise LookupError("a policy is asked between two events, so this moment has none")


def _figures(state: State, *names: str) -> dict[str, float]:
    values = (int(value) if value.is_integer() else value for value in state.figures.tolist())
    return dict(zip(names, values, strict=False))


def user_literals(state: State, literals: kernel.Ints) -> tuple[int, ...]:
    return tuple(kernel.user_literals(state, literals, 0, literals.size).tolist())


def _decision(state: State, literal: int, cause: int) -> events.Decision:
    figures = {}
    if cause == Cause.OCCURRENCES:
        figures = _figures(state, "occurrences")
    elif cause in (Cause.VSIDS, Cause.EVSIDS, Cause.VMTF):
        figures = {"score": read_score(state, literal >> 1).score or 0.0}
    phase = name_of(Sign, state.decider.sign)
    return events.Decision(
        external(state, literal), state.level, name_of(Cause, cause), phase, figures
    )


def _antecedents(
    state: State, clause: int, border: kernel.Ints
) -> tuple[tuple[int, ...], list[int]]:
    reasons, leaves = kernel.Ints(), kernel.Ints()
    kernel.trace_cone(state, clause, border, reasons, leaves)
    return tuple(number_of(state, c) for c in (clause, *reasons.tolist())), leaves.tolist()


def _learn(state: State, clause: int, backjump: int) -> events.Learn:
    analysis = state.analysis
    literals = user_literals(state, analysis.learnt)
    antecedents, leaves = _antecedents(state, analysis.conflict, analysis.learnt)
    return events.Learn(
        clause=number_of(state, clause),
        literals=literals,
        lbd=kernel.true_lbd(state, clause),
        uip=-literals[0],
        backjump=backjump,
        levels=tuple(state.levels[literal >> 1] for literal in analysis.learnt.tolist()),
        antecedents=antecedents,
        dropped=tuple(external(state, leaf) for leaf in leaves if not state.levels[leaf >> 1]),
        minimised=user_literals(state, analysis.minimised),
    )


def _minimisation(state: State, literal: int) -> events.Minimisation:
    reason = number_of(state, state.reasons[literal >> 1])
    remaining = tuple(kernel.resolvent(state).tolist())
    return events.Minimisation(external(state, literal), reason, remaining)


def _numbered(state: State, formula: Formula, clause: int) -> events.NumberedClause:
    learnt = bool(state.arena[clause + layout.FLAGS] & layout.LEARNT)
    literals = steady_literals(state, formula, clause)
    lbd = kernel.true_lbd(state, clause) if learnt else 0
    return events.NumberedClause(number_of(state, clause), literals, learnt, lbd)


def _simplification(state: State, formula: Formula, technique: int) -> events.Simplification:
    step = state.simplifier.step
    return events.Simplification(
        name_of(Method, technique),
        removed=tuple(_numbered(state, formula, clause) for clause in step.removed.tolist()),
        added=tuple(_numbered(state, formula, clause) for clause in step.added.tolist()),
        because=tuple(dict.fromkeys(number_of(state, c) for c in step.because.tolist())),
        literals=tuple(step.literals.tolist()),
        figures=_figures(state, "before", "after") if technique == Method.COMPACTION else {},
    )


def _split(state: State, formula: Formula, lemma: int) -> events.Split:
    cube = user_literals(state, state.splitter.cube)
    if not lemma:
        return events.Split(cube, None, ())
    reason = state.reasons[state.arena[lemma] >> 1]
    antecedents, _ = _antecedents(state, reason, kernel.Ints())
    return events.Split(cube, _numbered(state, formula, lemma), antecedents)


def _verdict(state: State, clause: int) -> events.Verdict:
    arena = state.arena
    flags = arena[clause + layout.FLAGS]
    why, tier = flags >> layout.VERDICT_SHIFT & 255, flags >> layout.TIER_SHIFT
    return events.Verdict(
        clause=arena[clause + layout.NUMBER],
        removed=why >= Why.HIGH_LBD,
        why=name_of(Why, why),
        tier=name_of(Tier, tier) if tier else None,
        lbd=kernel.true_lbd(state, clause),
        size=arena[clause + layout.SIZE],
        idle=state.tallies[Kind.REDUCTION] - 1 - arena[clause + layout.USED_IN],
        activity=activity_of(state, clause),
    )


def _reduction(state: State, forced: bool) -> events.Reduction:
    reducer, policy = state.reducer, state.options["reduction"]
    verdicts = tuple(_verdict(state, clause) for clause in reducer.judged.tolist())
    # A shadow run's verdicts say what would go. Nothing does.
    removed = () if state.settings.shadow else tuple(v.clause for v in verdicts if v.removed)
    trigger = "user" if forced else state.options["reduce_trigger"]
    figures = {}
    if not forced:
        figures = _figures(state, *(("size", "limit") if trigger == "size" else ("interval",)))
    if reducer.selected:
        figures["quickselect"] = 1
    if policy == "lingeling":
        figures["spread"] = reducer.spread
    elif policy == "abcdsat":
        figures["stage"] = 1 + (state.conflicts >= state.settings.second_stage)
        figures["demoted"] = reducer.demoted
    usage = thresholds = tiers = None
    if policy in ("coverage", "maple", "abcdsat"):
        tiers = {tier: {"kept": 0, "removed": 0} for tier in ("core", "support", "other")}
        for verdict in verdicts:
            tiers[str(verdict.tier)]["removed" if verdict.removed else "kept"] += 1
    if policy == "coverage":
        usage = histogram(state.used_lbds)
        thresholds = {"core": reducer.core_threshold, "support": reducer.support_threshold}
    number = state.tallies[Kind.REDUCTION]
    return events.Reduction(
        removed,
        state.learnt_count,
        usage,
        thresholds,
        tiers,
        number,
        policy,
        trigger,
        figures,
        verdicts,
    )


def _result(state: State, formula: Formula) -> events.Result:
    if state.status == Status.UNSAT:
        return events.Result("UNSAT", failed=user_literals(state, state.failed))
    truth = kernel.user_model(state)
    given = kernel.Ints()
    for clauses in (formula._flat, state.requests.all_clauses.tobytes()):
        given.load(clauses)
        if number := kernel.first_unsatisfied(given, truth):
            raise AssertionError(f"a fault in satscope: its model falsifies clause {number}")
    model = Model(truth.tobytes())
    if not all(literal in model for literal in user_literals(state, state.assumptions)):
        raise AssertionError("a fault in satscope: its model falsifies an assumption")
    return events.Result("SAT", model)
