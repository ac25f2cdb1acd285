import gc

import pytest

from satscope.engine import Moment, Solver, events
from satscope.examples import load_formula
from satscope.tui.bars import TimelineBar
from tests.tui.driving import ENDLESS, opened, run_of, scenario


def steps_of(kind, formula, preset="textbook", **options):
    run = Solver(load_formula(formula), preset, options).events()
    return [step for step, event in enumerate(run, 1) if isinstance(event, kind)]


@scenario
async def test_stepping_forward_and_back_shows_the_same_screens():
    async with opened("glueminisat-slides") as user:
        seen = [user.text]
        for step in range(2, 17):
            await user.press("right")
            assert f"step {step} " in user.text.replace("\n", " ")
            seen.append(user.text)
        assert "Learnt c11 = ¬5 ∨ ¬3 ∨ ¬2" in seen[13]
        for before in reversed(seen[:-1]):
            await user.press("left")
            # The clause list stays where it has scrolled to.
            assert user.text.splitlines()[-5:] == before.splitlines()[-5:]
            assert user.pane("stack").splitlines()[1] in before
        await user.press("left")
        assert "This is the start of the run." in user.text


@pytest.mark.parametrize(
    ("key", "kind"),
    [
        ("d", events.Decision),
        ("c", events.Conflict),
        ("s", events.Restart),
        ("r", events.Reduction),
    ],
)
@scenario
async def test_each_landmark_has_a_key_forward_and_a_key_back(key, kind):
    options = {"restart": "luby", "restart_interval": 4}
    first, second, *_ = steps_of(kind, "tiers", **options)
    async with opened(run_of("tiers", **options)) as user:
        await user.press(key, key)
        assert user.timeline.position.step == second
        await user.press(key.upper())
        assert user.timeline.position.step == first
        await user.press(key.upper())
        assert f"There is no earlier {kind.event}." in user.text


@scenario
async def test_going_to_a_conflict_a_step_and_either_end():
    async with opened("tiers") as user:
        await user.answer("g", "40")
        assert user.event.number == 40
        await user.answer("g", "three")
        assert "'three' is not a whole number" in user.text
        await user.answer(None, "1,000")
        assert f"The run ends after {user.timeline.statistics.conflicts} conflicts." in user.text
        await user.answer("G", "77")
        assert user.timeline.position.step == 77
        await user.press("home")
        assert isinstance(user.event, events.Start)
        await user.press("end", "right")
        assert "UNSAT" in user.pane("working")
        assert "The run is over." in user.text


@scenario
async def test_the_timeline_bar_can_be_clicked_and_dragged():
    async with opened("tiers") as user:
        await user.click("▼")
        assert user.event.number == 1
        assert isinstance(user.event, events.Reduction)
        await user.pilot.mouse_down(TimelineBar, offset=(30, 0))
        await user.press()
        await user.until(lambda: user.timeline.position.step > 400)
        pressed = user.timeline.position.step
        await user.pilot.hover(TimelineBar, offset=(50, 0))
        await user.until(
            lambda: user.timeline.position.step > pressed and not user.screen.runner.job
        )
        await user.pilot.mouse_up(TimelineBar, offset=(50, 0))
        await user.pilot.hover(TimelineBar, offset=(20, 0))
        await user.settle()
        assert user.find("●")[0] == 50


@scenario
async def test_the_step_size_can_be_coarser_or_finer():
    async with opened(run_of("local-minimisation", minimise="local")) as user:
        await user.press("c", "v", "1", "right")
        assert isinstance(user.event, events.Learn)
        await user.press("v", "3", "left")
        assert "Minimisation drops" in user.text
        await user.press("home", "v", "4", "right", "right")
        assert isinstance(user.event, events.WatchVisit)
        assert f"▶c{user.event.clause}" in user.pane("watches")


@scenario
async def test_play_steps_by_itself_until_a_breakpoint():
    async with opened("glueminisat-slides") as user:
        await user.press("b", "1")
        await user.answer(None, "7")
        await user.press(*"++++", "-")
        assert "play at 15 events a second" in user.text
        await user.hit("space")
        await user.sees("Breakpoint: variable 7 is assigned.")
        assert abs(user.event.literal) == 7
        assert "paused" in user.text


@scenario
async def test_a_breakpoint_by_name_stops_fast_mode_and_can_be_removed():
    async with opened("party") as user:
        await user.press("b", "2")
        await user.answer(None, "-ann")
        await user.press("f")
        assert "Breakpoint: literal ¬ann becomes true." in user.text
        assert user.event.literal == -1
        await user.press("b", "delete", "home", "f")
        assert user.timeline.result


@scenario
async def test_fast_mode_is_live_holds_no_moment_and_pauses_where_it_is():
    async with opened(run_of(ENDLESS, "coverage")) as user:
        await user.hit("f")
        await user.sees("covers 99%")
        before = user.pane("counters"), user.pane("lbd")
        await user.until(
            lambda: user.pane("counters") != before[0] and user.pane("lbd") != before[1]
        )
        gc.collect()
        formula = user.timeline.formula
        assert not [
            one for one in gc.get_objects() if type(one) is Moment and one.formula is formula
        ]
        await user.hit("6")
        assert "not live" in user.prose
        await user.hit("space")
        step = user.timeline.position.step
        assert f"step {step:,}" in user.text
        await user.press("right")
        assert user.timeline.position.step == step + 1
        straight = Solver(formula, "coverage")
        assert straight.run(step=step + 1) == user.event


@scenario
async def test_a_long_move_can_be_cancelled():
    async with opened(run_of(ENDLESS, "glucose", reduction="none")) as user:
        await user.hit("r")
        await user.sees("Running to the next reduction… Esc cancels.")
        await user.hit("escape")
        assert "Cancelled while running to the next reduction." in user.text
        await user.press("g")
        await user.paste("900000000")
        await user.hit("enter", "left")
        await user.sees("Going to conflict 900,000,000…")
        await user.hit("escape")
        assert user.screen.runner.job is None


@scenario
async def test_a_dialog_pauses_the_run():
    async with opened(run_of(ENDLESS, "glucose")) as user:
        await user.hit("f", "?", "escape")
        assert "paused" in user.text
