"""The two pages of the manual say what the product does."""

import re
from itertools import product
from pathlib import Path

import pytest

from satscope.engine import resolve_options
from satscope.lessons import catalogue, load_lesson
from satscope.lessons.checking import check_lesson
from satscope.lessons.figures.functions import FIGURES, FUNCTIONS
from satscope.lessons.script.directives import DIRECTIVES, PANES
from satscope.lessons.script.parser import parse_lesson
from satscope.tui.workbench import PANES as REAL_PANES

DOCS = Path(__file__).parents[2] / "docs"
LESSONS = (DOCS / "lessons.md").read_text(encoding="utf-8")
TEACHERS = (DOCS / "teachers.md").read_text(encoding="utf-8")


def test_the_example_lesson_plays():
    example = re.search(r"````markdown\n(.*?)````", LESSONS, re.DOTALL)[1]
    assert "will jump to level 1" in check_lesson(parse_lesson(example)).transcript


def test_everything_that_an_author_can_write_is_listed():
    words = [f"`@{name}" for name in DIRECTIVES] + [f"`{name}(" for name in FUNCTIONS]
    words += [f"`{name}`" for name in (*FIGURES, *PANES)]
    words += [f"| {number} | `{one.name}` |" for number, one in enumerate(catalogue(), 1)]
    assert [word for word in words if word not in LESSONS] == []
    assert set(PANES) - set(REAL_PANES) == {"cactus"}


def test_each_exercise_of_the_lecture_has_a_row_and_its_lesson_exists():
    assert re.findall(r"(?m)^\| 8\.(\d+) ", TEACHERS) == [str(number) for number in range(1, 19)]
    for name, page in re.findall(r'lesson `([a-z-]+)`(?:, "(.*?)")?', TEACHERS):
        assert page in ("", *(one.title for one in load_lesson(name).pages))


@pytest.mark.parametrize("flags", re.findall(r"`(--preset [^`]*)`", TEACHERS))
def test_the_flags_for_an_exercise_vary_real_options(flags):
    _, preset, *words = flags.split()
    settings = dict(word.split("=") for word in words[1::2])
    combinations = product(*(values.split(",") for values in settings.values()))
    runs = [resolve_options(preset, dict(zip(settings, one, strict=True))) for one in combinations]
    assert len({tuple(options.values()) for options in runs}) == len(runs) > 1
