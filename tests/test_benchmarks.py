"""The benchmarks' own logic. Nothing here is timed."""

import csv
import gzip
import sys

import pytest

from benchmarks import solvers, summary
from benchmarks.instances import check_answers, read_clauses, unpack
from benchmarks.programs import Run
from benchmarks.reading import write_copies
from tests.cli.processes import posix

TEXT = b"c a comment\np cnf 2 2\n1\n2 0 -1 0\n"


@pytest.fixture
def formula(tmp_path):
    (tmp_path / "given").mkdir()
    (tmp_path / "given" / "a.cnf.gz").write_bytes(gzip.compress(TEXT + b"%\n0\n"))
    return unpack([tmp_path / "given"], tmp_path)[0]


def test_files_are_unpacked_without_the_trailer(formula):
    assert (formula.name, formula.read_bytes()) == ("a.cnf", TEXT)
    assert list(read_clauses(formula)) == [[1, 2], [-1]]


def test_copies_have_variables_of_their_own(formula, tmp_path):
    write_copies(formula, tmp_path / "twice", 2)
    assert (tmp_path / "twice").read_text("ascii") == "p cnf 4 4\n1 2 0\n-1 0\n3 4 0\n-3 0\n"


@pytest.mark.parametrize(
    ("claims", "known", "verdicts"),
    [
        ([("SAT", [-1, 2, 0]), ("UNSAT", None), ("TIMEOUT", None)], None, "SAT WRONG TIMEOUT"),
        ([("SAT", [1, 2]), ("SAT", [1, -1]), ("SAT", None)], "SAT", "WRONG WRONG WRONG"),
        ([("UNSAT", None)], "SAT", "WRONG"),
    ],
)
def test_wrong_answers_are_caught(formula, claims, known, verdicts):
    runs = [Run("a.cnf", "solver", status, 1, 1, model=model) for status, model in claims]
    check_answers(formula, runs, known)
    assert [run.status for run in runs] == verdicts.split()


def test_rates_are_compared_only_where_both_have_one(capsys):
    pairs = {"a": (8.0, 1.0), "b": (1.0, 2.0), "c": (None, 1.0), "d": (1.0, None)}
    rates = {(name, "ours"): own for name, (own, _) in pairs.items()}
    rates |= {(name, "minisat"): peer for name, (_, peer) in pairs.items()}
    summary.print_rate(rates, "ours")
    assert "2.00 x MiniSat's (geometric mean of 2 " in capsys.readouterr().out


@posix
def test_a_whole_run_with_a_peer_that_lies(formula, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("benchmarks.programs.require_compiled", lambda: None)
    liar = tmp_path / "liar"
    liar.write_text(f"#!{sys.executable}\nprint('s UNSATISFIABLE')\n", encoding="utf-8")
    liar.chmod(0o755)
    flags = ["--peers=cadical", f"--cadical={liar}", f"--output={tmp_path}", "--timeout=100"]
    assert solvers.main([str(tmp_path / "given"), *flags]) == 1
    assert "WRONG: cadical on a.cnf" in capsys.readouterr().out
    with open(tmp_path / "runs.csv", encoding="utf-8") as stream:
        statuses = {row["solver"]: row["status"] for row in csv.DictReader(stream)}
    assert statuses == {"satscope fast": "SAT", "cadical": "WRONG"}
    assert "satscope fast" in (tmp_path / "cactus.svg").read_text(encoding="utf-8")
