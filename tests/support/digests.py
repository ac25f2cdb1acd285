"""Digests of whole traces. As a program it prints them, for comparing two builds of the engine."""

import hashlib
import io
import json
from dataclasses import replace

from satscope.engine import PRESETS, Solver, is_compiled
from tests.support.formulas import circuit, pigeonhole
from tests.support.runs import EVERYTHING, HURRIED, formula_for, portrait, trace

RARE = {"chronological": True, "splitting": True, "random_decisions": 0.1, "phase": "best"}


def digest(solver, *stops, **limits):
    events = trace(solver, *stops, **limits)
    last = portrait(solver.moment)
    last["statistics"] = replace(last["statistics"], seconds=0, reduction_seconds=0)
    text = json.dumps(events) + repr(last)
    return len(events), hashlib.sha256(text.encode()).hexdigest()


def digests():
    found = {}
    for preset in PRESETS:
        solver = Solver(formula_for(preset, 3), preset, HURRIED)
        found[preset] = digest(solver, *EVERYTHING, conflicts=30)
    for reduction in ("random", "lingeling"):
        options = HURRIED | RARE | {"reduction": reduction, "seed": 2**31 - 1}
        found[reduction] = digest(Solver(pigeonhole(4), "glucose", options))
    for seed in range(3):
        found[f"circuit {seed}"] = digest(Solver(circuit(20, 40, seed), "fast", HURRIED))

    # Long enough to collect garbage often, to sort by radix and to rescale the variables' scores.
    # The clauses' activities start close to their own rescaling.
    proof = io.BytesIO()
    options = {"score_decay": 0.5, "reduce_first": 60, "reduce_increment": 0}
    solver = Solver(pigeonhole(7), "glucose", options, proof=proof, binary_proof=True)
    state = solver._driver.state
    state.reducer.activity_increment = 0.9e20
    solver.run(conflicts=400)
    assert state.decider.increment < 2**100 and state.reducer.activity_increment < 2
    found["long"] = digest(solver, conflicts=430)
    found["proof"] = solver.statistics.ticks, hashlib.sha256(proof.getvalue()).hexdigest()
    return {name: list(value) for name, value in found.items()}


if __name__ == "__main__":
    print(json.dumps({"compiled": is_compiled(), "digests": digests()}))
