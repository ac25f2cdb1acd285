"""From the runs of a study to the paper's figures and table."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from statistics import fmean, median

from satscope.lab.running.experiment import Run
from satscope.lab.running.store import Record
from satscope.lab.study.observation import Holding, Observation
from satscope.lab.study.plan import NO_REDUCTION, Plan, shadow_of

FORMAT = 1

# Table 2: the heading, the attribute of `Observation`, and whether only solved runs compare.
_TIMING = (
    ("removed learnt (%)", "removed_share", False),
    ("propagation (literals/s)", "propagation_rate", False),
    ("time (s)", "search_seconds", True),
    ("conflicts", "conflicts", True),
    ("reduction time (s)", "reduction_seconds", True),
)
_SHADOW = (
    ("coverage (%)", "coverage", False),
    ("direct coverage (%)", "direct_coverage", False),
    ("precision (%)", "precision", False),
    ("recall (%)", "recall", False),
)


@dataclass(frozen=True)
class Measure:
    """A row of Table 2: each policy's mean over the same `instances`."""

    name: str
    heading: str
    instances: Sequence[str]
    means: Mapping[str, float | None]

    def shown(self, policy: str) -> str:
        value = self.means[policy]
        if value is None:
            return "-"
        if self.heading.endswith("(%)"):
            return f"{100 * value:.1f}"
        if self.name.endswith("seconds"):
            return f"{value:.4f}" if value < 0.1 else f"{value:,.2f}"
        return f"{value:,.0f}"


@dataclass(frozen=True)
class Sizes:
    """For each run's name, the median over `instances` of the clauses left by each reduction."""

    instances: Sequence[str]
    reductions: int
    medians: Mapping[str, Sequence[float]]


class Findings:
    def __init__(self, plan: Plan, runs: Sequence[Run], coverages: Sequence[float]) -> None:
        self.plan = plan
        self.runs = runs
        self.coverages = coverages
        self.titles = {run.instance.name: run.instance.title for run in runs}
        self.observed: dict[str, dict[str, Observation]] = {name: {} for name in plan.setups}
        for run in runs:
            if "census" in run.result:
                self.observed[run.job][run.instance.name] = Observation.of(run.result)
        self.failed = [run for run in runs if "census" not in run.result]

    def disagreements(self) -> list[str]:
        answers = {(run.instance.name, run.result["status"]) for run in self.runs}
        return [name for name in self.titles if {(name, "SAT"), (name, "UNSAT")} <= answers]

    def usage(self) -> dict[str, Observation]:
        """Figure 1: the runs without reduction that used a learnt clause, the shortest first."""
        runs = self.observed.get(NO_REDUCTION, {})
        ordered = sorted(runs, key=lambda name: runs[name].search_seconds)
        return {name: runs[name] for name in ordered if runs[name].used_lbds}

    def holdings(self, coverage: float) -> dict[str, Holding]:
        """Figure 2, by ascending holding ratio."""
        found = {name: one for name, run in self.usage().items() if (one := run.holding(coverage))}
        return dict(sorted(found.items(), key=lambda entry: (entry[1].held, entry[0])))

    def table(self) -> list[Measure]:
        """Table 2. A run that ends before its first reduction says nothing about a policy."""
        measures = []
        for part, rows in (("timing", _TIMING), ("shadow", _SHADOW)):
            if part not in self.plan.parts:
                continue
            runs = {
                policy: self.observed[shadow_of(policy) if part == "shadow" else policy]
                for policy in self.plan.policies
            }
            for heading, name, must_solve in rows:
                instances = [
                    instance
                    for instance in self.titles
                    if all(_counts(own.get(instance), name, must_solve) for own in runs.values())
                ]
                means = {
                    policy: _mean(getattr(own[instance], name) for instance in instances)
                    for policy, own in runs.items()
                }
                measures.append(Measure(name, heading, instances, means))
        return measures

    def sizes(self) -> Sizes | None:
        """As far as half of the instances got, so that every median is over the same ones."""
        runs = {name: self.observed[name] for name in self.plan.sized}
        reached = {
            instance: min(len(own[instance].sizes) for own in runs.values())
            for instance in self.titles
            if runs and all(instance in own and own[instance].sizes for own in runs.values())
        }
        if not reached:
            return None
        last = sorted(reached.values())[len(reached) // 2]
        instances = [instance for instance, count in reached.items() if count >= last]
        medians = {
            name: [median(own[instance].sizes[k] for instance in instances) for k in range(last)]
            for name, own in runs.items()
        }
        return Sizes(instances, last, medians)

    def to_json(self) -> str:
        sizes, schedule = self.sizes(), self.plan.schedule
        document: Record = {
            "format": FORMAT,
            "table": [asdict(measure) for measure in self.table()],
            "holding": {
                str(coverage): {name: h._asdict() for name, h in self.holdings(coverage).items()}
                for coverage in self.coverages
            },
            "sizes": None,
            "runs": [self._describe(run) for run in self.runs],
            "settings": {name: setup.settings() for name, setup in self.plan.setups.items()},
        }
        if sizes and schedule:
            predicted = [schedule.size(k + 1) for k in range(sizes.reductions)]
            document["sizes"] = asdict(sizes) | {"predicted": predicted}
        return json.dumps(document) + "\n"

    def _describe(self, run: Run) -> Record:
        row = {"instance": run.instance.name, "run": run.job, "version": run.version, **run.result}
        observation = self.observed[run.job].get(run.instance.name)
        if observation and self.plan.setups[run.job].options["shadow"]:
            row |= {name: getattr(observation, name) for _, name, _ in _SHADOW}
        return row


def _mean(values: Iterable[float]) -> float | None:
    listed = list(values)
    return fmean(listed) if listed else None


def _counts(run: Observation | None, measure: str, must_solve: bool) -> bool:
    if run is None or not run.reductions or getattr(run, measure) is None:
        return False
    return run.solved or not must_solve
