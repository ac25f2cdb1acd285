"""Running the engine under every check at once."""

import io

from satscope.engine import OPTIONS, Event, Minimisation, Solver, WatchVisit, resolve_options
from tests.support.formulas import assorted, pigeonhole, untidy_cnf
from tests.support.peers import check_answer, check_drat
from tests.support.stream import check_stream

EVERYTHING = (Event, Minimisation, WatchVisit)

# Intervals and bounds so small that each policy acts within a hundred conflicts.
HURRIED = {
    "chronological_distance": 0,
    "split_conflicts": 4,
    "split_depth": 3,
    "vsids_interval": 8,
    "rephase_interval": 3,
    "mode_interval": 5,
    "stable_restart_interval": 3,
    "restart_interval": 2,
    "restart_window": 3,
    "restart_factor": 1.0,
    "fast_average": 2,
    "slow_average": 50,
    "blocking_window": 10,
    "blocking_factor": 1.1,
    "blocking_after": 5,
    "reduce_first": 8,
    "reduce_increment": 2,
    "size_limit": 8,
    "size_growth": 1.2,
    "quickselect_after": 10,
    "recent_lbd": 4,
    "core_coverage": 0.5,
    "support_coverage": 0.9,
    "core_lifetime": 2,
    "maple_core_lbd": 2,
    "maple_support_lbd": 4,
    "maple_patience": 10,
    "spread_low": 0.9,
    "second_stage": 25,
    "demotions": 3,
    "simplify_interval": 6,
}


def trace(solver, *stops, **limits):
    """The events from here on, as a JSON trace has them."""
    events = []
    solver.run(*stops, until=lambda event: events.append(event.to_dict()), **limits)
    return events


def named(events, name):
    return [event for event in events if event["event"] == name]


def checked_run(clauses, preset="textbook", options=None, *, stops=(), **more):
    """Solve, check the stream, the answer, the model and the proof, and return the trace."""
    proof = io.BytesIO()
    solver = Solver(clauses, preset, options, proof=proof, **more)
    events = trace(solver, *stops)
    check_stream(events)
    check_answer(solver.result, clauses)
    if solver.result.status == "UNSAT":
        check_drat(clauses, proof.getvalue())
    return events


def portrait(moment):
    """All that a moment shows, as plain values that can be compared."""
    variables = range(1, moment.formula.variables + 1)
    return {
        "place": (moment.step, moment.fine, moment.level, moment.propagated, moment.fingerprint),
        "event": moment.event,
        "statistics": moment.statistics,
        "options": moment.options,
        "trail": (moment.trail, moment.levels, moment.decision_causes, moment.cube),
        "reasons": [moment.reason_of(variable) for variable in variables],
        "analysis": (moment.conflict, moment.resolvent, moment.resolved),
        "clauses": list(moment.clauses()),
        "watches": [moment.watches(sign * variable) for variable in variables for sign in (1, -1)],
        "scores": [moment.score(variable) for variable in variables],
        "history": moment.history,
    }


def formula_for(preset, seed):
    """The searches without learning get a formula that they can finish."""
    if resolve_options(preset)["algorithm"] == "cdcl":
        return assorted(seed)
    return pigeonhole(3) if seed % 5 == 0 else untidy_cnf(11, seed)


def values_of(option):
    """The values of a switch or a choice; nothing for a number."""
    return (False, True) if isinstance(option.default, bool) else option.choices


def random_change(chance, keep=()):
    name = chance.choice(
        [name for name in OPTIONS if values_of(OPTIONS[name]) and name not in keep]
    )
    return {name: chance.choice(values_of(OPTIONS[name]))}
