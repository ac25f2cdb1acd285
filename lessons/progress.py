"""How far the student has come, in one JSON file in the user's data folder."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from platformdirs import user_data_path

from satscope.engine import SatscopeError
from satscope.engine.reading import printable
from satscope.engine.storage import write_atomically

if TYPE_CHECKING:
    from satscope.lessons.script.model import Lesson

FORMAT = 1


@dataclass(frozen=True)
class Standing:
    """`page` is where the lesson opens next, and `outcomes` tells, by page, how each question
    went. They hold only while the lesson has the pages that `fingerprint` stands for."""

    page: int = 0
    outcomes: Mapping[int, str] = field(default_factory=dict)
    finished: bool = False
    fingerprint: str = ""

    def __str__(self) -> str:
        return "done" if self.finished else f"at page {self.page + 1}"


class Progress:
    """Trouble with the file never stops a lesson: it leaves a message for `take_messages`."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or user_data_path("satscope", appauthor=False) / "progress.json"
        self.standings: dict[str, Standing] = {}
        self._messages: dict[str, bool] = {}  # whether each has been taken
        self._load()

    def take_messages(self) -> list[str]:
        """What the student has not yet been told. Each message comes once."""
        new = [message for message, taken in self._messages.items() if not taken]
        self._messages = dict.fromkeys(self._messages, True)
        return new

    def standing(self, lesson: Lesson) -> Standing | None:
        return self.standings.get(lesson.name)

    def record(self, lesson: Lesson, standing: Standing) -> None:
        writable = self._load()  # another window may have recorded a lesson meanwhile
        finished = standing.finished or self.standings.get(lesson.name, standing).finished
        self.standings[lesson.name] = Standing(
            standing.page, standing.outcomes, finished, standing.fingerprint
        )
        if not writable:
            return
        lessons = {name: vars(standing) for name, standing in self.standings.items()}
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(
                self.path, json.dumps({"format": FORMAT, "lessons": lessons}, indent=1)
            )
        except OSError as error:
            self._tell(f"cannot be written: {_cause(error)}; progress is not being saved")
        except SatscopeError as error:
            self._messages.setdefault(f"{error}; progress is not being saved", False)

    def _tell(self, message: str) -> None:
        self._messages.setdefault(f"{printable(str(self.path))}: {message}", False)

    def _load(self) -> bool:
        """Take in the file. Returns whether it may be replaced."""
        try:
            content = json.loads(self.path.read_bytes())
            if type(content["format"]) is int and content["format"] > FORMAT:
                self._tell(
                    "is from a later satscope and is left alone; progress is not being saved"
                )
                return False
            _require(content["format"] == FORMAT)
            self.standings |= {name: _standing(one) for name, one in content["lessons"].items()}
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self._tell(f"cannot be read: {_cause(error)}; progress is not being saved")
            return False
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            return self._set_aside()
        return True

    def _set_aside(self) -> bool:
        names = (self.path.with_name(f"{self.path.name}.damaged-{number}") for number in count(1))
        spare = next(name for name in names if not os.path.lexists(name))
        try:
            self.path.rename(spare)
        except OSError as error:
            self._tell(
                f"is damaged and cannot be moved: {_cause(error)}; progress is not being saved"
            )
            return False
        self._tell(f"was damaged, and has been set aside as {spare.name}; progress starts afresh")
        return True


def _cause(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError


def _standing(fields: Any) -> Standing:
    outcomes = {int(page): outcome for page, outcome in fields["outcomes"].items()}
    standing = Standing(fields["page"], outcomes, fields["finished"], fields["fingerprint"])
    _require(type(standing.page) is int and standing.page >= 0 and type(standing.finished) is bool)
    _require(all(isinstance(text, str) for text in (standing.fingerprint, *outcomes.values())))
    return standing
