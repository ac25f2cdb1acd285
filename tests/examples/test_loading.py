import re
from pathlib import Path

import pytest

from satscope import examples
from satscope.engine.errors import InputError
from satscope.examples import catalogue, load_formula


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("example", catalogue(), ids=lambda example: example.name)
def test_every_example_loads_without_a_warning(example):
    formula = load_formula(example.name)
    assert (formula.title, formula.warnings) == (example.name, ())
    assert 0 < len(formula) < 500
    assert all(abs(literal) <= formula.variables for literal in example.decisions)


def test_the_catalogue_lists_every_file_and_the_manual_lists_the_catalogue():
    folder = Path(examples.__file__).parent
    fixed = [example.name for example in catalogue() if not example.usage]
    assert sorted(path.stem for path in (folder / "formulas").iterdir()) == sorted(fixed)
    assert len(fixed) >= 20
    manual = (Path(__file__).parents[2] / "docs/examples.md").read_text(encoding="utf-8")
    listed = re.findall(r"^\| `([^`]+)` \|", manual, re.MULTILINE)
    assert {example.usage or example.name for example in catalogue()} <= set(listed)


def test_a_file_wins_over_an_example_but_a_folder_does_not():
    Path("kit").write_text("p cnf 1 1\n1 0\n", encoding="utf-8")
    Path("queens").mkdir()
    assert list(load_formula("kit")) == list(load_formula(Path("kit"))) == [(1,)]
    assert load_formula("queens").variables == 36


def test_strictness_reaches_the_reader():
    Path("a.cnf").write_text("1 2 0\n", encoding="utf-8")
    with pytest.raises(InputError, match="no header"):
        load_formula("a.cnf", strict=True)


def test_other_spellings():
    assert load_formula("Coloring:4").title == "colouring:4"
    assert load_formula("php:4") == load_formula("pigeonhole:4:5") == load_formula("pigeonhole:4:")


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("pigonhole:5", "no such file or example; did you mean 'pigeonhole:5'?"),
        ("handbook.cnf", "did you mean 'handbook'?"),
        ("homwork.cnf", "did you mean 'homework.cnf'?"),
        ("absent/kit", "absent/kit: there is no such file"),
        ("zzzz", "`satscope examples` lists"),
        ("p | q", "after -e"),
        (".", "a folder"),
        ("kit:3", "takes no arguments"),
        ("queens:8:8", "too many arguments; use queens[:SIZE]"),
        ("queens:eight", "queens:eight: SIZE must be a whole number from 1 to 64, not 'eight'"),
        ("queens:-1", "from 1 to 64"),
        ("queens:\x1b", "queens:\\x1b: SIZE"),
        ("pigeonhole:" + "9" * 5000, "from 1 to 100"),
        ("random:2:5:3", "WIDTH must be a whole number from 1 to 2"),
        ("random:200000::7", "CLAUSES times WIDTH"),
        ("colouring:3:mars", "GRAPH must be one of australia"),
        ("colouring:3:mycielski99", "from 2 to 10"),
        ("sudoku:5", "PUZZLE must be"),
        ("sudoku:5...............", "PUZZLE must be"),
        ("adder:2:3", "FAULT must be a whole number from 0 to 2"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_argument_is_explained(argument, message):
    Path("homework.cnf").touch()
    with pytest.raises(InputError) as refusal:
        load_formula(argument)
    assert message in str(refusal.value)
