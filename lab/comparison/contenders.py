"""From presets, swept options, plugins and commands to the solvers that are compared."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from satscope.engine import OPTIONS, OptionError
from satscope.lab.comparison.outside import PLACES, Command
from satscope.lab.running.setup import Setup

DEFAULT_PRESET = "fast"

Sweeps = Mapping[str, Sequence[str]]

_PLACE = re.compile(r"(?<!\$)\{([A-Za-z][\w-]*)\}")


def contenders(
    presets: Sequence[str] = (),
    *,
    changes: Mapping[str, object] | None = None,
    decide: Sequence[int] = (),
    sweeps: Sweeps | None = None,
    plugins: Sequence[str] = (),
    commands: Sequence[str] = (),
) -> dict[str, Setup | Command]:
    """The solvers by name. Each plugin runs on the first preset.

    Every combination of swept values is tried: on satscope as options, and in a command as the
    text for `{KEY}`.
    """
    changes, sweeps = changes or {}, sweeps or {}
    placed = {key for command in commands for key in _PLACE.findall(command)}
    own = {key: sweeps[key] for key in sweeps if key not in placed}
    if not presets and (own or plugins or changes or decide or not commands):
        presets = [DEFAULT_PRESET]
    own |= {key: sweeps[key] for key in sweeps if key in OPTIONS}
    if twice := {key.replace("-", "_") for key in changes} & {key.replace("-", "_") for key in own}:
        raise OptionError(f"{min(twice)} is both set and varied; choose one")

    solvers: dict[str, Setup | Command] = {}
    bases: list[tuple[str, str, str | None]] = [(preset, preset, None) for preset in presets]
    for plugin, name in zip(plugins, _short_names(plugins), strict=True):
        bases.append((f"{presets[0]}+{name}", presets[0], plugin))
    for name, preset, file in bases:
        for choice in _combinations(own):
            settings = "".join(f" {key}={value}" for key, value in choice.items())
            solvers[name + settings] = Setup.of(preset, {**changes, **choice}, decide, file)

    filled = [words for command in commands for words in _fill(command, sweeps)]
    programs = [words[0] for words in filled]
    for words, program in zip(filled, _short_names(programs), strict=True):
        shown = [word for word in words[1:] if word not in ("{cnf}", "{result}")]
        name = " ".join([program, *shown])
        while solvers.setdefault(name, Command(words)) != Command(words):
            name += " (command)"  # there is a preset called minisat, too
    return solvers


def _combinations(sweeps: Sweeps) -> Iterator[dict[str, str]]:
    return (dict(zip(sweeps, values, strict=True)) for values in product(*sweeps.values()))


def _short_names(paths: Sequence[str]) -> list[str]:
    """Each file's name without its folder, unless two files would then be confused."""
    names = [os.path.basename(path) for path in set(paths)]
    return [
        os.path.basename(path) if names.count(os.path.basename(path)) == 1 else path
        for path in paths
    ]


def _fill(command: str, sweeps: Sweeps) -> Iterator[tuple[str, ...]]:
    try:
        words = shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
    except ValueError as error:
        raise OptionError(f"the command {command!r}: {str(error).lower()}") from error
    if not words:
        raise OptionError("a solver's command cannot be empty")
    words[0] = os.path.expanduser(words[0])
    keys = [key for key in _PLACE.findall(command) if key not in PLACES]
    if unknown := [key for key in keys if key not in sweeps]:
        raise OptionError(f"the command {command!r} needs --vary {unknown[0]}=A,B,C")
    for choice in _combinations({key: sweeps[key] for key in keys}):
        filled = words
        for key, value in choice.items():
            filled = [word.replace(f"{{{key}}}", value) for word in filled]
        yield tuple(filled)
