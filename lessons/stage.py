"""Carries out a lesson's directives on the real solver, and writes down the scenes that result."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from time import perf_counter

from satscope.engine import (
    Breakpoint,
    Event,
    Formula,
    InputError,
    Position,
    Result,
    Solver,
    Timeline,
)
from satscope.engine.control.stepper import Stop
from satscope.engine.reading.text import quoted
from satscope.examples import catalogue, load_formula
from satscope.lessons.answers import read_literals
from satscope.lessons.figures import lookout
from satscope.lessons.figures.scope import Scope
from satscope.lessons.figures.values import ClauseNumber, Literal, Value, record
from satscope.lessons.script import model
from satscope.lessons.script.parser import at_line

SLICE_SECONDS = 0.05
MOST_SECONDS = 120


@dataclass(frozen=True)
class Comparison:
    """For each preset, the conflicts that it needed on each formula that it solved."""

    costs: dict[str, list[int]]
    limit: int


@dataclass(frozen=True)
class Scene:
    """What the screen shows at one point of a lesson. `text` is Markdown."""

    scope: Scope = field(default_factory=Scope)
    position: Position | None = None
    text: str = ""
    panes: tuple[str, ...] = ("stack", "clauses")
    literals: frozenset[int] = frozenset()
    clauses: frozenset[int] = frozenset()
    comparison: Comparison | None = None
    practice: Formula | None = None

    @property
    def timeline(self) -> Timeline | None:
        return self.scope.run


class Stage:
    """`scene` changes as items are played. Each yields between slices of the solver's work."""

    def __init__(self, lesson: model.Lesson, scene: Scene) -> None:
        self._lesson = lesson
        self.scene = replace(
            scene, text="", literals=frozenset(), clauses=frozenset(), practice=None
        )
        self.fast = False  # the solver is at full speed, and worth watching
        self.checks = 0

    def play(self, items: Iterable[model.Item]) -> Iterator[None]:
        for item in items:
            with at_line(self._lesson.source, item.line):
                yield from self._play(item)
        if timeline := self.scene.timeline:
            self.scene = replace(self.scene, position=timeline.position)

    def _play(self, item: model.Item) -> Iterator[None]:
        scene, scope = self.scene, self.scene.scope
        match item:
            case model.Text(template=template):
                self.scene = replace(
                    scene, text=f"{scene.text}\n\n{scope.fill(template)}".strip("\n")
                )
            case model.Begin():
                self.scene = replace(scene, scope=Scope(self._begin(item), scope.kept))
                yield
            case model.Run():
                yield from self._run(item)
            case model.Fast(seconds=seconds):
                yield from self._run_fast(seconds)
            case model.Compare():
                yield from self._compare(item)
            case model.Show(panes=panes):
                if "cactus" in panes and scene.comparison is None:
                    raise InputError("there is no cactus plot to show: put a @compare line first")
                self.scene = replace(scene, panes=panes)
            case model.Highlight(what=what):
                self._highlight(what.value(scope))
            case model.Let(name=name, value=value):
                self.scene = replace(scene, scope=scope.keeping(name, value.value(scope)))
            case model.Check():
                self._check(item)
            case model.Practise(formula=name):
                self.scene = replace(scene, practice=self._formula(name))

    def _formula(self, name: str) -> Formula:
        """One of the lesson's own, a file beside the lesson, or an example."""
        if name in self._lesson.formulas:
            return self._lesson.formulas[name]
        if self._lesson.folder and os.path.isfile(path := self._lesson.folder / name):
            return load_formula(path)
        known = [*self._lesson.formulas, *(example.name for example in catalogue())]
        if name.partition(":")[0] not in known:
            raise InputError(
                f"{quoted(name)} is no formula of this lesson, example, or file beside the lesson"
            )
        return load_formula(f" {name}")  # with a blank, no file in the current folder can match

    def _begin(self, item: model.Begin) -> Timeline:
        formula = self._formula(item.formula)
        decide = read_literals(item.decide, formula.names) if item.decide else ()
        return Timeline(formula, item.preset, item.options, decide=decide)

    def _run(self, item: model.Run) -> Iterator[None]:
        scope = self.scene.scope
        timeline, deadline = scope.timeline, perf_counter() + MOST_SECONDS
        stop: Stop = self._breakpoint(item) if isinstance(item.stop, str) else item.stop
        wanted = f"'{stop}'" if isinstance(stop, Breakpoint) else getattr(stop, "event", "step")
        found = 0
        while found < item.count:
            if timeline.result and stop is Result:
                break
            if timeline.result:
                raise InputError(f"the run ends before it comes to this {wanted}")
            if perf_counter() > deadline:
                raise InputError(f"this takes over {MOST_SECONDS} seconds; @fast has a time limit")
            event = timeline.run(stop, seconds=SLICE_SECONDS)
            if isinstance(stop, Breakpoint):
                found += timeline.stopped_by == stop
            elif isinstance(event, stop) and (timeline.stopped_by != "time"):
                found += not item.condition or bool(
                    item.condition.value(scope, scope.lookup("event"))
                )
            yield
        if item.before:
            timeline.back(Event, *(lookout.FINE_EVENTS if stop in lookout.FINE_EVENTS else ()))

    def _breakpoint(self, item: model.Run) -> Breakpoint:
        value = item.value.value(self.scene.scope) if item.value else 0
        if not isinstance(value, int):
            raise InputError("a breakpoint takes one literal, clause or number")
        return Breakpoint(str(item.stop), abs(value) if item.stop == "variable" else int(value))

    def _run_fast(self, seconds: float) -> Iterator[None]:
        timeline, deadline = self.scene.scope.timeline, perf_counter() + seconds
        self.fast = True
        while not timeline.result and perf_counter() < deadline:
            timeline.run(seconds=SLICE_SECONDS)
            yield
        self.fast = False

    def _compare(self, item: model.Compare) -> Iterator[None]:
        costs: dict[str, list[int]] = {preset: [] for preset in item.presets}
        runs = []
        for name in item.formulas:
            formula = self._formula(name)
            for preset in item.presets:
                solver = Solver(formula, preset)
                while not solver.result and solver.stopped_by != "limit":
                    solver.run(conflicts=item.conflicts, seconds=SLICE_SECONDS)
                    yield
                conflicts, result = solver.statistics.conflicts, solver.result
                costs[preset] += [conflicts] if result else []
                values = {"formula": name, "preset": preset, "conflicts": conflicts}
                status = result.status if result else "UNKNOWN"
                runs.append(record("run", {**values, "solved": bool(result), "status": status}))
        scope = self.scene.scope.keeping("runs", tuple(runs))
        self.scene = replace(self.scene, scope=scope, comparison=Comparison(costs, item.conflicts))

    def _highlight(self, value: Value) -> None:
        scene = self.scene
        if isinstance(value, tuple):
            for item in value:
                self._highlight(item)
        elif isinstance(value, ClauseNumber):
            self.scene = replace(scene, clauses=scene.clauses | {int(value)})
        else:
            literal: Literal = scene.scope.literal(value)
            self.scene = replace(scene, literals=scene.literals | {int(literal)})

    def _check(self, item: model.Check) -> None:
        scope = self.scene.scope
        self.checks += 1
        holds = item.claim.value(scope)
        if not isinstance(holds, bool):
            raise InputError("@check needs a claim that is true or false, such as conflicts > 3")
        if not holds:
            sides = " against ".join(map(scope.write, item.claim.sides(scope)))
            raise InputError(f"the check {item.claim.text} fails" + f": {sides}" * bool(sides))
