"""Reads a class list as spreadsheets and course systems save it."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.text import printable, quoted
from satscope.lessons.exercises.question import Student
from satscope.lessons.exercises.reading.text_files import decode, folded, read_bytes

MAX_STUDENTS = 5000
MAX_NAME = 200
_TITLE_ROWS = 20

# Headings without case, accents and spaces. Within a role, the earlier one is preferred.
_HEADINGS = {
    "name": "name fullname studentname student students names studentsname nameofstudent "
    "participant nom nombre nome naam namn имя фио 姓名 氏名 名前",
    "first": "firstname firstnames givenname givennames forename forenames first vorname prenom "
    "voornaam fornamn imie",
    "last": "lastname surname familyname last nachname familienname nomdefamille apellido "
    "apellidos cognome sobrenome achternaam efternamn nazwisko фамилия",
    "id": "studentid studentnumber studentno idnumber rollnumber rollno roll matriculationnumber "
    "matrikelnummer matrikelnr matricule matricola numeroetudiant sisuserid id sid userid "
    "username login 学号 学籍番号",
    "email": "email emailaddress mail emailadresse courriel correo",
}
_NOT_STUDENTS = re.compile(r"(totals?|sum|count|average|points possible)( \d+)?( students)?")

Row = tuple[int, list[str]]  # a line number and the cells


@dataclass(frozen=True)
class Roster:
    """`delimiter` is what the teacher's spreadsheet seems to expect in a CSV file."""

    students: list[Student]
    delimiter: str
    warnings: list[str]


def read_roster(path: Path, encoding: str | None = None) -> Roster:
    complaints = Complaints(str(path), strict=False)
    text, guessed = decode(read_bytes(path, complaints, 8), complaints, encoding)
    text = re.sub(r'(?i)\A"?sep=.*', "", text)
    delimiter, columns, rows = _table(text, complaints)
    students = _students(columns, rows, complaints)
    if not students:
        raise complaints.error("the roster has no students")
    if guessed:
        _check_guess(students, complaints)
    return Roster(students, ";" if delimiter == ";" else ",", list(complaints.warnings.values()))


def _rows(text: str, delimiter: str, complaints: Complaints) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells) and not cells[0].startswith("# "):
                rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise complaints.error(f"this is not CSV: {error}", line) from None
    return rows


def _columns(cells: list[str]) -> dict[str, int]:
    """The column of each role, if the cells are headings and include one for names."""
    headings = [folded(re.sub(r"\(.*\)", "", cell)).replace(" ", "") for cell in cells]
    columns: dict[str, int] = {}
    for role, known in _HEADINGS.items():
        if found := [headings.index(word) for word in known.split() if word in headings]:
            columns[role] = found[0]
    return columns if columns.keys() & {"name", "first", "last"} else {}


def _table(text: str, complaints: Complaints) -> tuple[str, dict[str, int], list[Row]]:
    """The delimiter, the columns, and the rows below the headings."""
    tables = {delimiter: _rows(text, delimiter, complaints) for delimiter in ",;\t|"}
    candidates = [
        (delimiter, line, cells)
        for delimiter, rows in tables.items()
        for line, cells in rows[:_TITLE_ROWS]
        if _columns(cells)
    ]
    if not candidates:
        return ",", {"name": 0}, _bare_names(tables["\t"], complaints)
    delimiter, start, header = max(candidates, key=lambda one: _likeness(one[2]))
    if len(header) == 1:  # with nothing to separate, a comma belongs to the name
        delimiter = "\t"
    rows = [(line, cells) for line, cells in tables[delimiter] if line > start and cells != header]
    for line, cells in rows:
        if any(cell.strip() for cell in cells[len(header) :]):
            cause = f"more cells than headings; put a name with {quoted(delimiter)} in quotes"
            raise complaints.error(f"this row has {cause}", line)
    return delimiter, _columns(header), rows


def _likeness(cells: list[str]) -> tuple[int, int, bool]:
    """A title such as 'Students' also looks like a heading, but less so than the real one."""
    return len(_columns(cells)), len(cells), "name" in map(folded, cells)


