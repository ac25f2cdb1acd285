"""`satscope exercise`, from a roster to a table of marks."""

import csv
import io
import os
import subprocess
import sys

import pytest

from satscope.cli.main import main
from satscope.lessons.exercises.key import read_key
from satscope.lessons.exercises.kinds import KINDS

ROSTER = "Name;ID\nZoë Müller;1\n=1+1;2\n../CON;3\n李明;4\nŁukasz Wąs;5\n"


@pytest.fixture
def exercise(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text(ROSTER, encoding="utf-8")

    def exercise(words):
        code = main(["exercise", *words.split()])
        return code, *capsys.readouterr()

    return exercise


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_the_kinds_are_listed(exercise):
    assert [line.split()[0] for line in exercise("kinds")[1].splitlines()] == list(KINDS)


def test_a_solution_has_the_questions_of_its_sheet(exercise):
    words = "generate --kind uip,luby,luby --seed 3"
    sheet, solution = exercise(words)[1], exercise(f"{words} --solution")[1]
    assert all(line in solution for line in sheet.splitlines()[1:])
    assert "Working" in solution and "Working" not in sheet
    _, _, first, second = (text.partition("\n")[2].strip() for text in sheet.split("## Question"))
    assert first != second
    assert exercise("generate --kind uip,luby,luby --seed 4")[1] != sheet


def test_a_sheet_does_not_depend_on_the_order_of_hashing(exercise):
    words = "generate --difficulty hard --solution"
    command = [sys.executable, "-m", "satscope.cli", "exercise", *words.split()]
    other = subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7"}, capture_output=True)
    assert other.stdout.decode("utf-8") == exercise(words)[1]


def test_an_output_file_is_replaced_only_by_force(exercise, tmp_path):
    assert exercise("generate --kind luby -o a.tex")[0] == 0
    before = (tmp_path / "a.tex").read_bytes()
    assert before.startswith(b"\\documentclass")
    code, _, errors = exercise("generate --kind lbd -o a.tex")
    assert (code, "--force" in errors, (tmp_path / "a.tex").read_bytes()) == (1, True, before)
    assert exercise("generate --kind lbd -o a.tex --force")[0] == 0
    assert (tmp_path / "a.tex").read_bytes() != before


def test_each_student_gets_safely_named_files_and_solutions_lie_apart(exercise, tmp_path):
    assert exercise("sheets class.csv -o out --kind uip --seed 918273")[0] == 0
    files = contents(tmp_path / "out")
    handouts = {name: text for name, text in files.items() if name.startswith("handouts/")}
    starts = {name.removeprefix("handouts/").rpartition("-")[0] for name in handouts}
    assert starts == {"zoe-muller", "1-1", "con", "4", "lukasz-was"}
    assert (len(handouts), len(files)) == (15, 15 + 10 + 1)
    assert not any(b"Working" in text or b"918273" in text for text in handouts.values())
    sheets = read_key(tmp_path / "out/teacher/key.json").sheets
    assert len({str(sheet.questions[0].given) for sheet in sheets}) == 5


def test_a_new_student_changes_nobody_elses_files(exercise, tmp_path):
    exercise("sheets class.csv -o old --kind lbd --seed 1")
    before = contents(tmp_path / "old")
    (tmp_path / "class.csv").write_text(ROSTER.replace("ID\n", "ID\nAda;9\n"), encoding="utf-8")
    exercise("sheets class.csv -o new --kind lbd --seed 1")
    assert "1 new, 5 kept" in exercise("sheets class.csv -o old")[2]
    del before["teacher/key.json"]
    for folder in ("old", "new"):
        assert before.items() < contents(tmp_path / folder).items()
        assert len(read_key(tmp_path / folder / "teacher/key.json").sheets) == 6


def test_edited_files_stay_and_lost_files_come_back(exercise, tmp_path):
    exercise("sheets class.csv -o out --kind luby")
    edited, lost, *_ = sorted((tmp_path / "out/handouts").iterdir())
    edited.write_bytes(b"my own words")
    before = contents(tmp_path / "out")
    lost.unlink()
    assert "1 missing" in exercise("sheets class.csv -o out")[2]
    assert contents(tmp_path / "out") == before


def test_another_assignment_cannot_go_into_the_same_folder(exercise, tmp_path):
    exercise("sheets class.csv -o out --kind luby --seed 1")
    before = contents(tmp_path / "out")
    code, _, errors = exercise("sheets class.csv -o out --seed 2")
    assert (code, "their seed" in errors, contents(tmp_path / "out")) == (1, True, before)
    (tmp_path / "out/teacher/key.json").unlink()
    code, _, errors = exercise("sheets class.csv -o out --kind luby --seed 1 --title Other")
    assert (code, "not in the key" in errors) == (1, True)
    assert contents(tmp_path / "out").items() < before.items()


def test_without_a_seed_nobody_can_guess_the_sheets(exercise, tmp_path):
    for folder in "ab":
        exercise(f"sheets class.csv -o {folder} --kind luby")
    assert len({read_key(tmp_path / f / "teacher/key.json").assignment.seed for f in "ab"}) == 2


def test_a_class_is_marked(exercise, tmp_path):
    exercise("sheets class.csv -o out --seed 1 --difficulty hard")
    right, blank, broken, *_ = read_key(tmp_path / "out/teacher/key.json").sheets
    (answers := tmp_path / "answers").mkdir()
    text = (tmp_path / f"out/handouts/{right.stem}.txt").read_text(encoding="utf-8-sig")
    for label, part in right.labelled().items():
        text = text.replace(f"{label}: ", f"{label}: {part.form.text(part.answers[-1])}")
    (answers / "homework.txt").write_text(text, encoding="utf-16")
    (tmp_path / f"out/handouts/{blank.stem}.txt").rename(answers / "blank.txt")
    (answers / f"{broken.stem}.docx").write_bytes(b"PK\x03\x04")
    (answers / "stranger.txt").write_bytes(b"1a: x1")
    for _ in range(2):  # the table itself is not taken for a submission
        code, _, errors = exercise("mark out answers -o answers/marks.csv --force")
    table = (answers / "marks.csv").read_text(encoding="utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(table), delimiter=";"))
    assert code == 0
    assert [(row["Name"], row["Status"], row["Total"]) for row in rows] == [
        ("Zoë Müller", "marked", rows[0]["Out of"]),
        ("'=1+1", "check", "0"),
        ("../CON", "unreadable", ""),
        ("李明", "missing", ""),
        ("Łukasz Wąs", "missing", ""),
        ("", "unknown", ""),
    ]
    assert all(name in errors for name in (".docx", "stranger.txt", "李明", "blank.txt"))
    assert exercise("mark out answers -o out/teacher/key.json --force")[0] == 2


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        ("generate --kind wathces", 2, "did you mean 'watches'"),
        ("generate --seed -1", 2, "whole number"),
        ("", 2, "ACTION"),
        ("sheets nothing.csv -o out", 1, "nothing.csv: cannot be read"),
        ("sheets class.csv -o class.csv --kind luby", 1, "class.csv"),
        ("mark class.csv .", 1, "not an exercise key"),
    ],
)
def test_a_mistake_gets_a_message_and_leaves_no_files(exercise, tmp_path, words, code, message):
    outcome = exercise(words)
    assert (outcome[0], outcome[1], message in outcome[2]) == (code, "", True)
    assert os.listdir(tmp_path) == ["class.csv"]
