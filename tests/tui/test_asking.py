"""Why, what if, settings, and two runs side by side."""

import re

from satscope.engine import OPTIONS, Solver, events
from satscope.examples import load_formula
from tests.tui.driving import ENDLESS, opened, run_of, scenario


@scenario
async def test_why_for_a_literal_a_learnt_clause_and_unsat():
    async with opened("glueminisat-slides") as user:
        await user.press("c")
        await user.click("7@2", "graph")
        await user.press("w")
        assert "7 rests on 2 decisions: 2 and 4." in user.pane("why")
        await user.press("escape", *["right"] * 4, "w")
        assert "Derived by 3 resolutions" in user.pane("why")
        await user.press("right", "0")
        assert "Derived" not in user.pane("why")
        await user.press("W")
        assert "Only a run that has ended with UNSAT" in user.text
    async with opened("core") as user:
        await user.press("f")
        await user.click("the core and the proof")
        assert "The core has 5 of the 11 clauses" in user.pane("why")


@scenario
async def test_finding_a_core_can_be_cancelled(monkeypatch):
    def endless(timeline):
        while True:
            yield 0.5

    monkeypatch.setattr("satscope.tui.menus.asking.refutation", endless)
    async with opened("core") as user:
        await user.press("f")
        await user.hit("W")
        await user.sees("Finding the core… 50%.")
        await user.hit("escape")
        assert "Cancelled while finding the core." in user.text
        assert user.timeline.result


@scenario
async def test_a_decision_by_key_forks_and_the_branches_can_be_compared():
    async with opened("party") as user:
        await user.answer("x", "nobody")
        assert "nobody" in user.screen.query_one("#problem").content
        await user.answer(None, "~ann")
        assert (user.event.literal, user.event.cause) == (-1, "user")
        assert "branch 1" in user.text
        await user.press("B")
        first, second = re.findall(r"(\d+) +\d+ +\d+ +\d+ +\d+  SAT", user.text)
        assert (first, second) == ("1", "0")
        await user.press("up", "enter")
        assert (user.timeline.position.branch, user.timeline.position.step) == (0, 1)


@scenario
async def test_a_decision_by_mouse_and_one_in_place_of_another():
    async with opened("party") as user:
        await user.click("cleo", "stack", times=2)
        await user.click("Decide ¬cleo next")
        assert user.event.literal == -3
        await user.answer("x", "cleo")
        assert user.timeline.moment.trail == (3,)


@scenario
async def test_forcing_a_restart_and_a_reduction():
    async with opened("tiers") as user:
        await user.press("c", "c", "i", "2")
        assert user.event.cause == "user"
        assert isinstance(user.event, events.Restart)
        await user.press("i", "3")
        assert user.event.trigger == "user"
        assert len(user.timeline.branches) == 3
    async with opened(run_of("tiers", "dpll")) as user:
        await user.press("i", "3")
        assert "there is no reduction to force" in user.text
        assert len(user.timeline.branches) == 1


@scenario
async def test_settings_list_every_option_and_fork_the_run():
    async with opened("tiers") as user:
        await user.press("c", "o")
        listed = {row.id for row in user.screen.query_one("#options").options}
        assert listed == {None, "preset", *OPTIONS}
        await user.answer("/", "core_coverage")
        await user.answer("enter", "7")
        assert "must be a number from 0.0 to 1.0" in user.text
        await user.answer(None, "0.5")
        await user.answer("/", "pure_literals")
        await user.press("enter")
        assert "needs algorithm=dpll" in user.text
        await user.press("a")
        assert user.event.changes == {"core_coverage": 0.5}
        assert "textbook* · branch 1" in user.text


@scenario
async def test_settings_can_start_the_run_again_with_another_preset():
    async with opened("tiers") as user:
        await user.press("c", "o", "p", "4", "r")
        assert "tiers · dpll " in user.text
        assert user.timeline.moment.options["algorithm"] == "dpll"
        assert user.timeline.position.step == 1


@scenario
async def test_two_presets_run_side_by_side():
    async with opened("pigeonhole:4") as user:
        await user.press("c", "=", "4", "c", "c")
        assert re.search(r"conflicts +2 .*conflicts +2 ", user.text)
        await user.press("f")
        counts = []
        for preset in ("textbook", "dpll"):
            solver = Solver(load_formula("pigeonhole:4"), preset)
            solver.solve()
            counts.append(solver.statistics.conflicts)
        assert re.search(r"conflicts +{} .*conflicts +{} ".format(*counts), user.text)
        assert "dpll: UNSAT" in user.text
        await user.press("2", "C")
        assert user.event.number == counts[1]
        await user.press("escape")
        assert f"Conflict {counts[1]} at level" in user.text
        await user.press("escape")
        assert user.event.number == 1


@scenario
async def test_both_sides_move_in_fast_mode():
    left, right = run_of(ENDLESS, "glucose"), run_of(ENDLESS, "coverage")
    async with opened(left, rival=right) as user:
        await user.hit("f")
        await user.until(lambda: user.text.count("covers 80%") == 2)
        await user.hit("3", "space")
        assert user.text.count("Over time") == 2
