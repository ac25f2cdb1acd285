"""`satscope options`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from itertools import groupby

from satscope.cli.arguments import completing
from satscope.cli.output import print_list, write_document
from satscope.engine import OPTIONS, resolve_options
from satscope.engine.declaration import Option, Value
from satscope.engine.options import Options

PAGE_START = """\
# Options

A preset gives every option a value, and `--set KEY=VALUE` changes one. An impossible combination
or a value out of range is refused, with the reason. What a change makes pointless is switched
off: `--set algorithm=dpll` also ends restarts and reductions.

The tables give {whose}. `satscope options --preset NAME`
lists a preset's own values. `satscope options --markdown` writes this page.
"""


def configure(parser: ArgumentParser) -> None:
    preset = parser.add_argument("--preset", metavar="NAME", help="show this preset's values")
    completing(preset, "preset")
    parser.add_argument("--markdown", action="store_true", help="write the manual's page")


def run(arguments: Namespace) -> int:
    values: Options = {name: option.default for name, option in OPTIONS.items()}
    if arguments.preset is not None:
        values = resolve_options(arguments.preset)
    if arguments.markdown:
        write_document(_page(values, arguments.preset), None)
    else:
        rows = [
            (name, _shown(values[name]), f"{option.help} ({_allowed(option)})")
            for name, option in OPTIONS.items()
        ]
        print_list(("option", arguments.preset or "default", "meaning"), rows)
    return 0


def _shown(value: Value) -> str:
    return str(value).lower()


def _allowed(option: Option) -> str:
    return option.range.replace("|", ", ").replace("..", " to ")


def _page(values: Options, preset: str | None) -> str:
    whose = f"the values under `{preset}`" if preset else "the defaults, from which presets depart"
    lines = [PAGE_START.format(whose=whose)]
    topics = list(dict.fromkeys(option.topic for option in OPTIONS.values()))
    ordered = sorted(OPTIONS.values(), key=lambda option: topics.index(option.topic))
    for topic, options in groupby(ordered, key=lambda option: option.topic):
        lines += [f"## {topic.capitalize()}", ""]
        lines += [f"| option | {preset or 'default'} | values | meaning |", "|---|---|---|---|"]
        for option in options:
            cells = (f"`{option.name}`", _shown(values[option.name]), _allowed(option), option.help)
            lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
        lines.append("")
    return "\n".join(lines)
