"""The runs that a study needs."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from satscope.engine import OptionError, resolve_options
from satscope.lab.running.process import Cancelled, Limits
from satscope.lab.running.setup import Setup, engine_version
from satscope.lab.running.store import Record
from satscope.lab.study.equations import Schedule

DEFAULT_POLICIES = ("glucose", "glucose,keep_recent=improved", "coverage")

NO_REDUCTION = "no reduction"
BASE_POLICY = "BP alone"

_WITHOUT_EXCEPTIONS = {"keep_better_half": True, "keep_glue": False, "keep_recent": "off"}
_GRACE_SECONDS = 60  # to read the formula, and to count the clauses afterwards


@dataclass(frozen=True)
class Observe:
    """The search stops itself at the time limit, so that its counts are not lost."""

    setup: Setup
    limits: Limits
    conflicts: int | None

    def settings(self) -> Record:
        limits = asdict(self.limits) | {"conflicts": self.conflicts}
        return {"job": "observe", **self.setup.settings(), "limits": limits}

    def version(self) -> str:
        return engine_version()

    def run(self, formula: Path, scratch: Path, cancelled: Cancelled) -> Record:
        request = {"conflicts": self.conflicts, "seconds": self.limits.seconds}
        limits = replace(self.limits, seconds=2 * self.limits.seconds + _GRACE_SECONDS)
        module = "satscope.lab.study.child"
        return self.setup.run(module, request, formula, limits, scratch, cancelled)


def shadow_of(policy: str) -> str:
    return f"{policy} (shadow)"


@dataclass(frozen=True)
class Plan:
    """`sized` are the runs that follow `schedule`, and so can stand beside the equations."""

    parts: Collection[str]
    policies: Sequence[str]
    setups: Mapping[str, Setup]
    schedule: Schedule | None
    sized: Sequence[str]


def plan_study(
    parts: Collection[str],
    policies: Sequence[str],
    preset: str,
    changes: Mapping[str, object],
    decide: Sequence[int] = (),
) -> Plan:
    """The parts are usage, timing, shadow and size. A policy is a value of the option
    `reduction` or a plugin's file, followed by any `,KEY=VALUE`."""
    _refuse_own_options(changes)
    schedule = Schedule.of(resolve_options(preset, changes))
    setups: dict[str, Setup] = {}

    def add(name: str, more: Mapping[str, object], plugin: str | None = None) -> None:
        setups[name] = Setup.of(preset, {**changes, **more}, decide, plugin)

    if "usage" in parts:
        add(NO_REDUCTION, {"reduction": "none"})
    if "size" in parts and schedule:
        add(BASE_POLICY, {"reduction": "glucose", **_WITHOUT_EXCEPTIONS})
    for policy in policies:
        more, plugin = _read_policy(policy)
        if Setup.of(preset, {**changes, **more}, decide, plugin).options["reduction"] == "none":
            raise OptionError("the policy none removes nothing; Figures 1 and 2 show that run")
        if "timing" in parts or BASE_POLICY in setups:
            add(policy, more, plugin)
        if "shadow" in parts:
            add(shadow_of(policy), more | {"shadow": True}, plugin)
    if not setups:
        raise OptionError("equations 1 to 3 need reduce_trigger=conflicts")

    def intervals(name: str) -> tuple[int, int] | None:
        own = Schedule.of(setups[name].options)
        return (own.first, own.increment) if own else None

    candidates = dict.fromkeys((BASE_POLICY, *policies) if BASE_POLICY in setups else ())
    sized = [name for name in candidates if intervals(name) == intervals(BASE_POLICY)]
    return Plan(parts, list(dict.fromkeys(policies)), setups, schedule, sized)


def _read_policy(text: str) -> tuple[dict[str, object], str | None]:
    name, *settings = (word.strip() for word in text.split(","))
    changes: dict[str, object] = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals:
            raise OptionError(f"expected a policy such as coverage,core_lifetime=5, not {text!r}")
        changes[key.strip()] = value
    _refuse_own_options(changes)
    return (changes, name) if name.endswith(".py") else (changes | {"reduction": name}, None)


def _refuse_own_options(changes: Mapping[str, object]) -> None:
    for key in ("reduction", "shadow"):
        if key in changes:
            raise OptionError(f"the study sets {key} itself; choose policies with --policy")
