"""Any key at any moment, any size, failing plugins, no memory, and the terminal afterwards."""

import random
import signal
import sys

import pytest

from satscope.engine import DecisionPolicy, Formula, Timeline
from satscope.tui.keys import GROUPS
from satscope.tui.workbench import PANES
from tests.tui.driving import ENDLESS, opened, run_of, scenario

BOUND = {key for keys in GROUPS.values() for one in keys for key in one.keys.split(",")}
KEYS = sorted(BOUND - {"q", "ctrl+q", "ctrl+c"}) + ["escape", "enter", "right", "c"] * 6
KEYS += ["backspace", "delete", "é", "[", "~"]
SIZES = [(40, 10), (80, 24), (140, 40), (63, 17), (200, 12), (41, 60)]
BEGINNINGS = {
    "start": (lambda: None, []),
    "stepper": (lambda: run_of("tiers"), []),
    "every policy": (lambda: run_of("adder", "fast"), ["right"] * 3),
    "fast mode": (lambda: run_of(ENDLESS, "coverage"), ["f"]),
    "no clauses": (lambda: run_of(Formula([])), []),
    "side by side": (lambda: run_of("tiers"), ["=", "4"]),
    "settings": (lambda: run_of("tiers"), ["o"]),
}


async def mash(user, chance, count):
    for _ in range(count):
        width, height = user.app.size
        luck = chance.random()
        if user.app._exit:
            return
        if luck < 0.03:
            await user.pilot.resize_terminal(*chance.choice(SIZES))
        elif luck < 0.08:
            place = chance.randrange(width), chance.randrange(height)
            await user.pilot.click(offset=place, button=chance.choice((1, 3)))
        else:
            await user.hit(chance.choice(KEYS))


@pytest.mark.parametrize("beginning", BEGINNINGS)
@scenario
async def test_random_keys_clicks_and_sizes(beginning, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    make, keys = BEGINNINGS[beginning]
    async with opened(make()) as user:
        await user.hit(*keys)
        await mash(user, random.Random(beginning), 60)
        assert user.app.return_code in (None, 0)


@pytest.mark.parametrize(
    ("formula", "preset", "options"),
    [
        (Formula([[]]), "textbook", {}),
        (Formula([[1, -1], [2, 2]], variables=4), "backtracking", {}),
        ("pure-literals", "dpll", {"pure_literals": True}),
        ("adder:2", "fast", {}),
        ("pigeonhole:3", "glucose", {"splitting": True, "split_conflicts": 2, "reduce_first": 2}),
    ],
)
@scenario
async def test_every_pane_draws_every_event(formula, preset, options):
    async with opened(run_of(formula, preset, **options), (40, 10)) as user:
        bench, timeline, seen = user.screen.workbench, user.timeline, set()
        while timeline.step():
            kind = timeline.moment.event.event, getattr(timeline.moment.event, "technique", "")
            if kind not in seen:
                seen.add(kind)
                for running in (True, False):
                    bench.show(timeline, running=running)
                    for name in PANES:
                        bench.zoom(name)
                        assert bench.panes[name].scene is bench.scene
                        assert "cannot be shown" not in str(bench.panes[name].lines)
        assert ("result", "") in seen


class Faulty(DecisionPolicy):
    def decide(self, moment):
        return 1 // (moment.level < 2) * moment.free_variables()[0]


@scenario
async def test_a_plugin_that_fails_gives_its_line_and_the_run_is_kept():
    async with opened(run_of("tiers", plugins=[Faulty()])) as user:
        await user.press("f")
        assert "test_surviving.py" in user.prose
        assert "ZeroDivisionError" in user.prose
        step = user.timeline.position.step
        assert user.timeline.moment.level == 2
        await user.press("left")
        assert f"step {step - 1}" in user.text


@scenario
async def test_running_out_of_memory_gives_a_message_and_the_run_is_kept(monkeypatch):
    def exhausted(*given, **named):
        raise MemoryError

    async with opened("tiers") as user:
        await user.press("c", "c")
        with monkeypatch.context() as patched:
            patched.setattr(Timeline, "run", exhausted)
            patched.setattr("satscope.tui.app.load_formula", exhausted)
            await user.press("f")
            assert "ran out of memory" in user.text
            await user.press("ctrl+o")
            await user.click("handbook")
            assert "too little memory" in user.text
        await user.press("escape", "escape", "c")
        assert user.event.number == 2


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("ending", "code"), [("q", 0), ("\x03", 0), ("SIGTERM", 143)])
def test_leaving_fast_mode_restores_the_terminal(ending, code):
    import termios

    from benchmarks.terminal import Terminal

    interpreted = {"SATSCOPE_INTERPRETED": "1"} if ending == "q" else {}
    with Terminal(["step", ENDLESS, "--ascii"], variables=interpreted) as terminal:
        terminal.wait_for("interpreted" if interpreted else "step 1")
        terminal.press("f")
        terminal.wait_for("full speed")
        assert termios.tcgetattr(terminal.inner) != terminal.modes
        if ending == "SIGTERM":
            terminal.process.send_signal(signal.SIGTERM)
        else:
            terminal.press(ending)
        assert terminal.finish() == code
        assert termios.tcgetattr(terminal.inner) == terminal.modes
        assert terminal.raw.rfind(b"\x1b[?1049l") > terminal.raw.rfind(b"\x1b[?1049h")
        assert terminal.raw.isascii()
        assert b"Traceback" not in terminal.raw
