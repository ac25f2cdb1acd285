"""The compiled engine is its source, and nothing else."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import satscope.engine
from tests.support.digests import digests

pytestmark = pytest.mark.skipif(not satscope.engine.is_compiled(), reason="nothing is compiled")

REPORT = """
from satscope.engine import Solver, native
from satscope.engine.control.kernel import kernel
print(kernel.__name__, Solver([[1, 2], [-1]]).solve().model, native.why_interpreted())
"""


def python(*arguments, folder, **variables):
    command = [sys.executable, *arguments]
    environment = os.environ | variables
    return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")


def test_compiled_and_interpreted_traces_are_equal(pytestconfig):
    root = pytestconfig.rootpath
    output = python("-m", "tests.support.digests", folder=root, SATSCOPE_INTERPRETED="1")
    assert json.loads(output) == {"compiled": False, "digests": digests()}


@pytest.fixture
def engine_copy(tmp_path):
    source = Path(satscope.engine.__file__).parent
    return shutil.copytree(source, tmp_path / "satscope" / "engine")


def report(engine):
    return python("-S", "-c", REPORT, folder=engine.parents[1])


def test_a_stale_binary_is_not_used(engine_copy):
    assert report(engine_copy) == "satscope.engine._search Model([-1, 2]) None\n"
    with open(engine_copy / "policies" / "restarts.py", "a", encoding="utf-8") as source:
        source.write("# edited\n")
    assert report(engine_copy).startswith(
        "satscope.engine.search.interface Model([-1, 2]) engine/policies/restarts.py has changed"
    )


def test_a_damaged_binary_is_not_used(engine_copy):
    for binary in engine_copy.glob("_search.*"):
        binary.write_bytes(b"")
    assert "search.interface Model([-1, 2]) it is not compiled" in report(engine_copy)
