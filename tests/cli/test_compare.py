import csv
import gzip
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from satscope.cli.main import main
from satscope.engine import Solver
from satscope.examples import load_formula
from tests.lab.support import is_gone, lines_of, python_solver, wait_for

SAT = "p cnf 2 2\n1 2 0\n-1 0\n"
UNSAT = "p cnf 1 2\n1 0\n-1 0\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("set/deeper").mkdir(parents=True)
    Path("set/sat.cnf").write_text(SAT, "utf-8")
    Path("set/deeper/unsat.cnf.gz").write_bytes(gzip.compress(f"{UNSAT}%\n0\n".encode()))
    return tmp_path


def compare(*words, code=0):
    assert main(["compare", *words, "--json", "out.json"]) == code
    return json.loads(Path("out.json").read_bytes())


def column(document, name):
    return [row[name] for row in document["rows"]]


def test_presets_give_a_table_a_cactus_and_files(capsys):
    files = ["--csv", "rows.csv", "--cactus", "c.svg", "--scatter", "s.svg", "--ascii"]
    document = compare("set", "--preset", "glucose", "--preset", "dpll", *files)
    assert column(document, "instance") == ["deeper/unsat.cnf.gz"] * 2 + ["sat.cnf"] * 2
    assert column(document, "status") == ["UNSAT", "UNSAT", "SAT", "SAT"]
    assert column(document, "model") == [None, None, "checked", "checked"]
    assert document["summary"][0]["par2"] == pytest.approx(sum(column(document, "seconds")[::2]))
    with open("rows.csv", encoding="utf-8", newline="") as stream:
        assert [row["status"] for row in csv.DictReader(stream)] == column(document, "status")
    assert "virtual best" in Path("c.svg").read_text("utf-8")
    assert "dpll (s)" in Path("s.svg").read_text("utf-8")
    out, err = capsys.readouterr()
    assert out.count("2 (1 + 1)") == 3 and "instances solved" in out and out.isascii()
    assert "4/4" in err


def test_a_sweep_runs_the_search_that_the_engine_runs():
    document = compare("pigeonhole:5", "--preset", "minisat", "--vary", "restart_interval=2,100")
    expected = []
    for interval in (2, 100):
        solver = Solver(load_formula("pigeonhole:5"), "minisat", {"restart_interval": interval})
        solver.solve()
        expected.append(solver.statistics.conflicts)
    assert column(document, "conflicts") == expected and len(set(expected)) == 2


def test_a_conflict_limit_leaves_the_answer_open():
    [row] = compare("pigeonhole:6", "--preset", "glucose", "--conflicts", "9")["rows"]
    assert (row["status"], row["conflicts"]) == ("UNKNOWN", 9)


def test_a_crash_a_faulty_plugin_or_a_bad_file_costs_its_own_rows(capsys):
    head = "import os\nfrom satscope.engine import DecisionPolicy\nclass P(DecisionPolicy):\n"
    for name, body in (("crash", "os._exit(7)"), ("raises", "1 / 0"), ("fine", "print('s UNSAT')")):
        Path(f"{name}.py").write_text(f"{head}  def decide(self, moment): {body}\n", "utf-8")
    Path("bad.cnf").write_text("p cnf 1 1\n1 x 0\n", "utf-8")
    plugins = ["--plugin=crash.py", "--plugin=raises.py", "--plugin=fine.py"]
    document = compare("queens:4", "bad.cnf", "--preset", "textbook", *plugins)
    assert column(document, "status") == ["SAT", "ERROR", "ERROR", "SAT"] + ["ERROR"] * 4
    err = capsys.readouterr().err
    assert "textbook+crash.py: exit code 7" in err
    assert ": raises.py: line 4: ZeroDivisionError" in err
    assert err.count("bad.cnf: line 2") == 1


def test_an_outside_solver_gets_a_clean_file(folder):
    solver = python_solver(
        folder, "copy", "print(open(sys.argv[1]).read(), file=open('seen', 'w')); sys.exit(20)"
    )
    assert column(compare("set/deeper", "--solver", solver), "status") == ["UNSAT"]
    assert Path("seen").read_text("utf-8") == UNSAT + "\n"


@pytest.mark.parametrize(
    ("command", "model"),
    [("cadical", "checked"), ("minisat", "not given"), ("minisat {cnf} {result}", "checked")],
)
def test_real_solvers(command, model, capsys):
    if not shutil.which(command.split()[0]):
        pytest.skip("the solver is not installed")
    document = compare("set", "--solver", command)
    assert (column(document, "status"), column(document, "model")) == (
        ["UNSAT", "SAT"],
        [None, model],
    )
    assert ("could not be checked" in capsys.readouterr().out) == (model == "not given")


def test_wrong_answers_are_flagged_and_never_count(folder, capsys):
    answers = {
        "right": "s SATISFIABLE\nv -1 2 0",
        "falsifies": "s SATISFIABLE\nv 1 2 0",
        "everything": "s SATISFIABLE\nv 1 -1 2 0",
        "denies": "s UNSATISFIABLE",
    }
    solvers = [f"--solver={python_solver(folder, n, f'print({a!r})')}" for n, a in answers.items()]
    document = compare("set/sat.cnf", *solvers, code=3)
    assert column(document, "status") == ["SAT", "WRONG", "WRONG", "WRONG"]
    assert [score["solved"] for score in document["summary"]] == [1, 0, 0, 0, 1]
    assert "does not satisfy clause 2" in document["flagged"][0]["detail"]
    out, err = capsys.readouterr()
    assert "WRONG OR DISAGREEING" in out and "disagreeing answers on set/sat.cnf" in err


