"""Makes a sheet for each student, and keeps a folder of them in step with the roster."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from satscope.engine.errors import InputError
from satscope.engine.reading.text import printable, quoted
from satscope.engine.storage import write_atomically
from satscope.lessons.exercises.draws import Draws, digest
from satscope.lessons.exercises.key import Assignment, Key, key_text
from satscope.lessons.exercises.kinds import generate
from satscope.lessons.exercises.pages.latex import latex_page, printed_name
from satscope.lessons.exercises.pages.markdown import markdown_page
from satscope.lessons.exercises.pages.page import answer_template, page_of
from satscope.lessons.exercises.question import Difficulty, Question, Sheet, Student
from satscope.lessons.exercises.reading.roster import Roster
from satscope.lessons.exercises.reading.text_files import base_letter, folded

HANDOUTS = Path("handouts")
SOLUTIONS = Path("teacher", "solutions")
KEY = Path("teacher", "key.json")

# Without vowels or digits, a code is never a word, and never a number or a date to a spreadsheet.
_CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"
_CODE_LENGTH = 8


def questions_for(assignment: Assignment, identity: str = "") -> list[Question]:
    """No question depends on another student, or on the other kinds on the sheet."""
    difficulty = Difficulty[assignment.difficulty.upper()]
    return [
        generate(kind, difficulty, assignment.seed, identity, assignment.kinds[:index].count(kind))
        for index, kind in enumerate(assignment.kinds)
    ]


def sheet_for(assignment: Assignment, student: Student) -> Sheet:
    questions = questions_for(assignment, student.identity)
    asked = [(q.given, [(part.topic, part.answers) for part in q.parts]) for q in questions]
    draws = Draws(digest(student.identity, asked))
    code = "".join(draws.pick(_CODE_LETTERS) for _ in range(_CODE_LENGTH))
    return Sheet(
        code, f"{_slug(student.name) or _slug(student.id) or 'student'}-{code}", student, questions
    )


def _slug(text: str) -> str:
    """Letters and digits that every file system takes. The code after them makes a name unique."""
    return "-".join(re.findall("[a-z0-9]+", "".join(map(base_letter, folded(text)))))[:40].strip(
        "-"
    )


def files_of(sheet: Sheet, title: str) -> dict[Path, str]:
    handout, solution = (page_of(sheet, title, solution) for solution in (False, True))
    # With the mark and these line ends, every Notepad shows the template rightly.
    template = "\ufeff" + answer_template(sheet).replace("\n", "\r\n")
    texts = (
        markdown_page(handout),
        latex_page(handout),
        template,
        markdown_page(solution),
        latex_page(solution),
    )
    return dict(zip(_paths(sheet), texts, strict=True))


def _paths(sheet: Sheet) -> list[Path]:
    return [
        *(HANDOUTS / f"{sheet.stem}.{ending}" for ending in ("md", "tex", "txt")),
        *(SOLUTIONS / f"{sheet.stem}-solution.{ending}" for ending in ("md", "tex")),
    ]


@dataclass
class Outcome:
    added: list[Sheet] = field(default_factory=list)
    kept: list[Sheet] = field(default_factory=list)
    restored: int = 0
    warnings: list[str] = field(default_factory=list)


def write_sheets(folder: Path, assignment: Assignment, roster: Roster, old: Key | None) -> Outcome:
    """Add what the folder lacks. No existing file changes but the key, which only grows."""
    known = {sheet.student.identity: sheet for sheet in old.sheets} if old else {}
    outcome = Outcome()
    files: dict[Path, str] = {}
    for student in roster.students:
        if sheet := known.pop(student.identity, None):
            outcome.kept.append(sheet)
            files |= _lost_files(folder, assignment, sheet, outcome)
            if sheet.student.name != student.name:
                names = f"{quoted(student.name)} has the sheet of {quoted(sheet.student.name)}"
                outcome.warnings.append(names)
        else:
            outcome.added.append(sheet := sheet_for(assignment, student))
            files |= files_of(sheet, assignment.title)
            if (printed := printed_name(student.name)) != student.name:
                instead = quoted(printed) if printed else "a line to write the name on"
                cause = f"pdflatex lacks letters of {quoted(student.name)}"
                outcome.warnings.append(f"{cause}, so {sheet.stem}.tex has {instead}")
    for sheet in known.values():
        outcome.warnings.append(
            f"{quoted(sheet.student.name)} has left the roster, but not the key"
        )
    key = Key(
        assignment,
        old.delimiter if old else roster.delimiter,
        [*(old.sheets if old else ()), *outcome.added],
    )
    _check_room(folder, files, key.sheets)
    for inner in (HANDOUTS, SOLUTIONS):
        (folder / inner).mkdir(parents=True, exist_ok=True)
    # The key comes first: after an interruption, the same command finishes the work from it.
    if outcome.added:
        write_atomically(folder / KEY, key_text(key))
    for path, text in files.items():
        write_atomically(folder / path, text)
    return outcome


def _lost_files(
    folder: Path, assignment: Assignment, sheet: Sheet, outcome: Outcome
) -> dict[Path, str]:
    lost = [path for path in _paths(sheet) if not os.path.lexists(folder / path)]
    if not lost:
        return {}
    again = sheet_for(assignment, sheet.student)
    if again.code != sheet.code:
        cause = "is gone, and this version of satscope would ask other questions"
        outcome.warnings.append(f"{folder / lost[0]} {cause}")
        return {}
    outcome.restored += len(lost)
    files = files_of(replace(again, stem=sheet.stem), assignment.title)
    return {path: files[path] for path in lost}


def _check_room(folder: Path, files: dict[Path, str], sheets: Sequence[Sheet]) -> None:
    if len({sheet.code for sheet in sheets}) < len(sheets):
        raise InputError("two sheets happen to have the same code; choose another seed")
    for path, text in files.items():
        target = folder / path
        if os.path.lexists(target) and target.read_bytes() != text.encode("utf-8"):
            cause = "exists, and is not in the key; move it, or choose another folder"
            raise InputError(cause, printable(str(target)))
