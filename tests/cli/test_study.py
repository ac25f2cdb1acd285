import json
from pathlib import Path

import pytest

from satscope.cli.main import main
from satscope.engine import Solver
from satscope.examples import load_formula

EARLY = {"reduce_first": 20, "reduce_increment": 5}
SHORT = [*(f"--set={key}={value}" for key, value in EARLY.items()), "--conflicts=150"]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def study(*words):
    assert main(["study", *words, "--json", "out.json"]) == 0
    return json.loads(Path("out.json").read_bytes())


def test_the_whole_study(capsys):
    document = study("pigeonhole:6", *SHORT, "--figures", "figures", "--ascii")
    out = capsys.readouterr().out
    assert out.isascii()
    assert all(title in out for title in ("Figure 1", "Figure 2", "Table 2", "Equations 1 to 3"))
    drawn = sorted(path.name for path in Path("figures").iterdir())
    assert drawn == ["holding.svg", "lbds.svg", "policies.svg", "sizes.svg"]

    table = {row["name"]: row["means"] for row in document["table"]}
    solver = Solver(load_formula("pigeonhole:6"), "coverage", EARLY | {"shadow": True})
    solver.solve(conflicts=150)
    uses = sum(solver.statistics.used_lbds.values()) + solver.statistics.shadow_uses
    coverage = (uses - solver.statistics.shadow_dependent_uses) / uses
    assert table["coverage"]["coverage"] == coverage < 1
    assert f"{100 * coverage:.1f}" in out
    assert list(table["recall"]) == ["glucose", "glucose,keep_recent=improved", "coverage"]
    assert set(table["conflicts"].values()) == {None}  # unsolved runs have no time to compare
    assert document["sizes"]["predicted"][:2] == [10, 17.5]


def test_means_leave_out_short_runs_and_bad_files(capsys):
    Path("bad.cnf").write_text("p cnf x\n", "utf-8")
    policy = "import satscope.engine as e\nclass All(e.ReductionPolicy):\n"
    policy += "  def reduce(self, moment, clauses): return [c.number for c in clauses]\n"
    Path("all.py").write_text(policy, "utf-8")
    words = ["--part", "timing", "--policy", "all.py", "--policy", "length,reduce_fraction=0"]
    document = study("pigeonhole:4", "units", "bad.cnf", *words, *SHORT)
    assert {tuple(row["instances"]) for row in document["table"]} == {("pigeonhole:4",)}
    everything, nothing = document["table"][0]["means"].values()
    assert everything > nothing == 0
    out, err = capsys.readouterr()
    assert "2 runs failed" in out and "Figure 1" not in out and "bad.cnf: line 1" in err


def test_a_formula_that_is_too_easy_is_explained(capsys):
    study("units", "--policy", "coverage", "--figures", "figures")
    out, err = capsys.readouterr()
    assert "No run used a learnt clause" in out and "reduce_first" in out
    assert "nothing to draw" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--policy covrage", "did you mean 'coverage'"),
        ("--policy none", "removes nothing"),
        ("--policy coverage,5", "expected a policy"),
        ("--set shadow=true", "sets shadow itself"),
        ("--coverage 80", "such as 0.8"),
        ("--preset dpll", "needs algorithm=cdcl"),
        ("--preset minisat --part size", "need reduce_trigger=conflicts"),
        ("--format png", "needs --figures"),
    ],
)
def test_bad_usage(words, message, capsys):
    assert main(["study", "units", *words.split()]) == 2
    assert message in capsys.readouterr().err
