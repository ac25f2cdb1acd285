"""Finished runs on disk, one file each, so that an experiment can be killed at any moment."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from satscope.engine import InputError, SatscopeError
from satscope.engine.storage import write_atomically

FORMAT = 1

Record = dict[str, Any]


def default_folder() -> Path:
    from platformdirs import user_data_path

    return user_data_path("satscope", appauthor=False) / "runs"


def name_of(key: Record) -> str:
    """The key holds all that a result depends on: `instance`, `settings` and `version`."""
    return hashlib.sha256(json.dumps(key, sort_keys=True).encode()).hexdigest()[:32]


def _checksum(result: Record) -> str:
    return name_of(result)[:8]


class Store:
    def __init__(self, folder: Path, warn: Callable[[str], None]) -> None:
        self.folder = folder
        self._warn = warn
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            cause = "this is a file" if folder.is_file() else str(error.strerror).lower()
            raise SatscopeError(f"{folder}: cannot hold the results: {cause}") from error

    def get(self, key: Record) -> Record | None:
        path = self._path(key)
        try:
            entry = json.loads(path.read_bytes())
            if entry["format"] > FORMAT:
                cause = f"a newer satscope wrote this (format {entry['format']}); upgrade satscope"
                raise InputError(cause, str(path))
            result: Record = entry["result"]
            if entry["key"] == key and entry["checksum"] == _checksum(result):
                return result
        except FileNotFoundError:
            return None
        except InputError:
            raise
        except (ValueError, LookupError, TypeError, RecursionError):
            pass
        self._warn(f"{path} is damaged, so its run is repeated")
        return None

    def put(self, key: Record, result: Record) -> None:
        entry = {"format": FORMAT, "key": key, "result": result, "checksum": _checksum(result)}
        write_atomically(self._path(key), json.dumps(entry) + "\n")

    def _path(self, key: Record) -> Path:
        return self.folder / f"{name_of(key)}.json"
