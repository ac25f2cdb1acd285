"""Different presets in processes of their own. The first answer wins.

Each worker reads its job from standard input and writes reports to standard output. It ends when
its input closes, so none is left behind, however this process ends.
"""

from __future__ import annotations

import os
import pickle
import signal
import subprocess
import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import IO, BinaryIO

from satscope.cli.arguments import SolverArguments
from satscope.cli.output import warn
from satscope.cli.solving.search import SLICE_SECONDS, Outcome
from satscope.cli.solving.stopping import Stop
from satscope.engine import OPTIONS, Formula, OptionError, SatscopeError, resolve_options

PRESETS_IN_TURN = ("fast", "glucose", "maple", "minisat", "coverage", "glueminisat")
# A preset may make no random choice at all, and then a second seed would repeat the first.
SHAKE = 0.01
CHUNK_BYTES = 2**20


@dataclass(frozen=True)
class Job:
    settings: str
    preset: str
    options: Mapping[str, object]
    decide: list[int]
    plugin_files: list[str]
    conflicts: int | None
    proving: bool
    binary_proof: bool
    proof_folder: str | None


@dataclass(frozen=True)
class Report:
    """A worker's news. After a `final` outcome with an answer come `proof_bytes` of proof."""

    outcome: Outcome | None = None
    final: bool = False
    proof_bytes: int = 0
    warning: str = ""
    error: SatscopeError | None = None


def plan(arguments: Namespace, chosen: SolverArguments) -> list[Job]:
    """The user's own settings first. The others take the same changes, with other seeds."""
    plugged = {policy.option: "plugin" for policy in chosen["plugins"]}
    presets = []
    for preset in dict.fromkeys((chosen["preset"], *PRESETS_IN_TURN)):
        with suppress(OptionError):  # the changes may be impossible under another preset
            resolve_options(preset, plugged | chosen["options"])
            presets.append(preset)
    first_seed = int(resolve_options(chosen["preset"], plugged | chosen["options"])["seed"])
    folder = None
    if arguments.proof and os.path.isfile(arguments.proof):
        folder = os.path.dirname(os.path.realpath(arguments.proof))  # /tmp is often small
    jobs = []
    for index in range(arguments.jobs):
        preset = presets[index % len(presets)]
        seed = (first_seed + index) % int(OPTIONS["seed"].maximum + 1)
        settings, options = f"{preset}, seed {seed}", {**chosen["options"], "seed": seed}
        if index >= len(presets) and "random_decisions" not in options:
            settings += f", random_decisions={SHAKE}"
            options["random_decisions"] = SHAKE
        job = Job(
            settings,
            preset,
            options,
            chosen["decide"],
            arguments.plugins,
            arguments.conflicts,
            arguments.proof is not None,
            arguments.binary_proof,
            folder if folder and os.access(folder, os.W_OK) else None,
        )
        jobs.append(job)
    return jobs


def race(
    formula: Formula,
    jobs: list[Job],
    proof: BinaryIO | None,
    stop: Stop,
    show: Callable[[Outcome], None],
) -> Outcome | None:
    """The first answer. Without one, how the first job stands, or None if it has not started."""
    inbox: SimpleQueue[tuple[int, Report]] = SimpleQueue()
    packed = pickle.dumps(formula)
    latest: dict[int, Outcome] = {}
    failures: list[SatscopeError] = []
    with ExitStack() as stack:
        workers = [
            stack.enter_context(_worker(number, job, packed, inbox))
            for number, job in enumerate(jobs)
        ]
        running = len(workers)
        while running and (seconds := stop.slice(SLICE_SECONDS)):
            try:
                number, report = inbox.get(timeout=seconds)
            except Empty:
                continue
            running -= report.final
            if report.warning and number == 0:
                warn(report.warning)
            if report.error:
                if type(report.error) is not SatscopeError:  # the user's mistake, in every job
                    raise report.error
                failures.append(SatscopeError(f"job {jobs[number].settings}: {report.error}"))
            if outcome := report.outcome:
                if outcome.result.status != "UNKNOWN":
                    for other in workers[:number] + workers[number + 1 :]:
                        other.kill()
                    _copy_proof(workers[number], report.proof_bytes, proof)
                    latest = {number: outcome}
                    break
                latest[number] = outcome
                show(latest[min(latest)])
    if not stop.reason:
        if len(failures) == len(jobs):
            raise failures[0]
        for failure in failures:
            warn(str(failure))
    return latest[min(latest)] if latest else None


def _copy_proof(winner: subprocess.Popen[bytes], size: int, proof: BinaryIO | None) -> None:
    assert winner.stdout
    while proof and size:
        if not (chunk := winner.stdout.read(min(size, CHUNK_BYTES))):
            raise SatscopeError(f"{proof.name}: the proof is cut short: its job was ended")
        try:
            proof.write(chunk)
            proof.flush()
        except OSError as error:
            cause = error.strerror
            raise SatscopeError(f"{proof.name}: the proof is cut short: {cause}") from error
        size -= len(chunk)


@contextmanager
def _worker(
    number: int, job: Job, formula: bytes, inbox: SimpleQueue[tuple[int, Report]]
) -> Iterator[subprocess.Popen[bytes]]:
    process = _start()
    assert process.stdin and process.stdout

    def converse(orders: IO[bytes], reports: IO[bytes]) -> None:
        report = Report()
        try:
            orders.writelines((pickle.dumps(job), formula))
            orders.flush()
            while not report.final:
                inbox.put((number, report := pickle.load(reports)))
        except (OSError, EOFError, pickle.UnpicklingError):
            error = SatscopeError("its process was ended, perhaps for lack of memory")
            inbox.put((number, Report(final=True, error=error)))

    thread = threading.Thread(target=converse, args=(process.stdin, process.stdout), daemon=True)
    try:
        thread.start()
        yield process
    finally:
        process.kill()
        process.wait()
        if thread.is_alive():
            thread.join()
        process.stdout.close()
        with suppress(OSError):
            process.stdin.close()


def _start() -> subprocess.Popen[bytes]:
    """A worker that is deaf to Ctrl-C, which is this process's to answer."""
    # With -P, a student's own random.py in the current folder is not imported.
    command = [sys.executable, "-P", "-m", "satscope.cli.solving.worker"]
    pipe = subprocess.PIPE
    try:
        if sys.platform == "win32":
            group = subprocess.CREATE_NEW_PROCESS_GROUP
            return subprocess.Popen(command, stdin=pipe, stdout=pipe, creationflags=group)
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return subprocess.Popen(command, stdin=pipe, stdout=pipe)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    except OSError as error:
        raise SatscopeError(f"cannot start a job: {error.strerror}") from error
