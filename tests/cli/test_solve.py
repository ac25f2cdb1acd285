import json
import signal
import tracemalloc
from pathlib import Path

import pytest

from satscope.cli.solving.model_text import json_model, model_lines
from satscope.engine import Model, is_compiled
from tests.cli.processes import ENDLESS, Terminal, linux, posix, wait_for
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.peers import check_drat, is_satisfiable


def values(out):
    return [int(word) for line in out.splitlines() if line[0] == "v" for word in line.split()[1:]]


@pytest.mark.parametrize("seed", range(8))
def test_answers_in_the_competitions_format(satscope, cnf, seed):
    clauses = random_cnf(40, seed)
    ran = satscope("solve", cnf(clauses))
    lines = ran.out.splitlines()
    assert {line.split()[0] for line in lines} <= {"c", "s", "v"}
    answer = [line for line in lines if line[0] == "s"]
    if is_satisfiable(clauses):
        assert (ran.code, answer) == (10, ["s SATISFIABLE"])
        model = values(ran.out)
        assert [abs(one) for one in model] == [*range(1, 41), 0]
        assert all(set(clause) & set(model) for clause in clauses)
    else:
        assert (ran.code, answer, values(ran.out)) == (20, ["s UNSATISFIABLE"], [])


def test_the_empty_formula_has_the_empty_model(satscope, cnf):
    assert satscope("solve", cnf([])).out.endswith("s SATISFIABLE\nv 0\n")


@pytest.mark.parametrize("variables", [1, 18, 19, 999, 1000, 1999, 12345])
@pytest.mark.parametrize("run", [1, 2500])
def test_long_models_are_whole_and_in_short_lines(variables, run):
    model = Model(bytes(number // run % 2 for number in range(variables + 1)))
    text = "".join(model_lines(model))
    assert values(text) == [*model, 0]
    assert max(map(len, text.splitlines())) <= 78
    assert json.loads("".join(json_model(model))) == list(model)


@pytest.mark.parametrize("pieces", [model_lines, json_model])
def test_a_long_model_is_never_held_as_text(pieces):
    model = Model(bytes(10_000_001))
    tracemalloc.start()
    try:
        length = sum(map(len, pieces(model)))
        assert tracemalloc.get_traced_memory()[1] < 2**20
    finally:
        tracemalloc.stop()
    assert length > 8 * len(model)


def test_the_model_has_the_users_names_and_explains_added_variables(satscope):
    out = satscope("solve", "-e", "((rain & wind) | sun) & ~sun").out
    assert "c rain = true\nc sun = false\nc wind = true\n" in out
    assert "= true, added by Tseitin's method to stand for rain ∧ wind" in out


def test_a_puzzle_gets_its_board(satscope):
    rows = satscope("solve", "queens:4").out.splitlines()[-4:]
    assert [sorted(row.split()) for row in rows] == [[".", ".", ".", "Q", "c"]] * 4


def test_json(satscope):
    ran = satscope("solve", "-e", "a & ~b", "--json")
    answer = json.loads(ran.out)
    assert (ran.code, answer["status"], answer["model"]) == (10, "SAT", [1, -2])
    assert (answer["names"], answer["compiled"]) == ({"a": True, "b": False}, is_compiled())
    wanted = {"conflicts", "decisions", "propagations", "restarts", "reductions", "seconds"}
    assert wanted | {"visited_literals"} <= answer["stats"].keys()


@pytest.mark.parametrize("limit", [0, 1, 25])
def test_the_conflict_limit_is_exact(satscope, limit):
    ran = satscope("solve", "random:200:900:3:1", "--conflicts", limit, "--json")
    answer = json.loads(ran.out)
    assert (ran.code, answer["status"], answer["model"]) == (0, "UNKNOWN", None)
    assert answer["stats"]["conflicts"] == limit


def test_the_time_limit_ends_a_search_and_gives_the_signals_back(satscope):
    before = signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)
    ran = satscope("solve", ENDLESS, "--timeout", 0.2, "--proof", "proof")
    assert (ran.code, ran.out.splitlines()[-1]) == (0, "s UNKNOWN")
    assert "stopped by the time limit" in ran.out
    assert "there is no proof" in ran.out
    assert (signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)) == before


