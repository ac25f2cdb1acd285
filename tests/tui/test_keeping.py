"""Bookmarks, walkthroughs, exports, and opening formulas."""

import json

import pytest

from satscope.explain.export import to_dot, to_svg, to_tikz
from satscope.explain.graph import ImplicationGraph
from tests.tui.driving import opened, scenario


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@scenario
async def test_bookmarks_show_their_notes_and_can_be_visited_and_removed():
    async with opened("tiers") as user:
        await user.press("c")
        await user.answer("m", "first [bold]conflict[/]")
        await user.press("r")
        await user.answer("m", "tiers")
        await user.press("home", "n")
        assert "◆ first [bold]conflict[/]" in user.text
        await user.press("n", "N", "N")
        assert "no earlier bookmark" in user.text
        await user.press("M", "delete", "1")
        assert "◆ tiers" in user.text
        assert len(user.timeline.bookmarks) == 1


@scenario
async def test_a_walkthrough_reopens_at_its_moment_and_says_if_it_differs(tmp_path):
    saved = tmp_path / "party.json"
    async with opened("party") as user:
        await user.answer("x", "dev")
        await user.answer("m", "my note")
        position = user.timeline.position
        await user.press("ctrl+s", "enter", "home", "ctrl+o")
        await user.answer("o", "party.json")
        assert user.timeline.position == position
        assert "◆ my note" in user.text
        assert "differs" not in user.text

        walkthrough = json.loads(saved.read_text(encoding="utf-8"))
        walkthrough["branches"][1]["interventions"][0]["literal"] = 2
        saved.write_text(json.dumps(walkthrough), encoding="utf-8")
        await user.press("ctrl+o")
        await user.answer("o", "party.json")
        assert "the replay differs from the saved run" in user.prose
        await user.press("right")
        assert "!1" in user.text
        await user.press("!")
        assert "the replay differs from the saved run" in user.prose


@scenario
async def test_no_file_is_overwritten_without_a_yes(tmp_path):
    (precious := tmp_path / "party.json").write_text("precious", encoding="utf-8")
    async with opened("party") as user:
        await user.press("ctrl+s", "enter")
        assert "party.json exists already" in user.text
        await user.press("enter")
        assert precious.read_text(encoding="utf-8") == "precious"
        await user.answer("ctrl+s", "missing/party.json")
        assert "there is no folder missing" in user.text
        await user.answer(None, "party.json")
        await user.press("2")
        assert "walkthrough" in precious.read_text(encoding="utf-8")


@scenario
async def test_unsaved_notes_are_not_lost_to_one_key():
    async with opened("party") as user:
        await user.answer("m", "a long note")
        await user.press("q")
        assert "Your bookmarks are not saved" in user.text
        await user.press("enter", "ctrl+o")
        await user.click("handbook")
        assert "Your bookmarks are not saved" in user.text
        await user.press("escape", "escape", "ctrl+s", "enter", "q")
        assert user.app._exit


@scenario
async def test_the_graph_is_exported_with_the_cut_on_the_screen(tmp_path):
    async with opened("three-uips") as user:
        await user.press("c", "u", "u")
        graph = ImplicationGraph(user.timeline.moment)
        for key, convert in zip("123", (to_svg, to_tikz, to_dot), strict=True):
            await user.press("e")
            await user.answer(key, f"graph{key}")
            written = (tmp_path / f"graph{key}").read_text(encoding="utf-8")
            assert written == convert(graph, cut=graph.uip_cut(1)) != convert(graph)
        await user.press("e", "4", "enter")
        rows = (tmp_path / "three-uips-trace.md").read_text(encoding="utf-8").splitlines()
        assert rows[-1].startswith(f"| {user.timeline.position.step} | conflict |")
        assert "Wrote three-uips-trace.md" in user.text


@scenario
async def test_the_start_screen_opens_examples_generators_and_lessons():
    async with opened() as user:
        await user.press("l")
        assert type(user.screen).__name__ == "LessonMenu"
        await user.press("escape", *["down"] * 4, "enter", "d", "d")
        assert user.timeline.moment.trail[1:] == (2, 3, 4)  # the slides' decisions
        await user.press("ctrl+o", "s", "p", "4", "a", "end", "enter")
        await user.paste(":2")
        await user.press("enter")
        await user.sees("adder:2 · dpll")


@scenario
async def test_a_typed_formula_is_checked_and_then_shown_with_its_names():
    async with opened() as user:
        await user.press("t")
        await user.paste("rain -> wet\nrain & (")
        await user.press("ctrl+s")
        assert "line 2" in user.text
        await user.press("escape", "t", "down", "end")
        await user.paste("cold)")
        await user.press("ctrl+s", "f")
        assert "cold, rain and wet" in user.prose


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"p cnf 2 1\n1 x 0\n", "bad.cnf: line 2"),
        (b'{"format": "satscope walkthrough"', "bad.cnf"),
        (None, "no such file"),
    ],
)
@scenario
async def test_a_bad_file_gives_a_message_and_keeps_the_run(tmp_path, content, message):
    if content:
        (tmp_path / "bad.cnf").write_bytes(content)
    async with opened("tiers") as user:
        await user.press("c")
        before = user.text
        await user.press("ctrl+o")
        await user.answer("o", "bad.cnf")
        assert message in user.screen.query_one("#problem").content
        await user.press("escape", "escape")
        assert user.text == before


@scenario
async def test_a_file_is_picked_from_a_folder_and_its_warnings_are_shown(tmp_path):
    (tmp_path / "[red]").mkdir()
    (tmp_path / "[red]" / "short.cnf").write_text("p cnf 2 5\n1 2 0\n", encoding="utf-8")
    async with opened() as user:
        await user.press("o")
        await user.click("[red]")
        await user.click("short.cnf")
        (warning,) = user.timeline.formula.warnings
        assert warning in user.prose