def _bare_names(rows: list[Row], complaints: Complaints) -> list[Row]:
    for line, cells in rows:
        if any(cells[1:]) or re.search(r"[;|]\s*[^\s;|]|,.*[,@0-9]|[0-9].*,", cells[0]):
            advice = "put a heading such as 'Name', or 'First name' and 'Last name', above them"
            raise complaints.error(f"cannot tell which column has the names; {advice}", line)
    if rows:
        first = quoted(rows[0][1][0])
        complaints.doubt(f"no heading such as 'Name', so each line is a student, from {first} on")
    return rows


def _students(columns: dict[str, int], rows: list[Row], complaints: Complaints) -> list[Student]:
    if len(rows) > MAX_STUDENTS:
        raise complaints.error(f"the roster is past the limit of {MAX_STUDENTS} students")
    students: dict[str, tuple[int, Student]] = {}
    namesakes: Counter[str] = Counter()
    for line, cells in rows:
        cell = {role: cells[at] if at < len(cells) else "" for role, at in columns.items()}
        if any(len(text) > MAX_NAME or text.count("\n") > 1 for text in cell.values()):
            raise complaints.error("a cell is too long; is a closing quotation mark missing?", line)
        cell = {role: printable(" ".join(text.split()).strip(" ,;")) for role, text in cell.items()}
        number, name = cell.get("id") or cell.get("email", ""), _full_name(cell)
        number = re.sub(r"^(\d+)[.,]0+$", r"\1", number)  # a column formatted as numbers
        if not (name or number) or any(map(_NOT_STUDENTS.fullmatch, map(folded, (name, number)))):
            complaints.doubt(f"line {line} names no student, and is left out")
            continue
        if number:
            # A spreadsheet drops leading zeros when it saves the list again.
            identity = f"id {number.casefold().lstrip('0')}"
        else:
            namesakes[name.casefold()] += 1
            identity = f"name {namesakes[name.casefold()]} {name.casefold()}"
            if namesakes[name.casefold()] > 1:
                complaints.doubt(f"{quoted(name)} comes more than once; each gets a sheet", line)
            elif "id" in columns:
                complaints.doubt(f"{quoted(name)} has no ID", line)
        if not name:
            complaints.doubt(f"the ID {quoted(number)} has no name", line)
        student = Student(identity, name or number, number)
        earlier_line, earlier = students.setdefault(identity, (line, student))
        if folded(earlier.name) != folded(student.name):
            raise complaints.error(f"line {earlier_line} has the ID {quoted(number)} too", line)
        if earlier_line != line:
            complaints.doubt(
                f"{quoted(name)} repeats line {earlier_line}, and gets one sheet", line
            )
    return [student for _, student in students.values()]


def _full_name(cell: dict[str, str]) -> str:
    """Beside a first or last name, a column 'Name' may hold the other half, or the whole."""
    first, name, last = (cell.get(role, "") for role in ("first", "name", "last"))
    if not (first or last) or set(folded(f"{first} {last}").split()) < set(folded(name).split()):
        return name
    return f"{first or name} {last or name}".strip()


def _check_guess(students: list[Student], complaints: Complaints) -> None:
    """The Western code page was assumed. Other code pages then give signs that no name has."""
    advice = "save it as 'CSV UTF-8', or name its code page, as in --encoding cp1250"
    accented = [student.name for student in students if not student.name.isascii()]
    for name in accented:
        if re.search(r"[^\0-\x7f]{4}|[^\0-\x7fÀ-ÖØ-öø-ÿŠšŽžŒœŸ’´–]|[a-z][À-ÞŠŽŒŸ]", name):
            raise complaints.error(
                f"the roster is not UTF-8, and {quoted(name)} is garbled; {advice}"
            )
    if accented:
        example = quoted(accented[0])
        complaints.doubt(f"not UTF-8, so read as Windows-1252; if {example} is wrong, {advice}")
