"""Named sets of options. Each lists only where it departs from the table's defaults."""

from collections.abc import Mapping
from dataclasses import dataclass

from satscope.engine.declaration import Value


@dataclass(frozen=True)
class Preset:
    name: str
    description: str
    changes: Mapping[str, Value]


_ON_PAPER: dict[str, Value] = {
    "decision": "order",
    "phase": "fixed",
    "initial_phase": True,
    "minimise": "off",
    "restart": "none",
}
_GLUCOSE: dict[str, Value] = {"second_bump": True}
_GLUCOSE_1: dict[str, Value] = {**_GLUCOSE, "keep_recent": "off", "reduce_first": 20000}

_ALL = [
    Preset(
        "textbook",
        "CDCL as on paper: lowest variable, true first, no restarts, early reductions by coverage",
        {**_ON_PAPER, "reduction": "coverage", "reduce_first": 10, "reduce_increment": 5},
    ),
    Preset(
        "fast",
        "for real instances: simplification, alternating modes and coverage tiers",
        {
            "decision": "vmtf",
            "bump_reasons": True,
            "phase": "target",
            "initial_phase": True,
            "rephase": True,
            "mode": "alternating",
            "restart": "moving_average",
            "restart_interval": 2,
            "restart_factor": 0.9,
            "reuse_trail": True,
            "reduction": "coverage",
            "reduce_first": 1000,
            "reduce_increment": 100,
            "walk": True,
            "add_variables": True,
            "tautologies": True,
            "units": True,
            "pure": True,
            "subsume": True,
            "strengthen": True,
            "equivalences": True,
            "eliminate": True,
            "probe": True,
            "vivify": True,
            "stamp": True,
            "compact": True,
            "inprocess": True,
        },
    ),
    Preset(
        "backtracking",
        "tries both values of each variable, with no propagation and no learning",
        {**_ON_PAPER, "algorithm": "backtracking", "reduction": "none"},
    ),
    Preset(
        "dpll",
        "backtracking with unit propagation, and no learning",
        {**_ON_PAPER, "algorithm": "dpll", "reduction": "none"},
    ),
    Preset(
        "chaff",
        "literal VSIDS, a first-UIP clause as it comes, long clauses removed",
        {
            "decision": "vsids",
            "phase": "fixed",
            "minimise": "off",
            "update_lbd": False,
            "restart": "geometric",
            "restart_interval": 700,
            "restart_growth": 1.05,
            "reduction": "length",
            "reduce_first": 5000,
            "reduce_increment": 500,
        },
    ),
    Preset(
        "minisat",
        "MiniSat 2.2: EVSIDS, saved phases, Luby restarts, removal by activity",
        {"update_lbd": False, "restart": "luby", "reduction": "activity", "reduce_trigger": "size"},
    ),
    Preset(
        "glucose1",
        "Glucose 1.0: removal by LBD, restarts on decision levels",
        {
            **_GLUCOSE_1,
            "random_decisions": 0.02,
            "restart": "glucose1",
            "restart_window": 100,
            "restart_factor": 0.7,
            "reduce_increment": 500,
        },
    ),
    Preset("glucose", "Glucose 3.0: restarts on LBD with blocking; BP, E1 and E2", _GLUCOSE),
    Preset(
        "glueminisat",
        "GlueMiniSat 2.2.5: keeps pseudo LBD up to 3, restarts on levels or LBD",
        {
            **_GLUCOSE_1,
            "lbd_measure": "pseudo",
            "glue_lbd": 3,
            "restart": "glueminisat",
            "reduce_increment": 10000,
        },
    ),
    Preset(
        "coverage",
        "glucose, but reducing by coverage: core, support and other",
        {**_GLUCOSE, "reduction": "coverage"},
    ),
    Preset(
        "maple",
        "MapleCOMSPS's three tiers on a Glucose search",
        {
            **_GLUCOSE,
            "blocking": False,
            "reduction": "maple",
            "reduce_first": 15000,
            "reduce_increment": 0,
        },
    ),
    Preset(
        "abcdsat",
        "abcdSAT: at least one use, quickselect, and core and local clauses in two stages",
        {
            **_GLUCOSE,
            "reduction": "abcdsat",
            "at_least_one_use": True,
            "quickselect": True,
            "quickselect_after": 300000,
            "reduce_trigger": "size",
            "size_limit": 18000,
            "size_growth": 1.0,
        },
    ),
]

PRESETS: Mapping[str, Preset] = {preset.name: preset for preset in _ALL}
