import shutil
import subprocess
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from satscope.lessons.exercises.key import Assignment
from satscope.lessons.exercises.kinds import KINDS
from satscope.lessons.exercises.pages.latex import latex_page, printed_name
from satscope.lessons.exercises.pages.markdown import markdown_page
from satscope.lessons.exercises.pages.page import page_of
from satscope.lessons.exercises.question import Student
from satscope.lessons.exercises.sheets import sheet_for

AWKWARD = r"Zoë Nguyễn O'Brien \undefined & 50% $x_1^2$ #{~} <b>*a* [b](c) `d` |"


def sheet(difficulty, kinds=tuple(KINDS), seed=0, name=""):
    return sheet_for(Assignment("", seed, difficulty, kinds), Student("id 1", name, name))


@pytest.mark.parametrize(
    ("difficulty", "codes"),
    [
        ("easy", ["VLCWJSXF", "XQWQVGTS"]),
        ("medium", ["WHLDMKBZ", "KXZQSPTG"]),
        ("hard", ["RBQBDMBK", "QZZPHDKH"]),
    ],
)
def test_a_seed_gives_the_same_questions_everywhere(difficulty, codes):
    """A code is a digest of all the data and answers of a sheet."""
    assert [sheet(difficulty, seed=seed).code for seed in range(2)] == codes


@pytest.mark.parametrize("write", [markdown_page, latex_page])
def test_only_the_solution_gives_anything_away(write):
    easy = sheet("easy", ("uip",))
    handout, solution = (write(page_of(easy, "Title", solved)) for solved in (False, True))
    assert "@3" in handout  # the graph is there
    marks = ["‹", "**¬x"] if write is markdown_page else [r"\node[uip", r"\draw[cut]", r"\fbox"]
    for mark in ("UIP cut", "resolve with", *marks):
        assert mark not in handout
        assert mark in solution.replace("{-}", "-")


def test_a_name_stays_text_in_markdown():
    page = page_of(sheet("easy", ("luby",), name=AWKWARD), AWKWARD, solution=False)
    title = MarkdownIt().parse(markdown_page(page))[1]
    assert [(child.type, child.content) for child in title.children] == [("text", AWKWARD)]
    assert "<b>" not in MarkdownIt().render(markdown_page(page))


@pytest.mark.parametrize(
    ("name", "printed"), [("Łucja Nguyễn", "Łucja Nguyễn"), ("Đỗ Wąs", "Dỗ Was"), ("李明", "")]
)
def test_a_name_is_printed_as_nearly_as_the_fonts_allow(name, printed):
    assert printed_name(name) == printed


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    ("difficulty", "solution", "name"),
    [("easy", False, "Иван 李明 محمد 🙂"), ("hard", True, AWKWARD)],
    ids=["sheet", "solution"],
)
def test_latex_compiles_and_stays_within_the_margins(tmp_path, difficulty, solution, name):
    page = replace(page_of(sheet(difficulty, name=name), name, solution), id="A_1")
    (tmp_path / "page.tex").write_text(latex_page(page), encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="latin-1")
    assert run.returncode == 0, run.stdout[-2000:]
    log = (tmp_path / "page.log").read_text(encoding="latin-1")
    assert "Overfull" not in log and "Missing character" not in log
