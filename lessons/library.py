"""The lessons that come with satscope, and finding a lesson by name, number or path."""

import os
from functools import cache
from pathlib import Path

from satscope.engine import InputError
from satscope.engine.declaration import unknown_name
from satscope.engine.reading import printable
from satscope.lessons.script.model import Lesson
from satscope.lessons.script.parser import read_lesson

_FOLDER = Path(__file__).parent / "course"


def _files() -> dict[str, Path]:
    """`03-first-uip.md` is the lesson `first-uip`, and the third."""
    return {path.stem.partition("-")[2]: path for path in sorted(_FOLDER.glob("*.md"))}


@cache
def _built_in(name: str) -> Lesson:
    return read_lesson(_files()[name], name)


def catalogue() -> tuple[Lesson, ...]:
    """The course, in its order. Each has a `name`, `title`, `summary` and `minutes`."""
    return tuple(map(_built_in, _files()))


def load_lesson(argument: str | os.PathLike[str]) -> Lesson:
    """A lesson file, or else one of the course by its name or number. Raises InputError."""
    text = os.fspath(argument)
    path, names = os.path.expanduser(text), list(_files())
    if not os.path.isfile(path):
        numbers = {str(number): name for number, name in enumerate(names, 1)}
        name = text.strip().lower()
        if (name := numbers.get(name.lstrip("0"), name)) in names:
            return _built_in(name)
    if os.path.exists(path):
        return read_lesson(Path(path))
    if os.path.dirname(text) or "." in text:
        raise InputError("there is no such file", printable(text))
    if text.isdigit():
        raise InputError(f"there is no lesson {text}: they run from 1 to {len(names)}")
    raise InputError(str(unknown_name("lesson", text, names)))
