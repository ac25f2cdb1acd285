"""Snapshots, themes, ASCII and names. `REFRESH_SNAPSHOTS=1 pytest tests/tui` rewrites the
snapshots and the table in docs/keys.md; read the diff before you commit it."""

import os
import re
from pathlib import Path

import pytest

from satscope.engine import Formula
from satscope.tui.app import SatscopeApp
from satscope.tui.keys import GROUPS
from satscope.tui.look.lines import Span, Target, cropped, width_of
from satscope.tui.look.themes import PALETTES
from tests.tui.driving import ENDLESS, opened, run_of, scenario

SNAPSHOTS = Path(__file__).parent / "snapshots"
EVERY_PANE = "1234567890"
SCREENS = {
    "start": (None, (80, 24), {}, []),
    "learnt": ("glueminisat-slides", (80, 24), {}, ["c", *["right"] * 4]),
    "ascii": ("glueminisat-slides", (80, 24), {"ascii_only": True}, ["c", *["right"] * 4]),
    "projector": ("party", (80, 24), {"projector": True}, ["c", "right"]),
    "reduction": ("tiers", (80, 24), {}, ["r", "r"]),
    "lbd": ("tiers", (80, 24), {}, ["r", "r", "r", "3"]),
    "wide": ("tiers", (140, 40), {}, ["r", "r", "c", "right", "right", "right"]),
    "smallest": ("party", (40, 10), {}, ["c"]),
    "side-by-side": ("pigeonhole:4", (80, 24), {}, ["=", "4", "c", "c", "c"]),
    "settings": ("party", (80, 24), {}, ["o", "down"]),
}


@pytest.fixture(autouse=True)
def compiled_or_not_looks_the_same(monkeypatch):
    for screen in ("start", "stepper", "versus"):
        monkeypatch.setattr(f"satscope.tui.screens.{screen}.why_interpreted", lambda: None)


def check(path, text):
    if os.environ.get("REFRESH_SNAPSHOTS"):
        path.write_text(text, encoding="utf-8")
    assert text == path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", SCREENS)
@scenario
async def test_snapshot(name):
    formula, size, settings, keys = SCREENS[name]
    async with opened(formula, size, **settings) as user:
        await user.press(*keys)
        check(SNAPSHOTS / f"{name}.txt", user.text)


def test_the_manual_lists_every_key():
    page = Path(__file__).parents[2] / "docs" / "keys.md"
    text = page.read_text(encoding="utf-8").partition("\n## ")[0]
    for title, keys in GROUPS.items():
        text += f"\n## {title}\n\n| key | does |\n|---|---|\n"
        text += "".join(f"| `{'` `'.join(key.shown)}` | {key.help} |\n" for key in keys)
    check(page, text)


@scenario
async def test_help_and_the_command_palette():
    async with opened("tiers") as user:
        await user.press("?")
        assert "Next reduction" in user.text
        await user.press("escape", "ctrl+p")
        await user.paste("next reduction")
        await user.until(lambda: "key: r" in user.text and "key: d" not in user.text)
        await user.press("enter")
        await user.sees("Reduction 1")


AWKWARD = {1: "[b]x[/b]", 2: "größe", 3: "雨", 4: "\x1b[31m", 5: "[@click=app.quit]"}


def awkward_run():
    clauses = [[-1, 2], [-1, 3], [-2, -3, 4], [-4, 5], [-4, -5]]
    return run_of(Formula(clauses, names=AWKWARD, title="[red]té\x07"))


@scenario
async def test_names_are_shown_as_text_everywhere():
    async with opened(awkward_run(), (140, 40)) as user:
        await user.press("c")
        for pane in ("graph", "stack", "clauses"):
            assert all(name in user.pane(pane) for name in ("[b]x[/b]", "größe", "雨", r"\x1b[31m"))
        assert r"[red]té\x07" in user.text
        assert {strip.cell_length for strip in user.strips} == {140}
        await user.click("[b]x[/b]", "stack", button=3)
        assert "Why [b]x[/b]?" in user.text
        await user.press("escape")
        await user.press("m")
        await user.paste("\x1b]0;title\x07")
        assert "\x1b" not in user.text


