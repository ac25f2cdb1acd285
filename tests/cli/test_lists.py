from pathlib import Path

import pytest

from satscope.engine import OPTIONS, PRESETS
from satscope.examples import catalogue
from tests.cli.processes import Terminal, posix, wait_for

LISTS = {"presets": PRESETS, "options": OPTIONS, "examples": [one.name for one in catalogue()]}


@pytest.mark.parametrize("command", LISTS)
def test_when_piped_there_is_one_entry_a_line_name_first(satscope, command):
    assert [line.split()[0] for line in satscope(command).out.splitlines()] == list(LISTS[command])


def test_options_show_a_presets_values(satscope):
    assert "\nrestart\tluby\t" in satscope("options", "--preset=minisat").out


def test_the_manuals_page_of_options_is_current(satscope):
    page = (Path(__file__).parents[2] / "docs/options.md").read_text(encoding="utf-8")
    assert satscope("options", "--markdown").out == page, (
        "run: satscope options --markdown > docs/options.md"
    )


@posix
def test_a_terminal_gets_a_table_with_brackets_as_text(start):
    with Terminal() as terminal:
        process = start("examples", stdout=terminal.end, variables={"TERM": "xterm"})
        wait_for(lambda: process.poll() is not None if terminal.read() else False)
        drawn = terminal.read()
    assert "what it shows" in drawn
    assert "pigeonhole[:HOLES" in drawn
    assert "\t" not in drawn
