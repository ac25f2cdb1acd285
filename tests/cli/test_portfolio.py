import json
import os
import signal

import pytest

from satscope.cli.arguments import solver_arguments
from satscope.cli.parser import parse
from satscope.cli.solving.portfolio import plan
from tests.cli.processes import ENDLESS, family, has_ended, posix, wait_for

# Marks that its job is searching. Then only the first job stalls.
PLUGIN = """
import os, pathlib, time
from satscope.engine import RestartPolicy

class Stall(RestartPolicy):
    def should_restart(self, moment):
        print("a plugin may print")
        pathlib.Path(f"{os.getpid()}.searching").touch()
        time.sleep(1000 * (moment.options["seed"] == 0))
        return False
"""


def jobs_of(*words):
    arguments = parse(["solve", "kit", *words])
    return plan(arguments, solver_arguments(arguments))


def test_jobs_start_with_the_users_preset_and_all_differ():
    jobs = jobs_of("--jobs=9", "--preset=minisat", "--seed=5", "--set=phase=fixed")
    assert [job.preset for job in jobs[:3]] == ["minisat", "fast", "glucose"]
    assert [job.options["seed"] for job in jobs] == list(range(5, 14))
    assert all(job.options["phase"] == "fixed" for job in jobs)
    assert jobs[6].preset == "minisat"
    assert jobs[6].options["random_decisions"] > 0


def test_a_preset_that_cannot_take_the_changes_is_left_out():
    jobs = jobs_of("--jobs=3", "--preset=dpll", "--set=pure_literals=true")
    assert {job.preset for job in jobs} == {"dpll"}


def test_standard_input_and_a_students_own_modules(start, tmp_path):
    (tmp_path / "tempfile.py").write_text("raise SystemExit(3)", encoding="ascii")
    process = start("solve", "-", "--jobs=2", "--json")
    out, err = process.communicate(b"p cnf 2 2\n1 2 0\n-1 0\n")
    assert (process.returncode, json.loads(out)["model"], err) == (10, [-1, 2], b"")


def test_the_conflict_limit_holds_for_each_job(satscope):
    answer = json.loads(satscope("solve", ENDLESS, "--jobs=2", "--conflicts=20", "--json").out)
    assert (answer["status"], answer["stats"]["conflicts"]) == ("UNKNOWN", 20)


@pytest.fixture
def stalling(start, tmp_path):
    (tmp_path / "stall.py").write_text(PLUGIN, encoding="ascii")

    def run(formula):
        flags = ["--jobs=2", "--plugin=stall.py", "--preset=minisat", "--proof=proof"]
        with open(os.devnull, "wb") as nowhere:
            return start("solve", formula, *flags, stderr=nowhere)

    return run


def searching(folder, process):
    wait_for(lambda: len(list(folder.glob("*.searching"))) == 2)
    return family(process)[:-1]


def test_the_first_answer_wins(stalling):
    process = stalling("random:60:400:3:1")
    assert b"seed 1 (one of 2 jobs)" in process.communicate()[0]
    assert process.returncode == 20


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_no_process_or_file_is_left_behind(stalling, tmp_path, name):
    process = stalling(ENDLESS)
    workers = searching(tmp_path, process)
    assert len(workers) == 2
    process.send_signal(getattr(signal, name))
    out = process.communicate()[0]
    assert out.endswith(b"s UNKNOWN\n") == (name != "SIGKILL")
    wait_for(lambda: all(map(has_ended, workers)))
    left = {path.name for path in tmp_path.iterdir() if path.suffix != ".searching"}
    assert left == {"stall.py", "proof"}


def test_losing_every_job_is_an_error(stalling, tmp_path):
    process = stalling(ENDLESS)
    for worker in searching(tmp_path, process):
        worker.kill()
    assert (process.communicate()[0], process.returncode) == (b"", 1)
