"""Whose file is which, and the table that comes out."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.lessons.exercises.marking.collection import Entry, mark_folder
from satscope.lessons.exercises.marking.table import marks_csv
from satscope.lessons.exercises.question import Form, Question, Sheet, Student, part


def sheet(code, name, number, answer):
    question = Question("", "", {}, [], [part("", "How many?", Form.NUMBER, [answer])])
    return Sheet(code, code, Student(number, name, number), [question])


SHEETS = [
    sheet("BBBB", "Zoë Müller", "0017", 1),
    sheet("CCCC", "Li Wei", "18", 2),
    sheet("DDDD", "Li Wei", "19", 3),
]


@pytest.fixture
def mark(tmp_path):
    def mark(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(content.encode("utf-8"))
        return [entry for entry in mark_folder(SHEETS, tmp_path) if entry.status != "missing"]

    return mark


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("answers.txt", "sheet: bbbb"),
        ("zoe-muller-BBBB (1).txt", ""),
        ("answers.txt", "Name: MULLER, Zoe"),
        ("17.txt", ""),
        ("Zoë Müller_18_assignsubmission_file_/answers", ""),
    ],
)
def test_a_file_finds_its_student(mark, name, heading):
    [entry] = mark({name: f"{heading}\n1a: 1", ".DS_Store": "\0", "__MACOSX/x": "\0"})
    assert (entry.status, entry.sheet.code, entry.script.points) == ("marked", "BBBB", {"1a": 4})


def test_namesakes_are_told_apart_by_their_id_or_not_at_all(mark):
    entries = mark({"a.txt": "Name: Li Wei\nID: 19\n1a: 3", "b.txt": "Name: Li Wei\n1a: 2"})
    assert (entries[0].sheet.code, entries[1].status) == ("DDDD", "unknown")
    assert "several students" in entries[1].note


def test_a_small_number_in_a_file_name_is_not_taken_for_an_id(mark):
    assert [entry.status for entry in mark({"homework 18.txt": "1a: 2"})] == ["unknown"]


def test_a_sheet_of_another_assignment_is_not_marked(mark):
    [entry] = mark({"zoe-muller.txt": "Sheet: ZZZZ\nName: Zoë Müller\n1a: 1"})
    assert (entry.status, entry.script) == ("unknown", None)


def test_another_students_template_is_pointed_out(mark):
    [entry] = mark({"answers.txt": "Sheet: CCCC\nName: Zoë Müller\n1a: 2"})
    assert (entry.status, entry.sheet.code) == ("check", "CCCC")
    assert "points to Zoë Müller" in entry.note


def test_different_files_of_one_student_are_all_marked_for_the_teacher_to_choose(mark):
    entries = mark({"BBBB.txt": "1a: 5", "BBBB-new.txt": "1a: 1"})
    assert [(e.status, e.script.points["1a"]) for e in entries] == [
        ("duplicate", 4),
        ("duplicate", 0),
    ]


def test_a_copy_or_an_untouched_template_gets_no_row_of_its_own(mark):
    [entry] = mark({"BBBB-1.txt": "1a:", "BBBB-2.txt": "1a: 1", "BBBB-3.txt": "1a:  1"})
    assert (entry.status, entry.file, entry.script.points) == ("check", "BBBB-2.txt", {"1a": 4})
    assert "BBBB-1.txt, BBBB-3.txt" in entry.note


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("PK\x03\x04", "office document"),
        ("{\\rtf1", "rich text"),
        ("\0\1" + "x" * 99, "not plain"),
        ("x" * 2**21, "size limit"),
        ("\n" * 10**6, "5000 lines"),
    ],
    ids=["docx", "rtf", "binary", "large", "long"],
)
def test_an_unreadable_file_is_reported_and_the_others_are_marked(mark, content, cause):
    bad, good = mark({"BBBB.txt": content, "CCCC.txt": "1a: 2"})
    assert (bad.status, bad.sheet.code, good.status) == ("unreadable", "BBBB", "marked")
    assert cause in bad.note


@settings(max_examples=200)
@given(st.text(st.sampled_from('=+-@＝,;"\t\r\n \u00a0a1'), max_size=8), st.sampled_from(",;"))
def test_no_cell_starts_a_formula_whichever_delimiter_the_spreadsheet_expects(text, delimiter):
    entry = Entry("check", sheet("BBBB", text, text, 1), text, note=text)
    table = marks_csv([entry], delimiter)
    assert table.startswith("\ufeffName") and table.count("\r\n") == 2
    for expected in ",;\t":
        for row in csv.reader(io.StringIO(table), delimiter=expected):
            assert not any(cell.strip().startswith(tuple("=+-@＝")) for cell in row)
