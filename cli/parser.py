"""Builds the command line's parser from the table of commands."""

from __future__ import annotations

import argparse
from collections.abc import Collection, Sequence
from importlib import import_module
from typing import Any, NoReturn

from satscope.cli.commands import COMMANDS
from satscope.engine.declaration import unknown_name
from satscope.engine.errors import OptionError

# Their values may start with a minus sign, which argparse would take for another flag.
_SIGNED = ("-e", "--decide")


class Parser(argparse.ArgumentParser):
    """Reports bad usage in one line. Flags have no abbreviations, which a new flag would break."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**{"allow_abbrev": False, **settings})

    def error(self, message: str) -> NoReturn:
        raise OptionError(f"{message}; see `{self.prog} --help`")

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        arguments, unknown = super().parse_known_args(args, namespace)
        for word in unknown:
            if word.startswith("--"):
                flags = [flag for flag in self._option_string_actions if flag.startswith("--")]
                raise unknown_name("flag", word.partition("=")[0], flags)
        if unknown:
            self.error(f"unexpected argument {unknown[0]!r}")
        return arguments, unknown


def build_parser(wanted: Collection[str] = COMMANDS) -> Parser:
    """The parser of the `wanted` commands. With none, it lists them all and imports none."""
    parser = Parser(
        prog="satscope",
        description="A CDCL SAT solver that you can step through. "
        "With no command, the app opens on its start screen.",
        epilog="`satscope COMMAND --help` describes a command.",
    )
    parser.add_argument(
        "--version", action="store_true", help="show the version, and whether it runs compiled"
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", title="commands")
    for name, summary in COMMANDS.items():
        if wanted and name not in wanted:
            continue
        sentence = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(name, help=summary, description=sentence)
        if wanted:
            import_module(f"satscope.cli.commands.{name}").configure(command)
    return parser


def parse(words: Sequence[str]) -> argparse.Namespace:
    joined: list[str] = []
    for word in words:
        if joined and joined[-1] in _SIGNED and word[:1] == "-" and word[:2] != "--":
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    if joined[:1] == ["help"]:
        joined = [*joined[1:], "--help"]
    first = joined[0] if joined else "-"
    if first not in COMMANDS and not first.startswith("-"):
        if any(sign in first for sign in "./\\:"):
            raise OptionError(f"name a command first: `satscope step {first}` or `solve {first}`")
        raise unknown_name("command", first, COMMANDS)
    return build_parser([first] if first in COMMANDS else []).parse_args(joined)
