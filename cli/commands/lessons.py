"""`satscope lessons`."""

from argparse import ArgumentParser, Namespace

from satscope.cli.output import print_list, warn


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "`satscope lesson NAME` opens one; its number will do for its name."


def run(arguments: Namespace) -> int:
    from satscope.lessons import catalogue
    from satscope.lessons.progress import Progress

    progress = Progress()
    for message in progress.take_messages():
        warn(message)
    rows = [
        (one.name, str(number), one.title, str(one.minutes), str(progress.standing(one) or ""))
        for number, one in enumerate(catalogue(), 1)
    ]
    print_list(("lesson", "no.", "title", "minutes", "progress"), rows)
    return 0
