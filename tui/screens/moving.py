"""What the stepper and the side-by-side screen share: moving their timelines by key."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from textual.timer import Timer
from textual.widgets import Static

from satscope.engine import Breakpoint, Event, SatscopeError, Timeline
from satscope.tui.control import moves
from satscope.tui.control.moves import FAST, Job
from satscope.tui.control.runner import Failure, Runner
from satscope.tui.look.lines import Span
from satscope.tui.screens.hosted import HostedScreen

SPEEDS = (0.5, 1, 2, 4, 8, 15, 30)  # events a second
OUT_OF_MEMORY = (
    "The computer ran out of memory. The run is kept up to here, and ctrl+s saves it. "
    "A smaller --budget leaves more room for the search."
)


class MovingScreen(HostedScreen):
    """A subclass has a Static `#banner`, and gives `paint` and `release`."""

    def __init__(self, timelines: Sequence[Timeline]) -> None:
        super().__init__()
        self.timelines = timelines
        self.runner = Runner(self, self)
        self.breakpoints: list[Breakpoint] = []
        self.grain: tuple[type[Event], ...] = (Event,)
        self.speed: float = 2
        self._player: Timer | None = None
        self._message = ("", "")
        self._shown_message = ("", "")

    def paint(self, running: bool = False) -> None:
        raise NotImplementedError

    def paint_bars(self) -> None:
        raise NotImplementedError

    def release(self) -> None:
        raise NotImplementedError

    def arrive(self, job: Job) -> None:
        """The job is done, and the screen is about to show where it led."""

    @property
    def state(self) -> Span:
        if job := self.runner.job:
            return Span("▶▶ fast" if job.label == FAST else "▶▶ busy", "good bold")
        if self._player:
            return Span(f"▶ {self.speed:g}/s", "good bold")
        return Span("paused", "faint")

    def say(self, message: str, tone: str = "") -> None:
        """Show a message until the next move. The tones are classes in the style sheet."""
        self._message = message, message and tone
        self.paint_banner()

    def paint_banner(self) -> None:
        if self._message != self._shown_message:
            self._shown_message = message, tone = self._message
            banner = self.query_one("#banner", Static)
            banner.update(message)
            banner.set_classes(tone)
            banner.display = bool(message)

    def go(self, job: Job) -> None:
        self._stop_playing()
        self.runner.start(job)

    def on_screen_suspend(self) -> None:
        self.halt()

    def halt(self) -> bool:
        """Stop whatever is under way. False if nothing was."""
        if busy := bool(self.runner.job or self._player):
            self._stop_playing()
            self.runner.cancel()
            self.paint_bars()
        return busy

    def on_unmount(self) -> None:
        self.runner.job = None

    def job_starts(self, job: Job) -> None:
        self._message = ("", "")
        if job.moving:
            self.release()

    def job_goes_on(self, job: Job) -> None:
        if job.label != FAST:
            share = job.progress and job.progress()
            done = f" {share:.0%}." if share else ""
            self._message = (f"{job.label[0].upper()}{job.label[1:]}…{done} Esc cancels.", "")
        self.paint_banner()
        if job.moving:
            self.paint(running=True)
        else:
            self.paint_bars()

    def job_ends(self, job: Job, done: bool, failure: Failure | None) -> None:
        self._message = ("", "")
        if isinstance(failure, MemoryError):
            self._message = (OUT_OF_MEMORY, "alarm")
            if job.moving:
                self._recover()
        elif failure:
            self._message = (str(failure), "alarm")
        elif done:
            self.arrive(job)
        elif job.label != FAST:
            self._message = (f"Cancelled while {job.label}.", "")
        if failure or all(timeline.result for timeline in self.timelines):
            self._stop_playing()
        self.paint_banner()
        try:
            self.paint()
        except MemoryError:
            self.say(OUT_OF_MEMORY, "alarm")
        if done and job.then:
            job.then()

    def _recover(self) -> None:
        """The search may have died between two events, so return to one that is whole."""
        for timeline in self.timelines:
            with suppress(MemoryError, SatscopeError):
                timeline.seek(timeline.position.step - 1)

    def _move(self, make: Callable[[Timeline], Job | None], otherwise: str = "") -> None:
        if self.runner.job and self.runner.job.on_its_way:
            return
        self.release()
        jobs = [job for timeline in self.timelines if (job := make(timeline))]
        if jobs:
            self.runner.start(jobs[0] if len(jobs) == 1 else moves.together(jobs[0].label, jobs))
        else:
            self.halt()
            self.say(otherwise)
            self.paint()

    def _forward(self, kinds: Sequence[type[Event]], label: str) -> None:
        stops: list[type[Event] | Breakpoint] = [*kinds, *self.breakpoints]
        self._move(
            lambda timeline: None if timeline.result else moves.forward(timeline, stops, label),
            "The run is over. Step back, or press Home for its start.",
        )

    def _backward(self, kinds: Sequence[type[Event]], otherwise: str) -> None:
        self._stop_playing()
        self._move(lambda timeline: moves.backward(timeline, kinds), otherwise)

    def action_step(self) -> None:
        self._stop_playing()
        self._forward(self.grain, "stepping")

    def action_back(self) -> None:
        self._backward(self.grain, "This is the start of the run.")

    def action_next(self, landmark: str) -> None:
        self._stop_playing()
        self._forward([moves.LANDMARKS[landmark]], f"running to the next {landmark}")

    def action_previous(self, landmark: str) -> None:
        self._backward([moves.LANDMARKS[landmark]], f"There is no earlier {landmark}.")

    def action_first(self) -> None:
        self.go(moves.together("going to the start", [moves.seek(t, 1) for t in self.timelines]))

    def action_fast(self) -> None:
        if self.runner.job:
            self.halt()
        else:
            self._stop_playing()
            self._forward([], FAST)

    def action_play(self) -> None:
        if not self.halt():
            self._player = self.set_interval(1 / self.speed, self._play_on)
            self._play_on()

    def action_speed(self, change: int) -> None:
        self.speed = SPEEDS[max(0, min(SPEEDS.index(self.speed) + change, len(SPEEDS) - 1))]
        if self._player:
            self._player.stop()
            self._player = self.set_interval(1 / self.speed, self._play_on)
        elif not self.runner.job:
            self.say(f"Space will play at {self.speed:g} events a second.")
        self.paint_bars()

    def _play_on(self) -> None:
        if self._player and not self.runner.job:
            self._forward(self.grain, "stepping")

    def _stop_playing(self) -> None:
        if self._player:
            self._player.stop()
            self._player = None
