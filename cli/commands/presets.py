"""`satscope presets`."""

from argparse import ArgumentParser, Namespace

from satscope.cli.output import print_list
from satscope.engine import PRESETS


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "`satscope options --preset NAME` shows all that a preset sets."


def run(arguments: Namespace) -> int:
    print_list(("preset", "what it is"), [(one.name, one.description) for one in PRESETS.values()])
    return 0
