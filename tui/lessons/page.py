"""A lesson on the screen: its text beside the real panes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING, ClassVar

from textual.binding import BindingType
from textual.widget import Widget

from satscope.engine import SatscopeError
from satscope.lessons import Lesson, catalogue, load_lesson
from satscope.lessons.figures.values import Disjunction, escaped
from satscope.lessons.progress import Progress
from satscope.lessons.runner import Outcome, Runner, Sheet
from satscope.lessons.stage import Scene
from satscope.tui.control.runner import PROGRESS_SECONDS, until_idle
from satscope.tui.dialogs.basic import Choice, Menu
from satscope.tui.keys import bindings
from satscope.tui.lessons.cactus import Cactus
from satscope.tui.lessons.desk import Desk
from satscope.tui.lessons.keys import ASKING_KEYS, LESSON_KEYS, READING_KEYS
from satscope.tui.lessons.prose import Passage
from satscope.tui.lessons.referee import open_referee
from satscope.tui.screens.hosted import LOW
from satscope.tui.screens.stepper import StepperScreen
from satscope.tui.workbench import Workbench

if TYPE_CHECKING:
    from satscope.tui.app import SatscopeApp

FIRST_SLICE_SECONDS = 0.15

_REPLIES = {
    "right": ("Right:", "good"),
    "wrong": ("Not quite:", "alarm"),
    "unreadable": ("That cannot be read:", "support"),
    "hint": ("Hint:", "support"),
    "shown": ("The answer:", "support"),
}


def open_lesson(app: SatscopeApp, lesson: Lesson | str) -> None:
    """Push the lesson's screen. A name or a path that gives no lesson raises InputError."""
    app.push_screen(LessonScreen(load_lesson(lesson) if isinstance(lesson, str) else lesson))


