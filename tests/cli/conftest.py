import os
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest

from satscope.cli.main import main
from tests.cli.processes import SATSCOPE, family


class Ran(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def satscope(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        return Ran(main([str(word) for word in words]), *capsys.readouterr())

    return run


@pytest.fixture
def start(tmp_path):
    """Starts a command line as a process, and ends it and its children after the test."""
    started = []

    def run(*words, variables=None, **streams):
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | streams
        environment = os.environ | (variables or {})
        command = [*SATSCOPE, *map(str, words)]
        started.append(subprocess.Popen(command, cwd=tmp_path, env=environment, **streams))
        return started[-1]

    yield run
    for process in started:
        if process.poll() is None:
            for member in family(process):
                member.kill()
        with process:
            pass


@pytest.fixture
def cnf(tmp_path):
    def write(clauses, name="formula.cnf"):
        variables = max((abs(one) for clause in clauses for one in clause), default=0)
        lines = [f"p cnf {variables} {len(clauses)}"]
        lines += [" ".join(map(str, [*clause, 0])) for clause in clauses]
        Path(tmp_path, name).write_text("\n".join(lines) + "\n", encoding="ascii")
        return tmp_path / name

    return write
