"""Replays a saved walkthrough, and checks that it is still the run that was saved."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import astuple
from time import perf_counter

from satscope.engine.control.interventions import intervene
from satscope.engine.control.solver import initial_state
from satscope.engine.errors import InputError, OptionError, PluginError, ReplayError
from satscope.engine.formula import Formula
from satscope.engine.plugins import Policy
from satscope.engine.reading import printable
from satscope.engine.storage import Path
from satscope.engine.timeline.timeline import DEFAULT_BUDGET, Bookmark, Position, Timeline
from satscope.engine.timeline.walkthrough import Walkthrough, reached_by, read_walkthrough

SLICE_SECONDS = 0.02
# For the ground that a branch had covered beyond all its saved positions.
SPARE_SECONDS = 0.5
MOST_DIFFERENCES_TOLD = 3


def load_walkthrough(
    path: Path, *, plugins: Iterable[Policy] = (), budget: int = DEFAULT_BUDGET
) -> Timeline:
    """The timeline at its saved position. ReplayError means that the run is no longer the same."""
    reopening = Reopening(path, plugins=plugins, budget=budget)
    reopening.advance()
    if reopening.warning:
        raise ReplayError(reopening.warning)
    return reopening.timeline


class Reopening:
    """Call `advance` until it returns True. Then use `timeline`, and show any `warning`.

    Even if the replay differs, the timeline has all the bookmarks and notes. A bookmark keeps
    its saved fingerprint, which then is not that of the moment at its position.
    """

    def __init__(
        self, path: Path, *, plugins: Iterable[Policy] = (), budget: int = DEFAULT_BUDGET
    ) -> None:
        self._saved = saved = read_walkthrough(path)
        try:
            self.timeline = _rebuild(saved, list(plugins), budget)
        except OptionError as error:
            raise InputError(printable(str(error)), saved.source) from None
        self._differences = ["the formula has been edited"] * saved.formula_edited
        self._needed = [branch.left.position.step for branch in saved.branches]
        for mark in saved.bookmarks:
            branch = mark.position.branch
            self._needed[branch] = max(self._needed[branch], mark.position.step)
        self._slices = self._replay()

    def advance(self, seconds: float | None = None) -> bool:
        """Replay for about that long, or to the end. False means that there is more to do."""
        started = perf_counter()
        return not any(
            seconds is not None and perf_counter() - started >= seconds for _ in self._slices
        )

    @property
    def progress(self) -> float:
        """The share of the replay that is done, from 0 to 1."""
        done = [one.furthest.steps if one.furthest else 0 for one in self.timeline.branches]
        return sum(map(min, done, self._needed)) / sum(self._needed)

    @property
    def warning(self) -> str | None:
        """How the replay differs from the saved run, or None if it does not."""
        if not self._differences:
            return None
        told = self._differences[:MOST_DIFFERENCES_TOLD]
        if untold := len(self._differences) - len(told):
            told.append(f"and {untold} more")
        return printable(
            f"{self._saved.source}: the replay differs from the saved run: {'; '.join(told)}. "
            "The file was edited, or saved with another version of satscope or of a plugin, "
            "so its notes may not fit what is shown."
        )

    def _replay(self) -> Iterator[None]:
        saved, timeline = self._saved, self.timeline
        # The branch that was open comes last, so that the timeline ends up there.
        stands = sorted((one.left for one in saved.branches), key=lambda m: m is saved.position)
        for mark in sorted([*saved.bookmarks, *stands], key=_branch_then_step):
            yield from self._seek(mark.position)
            self._compare(mark)
        spare = SPARE_SECONDS
        for number, branch in enumerate(saved.branches):
            furthest, arrived = Position(int(branch.reached["steps"]), 0, number), False
            while spare > 0 and not arrived:
                started = perf_counter()
                arrived = timeline.seek(furthest, seconds=SLICE_SECONDS)
                spare -= perf_counter() - started
                yield
            now = reached_by(timeline.branches[number])
            if arrived and not self._differences and _differ(branch.reached, now):
                self._differences.append(
                    f"branch {number} had reached {_listed(branch.reached)}, "
                    f"and now reaches {_listed(now)}"
                )
        for mark in stands:
            yield from self._seek(mark.position)

    def _seek(self, position: Position) -> Iterator[None]:
        while not self.timeline.seek(position, seconds=SLICE_SECONDS):
            yield
        yield

    def _compare(self, saved: Bookmark) -> None:
        now = self.timeline._mark()
        where = f"step {saved.position.step}"
        where += f" of branch {saved.position.branch}" * (len(self._saved.branches) > 1)
        if now.position.step < saved.position.step:
            difference = f"the run now ends before {where}"
        elif now.position != saved.position or _differ(saved.event, now.event):
            difference = f"{where} was {_listed(saved.event)}, and is now {_listed(now.event)}"
        elif now.fingerprint != saved.fingerprint:
            difference = f"at {where} the trail or the learnt clauses are not the same"
        else:
            return
        if difference not in self._differences:
            self._differences.append(difference)


def _branch_then_step(mark: Bookmark) -> tuple[int, ...]:
    return (mark.position.branch, *astuple(mark.position))


def _differ(saved: Mapping[str, object], now: Mapping[str, object]) -> bool:
    """A later release may record more; only what was saved is compared."""
    return any(now.get(name) != value for name, value in saved.items())


def _listed(entries: Mapping[str, object]) -> str:
    fields = ", ".join(f"{name} {value}" for name, value in entries.items() if name != "event")
    return f"{entries.get('event', '')} ({fields})".removesuffix(" ()").strip()[:200]


def _rebuild(saved: Walkthrough, plugins: list[Policy], budget: int) -> Timeline:
    changes = [one.changes for branch in saved.branches for one in branch.interventions]
    for kind in ("decision", "restart", "reduction"):
        used = any(options.get(kind) == "plugin" for options in (saved.options, *changes))
        if used and kind not in (policy.option for policy in plugins):
            raise PluginError(
                f"{saved.source}: this run used a {kind} plugin, and opening a walkthrough never "
                "runs code: name the plugin again, with `satscope step FILE --plugin FILE.py`"
            )
    timeline = Timeline(
        saved.formula,
        saved.preset,
        saved.options,
        decide=saved.first_decisions,
        plugins=plugins,
        budget=budget,
    )
    no_clauses = Formula(variables=saved.formula.variables)
    for branch in saved.branches[1:]:
        # Rehearse, so that an impossible intervention is refused now and not in mid-lecture.
        rehearsal = initial_state(no_clauses, saved.preset, saved.options, (), plugins)
        for intervention in branch.interventions:
            intervene(rehearsal, intervention)
        timeline._graft(branch.interventions, branch.parent, branch.left)
    timeline.bookmarks = sorted(saved.bookmarks, key=_branch_then_step)
    return timeline
