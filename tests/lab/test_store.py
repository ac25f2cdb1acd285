import json
import shutil
from dataclasses import dataclass, field, replace
from pathlib import Path

import pytest

from satscope.engine import InputError
from satscope.lab.comparison.contenders import contenders
from satscope.lab.comparison.job import Solve
from satscope.lab.comparison.results import Comparison
from satscope.lab.running.experiment import Run, run_experiment
from satscope.lab.running.instances import Instance, find_instances
from satscope.lab.running.pools import LocalPool
from satscope.lab.running.process import Limits, RunLost
from satscope.lab.running.setup import Setup, engine_version
from satscope.lab.running.store import Store, name_of
from satscope.lab.study.observation import Observation
from tests.lab.support import python_solver

SAMPLE = Path(__file__).parent / "store-version-1"
KEY = {"instance": "ab", "settings": {}, "version": "1"}


def test_a_store_of_version_1_is_still_read():
    store = Store(SAMPLE, pytest.fail)
    keys = [json.loads(path.read_bytes())["key"] for path in SAMPLE.iterdir()]
    results = {key["settings"]["job"]: store.get(key) for key in keys}
    jobs = {"glucose": Solve(Setup({}), Limits(60))}
    [row] = Comparison(jobs, [Run(Instance("p", b""), "glucose", "", results["solve"])]).rows
    observation = Observation.of(results["observe"])
    assert (row.status, row.conflicts) == (observation.status, observation.conflicts)
    assert row.status == "UNSAT" and sum(observation.learnt_lbds.values()) == observation.learnt


@pytest.mark.parametrize(
    "damage", [lambda t: t[:40], lambda t: "[]", lambda t: t.replace("SAT", "UNSAT")]
)
def test_a_damaged_entry_is_reported_and_not_believed(tmp_path, damage):
    warnings = []
    store = Store(tmp_path, warnings.append)
    store.put(KEY, {"status": "SAT"})
    [path] = tmp_path.iterdir()
    path.write_text(damage(path.read_text("utf-8")), "utf-8")
    assert store.get(KEY) is None
    assert "damaged" in warnings[0]


def test_an_entry_of_a_newer_format_is_refused(tmp_path):
    (tmp_path / f"{name_of(KEY)}.json").write_text('{"format": 2}', "utf-8")
    with pytest.raises(InputError, match="newer satscope"):
        Store(tmp_path, pytest.fail).get(KEY)


def test_the_key_holds_every_setting_and_the_plugins_content():
    setup = Setup.of("glucose", {})
    job = Solve(setup, Limits(1, 100))
    variants = [
        job,
        replace(job, limits=Limits(2, 100)),
        replace(job, limits=Limits(1, 200)),
        replace(job, conflicts=5),
        replace(job, solver=Setup.of("glucose", {"seed": 1})),
        replace(job, solver=replace(setup, decide=(1,))),
        replace(job, solver=replace(setup, plugin=("p.py", b"1"))),
        replace(job, solver=replace(setup, plugin=("p.py", b"2"))),
    ]
    assert len({name_of(one.settings()) for one in variants}) == len(variants)


def test_the_version_follows_the_source(tmp_path):
    (tmp_path / "search").mkdir()
    source = tmp_path / "search" / "loop.py"
    source.write_text("a = 1", "utf-8")
    before = engine_version(tmp_path)
    source.write_text("a = 2", "utf-8")
    assert engine_version(tmp_path) != before

    [command] = contenders(commands=[python_solver(tmp_path, "mine", "pass")]).values()
    before = command.version()
    python_solver(tmp_path, "mine", "print()")
    assert command.version() != before


@dataclass
class Echo:
    """A job whose status is the file's content."""

    seen: list = field(default_factory=list)
    edition: str = "1"

    def settings(self):
        return {}

    def version(self):
        return self.edition

    def run(self, formula, scratch, cancelled):
        self.seen.append(formula.read_text("utf-8"))
        if self.seen[-1] == "lost":
            raise RunLost("the disk was full")
        return {"status": self.seen[-1]}


def test_which_runs_are_repeated(tmp_path):
    folder = tmp_path / "set"
    folder.mkdir()
    for name, content in {"a": "SAT", "copy": "SAT", "b": "ERROR", "c": "lost"}.items():
        (folder / f"{name}.cnf").write_text(content, "utf-8")

    def made(redo=None, edition="1"):
        job, store = Echo(edition=edition), Store(tmp_path / "store", pytest.fail)
        instances = find_instances([str(folder)], pytest.fail)
        runs = run_experiment(instances, {"echo": job}, LocalPool(1), store, redo=redo)
        assert [run.instance for run in runs] == instances
        return job.seen

    assert made() == ["SAT", "ERROR", "lost"]
    assert made() == ["lost"]
    assert made("errors") == ["ERROR", "lost"]
    assert made("all") == made(edition="2") == ["SAT", "ERROR", "lost"]
    shutil.move(folder / "a.cnf", folder / "a-renamed.cnf")
    (folder / "c.cnf").write_text("UNSAT", "utf-8")
    assert made() == ["UNSAT"]


def test_a_file_that_changes_under_way_is_not_stored_under_its_old_content(tmp_path):
    path = tmp_path / "a.cnf"
    path.write_text("SAT", "utf-8")
    instances = find_instances([str(path)], pytest.fail)
    path.write_text("UNSAT", "utf-8")
    store = Store(tmp_path / "store", pytest.fail)
    [run] = run_experiment(instances, {"echo": Echo()}, LocalPool(1), store)
    assert "changed" in run.result["detail"]
    assert not list(store.folder.iterdir())