class LessonScreen(Desk):
    BINDINGS: ClassVar[list[BindingType]] = bindings(LESSON_KEYS)
    KEYS = LESSON_KEYS

    def __init__(self, lesson: Lesson) -> None:
        super().__init__(Workbench(panes=()))
        self.progress = Progress()
        self.runner = Runner(lesson, self.progress)
        self.cactus = Cactus(id="cactus")
        self.busy = True  # the solver is on its way to the page
        self._away = False  # the stepper has the timeline

    def figures(self) -> list[Widget]:
        return [self.bench, self.cactus]

    def on_mount(self) -> None:
        if self.runner.index:
            self.host.tell("Going on where you left off. Ctrl+R starts again.")
        self._settle()

    def on_screen_resume(self) -> None:
        if self._away:
            self._away = False
            self._settle()

    def on_resize(self) -> None:
        if self.sheet and not self._away:
            self._arrange(self.runner.scene)
            self._write_page()

    @property
    def sheet(self) -> Sheet | None:
        """The page, unless it is still being played."""
        return None if self.busy else self.runner.sheet

    # Bringing the solver to the page.

    def _settle(self) -> None:
        self.busy = True
        self.bench.release()
        work = self.runner.work()
        if not self._advance(work, FIRST_SLICE_SECONDS):
            self.run_worker(self._go_on_working(work))

    def _advance(self, work: Iterator[None], seconds: float) -> bool:
        """Work for a while. True if there is no more to do."""
        deadline = perf_counter() + seconds
        try:
            for _ in work:
                if perf_counter() >= deadline:
                    return False
        except (SatscopeError, MemoryError) as fault:
            self._give_up_on(fault)
            return True
        self.busy = False
        self._show()
        return True

    async def _go_on_working(self, work: Iterator[None]) -> None:
        due = 0.0
        while self._is_open:
            if perf_counter() >= due:
                self._show_progress()
                due = perf_counter() + PROGRESS_SECONDS
            await until_idle()
            if self._is_open and self._advance(work, 0):
                return

    @property
    def _is_open(self) -> bool:
        """A screen that has been left loses its widgets before its workers are cancelled."""
        return self.app.is_running and self in self.app.screen_stack

    def _give_up_on(self, fault: Exception) -> None:
        self.invite(None)
        problem = escaped(str(fault) or "the computer has too little memory")
        advice = "`satscope lesson --check FILE` finds such faults. Escape leaves."
        self.write(
            "A fault in the lesson", [Passage(problem, "Stopped:", "alarm"), Passage(advice)]
        )
        self.entitle(self.runner.lesson.title, ["stopped"], READING_KEYS[-2:])

    # Showing.

    def _show_progress(self) -> None:
        stage = self.runner.stage
        self.invite(None)
        self.entitle(self.runner.lesson.title, ["working…"], READING_KEYS[-2:])
        waiting = Passage("The solver is on its way to this page…")
        if stage and stage.fast and stage.scene.timeline:
            self._arrange(stage.scene)
            self.bench.show(stage.scene.timeline, running=True)
            waiting = Passage("The solver is running at full speed…")
        self.write(self.runner.page.title, [waiting])

    def _arrange(self, scene: Scene) -> None:
        plotted = "cactus" in scene.panes
        self.cactus.comparison = scene.comparison
        self.cactus.display, self.bench.display = plotted, not plotted
        self.cactus.refresh()
        self.set_class(scene.timeline is None and not plotted, "no-panes")
        self.set_class(set(scene.panes) <= {"counters", "stack"}, "wordy")
        # A graph is easier to read beside its clauses, where there is room for them.
        company = ("stack", "clauses") if self.roomy and "graph" in scene.panes else ()
        self.bench.use_panes(() if plotted else tuple(dict.fromkeys((*company, *scene.panes))))

    def _show(self) -> None:
        scene = self.runner.scene
        self.bench.release()
        self._arrange(scene)
        if scene.timeline:
            self.bench.select(None)
            self.bench.show(scene.timeline, hints=self.runner.hints)
            self.bench.highlight(scene.literals, scene.clauses)
        self.type_in("")
        self._show_text()

    def _write_page(self) -> None:
        sheet = self.runner.sheet
        at_end = sheet.asking and bool(sheet.replies)
        self.write(self.runner.page.title, self._passages(sheet), at_end)

    def _show_text(self) -> None:
        runner, sheet = self.runner, self.runner.sheet
        self._write_page()
        self.invite(sheet.question.form.prompt if sheet.question and sheet.asking else None)
        absent = {"practise": runner.scene.practice is None, "explore": not runner.scene.timeline}
        keys = (
            ASKING_KEYS if sheet.asking else [k for k in READING_KEYS if not absent.get(k.action)]
        )
        place = f"page {runner.index + 1} of {len(runner.lesson.pages)}"
        self.entitle(runner.lesson.title, [place], keys)
        for message in self.progress.take_messages():
            self.host.tell(message, "warning")

    def _passages(self, sheet: Sheet) -> list[Passage]:
        """On a small screen, the page's own text makes way for the worked answer."""
        scene, question = self.runner.scene, sheet.question
        offer = Passage("press `y` to be the solver yourself.", "Your turn:")
        offers = [offer] * bool(scene.practice is not None and not sheet.asking)
        if not question:
            return [Passage(scene.text), *offers]
        letters = (f"**{chr(97 + at)}** {escaped(one)}" for at, one in enumerate(question.choices))
        choices = "\\\n" + " · ".join(letters) if question.choices and sheet.asking else ""
        prompt = Passage(sheet.prompt + choices, "Question:")
        replies = [Passage(reply.text, *_REPLIES[reply.kind]) for reply in sheet.replies]
        if sheet.asking:
            return [Passage(scene.text), prompt, *replies[-2:]]
        if not sheet.just_closed:
            answer = Passage(escaped(question.written), *_REPLIES["shown"])
            return [Passage(sheet.scene.text), prompt, answer, Passage(scene.text), *offers]
        kinds = [reply.kind for reply in sheet.replies[-2:]]
        last = replies[-2:] if kinds == ["wrong", "shown"] else replies[-1:]
        before = (
            []
            if self.app.size.height < LOW
            else [Passage(sheet.scene.text)] * self.roomy + [prompt]
        )
        return [*before, *last, Passage(scene.text), *offers]

    # The student's moves.

    def _attempt(self, move: Callable[[], object]) -> None:
        if not self.sheet or not self.sheet.asking:
            return
        try:
            move()
        except SatscopeError as fault:
            self.busy = True
            self._give_up_on(fault)
            return
        if self.runner.sheet.asking:
            self._show_text()
            self.field.select_all()
        else:
            self._settle()

    def on_workbench_picked(self, message: Workbench.Picked) -> None:
        question = self.sheet.question if self.sheet and self.sheet.asking else None
        if not question or not self.bench.scene:
            return
        form, scope = question.form, self.runner.scene.scope
        if form.picks == "clause" and message.clause:
            word = f"c{message.clause}"
        elif form.picks == "literal" and (literal := message.literal):
            # A node is a true literal, and a clause that comes from the graph has its negation.
            negated = isinstance(question.answer, Disjunction) and scope.moment.value(literal)
            word = scope.show(-literal if negated else literal)
        else:
            return
        if not form.several:
            self.type_in(word)
            if message.chosen:
                self.action_go_on()
        elif message.chosen:
            typed, entry = f" {self.field.value.strip()} ", f" {word} "
            self.type_in((typed.replace(entry, " ") if entry in typed else typed + word).strip())

    def action_go_on(self) -> None:
        if not (sheet := self.sheet):
            return
        if sheet.asking and (typed := self.field.value.strip()):
            self._attempt(self.runner.hint if typed == "?" else partial(self.runner.answer, typed))
        elif self.paper.has_more and self.paper.display:
            self.action_scroll(max(self.paper.size.height - 1, 1))
        elif not sheet.asking:
            self.action_turn(1)

    def action_hint(self) -> None:
        self._attempt(self.runner.hint)

    def action_give_up(self) -> None:
        self._attempt(self.runner.give_up)

    def action_turn(self, pages: int) -> None:
        if self.busy or self.runner.index + pages < 0:
            return
        if pages > 0 and self.runner.on_last_page:
            self._finish()
        else:
            self.runner.turn_to(self.runner.index + pages)
            self._settle()

    def action_start_again(self) -> None:
        if not self.busy:
            self.runner.start_again()
            self._settle()

    def action_practise(self) -> None:
        if self.sheet and not self.sheet.asking:
            scene = self.runner.scene
            if (formula := scene.practice) is not None:
                self.host.carefully(open_referee, self.host, formula)

    def action_explore(self) -> None:
        if self.sheet and not self.sheet.asking and (timeline := self.runner.scene.timeline):
            self.bench.release()
            self._away = True
            self.app.push_screen(StepperScreen(timeline, returns=True))

    def _finish(self) -> None:
        runner, lesson = self.runner, self.runner.lesson
        runner.finish()
        outcomes = list(runner.outcomes.values())
        tally = (
            f"Of {lesson.questions} questions: {outcomes.count(Outcome.FIRST_TRY)} right at the "
            f"first try, and {outcomes.count(Outcome.WITH_HELP)} with help."
        )
        choices = [
            Choice("Leave the lesson", partial(self.host.leave, self)),
            Choice("Start it again", self.action_start_again),
        ]
        names = [one.name for one in catalogue()]
        if lesson.name in names[:-1]:
            following = catalogue()[names.index(lesson.name) + 1]
            go_on = partial(self._switch_to, following)
            choices.insert(0, Choice(f"Next lesson: {following.title}", go_on))
        hint = "\n".join([tally, *self.progress.take_messages()])
        self.app.push_screen(Menu("The end of the lesson", choices, hint))

    def _switch_to(self, lesson: Lesson) -> None:
        if self.app.screen is self:
            self.app.switch_screen(LessonScreen(lesson))
