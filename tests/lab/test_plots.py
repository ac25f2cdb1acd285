from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from satscope.lab.comparison.scores import Attempt
from satscope.lab.plots.comparison import save_cactus, save_scatter
from satscope.lab.plots.text import cactus_lines, stacked_bar

AWKWARD = ["$\\nonsense{$", "_under", "<b>&amp;", "esc\x1b[31m", "日本語"]


def test_each_mark_stands_where_its_cost_is():
    lines = cactus_lines({"a": [4, 1], "b": [1, 2]}, width=24, height=5, ascii_only=True)
    assert [line.replace(".", " ").rstrip() for line in lines] == [
        "seconds",
        "4 +                    o",
        "3 +",
        "2 +                    x",
        "1 +          *",
        "0 +",
        "  +---------------------",
        "   0         1         2",
        "     instances solved",
        "o a   x b   * several",
    ]


costs = st.lists(st.floats(0, 1e7, allow_subnormal=False), max_size=30)


@given(st.dictionaries(st.text(max_size=90), costs, min_size=1, max_size=4), st.integers(60, 120))
def test_ascii_plots_fit_and_are_ascii(series, width):
    for line in cactus_lines(series, width=width, ascii_only=True):
        assert line.isascii() and line.isprintable() and cell_len(line) <= width


def test_nothing_solved_is_said_in_words():
    assert "No instance was solved" in cactus_lines({"a": []})[0]


def test_a_stacked_bar_has_its_exact_width():
    assert stacked_bar([1 / 3, 1 / 3, 0, 1 / 3], "abcd", 10) == "aaabbbbddd"


def texts_in(path):
    return {"".join(node.itertext()) for node in ElementTree.parse(path).findall(".//{*}text")}


def test_users_text_stays_text_in_figures(tmp_path):
    save_cactus(tmp_path / "c.svg", {name: [1, 2] for name in AWKWARD}, title="$x$")
    spelt = [name.replace("\x1b", "\\x1b") for name in AWKWARD]
    assert texts_in(tmp_path / "c.svg") >= {*spelt, "$x$"}

    attempts = [Attempt("p", name, "SAT", 0.01) for name in AWKWARD[:2]]
    save_scatter(tmp_path / "s.svg", attempts, 10)
    assert texts_in(tmp_path / "s.svg") >= {f"{AWKWARD[0]} (s)", "_under (s)", "0.1"}


@pytest.mark.parametrize(("name", "start"), [("c.PNG", b"\x89PNG"), ("c.pdf", b"%PDF")])
def test_the_name_chooses_the_format(tmp_path, name, start):
    save_cactus(tmp_path / name, {"solves none": [], "日本語": [1]})
    assert (tmp_path / name).read_bytes().startswith(start)
