"""Resolves the FORMULA argument of a command."""

import os
from pathlib import Path

from satscope.engine.errors import InputError
from satscope.engine.formula import Formula
from satscope.engine.reading import printable, read_formula
from satscope.examples.entries import Example, catalogue

_FOLDER = Path(__file__).parent / "formulas"
_OTHER_NAMES = {
    "php": "pigeonhole",
    "nqueens": "queens",
    "n-queens": "queens",
    "coloring": "colouring",
    "vdw": "waerden",
    "van-der-waerden": "waerden",
    "ksat": "random",
    "random-ksat": "random",
    "miter": "adder",
    "adder-miter": "adder",
}


def load_formula(argument: str | os.PathLike[str], *, strict: bool = False) -> Formula:
    """The formula in a file, on standard input (`-`), or of an example such as `queens:8`.

    A file wins over an example of the same name. Anything else raises InputError.
    """
    text = os.fspath(argument)
    name, *arguments = text.strip().lower().split(":")
    examples = {example.name: example for example in catalogue()}
    example = examples.get(_OTHER_NAMES.get(name, name))
    if example and (os.path.isdir(text) or not os.path.exists(text)):
        return _formula_of(example, arguments, printable(text))
    try:
        # Shells on Windows, and the app's text fields, leave ~ as it is.
        return read_formula(
            os.path.expanduser(text) if text[:1] == "~" else argument, strict=strict
        )
    except InputError as error:
        if not isinstance(error.__cause__, FileNotFoundError):
            raise
        raise InputError(_not_found(text, name, arguments), error.source) from None


def _formula_of(example: Example, arguments: list[str], source: str) -> Formula:
    if not example.usage:
        if arguments:
            raise InputError(f"the example {example.name} takes no arguments", source)
        return read_formula(next(_FOLDER.glob(f"{example.name}.*")))

    from satscope.examples.generators import generate

    try:
        formula = generate(example, arguments)
    except InputError as error:
        raise InputError(f"{error.cause}; use {example.usage}", source) from None
    formula.title = printable(":".join([example.name, *arguments]))
    return formula


def _not_found(text: str, name: str, arguments: list[str]) -> str:
    from difflib import get_close_matches

    folder, file = os.path.split(text)
    try:
        neighbours = os.listdir(folder or ".")
    except (OSError, ValueError):
        neighbours = []
    files = [os.path.join(folder, near) for near in get_close_matches(file, neighbours, 1, 0.75)]
    known = [*(example.name for example in catalogue()), *_OTHER_NAMES]
    near = [] if folder else get_close_matches(name[:100].removesuffix(".cnf"), known, 1)
    examples = [":".join([_OTHER_NAMES.get(one, one), *arguments]) for one in near]
    cause = "there is no such file" if folder else "there is no such file or example"
    if guesses := " or ".join(f"'{printable(guess)}'" for guess in files + examples):
        return f"{cause}; did you mean {guesses}?"
    if any(sign in text for sign in "|&∨∧¬{"):
        return f"{cause}; on the command line, a typed formula goes after -e"
    return cause if folder else f"{cause}; `satscope examples` lists the examples"