def test_a_timeout_costs_twice_the_limit():
    document = compare("pigeonhole:13", "--preset", "textbook", "--timeout", "0.3")
    assert (column(document, "status"), document["summary"][0]["par2"]) == (["TIMEOUT"], 0.6)


@pytest.mark.skipif(sys.platform == "win32", reason="such names are not allowed")
def test_file_names_stay_text(capsys):
    Path("odd").mkdir()
    for name in ("=1+1", " @x", "-2;=3", "[bold]\x1b[2J\n+4"):
        Path(f"odd/{name}.cnf").write_text(SAT, "utf-8")
    assert main(["compare", "odd", "--preset", "dpll", "--csv", "-"]) == 0
    out, err = capsys.readouterr()
    cells = [row["instance"] for row in csv.DictReader(out.splitlines())]
    assert cells == ["' @x.cnf", "'-2;'=3.cnf", "'=1+1.cnf", "[bold]\\x1b[2J\\x0a+4.cnf"]
    assert "\x1b" not in out + err and "PAR-2" in err


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        ("set --preset glucos", 2, "did you mean 'glucose'"),
        ("set --vary restart", 2, "KEY=VALUE"),
        ("set --vary seed=1,,2", 2, "KEY=A,B,C"),
        ("set --vary seed=1,x", 2, "seed must be a whole number"),
        ("set --vary seed=1,2 --seed 3", 2, "both set and varied"),
        ("set --solver x{step}", 2, "needs --vary step"),
        ("set --solver x --conflicts 5", 2, "cannot stop another solver"),
        ("set --solver ./absent", 1, "no program './absent'"),
        ("set --plugin absent.py", 1, "absent.py"),
        ("set --timeout 0", 2, "more than 0"),
        ("set --cactus c.jpg", 2, ".svg, .png or .pdf"),
        ("set --scatter s.svg", 2, "needs two"),
        ("set --csv absent/rows.csv", 1, "no such folder"),
        ("set --csv set/sat.cnf", 2, "is the input"),
        ("set --csv - --json -", 2, "two outputs"),
        ("set --store set/sat.cnf", 1, "cannot hold the results"),
        ("absent", 1, "no such file"),
        ("empty", 1, "has no .cnf"),
    ],
)
def test_mistakes_are_caught_before_any_run(words, code, message, capsys, user_folder):
    Path("empty").mkdir()
    assert main(["compare", *words.split()]) == code
    assert message in capsys.readouterr().err
    assert not list(user_folder.rglob("*.json"))


def test_a_missing_extra_is_named_before_any_run(monkeypatch, capsys, user_folder):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert main(["compare", "set", "--cactus", "c.svg"]) == 1
    assert "satscope[plot]" in capsys.readouterr().err
    assert not list(user_folder.rglob("*.json"))


# Logs each start, and hangs on the third file for as long as the file `hang` is there.
LOGGING_SOLVER = """
size = open(sys.argv[1]).read().split()[2]
print(size, os.getpid(), sys.argv[1], file=open("log", "a", 1))
if size == "3" and os.path.exists("hang"):
    time.sleep(300)
print("c conflicts:", size)
sys.exit(20)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGKILL to the group", "SIGINT to the group"])
def test_a_killed_comparison_resumes_with_nothing_lost_or_repeated(folder, how):
    Path("four").mkdir()
    for size in range(1, 5):
        Path(f"four/{size}.cnf").write_text(f"p cnf {size} 2\n1 0\n-1 0\n", "utf-8")
    solver = python_solver(folder, "logging_solver", LOGGING_SOLVER)
    words = ["four", "--solver", solver, "--jobs", "1", "--timeout", "200", "--store", "store"]
    Path("hang").touch()
    process = subprocess.Popen(
        [sys.executable, "-m", "satscope.cli", "compare", *words],
        start_new_session=True,
        # A test runner in the background hands down an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_for(lambda: len(lines_of(Path("log"))) == 3, "the third run")
        wait_for(lambda: len(list(Path("store").glob("*.json"))) == 2, "two results")
        (os.killpg if "group" in how else os.kill)(process.pid, getattr(signal, how.split()[0]))
        assert process.wait(120) == (130 if "SIGINT" in how else -9)
    finally:
        process.kill()
    _, pid, scratch_file = lines_of(Path("log"))[2].split(maxsplit=2)
    wait_for(lambda: is_gone(int(pid)) and not os.path.exists(scratch_file), "the clean-up")

    Path("hang").unlink()
    document = compare(*words)
    assert [line[0] for line in lines_of(Path("log"))] == ["1", "2", "3", "3", "4"]
    assert column(document, "instance") == [f"{size}.cnf" for size in range(1, 5)]
    assert (column(document, "status"), column(document, "conflicts")) == (
        ["UNSAT"] * 4,
        [1, 2, 3, 4],
    )
    assert compare(*words) == document
