"""The formulas of an experiment: found in folders, and known by their content."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from io import StringIO
from pathlib import Path

from satscope.engine import InputError
from satscope.engine.reading import write_dimacs
from satscope.examples import load_formula
from satscope.lab.running.process import RunLost

_FORMULA_FILE = re.compile(r"\.(cnf|dimacs)(\.(gz|bz2|xz|lzma))?$|\.(gz|bz2|xz|lzma)$", re.I)


@dataclass(frozen=True)
class Instance:
    """`source` is a file, or the DIMACS of an example. With a `fault` it cannot be read."""

    name: str
    source: Path | bytes
    digest: str = ""
    fault: str = ""

    @property
    def title(self) -> str:
        return _FORMULA_FILE.sub("", self.name)

    def content(self) -> bytes:
        if isinstance(self.source, bytes):
            return self.source
        try:
            content = self.source.read_bytes()
        except OSError as error:
            raise RunLost(_unreadable(error)) from error
        if hashlib.sha256(content).hexdigest() != self.digest:
            raise RunLost("the file has changed since the experiment began")
        return content


def find_instances(sources: Sequence[str], warn: Callable[[str], None]) -> list[Instance]:
    """The formulas in these folders and below them, these files, and these examples."""
    found: dict[str, Instance] = {}
    for source in sources:
        path = Path(os.path.expanduser(source))
        if source and os.path.isdir(path):
            for file in _formula_files(path, warn):
                name = (file.relative_to(path) if len(sources) == 1 else file).as_posix()
                found[name] = _from_file(name, file)
        elif source != "-" and os.path.isfile(path):
            found[path.as_posix()] = _from_file(path.as_posix(), path)
        else:
            text = StringIO()
            formula = load_formula(source)
            for doubt in formula.warnings:
                warn(doubt)
            write_dimacs(formula, text)
            content = text.getvalue().encode()
            found[source] = Instance(source, content, hashlib.sha256(content).hexdigest())
    return list(found.values())


def _formula_files(folder: Path, warn: Callable[[str], None]) -> list[Path]:
    def complain(error: OSError) -> None:
        warn(f"{error.filename}: {_unreadable(error)}")

    files: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=complain):
        folders[:] = [name for name in folders if not name.startswith(".")]
        files += [Path(parent, name) for name in names if not name.startswith(".")]
    formulas = sorted(file for file in files if _FORMULA_FILE.search(file.name))
    if not formulas:
        cause = "this folder has no .cnf or .dimacs file, packed or not; name other files singly"
        raise InputError(cause, str(folder))
    if others := sorted(set(files) - set(formulas)):
        more = f" and {len(others) - 1} more" if others[1:] else ""
        warn(f"{folder}: left out {others[0].name}{more}: not named .cnf or .dimacs")
    return formulas


def _from_file(name: str, path: Path) -> Instance:
    try:
        if path.exists() and not path.is_file():  # opening a named pipe would wait for ever
            return Instance(name, path, fault="not an ordinary file")
        with path.open("rb") as stream:
            return Instance(name, path, hashlib.file_digest(stream, "sha256").hexdigest())
    except OSError as error:
        return Instance(name, path, fault=_unreadable(error))


def _unreadable(error: OSError) -> str:
    return f"cannot be read: {(error.strerror or str(error)).lower()}"
