"""A run as text: one line for each event, with its working indented below it."""

from __future__ import annotations

import sys
import textwrap
from collections.abc import Iterator

from satscope.engine import Event, Minimisation, Reduction, Result, Solver, Start, WatchVisit
from satscope.examples import board
from satscope.explain.narration import brief, narrate, verdict_groups
from satscope.explain.notation import Notation

MOST_CLAUSES_LISTED = 100
LONGEST_MODEL = 20_000  # characters; `solve` prints any model in full
WIDTH = 100
MARGIN = " " * 8


class TextTrace:
    def __init__(self, solver: Solver, ascii: bool, explain: bool) -> None:
        self._solver = solver
        self._notation = Notation(solver.formula, ascii=ascii)
        self._explain = explain
        self._step = 0

    def write(self, event: Event) -> None:
        """Call with each event in turn, while the solver stands at it."""
        notation = self._notation
        if isinstance(event, Result):
            notation = notation.narrowed(LONGEST_MODEL)
        happened = not isinstance(event, Result) or event.status != "UNKNOWN"
        counts = happened and not isinstance(event, Minimisation | WatchVisit)
        self._step += counts
        step = self._step if counts else ""
        sys.stdout.write(f"{step:>4}  {event.event:<14} {brief(event, notation)}\n")
        if self._explain and happened:
            story = narrate(self._solver.moment, self._notation)
            print(textwrap.fill(story, WIDTH, initial_indent=MARGIN, subsequent_indent=MARGIN))
        if isinstance(event, Start | Reduction | Result):
            for line in self._working(event):
                print(MARGIN + notation.text(line))

    def _working(self, event: Start | Reduction | Result) -> Iterator[str]:
        formula, notation = self._solver.formula, self._notation
        if isinstance(event, Reduction):
            for group in verdict_groups(event, self._solver.moment.options):
                fate = "removed" if group.removed else "kept"
                yield f"{fate} {group.count:,} {group.tier or ''}".rstrip() + f": {group.words}"
        elif isinstance(event, Result):
            if event.model is not None:
                yield from (board(formula, event.model) or "").splitlines()
        elif len(formula) <= MOST_CLAUSES_LISTED:
            for variable in sorted(formula.definitions):
                yield f"{notation.variable(variable)} stands for {notation.definition(variable)}"
            for number, literals in enumerate(formula, 1):
                yield notation.numbered(number, literals)
