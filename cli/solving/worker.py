"""One member of a portfolio. `portfolio.py` starts it, and describes how the two talk."""

from __future__ import annotations

import os
import pickle
import shutil
import sys
import tempfile
import threading
from contextlib import nullcontext, suppress
from typing import BinaryIO, cast

from satscope.cli.arguments import plugins_from
from satscope.cli.solving.portfolio import Job, Report
from satscope.cli.solving.search import SLICE_SECONDS, Outcome, search_slice
from satscope.engine import Formula, Result, SatscopeError, Solver


def _send(report: Report, reports: BinaryIO) -> None:
    reports.write(pickle.dumps(report))
    reports.flush()


def _work(job: Job, formula: Formula, reports: BinaryIO) -> None:
    # A file with no name, which vanishes with the process.
    with tempfile.TemporaryFile(dir=job.proof_folder) if job.proving else nullcontext() as proof:
        solver = Solver(
            formula,
            job.preset,
            job.options,
            decide=job.decide,
            plugins=plugins_from(job.plugin_files),
            proof=cast("BinaryIO | None", proof),
            binary_proof=job.binary_proof,
        )
        result = None
        while result is None:
            result = search_slice(
                solver,
                job.conflicts,
                SLICE_SECONDS,
                lambda warning: _send(Report(warning=warning), reports),
            )
            outcome = Outcome(result or Result("UNKNOWN"), solver.statistics, job.settings)
            _send(Report(outcome, result is not None, proof.tell() if proof else 0), reports)
        if proof and solver.result:
            proof.seek(0)
            shutil.copyfileobj(proof, reports)
            reports.flush()


def _end_with_parent() -> None:
    os.read(0, 1)
    os._exit(0)


def main() -> None:
    with open(os.dup(1), "wb") as reports, suppress(EOFError, pickle.UnpicklingError):
        os.dup2(2, 1)  # what a plugin prints must not get among the reports
        job, formula = pickle.load(sys.stdin.buffer), pickle.load(sys.stdin.buffer)
        threading.Thread(target=_end_with_parent, daemon=True).start()
        try:
            _work(job, formula, reports)
        except SatscopeError as error:
            _send(Report(final=True, error=error), reports)
        except MemoryError:
            _send(Report(final=True, error=SatscopeError("out of memory")), reports)
        except OSError as error:
            failure = SatscopeError(f"cannot write the proof: {error.strerror}")
            _send(Report(final=True, error=failure), reports)


if __name__ == "__main__":
    with suppress(OSError):  # the parent has gone
        main()
