"""What if: each intervention forks the run, and the branches can be compared."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from satscope.engine import PRESETS, Event, OptionError, Timeline, events
from satscope.engine.control.interventions import Intervention
from satscope.engine.declaration import Value
from satscope.engine.options import Options
from satscope.explain.narration.policies import settings as worded_settings
from satscope.explain.notation import Notation
from satscope.tui.control import moves
from satscope.tui.control.runner import SLICE_SECONDS
from satscope.tui.dialogs.basic import Choice, Deed, Menu, Prompt
from satscope.tui.menus.typed import literal_in

if TYPE_CHECKING:
    from satscope.tui.screens.stepper import StepperScreen

OVER = "The run is over. Step back first, to a point where it can fork."


def _fork(screen: StepperScreen, intervene: Callable[[], None], *effects: type[Event]) -> None:
    """Fork, and run on to where the intervention takes effect."""
    timeline = screen.timeline

    def turns() -> Iterator[None]:
        intervene()
        moves.scout(timeline)
        onward = moves.forward(timeline, [*effects, events.Decision], "")
        while not onward.advance(SLICE_SECONDS):
            yield

    def remark() -> None:
        branch = timeline.position.branch
        what = _worded(timeline.branches[branch].interventions[-1], screen.workbench.notation)
        screen.say(f"Branch {branch}: {what}. B compares the branches.")

    screen.go(replace(moves.in_turns("forking", turns(), moving=True), then=remark))


def just_decided(timeline: Timeline, literal: int) -> bool:
    event = timeline.moment.event
    return isinstance(event, events.Decision) and abs(event.literal) == abs(literal)


def decide_on(screen: StepperScreen, literal: int) -> None:
    """As the next decision, or in place of this one if it is on the same variable."""
    timeline = screen.timeline

    def intervene() -> None:
        if just_decided(timeline, literal):
            timeline.back()
        timeline.decide(literal)

    _fork(screen, intervene, events.SkippedDecision)


def decide(screen: StepperScreen) -> None:
    timeline, bench = screen.timeline, screen.workbench

    def understand(line: str) -> Deed:
        literal = literal_in(line, timeline.formula)
        # A backjump is about to free some variables, and which is not known yet.
        settled = timeline.moment.value(literal) is not None and timeline.moment.conflict is None
        if settled and not just_decided(timeline, literal):
            raise OptionError(
                f"{bench.notation.variable(literal)} has a value already: go back to before that"
            )
        return partial(decide_on, screen, literal)

    if timeline.result:
        screen.say(OVER)
        return
    selected = bench.selected.number if bench.selected and bench.selected.kind == "literal" else 0
    free = bench.notation.narrowed(100).literals(timeline.moment.free_variables())
    hint = f"Type a literal; - negates it. Free now: {free or 'none'}."
    value = bench.notation.literal(selected) if selected else ""
    screen.app.push_screen(Prompt("The next decision", hint, understand, value))


def what_if(screen: StepperScreen) -> None:
    timeline = screen.timeline
    if timeline.result:
        screen.say(OVER)
        return
    choices = [
        Choice("Choose the next decision…", partial(decide, screen)),
        Choice("Force a restart", partial(_fork, screen, timeline.restart, events.Restart)),
        Choice("Force a reduction", partial(_fork, screen, timeline.reduce, events.Reduction)),
        Choice("Change a policy…", partial(settings, screen)),
    ]
    hint = "Each forks the run at its next decision. This branch is kept."
    screen.app.push_screen(Menu("What if", choices, hint))


def _worded(intervention: Intervention, notation: Notation) -> str:
    what = intervention.action
    if intervention.action == "decide":
        what = f"decide {notation.literal(intervention.literal)}"
    elif intervention.action == "configure":
        what = worded_settings(intervention.changes, notation.narrowed(50))
    return f"{notation.text(what)} after step {intervention.step:,}"


def branches(screen: StepperScreen) -> None:
    timeline, choices = screen.timeline, []
    counts = ("conflicts", "decisions", "propagations", "restarts", "reductions")
    for number, branch in enumerate(timeline.branches):
        origin = "the first run"
        if branch.interventions:
            origin = _worded(branch.interventions[-1], screen.workbench.notation)
            origin = f"from branch {branch.parent}, {origin}"
        here = " (you are here)" * (number == timeline.position.branch)
        figures = "".join(
            f"{getattr(branch.furthest, name, 0):>{len(name) + 2},}" for name in counts
        )
        status = "so far" if branch.status == "UNKNOWN" else branch.status
        label = f"Branch {number}{here}: {origin}\n{figures}  {status}"
        choices.append(Choice(label, partial(screen.go, moves.seek(timeline, branch.left_at))))
    hint = "".join(f"  {name}" for name in counts)
    screen.app.push_screen(Menu("Branches", choices, hint, timeline.position.branch, digits=False))


def settings(screen: StepperScreen) -> None:
    from satscope.tui.screens.settings import SettingsScreen, Use

    timeline = screen.timeline
    options = timeline.moment.options

    def from_here(_preset: str, wanted: Options) -> None:
        changes: Mapping[str, Value] = {k: v for k, v in wanted.items() if v != options[k]}
        if changes:
            _fork(screen, partial(timeline.configure, changes), events.OptionsChange)

    def afresh(preset: str, wanted: Options) -> None:
        screen.host.open_formula(timeline.formula, preset, wanted, timeline.first_decisions)

    uses: dict[str, Use] = {} if timeline.result else {"fork from here": from_here}
    uses["run again from the start"] = afresh
    screen.app.push_screen(SettingsScreen(timeline.preset, options, uses))


def versus(screen: StepperScreen) -> None:
    from satscope.tui.screens.versus import VersusScreen

    timeline = screen.timeline

    def compare(preset: str) -> None:
        formula, decide = timeline.formula, timeline.first_decisions
        own = {k: v for k, v in timeline.first_options.items() if v != "plugin"}
        left = Timeline(formula, timeline.preset, own, decide=decide)
        right = Timeline(formula, preset, {"seed": own["seed"]}, decide=decide)
        screen.app.push_screen(VersusScreen(left, right))

    choices = [
        Choice(f"{name:<13}{preset.description}", partial(screen.host.carefully, compare, name))
        for name, preset in PRESETS.items()
    ]
    hint = "Both start afresh, without plugins. This run is kept, and Esc returns to it."
    screen.app.push_screen(Menu(f"Run {timeline.preset} side by side with…", choices, hint))