@posix
def test_the_time_limit_ends_a_read_that_is_waiting(start):
    process = start("solve", "-", "--timeout", 0.1)
    assert process.wait() == 0
    assert b"the time limit while reading" in process.stdout.read()


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
@pytest.mark.parametrize("reading", [True, False])
def test_a_signal_ends_it_with_statistics(start, tmp_path, name, reading):
    process = start("solve", "-" if reading else ENDLESS, "--proof", "proof", "--json")
    if reading:  # more than a pipe holds, so this returns only once the reading has begun
        process.stdin.write(b"p cnf 2 99999\n" + b"1 2 0\n" * 50000)
        process.stdin.flush()
    else:
        wait_for(lambda: (tmp_path / "proof").exists() and (tmp_path / "proof").stat().st_size)
    process.send_signal(getattr(signal, name))
    assert (process.wait(), process.stderr.read()) == (0, b"")
    answer = json.loads(process.stdout.read())
    assert answer["status"] == "UNKNOWN"
    assert not (reading and answer["stats"]["conflicts"])


@posix
def test_a_long_solve_shows_progress_on_a_terminal(start):
    with Terminal() as terminal:
        process = start("solve", ENDLESS, stderr=terminal.end, variables={"TERM": "xterm"})
        wait_for(lambda: "conflicts (" in terminal.read())
        process.send_signal(signal.SIGINT)
        wait_for(lambda: "\x1b[?25h" in terminal.read())  # the cursor is shown again
        out = process.communicate()[0]
    assert out.endswith(b"s UNKNOWN\n")
    assert b"\x1b" not in out


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("binary", [False, True])
def test_an_outside_checker_accepts_the_proof(satscope, cnf, binary, jobs):
    flags = ["--binary-proof"] * binary
    ran = satscope("solve", cnf(pigeonhole(4)), "--proof", "proof", "--jobs", jobs, *flags)
    assert (ran.code, ran.err) == (20, "")
    check_drat(pigeonhole(4), Path("proof").read_bytes(), binary)
    assert sorted(path.name for path in Path().iterdir()) == ["formula.cnf", "proof"]


def test_the_proof_can_go_to_standard_output(satscope, cnf):
    out = satscope("solve", cnf(pigeonhole(3)), "--proof", "-").out
    check_drat(pigeonhole(3), out[: out.index("c ")].encode())


@linux
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_cut_off_proof_gives_no_answer(satscope, jobs):
    ran = satscope("solve", "pigeonhole:4", "--proof", "/dev/full", "--jobs", jobs)
    assert (ran.code, ran.out) == (1, "")
    assert "the proof is cut short: No space left" in ran.err


@pytest.mark.parametrize(("command", "flag"), [("solve", "--proof"), ("simplify", "-o")])
def test_the_input_is_never_overwritten(satscope, cnf, command, flag):
    path = cnf([[1], [-1]])
    before = path.read_bytes()
    Path("alias").hardlink_to(path)
    ran = satscope(command, path, flag, "alias")
    assert (ran.code, path.read_bytes()) == (2, before)
    assert "is the input" in ran.err


def test_bad_input_leaves_an_old_proof_alone(satscope):
    Path("proof").write_bytes(b"0\n")
    assert satscope("solve", "missing.cnf", "--proof", "proof").code == 1
    assert Path("proof").read_bytes() == b"0\n"


@pytest.mark.parametrize("command", ["solve", "trace"])
def test_a_skipped_decision_is_warned_of(satscope, cnf, command):
    ran = satscope(command, cnf([[-1, 2], [3, 4]]), "--preset=textbook", "--decide=1,-2")
    assert ran.err == "satscope: warning: --decide: -2 is skipped, because it is already false\n"
