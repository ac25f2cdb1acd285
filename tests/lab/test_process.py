import sys

import pytest

from satscope.lab.running.jobs import consumption
from satscope.lab.running.process import MEGABYTE, Limits, RunLost, run_process
from tests.lab.support import is_gone, lines_of, wait_for

ROOMY = Limits(120, 2000)


def python(code):
    return [sys.executable, "-S", "-c", code]


def sleeper(log):
    return python(
        f"import os, time; print(os.getpid(), file=open({str(log)!r}, 'w', 1)); time.sleep(300)"
    )


def test_output_and_exit_code_come_back():
    finished = run_process(python("import sys; print('out'); sys.exit('last words')"), ROOMY)
    assert (finished.output.strip(), finished.exit_code, finished.exceeded) == ("out", 1, None)
    assert finished.cause_of_failure() == "exit code 1: last words"


def test_peak_memory_is_the_childs_own():
    ballast = b"x" * (200 * MEGABYTE)
    small = run_process(python("pass"), ROOMY)
    brief = run_process(python(f"n = {80 * MEGABYTE}; b'x' * n"), ROOMY)
    assert small.peak_bytes < 40 * MEGABYTE < 80 * MEGABYTE < brief.peak_bytes < len(ballast)


def test_the_time_limit_ends_a_run():
    finished = run_process(python("import time; time.sleep(300)"), Limits(0.2))
    assert finished.exceeded == "time"
    assert 0.2 < finished.seconds < 300
    assert consumption(finished)["status"] == "TIMEOUT"


def test_the_memory_limit_covers_a_wrappers_child():
    greedy = python(f"import time; n = {120 * MEGABYTE}; held = b'x' * n; time.sleep(300)")
    finished = run_process(
        python(f"import subprocess; subprocess.run({greedy!r})"), Limits(120, 80)
    )
    assert consumption(finished)["status"] == "MEMOUT"


def test_cancelling_ends_the_solver_and_its_children(tmp_path):
    log = tmp_path / "pid"
    wrapper = python(f"import subprocess; subprocess.run({sleeper(log)!r})")
    with pytest.raises(RunLost):
        run_process(wrapper, ROOMY, cancelled=lambda: bool(lines_of(log)))
    wait_for(lambda: is_gone(int(lines_of(log)[0])), "the grandchild to end")


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_nothing_stays_in_the_background():
    idler = python("import time; time.sleep(300)")
    starter = f"import subprocess; print(subprocess.Popen({idler!r}).pid)"
    pid = int(run_process(python(starter), ROOMY).output)
    wait_for(lambda: is_gone(pid), "the background process to end")


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_a_crash_is_a_result_but_a_kill_from_outside_is_not():
    crashed = run_process(python("import os; os.abort()"), ROOMY)
    assert crashed.cause_of_failure() == "ended by SIGABRT"
    assert "status" not in consumption(crashed)
    with pytest.raises(RunLost, match="SIGKILL"):
        consumption(run_process(python("import os; os.kill(os.getpid(), 9)"), ROOMY))


def test_a_missing_program_raises(tmp_path):
    with pytest.raises(FileNotFoundError):
        run_process([tmp_path / "absent"], ROOMY)
