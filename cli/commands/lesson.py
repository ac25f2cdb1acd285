"""`satscope lesson`: take a lesson, check a lesson file, or be the solver."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from satscope.cli.arguments import completing, load_with_warnings
from satscope.cli.output import require_terminal, warn, write_document
from satscope.engine import OptionError

if TYPE_CHECKING:
    from satscope.lessons import Lesson
    from satscope.tui.app import SatscopeApp


def configure(parser: ArgumentParser) -> None:
    parser.epilog = "With no lesson, the app opens on their list. `satscope lessons` prints it."
    what = "a lesson's name or number, or a lesson file"
    completing(parser.add_argument("lesson", nargs="?", metavar="NAME|FILE", help=what), "lesson")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--check", action="store_true", help="play the lesson unseen, and name any line at fault"
    )
    instead.add_argument(
        "--print", action="store_true", help="write it as Markdown, with its figures and answers"
    )
    practise = instead.add_argument(
        "--practise", metavar="FORMULA", help="you are the solver: make every move on this formula"
    )
    completing(practise, "formula")
    parser.add_argument("--theme", choices=("dark", "light"), default="dark", help="the colours")
    parser.add_argument("--projector", action="store_true", help="heavier strokes")
    parser.add_argument("--ascii", action="store_true", help="draw with ASCII characters only")


def run(arguments: Namespace) -> int:
    from satscope.lessons import load_lesson
    from satscope.lessons.referee.rules import Referee

    unseen = arguments.check or arguments.print
    if arguments.practise is not None and arguments.lesson is not None:
        raise OptionError("give a lesson or --practise, not both")
    if unseen and arguments.lesson is None:
        raise OptionError("give the lesson: its name, its number or its file")
    lesson = None if arguments.lesson is None else load_lesson(arguments.lesson)
    if lesson and unseen:
        return _check(lesson, arguments.print)
    formula = None if arguments.practise is None else load_with_warnings(arguments.practise)
    if formula is not None:
        Referee(formula)  # refuses one that is too large, before the screen is taken over
    require_terminal(
        "`satscope lesson --print NAME` prints a lesson, and `satscope trace FORMULA` a run"
    )

    from satscope.tui import lessons, run_app

    def open_menu(app: SatscopeApp) -> None:
        app.push_screen(lessons.LessonMenu())

    opening: Callable[[SatscopeApp], object] = open_menu
    if lesson:
        opening = partial(lessons.open_lesson, lesson=lesson)
    elif formula is not None:
        opening = partial(lessons.open_referee, formula=formula)
    return run_app(
        opening=opening,
        theme=arguments.theme,
        ascii_only=arguments.ascii,
        projector=arguments.projector,
    )


def _check(lesson: Lesson, print_it: bool) -> int:
    from satscope.explain.notation import counted
    from satscope.lessons.checking import check_lesson

    report = check_lesson(lesson)
    for warning in report.warnings:
        warn(warning)
    if print_it:
        write_document(report.transcript, None)
    else:
        pages, questions = counted(len(lesson.pages), "page"), counted(lesson.questions, "question")
        checks = counted(report.checks, "check")
        print(f"{lesson.source}: no faults in {pages}, {questions} and {checks}")
    return 0