@scenario
async def test_ascii_leaves_no_other_character_on_any_screen():
    tour = ["c", "right", *EVERY_PANE, "w", "f", "C", "p", "p"]
    for dialog in ("?", "b", "m", "i", "B", "e", "v", "o", "!", "x", "ctrl+p"):
        tour += [dialog, "escape"]
    tour += ["=", "1", "f", "escape", "ctrl+o", "t", "é", "escape", "o", "escape", "l"]
    async with opened(awkward_run(), ascii_only=True) as user:
        for key in tour:
            await user.press(key)
            assert user.text.isascii(), user.text


def colours_of(user):
    styles = [part.style for strip in user.strips for part in strip if part.style]
    return {c.triplet for s in styles for c in (s.color, s.bgcolor) if c and c.triplet}


@scenario
async def test_the_theme_changes_the_panes_too():
    async with opened("tiers") as user:
        await user.press("c", "T")
        shown = {colour.hex for colour in colours_of(user)}
        assert PALETTES["light"]["level5"] in shown
        assert not shown & {PALETTES["dark"][role] for role in ("level5", "paper", "card")}


@scenario
async def test_no_color_leaves_only_greys(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with opened("tiers") as user:
        await user.press("r", "r", "down")
        assert all(red == green == blue for red, green, blue in colours_of(user))
        assert "┏━ Reduction" in user.text  # the focus


@pytest.mark.parametrize("theme", PALETTES)
def test_every_colour_of_text_has_the_contrast_that_wcag_asks(theme):
    def luminance(colour):
        parts = [int(colour[k : k + 2], 16) / 255 for k in (1, 3, 5)]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts]
        return 0.05 + sum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))

    light = {role: luminance(colour) for role, colour in PALETTES[theme].items()}
    for role in light.keys() - {"paper", "card", "frame"}:
        assert max(light[role] / light["paper"], light["paper"] / light[role]) >= 4.5, role


def test_cropping_gives_the_width_asked_for_even_through_a_wide_character():
    line = [Span("a雨"), Span(""), Span("雨bc")]
    for left in range(9):
        for width in range(9):
            assert width_of(cropped(line, left, width)) == width
    assert "".join(span.text for span in cropped(line, 2, 4)) == " 雨b"


class Glass:
    """The characters that a terminal would show, given only the updates that the app sends."""

    def __init__(self):
        self.cells = {}

    def receive(self, app, update):
        x = y = 0
        for row, column, text in re.findall(
            r"\x1b\[(\d+);(\d+)H|\x1b\[[\d;]*m|(\n|[^\x1b\n]+)", update.render_segments(app.console)
        ):
            if row:
                x, y = int(column) - 1, int(row) - 1
            elif text == "\n":
                x, y = 0, y + 1
            else:
                self.cells |= {(x + k, y): sign for k, sign in enumerate(text)}
                x += len(text)

    def text(self, width, height):
        rows = ("".join(self.cells.get((x, y), "?") for x in range(width)) for y in range(height))
        return "".join(f"{row.rstrip()}\n" for row in rows)


@pytest.mark.parametrize("size", [(80, 24), (140, 40)])
@scenario
async def test_repainting_only_what_changed_leaves_nothing_stale(size, monkeypatch):
    glass = Glass()
    monkeypatch.setattr(
        SatscopeApp, "_display", lambda app, _, new: new and glass.receive(app, new)
    )
    async with opened(run_of(ENDLESS, "coverage"), size) as user:
        for key in ["c", "right", "down", "tab", "f", "6", "9", "space", *EVERY_PANE, *"zpT?", "q"]:
            await user.hit(key)
            await user.until(lambda: glass.text(*size) == user.text)


def test_a_literal_that_the_edge_cuts_does_not_read_as_another():
    line = [Span("75050@0", "", Target("literal", 75050)), Span("──")]
    assert "".join(span.text for span in cropped(line, 2, 7)) == "…50@0──"
    assert "".join(span.text for span in cropped(line, 0, 3)) == "75…"
