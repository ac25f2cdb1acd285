"""Works out whose each file in a folder is, and marks them all."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from satscope.engine.errors import InputError
from satscope.engine.reading.text import printable, quoted
from satscope.lessons.exercises.marking.scripts import Script, mark_script
from satscope.lessons.exercises.question import Sheet
from satscope.lessons.exercises.reading.submission import Submission, read_submission
from satscope.lessons.exercises.reading.text_files import folded

_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")
_TELLING_ID = 4


@dataclass(frozen=True)
class Entry:
    """A row of the marks. `status` is marked, check, duplicate, missing, unreadable or unknown."""

    status: str
    sheet: Sheet | None
    file: str = ""
    script: Script | None = None
    note: str = ""


def mark_folder(sheets: Sequence[Sheet], folder: Path, ignored: Sequence[Path] = ()) -> list[Entry]:
    """At least one entry for each sheet, in order, and then the files that belong to nobody."""
    if not folder.is_dir():
        raise InputError("there is no such folder", printable(str(folder)))
    owners = _Owners(sheets)
    skipped = {os.path.realpath(path) for path in ignored}
    by_code: dict[str, list[Entry]] = {sheet.code: [] for sheet in sheets} | {"": []}
    for path in _files(folder):
        if os.path.realpath(path) not in skipped:
            entry = _mark_file(owners, path, printable(path.relative_to(folder).as_posix()))
            by_code[entry.sheet.code if entry.sheet else ""].append(entry)
    entries = [entry for sheet in sheets for entry in _settled(sheet, by_code[sheet.code])]
    return entries + by_code[""]


def _files(folder: Path) -> Iterator[Path]:
    """Course systems give each student a folder, and archives bring hidden files."""
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        yield folder  # to be reported as unreadable
        return
    for path in paths:
        if not path.name.startswith((".", "~$")) and path.name.lower() not in _CLUTTER:
            yield from _files(path) if path.is_dir() and not path.is_symlink() else [path]


class _Owners:
    """Finds sheets by the words of a file name or of a line."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.by_code = {sheet.code.lower(): sheet for sheet in sheets}
        self._words = [
            (sheet, _words(sheet.student.id), _words(sheet.student.name)) for sheet in sheets
        ]

    def with_code(self, text: str) -> list[Sheet]:
        return [self.by_code[word] for word in sorted(_words(text)) if word in self.by_code]

    def named(self, text: str) -> list[Sheet]:
        """Course systems put numbers of their own in file names, so a name outranks an ID."""
        words = _words(text)
        scores = [_fit(words, number, name) for _, number, name in self._words]
        best = max(scores)
        fitting = zip(self._words, scores, strict=True)
        return [sheet for (sheet, _, _), score in fitting if score == best and any(best)]


def _fit(words: set[str], number: set[str], name: set[str]) -> tuple[int, bool]:
    """A short ID needs more to go by: 'homework 3.txt' is not the work of student 3."""
    is_telling = name <= words or number == words or len("".join(number)) >= _TELLING_ID
    return len(name) * (name <= words), bool(number) and number <= words and is_telling


def _words(text: str) -> set[str]:
    return {word.lstrip("0") or word for word in folded(text).split()}


def _mark_file(owners: _Owners, path: Path, file: str) -> Entry:
    by_file = owners.with_code(file) or owners.named(file.rpartition(".")[0] or file)
    try:
        submission = read_submission(path, file)
    except InputError as error:
        return Entry(
            "unreadable", by_file[0] if len(by_file) == 1 else None, file, note=error.cause
        )
    sheet, doubt = _owner(owners, submission, by_file)
    if sheet is None:
        return Entry("unknown", None, file, note=doubt)
    script = mark_script(sheet, submission)
    note = "; ".join(filter(None, (doubt, *script.doubts)))
    return Entry("check" if note else "marked", sheet, file, script, note)


def _owner(
    owners: _Owners, submission: Submission, by_file: list[Sheet]
) -> tuple[Sheet | None, str]:
    """The sheet that was answered, and any doubt about it. The code in the file decides."""
    fields = submission.fields
    number = fields.get("id", "")
    by_line = owners.named(f"{fields.get('name', '')} {number}") or owners.named(number)
    if code := fields.get("sheet"):
        found = owners.with_code(code)
        if not found:
            return None, f"the key has no sheet {quoted(code)}; is it from another assignment?"
    else:
        both = [sheet for sheet in by_line if sheet in by_file]
        found = both or by_line or by_file
    if len(found) != 1:
        who = "several students fit" if found else "no student of the key is named"
        return None, f"{who}; add the line 'Sheet: CODE' to the file"
    for place, others in (("the file's name", by_file), ("the name in the file", by_line)):
        if others and not any(other is found[0] for other in others):
            return found[0], f"{place} points to {others[0].student.name}"
    return found[0], ""


def _settled(sheet: Sheet, entries: list[Entry]) -> list[Entry]:
    """Copies and untouched templates drop out. Between different answers the teacher chooses."""
    if not entries:
        return [Entry("missing", sheet, note="no file was handed in")]
    unreadable = [entry for entry in entries if not entry.script]
    versions: dict[object, list[Entry]] = {}
    for entry in entries:
        if entry.script:
            versions.setdefault(tuple(entry.script.typed.items()), []).append(entry)
    answered = [group for typed, group in versions.items() if typed] or list(versions.values())
    rows = []
    for first, *_ in answered:
        others = ", ".join(e.file for e in entries if e is not first and e.script)
        if not others:
            rows.append(first)
            continue
        status = "duplicate" if len(answered) > 1 else "check"
        how = "other answers are in" if len(answered) > 1 else "no other answers are in"
        note = "; ".join(filter(None, (first.note, f"handed in more than once: {how} {others}")))
        rows.append(Entry(status, sheet, first.file, first.script, note))
    return rows + unreadable
