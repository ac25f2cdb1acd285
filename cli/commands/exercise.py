"""`satscope exercise`: sheets for a lecture or a class, and marking."""

from __future__ import annotations

import os
import secrets
from argparse import ArgumentParser, Namespace
from collections import Counter
from dataclasses import asdict, replace
from pathlib import Path

from satscope.cli.arguments import completing, whole_number
from satscope.cli.output import note, print_list, refuse_to_overwrite, warn, write_document
from satscope.engine.declaration import unknown_name
from satscope.engine.errors import InputError, OptionError
from satscope.engine.reading import printable
from satscope.lessons.exercises.key import Assignment, read_key
from satscope.lessons.exercises.kinds import KINDS
from satscope.lessons.exercises.question import Difficulty, Sheet, Student

_DIFFICULTIES = [difficulty.name.lower() for difficulty in Difficulty]
_DEFAULTS = Assignment("SAT exercises", 0, "medium", tuple(KINDS))
_MOST_QUESTIONS = 50


def configure(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True, metavar="ACTION")

    def action(name: str, purpose: str) -> ArgumentParser:
        return actions.add_parser(name, help=purpose, description=purpose)

    action("kinds", "list the kinds of question")

    generate = action("generate", "write one sheet, or its worked solution")
    _add_assignment(generate, "0")
    generate.add_argument("--solution", action="store_true", help="with answers and working")
    generate.add_argument(
        "--to", choices=("markdown", "latex"), help="default: latex for -o FILE.tex, else markdown"
    )
    _add_output(generate)

    sheets = action("sheets", "write a sheet and a solution for each student, and the key")
    completing(sheets.add_argument("roster", metavar="ROSTER", help="a CSV file"), "file")
    _add_assignment(sheets, "random, so that students cannot generate the solutions")
    folder = sheets.add_argument(
        "-o", "--output", required=True, metavar="FOLDER", help="where to write"
    )
    completing(folder, "folder")
    sheets.add_argument("--encoding", metavar="NAME", help="the roster's code page, such as cp1250")

    mark = action("mark", "mark a folder of answer files into a CSV table")
    what = "key.json, or the folder that `sheets` wrote"
    completing(mark.add_argument("key", metavar="KEY", help=what), "file")
    completing(mark.add_argument("answers", metavar="FOLDER", help="the answer files"), "folder")
    _add_output(mark)


def _add_assignment(parser: ArgumentParser, seed: str) -> None:
    parser.add_argument(
        "--kind",
        action="extend",
        type=lambda text: text.replace(",", " ").split(),
        metavar="KINDS",
        help=f"the questions in order, such as uip,uip,lbd (default: {','.join(KINDS)})",
    )
    parser.add_argument("--difficulty", choices=_DIFFICULTIES, help="default: medium")
    parser.add_argument("--seed", type=whole_number(), metavar="N", help=f"default: {seed}")
    parser.add_argument("--title", metavar="TEXT", help="the heading of the sheet")


def _add_output(parser: ArgumentParser) -> None:
    output = parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    completing(output, "file")
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")


def run(arguments: Namespace) -> int:
    if arguments.action == "kinds":
        rows = [(name, kind.description) for name, kind in KINDS.items()]
        print_list(("kind", "what it asks"), rows)
    else:
        {"generate": _generate, "sheets": _sheets, "mark": _mark}[arguments.action](arguments)
    return 0


def _assignment(arguments: Namespace, defaults: Assignment) -> Assignment:
    assignment = Assignment(
        defaults.title if arguments.title is None else printable(arguments.title),
        defaults.seed if arguments.seed is None else arguments.seed,
        arguments.difficulty or defaults.difficulty,
        tuple(arguments.kind or defaults.kinds),
    )
    for kind in assignment.kinds:
        if kind not in KINDS:
            raise unknown_name("kind", kind, KINDS)
    if assignment.difficulty not in _DIFFICULTIES:
        raise unknown_name("difficulty", assignment.difficulty, _DIFFICULTIES)
    if len(assignment.kinds) > _MOST_QUESTIONS:
        raise OptionError(f"a sheet has at most {_MOST_QUESTIONS} questions")
    return assignment


def _check_output(arguments: Namespace) -> None:
    path = arguments.output
    if path not in (None, "-") and os.path.isfile(path) and not arguments.force:
        raise InputError("the file exists; give --force to replace it", printable(path))


def _generate(arguments: Namespace) -> None:
    from satscope.lessons.exercises.pages.latex import latex_page
    from satscope.lessons.exercises.pages.markdown import markdown_page
    from satscope.lessons.exercises.pages.page import page_of
    from satscope.lessons.exercises.sheets import questions_for

    assignment = _assignment(arguments, _DEFAULTS)
    _check_output(arguments)
    sheet = Sheet("", "", Student("", ""), questions_for(assignment))
    page = page_of(sheet, assignment.title, arguments.solution)
    is_tex = (arguments.output or "").lower().endswith(".tex")
    as_latex = arguments.to == "latex" if arguments.to else is_tex
    write_document(latex_page(page) if as_latex else markdown_page(page), arguments.output)


def _sheets(arguments: Namespace) -> None:
    from satscope.lessons.exercises.reading.roster import read_roster
    from satscope.lessons.exercises.sheets import HANDOUTS, KEY, write_sheets

    folder = Path(arguments.output)
    old = read_key(folder / KEY) if (folder / KEY).exists() else None
    fresh = replace(_DEFAULTS, seed=secrets.randbelow(10**12))
    assignment = _assignment(arguments, old.assignment if old else fresh)
    if old and assignment != old.assignment:
        before, now = asdict(old.assignment), asdict(assignment)
        changed = " and ".join(name for name in now if now[name] != before[name])
        cause = f"the sheets here differ in their {changed}; choose another folder"
        raise InputError(cause, printable(str(folder)))
    roster = read_roster(Path(arguments.roster), arguments.encoding)
    for warning in roster.warnings:
        warn(warning)
    outcome = write_sheets(folder, assignment, roster, old)
    for warning in outcome.warnings:
        warn(warning)
    rows = [(s.student.name, s.student.id, s.stem) for s in (*outcome.kept, *outcome.added)]
    print_list(("student", "ID", "files"), rows)
    note(
        f"Sheets with seed {assignment.seed}: {len(outcome.added)} new, {len(outcome.kept)} kept"
        + f", with {outcome.restored} missing files written again" * bool(outcome.restored)
        + f".\nHand out {folder / HANDOUTS}. The key and solutions are in {folder / KEY.parent}."
    )


def _mark(arguments: Namespace) -> None:
    from satscope.lessons.exercises.marking.collection import mark_folder
    from satscope.lessons.exercises.marking.table import marks_csv
    from satscope.lessons.exercises.sheets import KEY

    path = Path(arguments.key)
    if path.is_dir():
        path /= KEY.name if (path / KEY.name).exists() else KEY
    refuse_to_overwrite(arguments.output, str(path))
    _check_output(arguments)
    key = read_key(path)
    ignored = [path, Path(arguments.output)] if arguments.output else [path]
    entries = mark_folder(key.sheets, Path(arguments.answers), ignored)
    for entry in entries:
        if entry.status != "marked":
            about = entry.file or (entry.sheet.student.name if entry.sheet else "")
            warn(f"{about}: {entry.note}")
    write_document(marks_csv(entries, key.delimiter), arguments.output)
    counts = Counter(entry.status for entry in entries)
    note(", ".join(f"{status}: {count}" for status, count in sorted(counts.items())))
