import pytest

from satscope.lab.comparison.contenders import contenders
from satscope.lab.comparison.outside import Command, read_answer
from satscope.lab.comparison.results import Row, cross_check
from satscope.lab.running.process import Finished


def answer(output, code=0, written=""):
    return read_answer(Finished(code, 0, 0, 0, None, output, ""), written)


@pytest.mark.parametrize(
    ("output", "code", "written", "status", "model", "conflicts"),
    [
        (
            "c conflicts:  12  3.0 per second\ns SATISFIABLE\nv 1\nv -2 0\n",
            10,
            "",
            "SAT",
            [1, -2, 0],
            12,
        ),
        ("s SATISFIABLE\r\nv 1 0\r\n", 0, "", "SAT", [1, 0], None),
        ("conflicts             : 7   (9 /sec)\n\nSATISFIABLE\n", 10, "", "SAT", None, 7),
        ("SATISFIABLE\n", 10, "SAT\n-1 2 0\n", "SAT", [-1, 2, 0], None),
        ("c this may be SATISFIABLE\ns UNSATISFIABLE\n", 20, "", "UNSAT", None, None),
        ("", 20, "", "UNSAT", None, None),
        ("INDETERMINATE\n", 0, "", "UNKNOWN", None, None),
        ("s SATISFIABLE\n", 20, "", "ERROR", None, None),
        ("s UNSATISFIABLE\n", 139, "", "ERROR", None, None),
        ("s SATISFIABLE\nv one 0\n", 10, "", "ERROR", None, None),
        ("usage: solver FILE\n", 0, "", "ERROR", None, None),
    ],
)
def test_answers_as_solvers_print_them(output, code, written, status, model, conflicts):
    read = answer(output, code, written)
    assert (read["status"], read.get("model"), read.get("conflicts")) == (status, model, conflicts)


@pytest.mark.parametrize(
    ("model", "statuses"),
    [("checked", ["SAT", "WRONG", "TIMEOUT"]), ("not given", ["DISPUTED", "DISPUTED", "TIMEOUT"])],
)
def test_only_a_checked_model_settles_a_disagreement(model, statuses):
    rows = [Row("p", "a", "SAT", model=model), Row("p", "b", "UNSAT"), Row("p", "c", "TIMEOUT")]
    assert [row.status for row in cross_check(rows)] == statuses


def test_sweeps_combine_and_fill_commands():
    sweeps = {"seed": ["1", "2"], "restart": ["luby"], "int": ["5"]}
    solvers = contenders(["glucose"], sweeps=sweeps, commands=["/opt/x --i={int} 'a b'"])
    assert list(solvers) == [
        "glucose seed=1 restart=luby",
        "glucose seed=2 restart=luby",
        "x --i=5 a b",
    ]
    assert solvers["glucose seed=2 restart=luby"].options["seed"] == 2
    assert solvers["x --i=5 a b"] == Command(("/opt/x", "--i=5", "a b"))


def test_different_solvers_never_share_a_name():
    solvers = contenders(["minisat"], commands=["minisat", "old/x", "new/x", "new/x"])
    assert list(solvers) == ["minisat", "minisat (command)", "old/x", "new/x"]
