"""From a preset and the user's changes to a full, consistent set of options."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from satscope.engine.declaration import Option, Value, unknown_name
from satscope.engine.errors import OptionError
from satscope.engine.presets import PRESETS
from satscope.engine.search.settings import Settings

Options = Mapping[str, Value]

OPTIONS: Mapping[str, Option] = {
    name: replace(getattr(Settings, name), name=name) for name in Settings.FIELDS
}

TECHNIQUES = tuple(
    name
    for name, option in OPTIONS.items()
    if option.topic == "simplification" and option.default is False and name != "inprocess"
)


@dataclass(frozen=True)
class _Rule:
    """Unless `holds`, each option in `neutral` must have the value given there."""

    neutral: Options
    holds: Callable[[Options], bool]
    reason: str


def _restarts(options: Options) -> bool:
    return options["restart"] != "none" or options["mode"] != "focused"


_RULES = [
    _Rule(
        {"restart": "none", "mode": "focused", "rephase": False},
        lambda options: options["algorithm"] == "cdcl",
        "needs algorithm=cdcl: without learnt clauses, a restart forgets all that was refuted",
    ),
    _Rule(
        {"reduction": "none", "learning": "first_uip", "chronological": False, "splitting": False},
        lambda options: options["algorithm"] == "cdcl",
        "needs algorithm=cdcl, the only one that learns clauses",
    ),
    _Rule(
        {"pure_literals": False},
        lambda options: options["algorithm"] == "dpll",
        "needs algorithm=dpll: a pure literal has no reason that analysis could use",
    ),
    _Rule(
        {"second_bump": False, "bump_reasons": False},
        lambda options: (
            options["algorithm"] == "cdcl"
            and (options["decision"] == "evsids" or options["mode"] != "focused")
        ),
        "needs CDCL with EVSIDS scores: set decision=evsids, or use stable mode",
    ),
    _Rule(
        {"rephase": False},
        lambda options: options["phase"] not in ("fixed", "forced"),
        "overwrites saved phases, which phase=fixed and phase=forced never read",
    ),
    _Rule(
        {"reuse_trail": False},
        lambda options: _restarts(options) and options["decision"] not in ("occurrences", "plugin"),
        "needs restarts, and a decision heuristic with lasting scores",
    ),
    _Rule({"walk": False}, lambda options: bool(options["rephase"]), "needs rephase=true"),
    _Rule(
        dict.fromkeys(TECHNIQUES, False),
        lambda options: options["algorithm"] != "backtracking",
        "needs unit propagation, which algorithm=backtracking does without",
    ),
    _Rule({"hyper_binary": False}, lambda options: bool(options["probe"]), "needs probe=true"),
    _Rule(
        {"inprocess": False},
        lambda options: options["algorithm"] == "cdcl" and not options["shadow"],
        "needs algorithm=cdcl, and no shadow run, whose marked clauses must all stay",
    ),
    _Rule(
        {"shadow": False},
        lambda options: options["reduction"] != "none",
        "needs a reduction policy whose removals it can mark",
    ),
]


def resolve_options(preset: str, changes: Mapping[str, object] | None = None) -> Options:
    """Every option's value under a preset with changes, or an OptionError with the reason."""
    if preset not in PRESETS:
        raise unknown_name("preset", preset, PRESETS)
    defaults = {name: option.default for name, option in OPTIONS.items()}
    return change_options({**defaults, **PRESETS[preset].changes}, changes or {})


def change_options(options: Options, changes: Mapping[str, object]) -> Options:
    """What a change makes pointless is switched off; asking for it as well is refused."""
    asked: dict[str, Value] = {}
    for given, value in changes.items():
        name = given.replace("-", "_")
        if name not in OPTIONS:
            raise unknown_name("option", given, OPTIONS)
        asked[name] = OPTIONS[name].check(value)
    result = {**options, **asked}
    for rule in _RULES:
        if rule.holds(result):
            continue
        for name, neutral in rule.neutral.items():
            if asked.get(name, neutral) != neutral:
                raise OptionError(f"{name}={str(asked[name]).lower()} {rule.reason}")
            result[name] = neutral
    _check_consistency(result)
    return result


def _check_consistency(options: Options) -> None:
    for lower, higher in (
        ("core_coverage", "support_coverage"),
        ("support_lifetime", "core_lifetime"),
        ("maple_core_lbd", "maple_support_lbd"),
        ("spread_low", "spread_high"),
    ):
        if float(options[lower]) > float(options[higher]):
            raise OptionError(
                f"{lower} ({options[lower]}) must not exceed {higher} ({options[higher]})"
            )
    reduces = options["reduction"] != "none"
    if reduces and options["reduce_trigger"] == "restarts" and not _restarts(options):
        raise OptionError("reduce_trigger=restarts would never fire with restart=none")
