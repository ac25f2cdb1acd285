"""For the commands that take a saved walkthrough in place of a formula."""

from __future__ import annotations

from argparse import Namespace

from satscope.cli.arguments import formula_from, plugins_from, solver_arguments
from satscope.cli.output import warn
from satscope.cli.progress import progress
from satscope.engine import OptionError, Timeline
from satscope.engine.timeline.reopening import Reopening
from satscope.engine.timeline.timeline import DEFAULT_BUDGET
from satscope.engine.timeline.walkthrough import is_walkthrough


def names_walkthrough(arguments: Namespace) -> bool:
    name = arguments.formula
    return name not in (None, "-") and arguments.expression is None and is_walkthrough(name)


def timeline_from(arguments: Namespace, budget: int = DEFAULT_BUDGET) -> tuple[Timeline, list[str]]:
    """A new run, or a saved one at its position. A replay's warning is printed and returned."""
    if not names_walkthrough(arguments):
        chosen = solver_arguments(arguments)
        return Timeline(formula_from(arguments), **chosen, budget=budget), []
    if arguments.preset or arguments.changes or arguments.decide or arguments.seed is not None:
        raise OptionError(
            "a walkthrough has its own preset, options, seed and decisions; "
            "open it as it is, and change them in the app"
        )
    reopening = Reopening(arguments.formula, plugins=plugins_from(arguments.plugins), budget=budget)
    with progress() as show:
        while not reopening.advance(seconds=0.1):
            show(f"replaying the walkthrough: {reopening.progress:.0%}")
    if reopening.warning:
        warn(reopening.warning)
    return reopening.timeline, [reopening.warning] if reopening.warning else []
