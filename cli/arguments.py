"""The arguments that commands share, and what they stand for."""

from __future__ import annotations

import math
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable
from typing import TypedDict

from satscope.cli.output import warn
from satscope.engine import (
    Formula,
    InputError,
    OptionError,
    load_plugins,
    parse_formula,
    resolve_options,
)
from satscope.engine.plugins import Policy


class SolverArguments(TypedDict):
    """What `Solver` and `Timeline` take after the formula."""

    preset: str
    options: dict[str, object]
    decide: list[int]
    plugins: list[Policy]


def completing(action: Action, kind: str) -> None:
    """Tell shells what the argument is: a file, folder, formula, preset or setting."""
    action.completes = kind  # type: ignore[attr-defined]


def whole_number(minimum: int = 0) -> Callable[[str], int]:
    """An argparse type."""

    def convert(text: str) -> int:
        try:
            if (number := int(text)) >= minimum:
                return number
        except ValueError:
            pass
        raise ArgumentTypeError(f"expected a whole number from {minimum} up, not {text!r}")

    return convert


def seconds(text: str) -> float:
    """An argparse type."""
    try:
        if 0 <= (number := float(text)) < math.inf:
            return number
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected a number of seconds, not {text!r}")


def setting(text: str) -> tuple[str, str]:
    """An argparse type for KEY=VALUE."""
    name, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"expected KEY=VALUE, not {text!r}")
    return name.strip(), value


def _literals(text: str) -> list[int]:
    try:
        return [int(word) for word in text.replace(",", " ").split()]
    except ValueError:
        raise ArgumentTypeError(f"expected literals such as 2,-4, not {text!r}") from None


def add_formula_arguments(parser: ArgumentParser, also: str = "") -> None:
    """FORMULA or `-e TEXT`, and `--strict`. `formula_from` reads them."""
    what = f"a file, - for standard input, or an example's name{also}"
    completing(parser.add_argument("formula", nargs="?", metavar="FORMULA", help=what), "formula")
    parser.add_argument(
        "-e", dest="expression", metavar="TEXT", help="a typed formula, such as '(a | b) & ~a'"
    )
    parser.add_argument("--strict", action="store_true", help="refuse a doubtful file")


def add_option_arguments(parser: ArgumentParser) -> None:
    """`--set` and `--seed`. `changes_from` reads them."""
    changes = parser.add_argument(
        "--set",
        dest="changes",
        action="append",
        default=[],
        type=setting,
        metavar="KEY=VALUE",
        help="change an option; repeatable (see `satscope options`)",
    )
    completing(changes, "setting")
    parser.add_argument("--seed", type=whole_number(), metavar="N", help="seed random choices")


def add_solver_arguments(parser: ArgumentParser, preset: str = "textbook") -> None:
    """`--preset`, `--set`, `--seed`, `--decide` and `--plugin`. `solver_arguments` reads them."""
    parser.set_defaults(default_preset=preset)
    what = f"default: {preset} (see `satscope presets`)"
    completing(parser.add_argument("--preset", metavar="NAME", help=what), "preset")
    add_option_arguments(parser)
    parser.add_argument(
        "--decide",
        action="extend",
        default=[],
        type=_literals,
        metavar="LITERALS",
        help="the first decisions, such as 2,-4",
    )
    plugin = parser.add_argument(
        "--plugin",
        dest="plugins",
        action="append",
        default=[],
        metavar="FILE.py",
        help="run the policies that this Python file defines; repeatable",
    )
    completing(plugin, "file")


def changes_from(arguments: Namespace) -> dict[str, object]:
    seed = {} if arguments.seed is None else {"seed": arguments.seed}
    return {**dict(arguments.changes), **seed}


def plugins_from(paths: Iterable[str]) -> list[Policy]:
    return [policy for path in paths for policy in load_plugins(path)]


def solver_arguments(arguments: Namespace) -> SolverArguments:
    """Use as `Solver(formula, **these)`. Call it first: a large formula takes long to read."""
    preset = arguments.default_preset if arguments.preset is None else arguments.preset
    options, plugins = changes_from(arguments), plugins_from(arguments.plugins)
    resolve_options(preset, {policy.option: "plugin" for policy in plugins} | options)
    return {"preset": preset, "options": options, "decide": arguments.decide, "plugins": plugins}


def formula_from(arguments: Namespace) -> Formula:
    """The formula that the arguments give. Its warnings are printed."""
    if arguments.formula is not None and arguments.expression is not None:
        raise OptionError("give FORMULA or -e, not both")
    if arguments.formula is not None:
        return load_with_warnings(arguments.formula, arguments.strict)
    if arguments.expression is None:
        raise OptionError("give a FORMULA (a file, - or an example's name), or -e 'a | b'")
    return _warned(parse_formula(arguments.expression, source="-e", strict=arguments.strict))


def load_with_warnings(name: str, strict: bool = False) -> Formula:
    """The formula in a file, on standard input or of an example. Its warnings are printed."""
    from satscope.examples import load_formula

    try:
        return _warned(load_formula(name, strict=strict))
    except InputError as error:
        from satscope.engine.timeline.walkthrough import is_walkthrough

        if is_walkthrough(name):
            cause = "this is JSON, not a formula; a walkthrough opens with `satscope step`"
            raise InputError(cause, error.source) from None
        raise


def _warned(formula: Formula) -> Formula:
    for warning in formula.warnings:
        warn(warning)
    return formula
