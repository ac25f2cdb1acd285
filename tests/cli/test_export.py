import pytest

from satscope.cli.commands import export as command
from satscope.cli.main import main
from satscope.engine import Resolution, Timeline
from satscope.engine.timeline.walkthrough import save_walkthrough
from satscope.examples import load_formula

SLIDES = ["glueminisat-slides", "--decide=2,4"]


@pytest.fixture
def export(capsys):
    def run(*words, code=0):
        assert main(["export", *map(str, words)]) == code
        captured = capsys.readouterr()
        assert bool(captured.err) == bool(code) and not (code and captured.out)
        return captured.err or captured.out

    return run


@pytest.mark.parametrize(
    "form, start",
    [
        ("dot", "digraph"),
        ("svg", "<svg"),
        ("tikz", r"\documentclass"),
        ("latex", r"\documentclass"),
        ("markdown", "| Step |"),
    ],
)
def test_each_form_goes_to_standard_output_or_a_file(export, tmp_path, form, start):
    printed = export(*SLIDES, "--conflict", 1, "--to", form)
    assert printed.startswith(start) and "LBD 2" in printed
    assert export(*SLIDES, "--conflict", 1, "--to", form, "-o", tmp_path / "out") == ""
    assert (tmp_path / "out").read_text(encoding="utf-8") == printed


@pytest.mark.parametrize(
    "cut, caption",
    [
        ("first-uip", "first-UIP cut: ¬h"),
        ("2", "second-UIP cut: ¬e"),
        ("last-uip", "last-UIP cut: ¬b"),
        ("decisions", "decision cut: ¬b"),
    ],
)
def test_the_cut_can_be_chosen(export, cut, caption):
    assert caption in export("three-uips", "--to", "dot", "--cut", cut)


def test_the_cut_is_the_solvers_own_unless_there_is_to_be_none(export):
    assert "decision cut" in export("three-uips", "--to", "dot", "--set", "learning=decisions")
    assert "cut" not in export("three-uips", "--to", "dot", "--cut", "none")


def test_conflict_n_is_the_one_drawn_also_without_learning(export):
    for preset in ("textbook", "dpll"):
        timeline = Timeline(load_formula("pigeonhole:3"), preset)
        for number in (2, 9):
            timeline.seek_conflict(number)
            graph = export("pigeonhole:3", "--preset", preset, "--conflict", number, "--to", "dot")
            assert f'-> "conflict" [label="c{timeline.moment.conflict}"' in graph


def test_a_run_without_conflict_gives_its_last_graph(export):
    assert '"1" -> "2"' in export("-e", "a & (a -> b)", "--to", "dot")


def test_a_table_ends_with_the_conflict_asked_for(export):
    table = export("pigeonhole:3", "--conflict", 2, "--to", "markdown")
    assert table.count("| conflict |") == table.count("| backjump |") == 2
    assert "| result | UNSAT |" in export("pigeonhole:3", "--to", "markdown")


def test_a_fragment_has_no_document_around_it(export):
    assert export(*SLIDES, "--to", "tikz", "--fragment").startswith(r"\begin{tikzpicture}")
    assert export(*SLIDES, "--to", "latex", "--fragment").endswith("\\end{longtable}\n")


def test_a_walkthrough_is_exported_at_its_moment_and_on_its_branch(export, tmp_path):
    timeline = Timeline(load_formula("glueminisat-slides"))
    timeline.decide(4)
    timeline.run(Resolution)
    path = tmp_path / "talk.json"
    save_walkthrough(timeline, path)
    assert "cut after 1 resolution" in export(path, "--to", "svg")
    assert "first-UIP cut" in export(path, "--to", "svg", "--conflict", 1)
    table = export(path, "--to", "markdown")
    assert "4 at level 1 (user)" in table
    assert table.splitlines()[-1].startswith(f"| {timeline.position.step} | resolution |")


@pytest.mark.parametrize(
    "words, code, message",
    [
        ("--to dot --conflict 2", 1, "there is no conflict 2: the run ends after 1 conflict"),
        (f"--to markdown --conflict {10**30}", 1, "there is no conflict"),
        ("--to dot --cut 3", 1, "only 2 UIPs"),
        ("--to dot --cut first-uip --preset dpll", 1, "only CDCL has cuts"),
        ("--to dot --conflict 0", 2, "from 1 up"),
        ("--to dot --cut 0", 2, "first-uip"),
        ("--to png", 2, "png"),
        ("--to latex --cut 1", 2, "--cut needs a graph"),
        ("--to svg --fragment", 2, "--fragment needs"),
    ],
)
def test_what_cannot_be_done_is_refused_with_the_reason(export, words, code, message):
    assert message in export(*SLIDES, *words.split(), code=code)


def test_an_endless_table_is_refused(export, monkeypatch):
    monkeypatch.setattr(command, "MOST_ROWS", 50)
    assert "--conflict N" in export("pigeonhole:4", "--to", "markdown", code=1)


def test_the_input_is_not_overwritten(export, tmp_path):
    path = tmp_path / "mine.cnf"
    path.write_text("p cnf 1 1\n1 0\n", encoding="utf-8")
    assert "is the input" in export(path, "--to", "dot", "-o", path, code=2)
    assert path.read_text(encoding="utf-8") == "p cnf 1 1\n1 0\n"
