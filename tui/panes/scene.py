"""All that a pane may read."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from satscope.engine import PRESETS, Moment, Timeline, resolve_options
from satscope.engine.control.views import History
from satscope.engine.reading import printable
from satscope.tui.look.lines import Line, Span, Target
from satscope.tui.look.themes import level_role
from satscope.tui.panes.sketchbook import Sketchbook

LONGEST_NAME = 24


class Scene:
    """A paused run has a `moment`. A running one has only counts, for a moment costs a copy.

    Without `hints`, panes leave out what a student is about to be asked.
    """

    def __init__(self, sketchbook: Sketchbook, running: bool = False, hints: bool = True) -> None:
        moment = sketchbook.timeline.moment
        self.sketchbook = sketchbook
        self.notation = notation = sketchbook.notation
        self.running = running
        self.hints = hints
        self.statistics = moment.statistics
        self.options = moment.options
        self._names = notation.narrowed(LONGEST_NAME)
        self._moment = None if running else moment
        if running:
            self.history = moment.history

    @property
    def moment(self) -> Moment:
        assert self._moment, "a pane that reads the moment cannot be live"
        return self._moment

    @cached_property
    def history(self) -> History:
        return self.moment.history

    def name(self, literal: int, role: str = "") -> Span:
        return Span(self._names.literal(literal), role, Target("literal", literal))

    def literal(self, literal: int, role: str = "") -> Span:
        """True is bold and in its level's colour, false is faint, and free is plain."""
        value = self.moment.value(literal)
        if value:
            role += f" bold {level_role(self.moment.level_of(literal))}"
        return self.name(literal, f"{role} faint" if value is False else role)

    def disjunction(self, literals: Iterable[int], lit: Iterable[int] = ()) -> Line:
        """The words of a clause, with the variables in `lit` marked."""
        marked, words = set(map(abs, lit)), Line()
        for literal in literals:
            words += [Span("∨", "faint")] * bool(words)
            words.append(self.name(literal, "cut bold underline" * (abs(literal) in marked)))
        return words or [Span(self.notation.clause(()))]


def preset_of(timeline: Timeline) -> str:
    """The preset's name, with a star if the options in force are not the preset's."""
    name = timeline.preset
    unchanged = name in PRESETS and timeline.moment.options == resolve_options(name)
    return printable(name) + "*" * (not unchanged)


def clause_label(number: int, role: str = "accent") -> Span:
    return Span(f"c{number}", role, Target("clause", number))
