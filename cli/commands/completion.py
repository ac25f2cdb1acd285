"""`satscope completion`."""

from __future__ import annotations

from argparse import Action, ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from satscope.cli.output import write_document
from satscope.engine import OPTIONS, PRESETS


def configure(parser: ArgumentParser) -> None:
    parser.epilog = 'In ~/.bashrc, for instance: eval "$(satscope completion bash)"'
    parser.add_argument("shell", choices=("bash", "zsh", "fish"), help="the shell")


def run(arguments: Namespace) -> int:
    import shtab

    from satscope.cli.parser import build_parser
    from satscope.examples import catalogue as examples
    from satscope.lessons import catalogue as lessons

    words = {"preset": list(PRESETS), "setting": [f"{name}=" for name in OPTIONS]}
    paths = {
        "file": shtab.FILE,
        "folder": shtab.DIRECTORY,
        "formula": _file_or("example", [example.name for example in examples()]),
        "lesson": _file_or("lesson", [lesson.name for lesson in lessons()]),
    }
    parser = build_parser()
    for action in _actions(parser):
        kind = getattr(action, "completes", "")
        if kind in words:
            action.choices = words[kind]
        elif kind:
            action.complete = paths[kind]  # type: ignore[attr-defined]
    write_document(shtab.complete(parser, arguments.shell) + "\n", None)
    return 0


def _actions(parser: ArgumentParser) -> Iterator[Action]:
    for action in parser._actions:
        yield action
        if isinstance(action.choices, dict):
            for command in action.choices.values():
                yield from _actions(command)


def _file_or(kind: str, names: list[str]) -> dict[str, Any]:
    """A shell function that offers files and these names, in the form that shtab takes."""
    function, words = f"_satscope_file_or_{kind}", " ".join(names)
    return {
        "bash": function,
        "zsh": function,
        "fish": f"({function})",
        "preamble": {
            "bash": f'{function}() {{ compgen -f -W "{words}" -- "$1"; }}\n',
            "zsh": f"{function}() {{ _files; compadd {words}; }}\n",
            "fish": f"function {function}; __fish_complete_path (commandline -ct); "
            f"string split ' ' '{words}'; end\n",
        },
    }
