"""Against a real scheduler and two worker processes, all on the loopback interface."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import psutil
import pytest

from satscope.cli.main import main
from satscope.engine.reading import write_dimacs
from satscope.examples import load_formula
from satscope.lab.running import cluster as cluster_module
from tests.lab.support import is_gone, lines_of, wait_for

QUIET = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

# The first run to find the trap file takes it, and hangs until it is killed.
TRAP = """
import os, time
from satscope.engine import RestartPolicy

class Trap(RestartPolicy):
    def should_restart(self, moment):
        try:
            os.remove({trap!r})
        except FileNotFoundError:
            return moment.statistics.conflicts % 7 == 0
        print(os.getpid(), file=open({log!r}, "a", 1))
        time.sleep(300)
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with ExitStack() as stack:

        def start(*words):
            home = tmp_path_factory.mktemp("node")
            log = stack.enter_context((home / "log").open("wb"))
            command = [sys.executable, "-m", "dask", *words, *QUIET]
            process = subprocess.Popen(command, cwd=home, stdout=log, stderr=log)
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        def address():
            try:
                return json.loads(card.read_bytes())["address"]
            except (OSError, ValueError):
                return None

        card = tmp_path_factory.mktemp("card") / "scheduler.json"
        scheduler = start("scheduler", "--port", "0", "--scheduler-file", str(card))
        where = wait_for(address, "the scheduler")
        worker = ["worker", where, "--nthreads", "1", "--no-nanny", "--local-directory", "."]
        workers = [start(*worker), start(*worker)]
        yield SimpleNamespace(address=where, scheduler=scheduler, workers=workers)


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """Files under relative names, which mean nothing in the workers' own folders."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "set").mkdir()
    for index, name in enumerate(["pigeonhole:4", "random:40:170:3:2"]):
        with open(f"set/{index}.cnf", "w", encoding="utf-8") as stream:
            write_dimacs(load_formula(name), stream)
    (tmp_path / "set" / "bad.cnf").write_text("p cnf 1 x\n", "utf-8")
    trap, log = tmp_path / "trap", tmp_path / "log"
    (tmp_path / "trap.py").write_text(TRAP.format(trap=str(trap), log=str(log)), "utf-8")
    return SimpleNamespace(trap=trap, log=log)


def arguments(name):
    words = "compare set --preset glucose --plugin trap.py --timeout 200"
    return [*words.split(), "--store", name, "--json", f"{name}.json"]


def start_and_trap(cluster, desk):
    """A comparison on the cluster, and the process of its run that hangs."""
    desk.trap.touch()
    command = [sys.executable, "-m", "satscope.cli", *arguments("dask")]
    client = subprocess.Popen(
        [*command, "--scheduler", cluster.address], stderr=subprocess.PIPE, encoding="utf-8"
    )
    wait_for(lambda: lines_of(desk.log) or client.poll() is not None, "a run to hang")
    assert client.poll() is None, client.stderr.read()
    return client, int(lines_of(desk.log)[0])


def outcomes(name):
    with open(f"{name}.json", encoding="utf-8") as stream:
        rows = json.load(stream)["rows"]
    columns = ("instance", "solver", "status", "conflicts", "propagations", "model", "detail")
    return [[row[column] for column in columns] for row in rows]


def test_a_cluster_through_the_loss_of_a_client_a_worker_and_the_scheduler(cluster, desk):
    client, hanging = start_and_trap(cluster, desk)
    client.kill()
    client.communicate()
    wait_for(lambda: is_gone(hanging), "the worker to drop the run of a killed client")

    desk.log.unlink()
    client, hanging = start_and_trap(cluster, desk)
    ancestors = {parent.pid for parent in psutil.Process(hanging).parents()}
    [victim] = [worker for worker in cluster.workers if worker.pid in ancestors]
    victim.kill()
    _, errors = client.communicate(timeout=120)
    assert client.returncode == 0 and "Traceback" not in errors
    wait_for(lambda: is_gone(hanging), "the killed worker's run to end")

    assert main(arguments("local")) == 0
    assert outcomes("dask") == outcomes("local")
    assert [row[2] for row in outcomes("dask")].count("ERROR") == 2
    assert all(row[3] > 0 for row in outcomes("dask")[:2])

    desk.log.unlink()
    with open("trap.py", "a", encoding="utf-8") as plugin:
        plugin.write("# edited, so that its runs are made again\n")
    client, _ = start_and_trap(cluster, desk)
    cluster.scheduler.kill()
    _, errors = client.communicate(timeout=120)
    assert client.returncode == 1
    assert "lost the scheduler" in errors and "Traceback" not in errors


def test_an_unreachable_scheduler_is_named(monkeypatch, capsys):
    monkeypatch.setattr(cluster_module, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and never listening
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        assert main(["compare", "queens:4", "--scheduler", address]) == 1
    assert f"no Dask scheduler answers at {address}" in capsys.readouterr().err


def test_a_missing_extra_is_named(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["compare", "queens:4", "--scheduler", "unused"]) == 1
    assert "satscope[cluster]" in capsys.readouterr().err
