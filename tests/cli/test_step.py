import json
from pathlib import Path

import pytest

from satscope.engine import Position
from tests.cli.processes import Terminal, posix, wait_for

SAMPLE = Path(__file__).parents[1] / "engine/timeline/samples/version1.json"


@pytest.fixture
def opened(satscope, monkeypatch):
    """What a command line would hand to the app."""

    def run(*words):
        given = {}
        monkeypatch.setattr("satscope.cli.commands.step.require_terminal", lambda: None)
        monkeypatch.setattr(
            "satscope.tui.run_app", lambda timeline, **rest: given.update(rest, main=timeline) or 0
        )
        assert satscope("step", *words).code == 0
        return given

    return run


@pytest.mark.parametrize("words", [[], ["step"], ["step", "kit"], ["step", SAMPLE]])
def test_without_a_terminal_it_points_to_trace(satscope, words):
    ran = satscope(*words)
    assert (ran.code, ran.out) == (1, "")
    assert "needs a terminal" in ran.err
    assert "satscope trace" in ran.err


def test_the_flags_reach_the_app(opened):
    flags = ["--versus=dpll", "--decide=2", "--set=restart=luby", "--seed=3", "--theme=light"]
    given = opened("kit", *flags, "--ascii", "--projector")
    assert (given["theme"], given["ascii_only"], given["projector"]) == ("light", True, True)
    main, rival = given["main"], given["rival"]
    assert (main.preset, main.first_options["restart"]) == ("textbook", "luby")
    assert (rival.preset, rival.first_options["restart"]) == ("dpll", "none")
    assert (rival.first_decisions, rival.first_options["seed"]) == ((2,), 3)


def test_a_walkthrough_opens_at_its_moment(opened):
    given = opened(SAMPLE)
    assert (given["main"].position, given["source"]) == (Position(29, 0, 2), SAMPLE)
    assert given["notices"] == []


def test_a_replay_that_differs_is_told_to_the_app(opened):
    entries = json.loads(SAMPLE.read_text(encoding="utf-8"))
    Path("edited").write_text(json.dumps(entries | {"decide": [5]}), encoding="utf-8")
    (notice,) = opened("edited")["notices"]
    assert "differs from the saved run" in notice


def test_a_walkthrough_takes_no_other_settings(satscope):
    ran = satscope("step", SAMPLE, "--preset=dpll")
    assert ran.code == 2
    assert "its own preset" in ran.err


@posix
def test_the_keyboard_works_after_a_formula_on_standard_input(start):
    with Terminal() as terminal:
        process = start(
            "step", "-", stdout=terminal.end, stderr=terminal.end, variables={"TERM": "xterm"}
        )
        process.stdin.write(b"umbrella | rain")
        process.stdin.close()
        wait_for(lambda: "umbrella" in terminal.read())
        terminal.type("q")
        wait_for(lambda: terminal.read() and process.poll() is not None)
    assert process.returncode == 0
