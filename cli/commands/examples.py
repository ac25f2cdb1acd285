"""`satscope examples`."""

from argparse import ArgumentParser, Namespace

from satscope.cli.output import print_list


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "Give an example's name wherever a command takes a FORMULA."


def run(arguments: Namespace) -> int:
    from satscope.examples import catalogue

    rows = []
    for example in catalogue():
        decide = ",".join(map(str, example.decisions))
        remarks = (example.usage, decide and f"with --decide={decide}", example.credit)
        bracket = "; ".join(filter(None, remarks))
        rows.append((example.name, example.description + (bracket and f" ({bracket})")))
    print_list(("example", "what it shows"), rows)
    return 0
