"""What `benchmarks.solvers` prints and writes."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import geometric_mean

from benchmarks.programs import PEERS, Run, print_table
from satscope.engine.storage import write_atomically
from satscope.lab.comparison.scores import VIRTUAL_BEST, Attempt, Score, scores
from satscope.lab.plots.comparison import save_cactus

# Literals a second, for (instance, solver).
Rates = Mapping[tuple[str, str], float | None]

MEMORY_FACTOR = 1.5
MEMORY_MARGIN_MEGABYTES = 40


def scores_of(runs: Sequence[Run], limit: float) -> list[Score]:
    return scores([Attempt(r.instance, r.solver, r.status, r.seconds) for r in runs], limit)


def print_scores(runs: Sequence[Run], limit: float) -> None:
    ranked = scores_of(runs, limit)
    peers = [score for score in ranked if score.solver in PEERS]
    rows = []
    for score in ranked:
        peaks = [run.megabytes for run in runs if run.solver == score.solver]
        counts = map(str, (score.solved, score.sat, score.unsat))
        ratios = (f"{score.par2 / peer.par2:.2f}" for peer in peers)
        peak = f"{max(peaks):.0f}" if peaks else ""
        rows.append((score.solver, *counts, f"{score.par2:.1f}", *ratios, peak))
    print(f"\n{len({run.instance for run in runs})} instances, {limit:g} s each")
    over = (f"/{peer.solver}" for peer in peers)
    print_table(("solver", "solved", "SAT", "UNSAT", "PAR-2", *over, "peak MB"), rows)


def print_memory(runs: Sequence[Run], solver: str) -> None:
    allowed = {
        run.instance: MEMORY_FACTOR * run.megabytes + MEMORY_MARGIN_MEGABYTES
        for run in runs
        if run.solver == "cadical"
    }
    if not allowed:
        return
    own = [run for run in runs if run.solver == solver]
    own.sort(key=lambda run: run.megabytes / allowed[run.instance], reverse=True)
    over = [run for run in own if run.megabytes > allowed[run.instance]]
    print(
        f"{solver}: peak memory is within {MEMORY_FACTOR} x CaDiCaL's + "
        f"{MEMORY_MARGIN_MEGABYTES} MB on {len(own) - len(over)} of {len(own)} instances"
    )
    for run in over or own[:1]:
        kind = "over" if over else "nearest"
        print(f"  {kind}: {run.instance}, {run.megabytes:.0f} of {allowed[run.instance]:.0f} MB")


def rate_ratios(rates: Rates, solver: str) -> list[float]:
    return [
        own / peer
        for (instance, name), own in rates.items()
        if name == solver and own and (peer := rates[instance, "minisat"])
    ]


def print_rate(rates: Rates, solver: str) -> None:
    if ratios := rate_ratios(rates, solver):
        print(
            f"{solver}: propagation rate {geometric_mean(ratios):.2f} x MiniSat's (geometric mean "
            f"of {len(ratios)} instances, from {min(ratios):.2f} to {max(ratios):.2f})"
        )
    else:
        print(f"{solver}: no search was long enough to give a propagation rate")


def write_files(folder: Path, runs: Sequence[Run], rates: Rates, limit: float) -> None:
    if runs:
        headings = ("instance", "solver", "status", "seconds", "peak_megabytes", "remark")
        rows = [
            (r.instance, r.solver, r.status, f"{r.seconds:.3f}", f"{r.megabytes:.1f}", r.remark)
            for r in runs
        ]
        _write_csv(folder / "runs.csv", [headings, *rows])
        costs = {s.solver: s.costs for s in scores_of(runs, limit) if s.solver != VIRTUAL_BEST}
        save_cactus(folder / "cactus.svg", costs)
    if rates:
        listed = [(*key, f"{rate:.0f}" if rate else "") for key, rate in rates.items()]
        _write_csv(folder / "rates.csv", [("instance", "solver", "literals_per_second"), *listed])


def _write_csv(path: Path, rows: Sequence[Sequence[str]]) -> None:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    write_atomically(path, text.getvalue())
