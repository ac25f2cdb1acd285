import subprocess
import sys
from pathlib import Path

import pytest

from satscope.cli.commands import COMMANDS
from tests.cli.processes import ENDLESS, linux, posix

READERS = ("solve", "trace", "simplify", "step")


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(satscope, command):
    ran = satscope(command, "--help")
    assert (ran.code, ran.err) == (0, "")
    assert ran.out.startswith(f"usage: satscope {command}")
    assert command in satscope("help").out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("slove kit", "did you mean 'solve'"),
        ("a.cnf", "name a command first"),
        ("solve kit --prof p", "did you mean '--proof'"),
        ("solve kit handbook", "unexpected argument 'handbook'"),
        ("solve", "give a FORMULA"),
        ("solve kit -e a", "not both"),
        ("solve missing.cnf --preset glucos", "did you mean 'glucose'"),
        ("trace kit --set restrat=luby", "did you mean 'restart'"),
        ("trace kit --set restart", "expected KEY=VALUE"),
        ("trace kit --set core_coverage=2", "from 0.0 to 1.0"),
        ("trace kit --preset dpll --set restart=luby", "needs algorithm=cdcl"),
        ("trace kit --decide=1,x", "expected literals"),
        ("trace kit --decide=99", "cannot decide 99"),
        ("trace kit --format jsonl --explain", "needs --format text"),
        ("solve kit --conflicts -1", "whole number from 0"),
        ("solve kit --timeout nan", "number of seconds"),
        ("solve kit --jobs 0", "whole number from 1"),
        ("solve kit --binary-proof", "needs --proof"),
        ("solve kit --json --proof -", "a file of its own"),
        ("step kit --versus dpl", "did you mean 'dpll'"),
        ("step --preset dpll", "give a FORMULA"),
    ],
)
def test_bad_usage_exits_2_with_one_line(satscope, line, cause):
    ran = satscope(*line.split())
    assert (ran.code, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert cause in ran.err


@pytest.mark.parametrize("command", READERS)
def test_bad_input_exits_1_with_its_file_and_line(satscope, command):
    Path("bad.cnf").write_text("p cnf 2 1\n1 x2 0\n", encoding="ascii")
    ran = satscope(command, "bad.cnf")
    assert (ran.code, ran.out, ran.err.count("\n")) == (1, "", 1)
    assert "bad.cnf: line 2: 'x2'" in ran.err


@pytest.mark.parametrize("command", READERS)
def test_a_doubtful_file_is_a_warning_or_with_strict_an_error(satscope, command):
    Path("bare.cnf").write_text("1 2 0\n", encoding="ascii")
    assert "warning: bare.cnf" in satscope(command, "bare.cnf").err
    ran = satscope(command, "bare.cnf", "--strict")
    assert ran.code == 1
    assert "error: bare.cnf" in ran.err


def test_a_walkthrough_is_not_read_as_a_formula(satscope):
    ran = satscope("solve", Path(__file__).parents[1] / "engine/timeline/samples/version1.json")
    assert ran.code == 1
    assert "satscope step" in ran.err


def test_values_may_start_with_a_minus_sign(satscope):
    assert "c a = false" in satscope("solve", "-e", "-a").out
    assert "decision       ¬2 at level 1" in satscope("trace", "kit", "--decide", "-2,-1").out


def test_control_characters_in_a_message_are_spelt_out(satscope):
    assert "\x1b" not in satscope("solve", "kit", "--proof", "no/\x1b[31m").err


def test_a_plugins_exception_names_its_line(satscope):
    source = "from satscope.engine import *\nclass P(DecisionPolicy):\n def decide(s, m): 1 / 0\n"
    Path("mine.py").write_text(source, encoding="ascii")
    for jobs in (1, 2):
        ran = satscope(
            "solve", "pigeonhole:4", "--preset=textbook", "--plugin=mine.py", "--jobs", jobs
        )
        assert (ran.code, ran.out) == (1, "")
        assert "mine.py: line 3: ZeroDivisionError" in ran.err


def test_version_and_solve_say_why_the_engine_is_interpreted(start):
    for words in (["--version"], ["solve", "kit"]):
        out, _ = start(*words, variables={"SATSCOPE_INTERPRETED": "1"}).communicate()
        assert b"interpreted: SATSCOPE_INTERPRETED is set" in out


def test_a_tiny_solve_imports_nothing_heavy(cnf):
    code = "import sys; from satscope.cli.main import main; main(); print(*sys.modules)"
    out = subprocess.check_output([sys.executable, "-c", code, "solve", cnf([[1]])], text=True)
    modules = set(out.splitlines()[-1].split())
    assert "satscope.cli.commands.solve" in modules
    heavy = {"textual", "networkx", "rich", "subprocess", "importlib.metadata", "satscope.explain"}
    assert not modules & heavy


@pytest.mark.parametrize(
    ("words", "code"), [(["trace", ENDLESS], 0), (["solve", "random:90000:10:3:1"], 10)]
)
def test_a_closed_pipe_ends_it_quietly(start, words, code):
    process = start(*words)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", code)


@linux
@pytest.mark.parametrize("command", ["solve", "trace", "simplify"])
def test_a_full_disk_is_a_message(start, command):
    with open("/dev/full", "wb") as full:
        process = start(command, "kit", stdout=full)
    assert process.communicate()[1].endswith(b"output: No space left on device\n")
    assert process.returncode == 1


@pytest.mark.parametrize("error", [MemoryError(), RuntimeError("can't start new thread")])
def test_running_out_of_memory_is_a_message(satscope, monkeypatch, error):
    def exhausted(*_, **__):
        raise error

    monkeypatch.setattr("satscope.cli.commands.solve.Solver", exhausted)
    assert satscope("solve", "kit") == (1, "", "satscope: error: out of memory\n")


@posix
def test_output_is_spelt_in_what_the_encoding_can_take(start):
    process = start("trace", "-e", "~ω | b", variables={"PYTHONIOENCODING": "ascii"})
    assert b"c1 = ~\\u03c9 | b" in process.communicate()[0]
    assert process.returncode == 0
