"""A comparison's rows, with the solvers' answers checked against each other, as CSV and JSON."""

from __future__ import annotations

import csv
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields, replace
from functools import cached_property
from io import StringIO

from satscope.engine.reading import printable
from satscope.lab.comparison.job import Solve
from satscope.lab.comparison.scores import ANSWERS, Attempt, Score, common_conflicts, scores
from satscope.lab.running.experiment import Run

FORMAT = 1
FLAGGED = ("WRONG", "DISPUTED")


@dataclass(frozen=True)
class Row:
    """docs/lab.md describes the statuses. `model` is checked, wrong or not given."""

    instance: str
    solver: str
    status: str
    seconds: float | None = None
    cpu_seconds: float | None = None
    peak_megabytes: float | None = None
    conflicts: int | None = None
    decisions: int | None = None
    propagations: int | None = None
    model: str | None = None
    detail: str = ""
    sha256: str = ""
    version: str = ""
    machine: str = ""


def _row(run: Run) -> Row:
    known = {
        field.name: run.result[field.name] for field in fields(Row) if field.name in run.result
    }
    return Row(run.instance.name, run.job, **known, sha256=run.instance.digest, version=run.version)


def cross_check(rows: Sequence[Row]) -> list[Row]:
    """The rows of one instance. A checked model settles a disagreement; nothing else can."""
    sat, unsat = ([row.solver for row in rows if row.status == answer] for answer in ANSWERS)
    if not (sat and unsat):
        return list(rows)
    witness = next((row.solver for row in rows if row.model == "checked"), None)

    def judged(row: Row) -> Row:
        if row.status == "UNSAT" and witness:
            detail = f"answered UNSAT, but {witness} gave a model that passed the check"
            return replace(row, status="WRONG", detail=detail)
        if row.status in ANSWERS and not witness:
            rival = (
                f"{unsat[0]} answered UNSAT" if row.status == "SAT" else f"{sat[0]} answered SAT"
            )
            detail = f"answered {row.status}, but {rival}, and no model was given"
            return replace(row, status="DISPUTED", detail=detail)
        return row

    return [judged(row) for row in rows]


class Comparison:
    def __init__(self, jobs: Mapping[str, Solve], runs: Sequence[Run]) -> None:
        self.jobs = jobs
        self.limits = next(iter(jobs.values())).limits
        by_instance: dict[str, list[Row]] = {}
        for run in runs:
            by_instance.setdefault(run.instance.name, []).append(_row(run))
        self.instances = len(by_instance)
        self.rows = [row for rows in by_instance.values() for row in cross_check(rows)]
        self.flagged = [row for row in self.rows if row.status in FLAGGED]
        self.attempts = [
            Attempt(row.instance, row.solver, row.status, row.seconds or 0.0, row.conflicts)
            for row in self.rows
        ]
        self.common, self.conflicts = common_conflicts(self.attempts)

    @cached_property
    def scores(self) -> list[Score]:
        """With the virtual best last, unless there is only one solver."""
        ranked = scores(self.attempts, self.limits.seconds)
        return ranked if len(self.jobs) > 1 else ranked[:1]

    @property
    def costs(self) -> dict[str, tuple[float, ...]]:
        return {score.solver: score.costs for score in self.scores}

    def to_csv(self) -> str:
        text = StringIO()
        writer = csv.writer(text)
        writer.writerow(field.name for field in fields(Row))
        writer.writerows(map(_cell, asdict(row).values()) for row in self.rows)
        return text.getvalue()

    def to_json(self) -> str:
        summary = [
            {
                "solver": score.solver,
                "solved": score.solved,
                "sat": score.sat,
                "unsat": score.unsat,
                "par2": round(score.par2, 4),
                "conflicts": self.conflicts.get(score.solver),
            }
            for score in self.scores
        ]
        document = {
            "format": FORMAT,
            "instances": self.instances,
            "solved_by_all": self.common,
            "summary": summary,
            "flagged": [asdict(row) for row in self.flagged],
            "rows": [asdict(row) for row in self.rows],
            "solvers": {name: job.settings() for name, job in self.jobs.items()},
        }
        return json.dumps(document, indent=1) + "\n"


def _cell(value: object) -> object:
    """Spreadsheets run a cell that starts with = + - or @, and some split cells at a semicolon."""
    if not isinstance(value, str):
        return value
    parts = printable(value).split(";")
    return ";".join(f"'{p}" if p.lstrip(' "').startswith(tuple("=+-@")) else p for p in parts)
