"""A timeline as one JSON file. docs/walkthroughs.md describes the format.

The file holds what the run is a function of, and enough of its course to tell if a replay differs.
"""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from satscope.engine.control.interventions import ACTIONS, Intervention
from satscope.engine.errors import InputError, OptionError
from satscope.engine.formula import Formula
from satscope.engine.options import OPTIONS, Options, change_options
from satscope.engine.reading import limits, printable
from satscope.engine.storage import Path, write_atomically
from satscope.engine.timeline.checkpoints import Script
from satscope.engine.timeline.document import Part, json_text, laid_out
from satscope.engine.timeline.stored_formula import checksum, formula_entries, read_stored_formula
from satscope.engine.timeline.timeline import Bookmark, Branch, Position, Timeline

FORMAT = "satscope walkthrough"
VERSION = 1
MAX_BYTES = 1024 * limits.MEBIBYTE

_COUNTS = ("steps", "conflicts", "decisions", "propagations", "restarts", "reductions")
# A typed formula may start with a brace too, but never with a key and a colon.
_JSON_OBJECT = re.compile(r'\s*\{\s*"[^"]*"\s*:')


@dataclass(frozen=True)
class SavedBranch:
    """`reached` holds the counts and the status at the furthest step that it was run to."""

    interventions: Script
    parent: int
    left: Bookmark
    reached: Mapping[str, int | str]


@dataclass(frozen=True)
class Walkthrough:
    """A file that has been read and checked, but not yet replayed."""

    source: str
    formula: Formula
    formula_edited: bool
    preset: str
    options: Options
    first_decisions: tuple[int, ...]
    branches: tuple[SavedBranch, ...]
    bookmarks: tuple[Bookmark, ...]
    position: Bookmark


def reached_by(branch: Branch) -> dict[str, int | str]:
    return {name: getattr(branch.furthest, name, 0) for name in _COUNTS} | {"status": branch.status}


def save_walkthrough(timeline: Timeline, path: Path) -> None:
    """Write the timeline, with its branches, bookmarks and position. A failure changes nothing."""
    branches = [
        {
            "parent": branch.parent,
            "interventions": [_intervention_entries(one) for one in branch.interventions],
            "left_at": _mark_entries(timeline._standing(number)),
            "reached": reached_by(branch),
        }
        for number, branch in enumerate(timeline.branches)
    ]
    entries = {
        "format": FORMAT,
        "version": VERSION,
        "position": branches[timeline.position.branch].pop("left_at"),
        "bookmarks": [{"note": mark.note, **_mark_entries(mark)} for mark in timeline.bookmarks],
        "branches": branches,
        "decide": timeline.first_decisions,
        "preset": timeline.preset,
        "options": dict(timeline.first_options),
        "formula": formula_entries(timeline.formula),
    }
    write_atomically(path, laid_out(entries, depth=3) + "\n")


def _mark_entries(mark: Bookmark) -> dict[str, Any]:
    return asdict(mark.position) | {"fingerprint": mark.fingerprint, "event": dict(mark.event)}


def _intervention_entries(intervention: Intervention) -> dict[str, Any]:
    return {name: value for name, value in asdict(intervention).items() if value}


def is_walkthrough(path: Path) -> bool:
    """Whether the file is meant as a walkthrough, damaged or not, rather than as a formula."""
    name = os.path.expanduser(path)
    if not os.path.isfile(name):  # looking into a pipe would use it up
        return False
    try:
        with open(name, "rb") as stream:
            start = json_text(stream.read(1024), "replace")
    except OSError:
        return False
    return bool(_JSON_OBJECT.match(start)) or name.lower().endswith(".json")


def read_walkthrough(path: Path) -> Walkthrough:
    """Read and check a file, or raise InputError with the cause. Nothing is run."""
    source = printable(os.fspath(path))
    try:
        with open(os.path.expanduser(path), "rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            if size > MAX_BYTES:
                raise InputError(f"past the size limit of {MAX_BYTES // limits.MEBIBYTE} MiB")
            raw = stream.read(size or limits.FREE_BYTES)  # a pipe has no size
        return _read(Part.parse(raw), source)
    except OSError as error:
        raise InputError(f"cannot be read: {str(error.strerror).lower()}", source) from error
    except InputError as error:
        raise InputError(error.cause, source, error.line) from None
    except OptionError as error:
        raise InputError(printable(str(error)), source) from None


def _read(file: Part, source: str) -> Walkthrough:
    if not isinstance(file.value, dict) or file.value.get("format") != FORMAT:
        raise InputError(f'not a walkthrough: it lacks "format": "{FORMAT}"')
    if (version := file.get("version").number(1)) > VERSION:
        raise InputError(
            f"saved by a later satscope, in format version {version}; "
            f"this one reads version {VERSION}, so upgrade it"
        )
    listed = file.get("branches").items()
    if not listed:
        raise InputError("branches is empty")
    position = _read_mark(file.get("position"), len(listed))
    formula = read_stored_formula(file.get("formula"))
    # Not the preset's values: it may have been retuned since.
    defaults = {name: option.default for name, option in OPTIONS.items()}
    return Walkthrough(
        source=source,
        formula=formula,
        formula_edited=file.get("formula").get("checksum").of_kind(str) != checksum(formula),
        preset=file.get("preset").of_kind(str),
        options=change_options(defaults, file.get("options").scalars()),
        first_decisions=tuple(one.of_kind(int) for one in file.get("decide").items()),
        branches=tuple(_read_branch(listed, number, position) for number in range(len(listed))),
        bookmarks=tuple(_read_mark(one, len(listed)) for one in file.get("bookmarks").items()),
        position=position,
    )


def _read_mark(part: Part, branches: int) -> Bookmark:
    position = Position(
        part.get("step").number(1),
        part.get("fine", 0).number(),
        part.get("branch").number(0, branches - 1),
    )
    return Bookmark(
        position,
        part.get("note", "").of_kind(str),
        part.get("fingerprint").of_kind(str),
        part.get("event").scalars(),
    )


def _read_branch(listed: list[Part], number: int, position: Bookmark) -> SavedBranch:
    part, script = listed[number], list[Intervention]()
    for one in part.get("interventions").items():
        if not number:
            raise part.error("is the run as it started, and can have no interventions")
        script.append(_read_intervention(one, script[-1].step if script else 1))
    left = position
    if position.position.branch != number:
        left = _read_mark(part.get("left_at"), len(listed))
    if left.position.branch != number:
        raise part.get("left_at").error("lies on another branch")
    part.get("reached").get("steps").number(1)
    parent = part.get("parent").number(0, number - 1) if number else 0
    return SavedBranch(tuple(script), parent, left, part.get("reached").scalars())


def _read_intervention(part: Part, earliest: int) -> Intervention:
    if (action := part.get("action").of_kind(str)) not in ACTIONS:
        raise part.get("action").error(f"must be one of {', '.join(ACTIONS)}")
    return Intervention(
        part.get("step").number(earliest),
        action,
        part.get("literal", 0).of_kind(int),
        part.get("changes", {}).scalars(),
    )
