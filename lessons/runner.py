"""Takes a student through a lesson, page by page. It knows nothing of the screen."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum

from satscope.lessons.answers import AnswerError
from satscope.lessons.figures.values import escaped
from satscope.lessons.progress import Progress, Standing
from satscope.lessons.questions import Posed
from satscope.lessons.script.model import Begin, Fast, Item, Lesson, Page, Run
from satscope.lessons.script.parser import at_line
from satscope.lessons.stage import SLICE_SECONDS, Scene, Stage

TRIES = 3  # a reason after the first, a hint after the second, the worked answer after the third


class Outcome(StrEnum):
    FIRST_TRY = "first try"
    WITH_HELP = "with help"
    SHOWN = "shown"


@dataclass(frozen=True)
class Reply:
    """What the lesson says to an attempt. `kind` is right, wrong, unreadable, hint or shown."""

    kind: str
    text: str  # Markdown


@dataclass
class Sheet:
    """A page as played: its scene, its question, and the scene of the worked answer."""

    scene: Scene
    prompt: str = ""
    question: Posed | None = None
    worked: Scene | None = None
    replies: list[Reply] = field(default_factory=list)
    closed: bool = False

    @property
    def asking(self) -> bool:
        return self.question is not None and not self.closed

    @property
    def just_closed(self) -> bool:
        """The question was closed since the student last came to this page."""
        return self.closed and bool(self.replies)

    def count(self, kind: str) -> int:
        return sum(reply.kind == kind for reply in self.replies)


class Runner:
    """After `turn_to`, or a reply that closes a question, exhaust `work()` before reading `sheet`.

    A page never depends on the student's answers, so it is played once and kept. A fault in the
    lesson raises InputError, with its line.
    """

    def __init__(self, lesson: Lesson, progress: Progress | None = None) -> None:
        self.lesson = lesson
        self._progress = progress
        self._sheets: list[Sheet] = []
        self.stage: Stage | None = None  # the one at work
        self.checks = 0
        self.outcomes: dict[int, str] = {}  # by page
        self.index = 0
        standing = progress.standing(lesson) if progress else None
        if standing and standing.fingerprint == lesson.fingerprint and standing.page:
            self.index = min(standing.page, len(lesson.pages) - 1)
            self.outcomes = dict(standing.outcomes)

    @property
    def page(self) -> Page:
        return self.lesson.pages[self.index]

    @property
    def sheet(self) -> Sheet:
        return self._sheets[self.index]

    @property
    def scene(self) -> Scene:
        """What the panes show: the worked answer's scene only once the question is closed."""
        sheet = self.sheet
        return sheet.worked if sheet.closed and sheet.worked else sheet.scene

    @property
    def hints(self) -> bool:
        """Whether the panes may mark UIPs, cuts and unit clauses: not while a question about
        this very moment is open, on this page or a later one."""
        if self.sheet.asking:
            return False
        for index, page in enumerate(self.lesson.pages[self.index + 1 :], self.index + 1):
            if _moves(page.items):
                break
            if page.question and index not in self.outcomes:
                return False
            if page.question and _moves(page.question.after):
                break
        return True

    @property
    def on_last_page(self) -> bool:
        return self.index == len(self.lesson.pages) - 1

    def turn_to(self, index: int) -> None:
        for sheet in self._sheets:
            if sheet.closed:
                sheet.replies = []
        self.index = max(0, min(index, len(self.lesson.pages) - 1))
        self._save(self.index)

    def start_again(self) -> None:
        self.outcomes.clear()
        for sheet in self._sheets:
            sheet.closed, sheet.replies = False, []
        self.turn_to(0)

    def finish(self) -> None:
        """Record the lesson as done. It then opens at its first page again."""
        self._save(0, finished=True)

    def work(self) -> Iterator[None]:
        """Play whatever the current page needs, and bring the solver to its scene."""
        while len(self._sheets) <= self.index:
            if self._sheets:
                yield from self._play_answer(len(self._sheets) - 1)
            yield from self._play_page(len(self._sheets))
        if self.sheet.closed:
            yield from self._play_answer(self.index)
        yield from _return_to(self.scene)

    def prepare(self) -> None:
        for _ in self.work():
            pass

    def _play(self, scene: Scene, page: Page, answer: bool) -> Iterator[None]:
        yield from _return_to(scene)
        self.stage = Stage(self.lesson, scene)
        yield from self.stage.play(page.question.after if answer and page.question else page.items)
        self.checks += self.stage.checks

    def _play_page(self, index: int) -> Iterator[None]:
        page = self.lesson.pages[index]
        before = self._sheets[-1].worked or self._sheets[-1].scene if index else Scene()
        yield from self._play(before, page, answer=False)
        assert self.stage is not None
        sheet = Sheet(self.stage.scene, closed=index in self.outcomes)
        if page.question:
            scope = sheet.scene.scope
            with at_line(self.lesson.source, page.question.line):
                sheet.prompt = "\n\n".join(scope.fill(one.template) for one in page.question.prompt)
                sheet.question = Posed(page.question, scope)
        self._sheets.append(sheet)

    def _play_answer(self, index: int) -> Iterator[None]:
        sheet = self._sheets[index]
        if sheet.question and not sheet.worked:
            yield from self._play(sheet.scene, self.lesson.pages[index], answer=True)
            assert self.stage is not None
            sheet.worked = worked = self.stage.scene
            if worked.practice is None:
                sheet.worked = replace(worked, practice=sheet.scene.practice)

    def answer(self, text: str) -> Reply:
        """Judge an attempt at the open question. Unreadable text costs no try."""
        sheet, question = self.sheet, self._open_question()
        for _ in _return_to(sheet.scene):
            pass
        with at_line(self.lesson.source, self.page.question.line if self.page.question else 0):
            try:
                verdict = question.judge(text)
            except AnswerError as error:
                return self._reply("unreadable", _sentence(escaped(str(error))))
        if verdict.right:
            helped = sheet.count("wrong") or sheet.count("hint")
            self._close(Outcome.WITH_HELP if helped else Outcome.FIRST_TRY)
            echo = escaped(sheet.scene.scope.write(question.form.read(text)))
            remark = verdict.reason[:1].upper() + verdict.reason[1:]
            return self._reply("right", f"{echo}. {_sentence(remark)}".rstrip())
        reply = self._reply("wrong", _sentence(verdict.reason))
        if sheet.count("wrong") >= TRIES:
            self.give_up()
        elif sheet.count("wrong") == TRIES - 1 and question.hint:
            self.hint()
        return reply

    def hint(self) -> Reply:
        text = self._open_question().hint or "This question has no hint."
        self.sheet.replies = [reply for reply in self.sheet.replies if reply.kind != "hint"]
        return self._reply("hint", text)

    def give_up(self) -> Reply:
        question = self._open_question()
        self._close(Outcome.SHOWN)
        return self._reply("shown", escaped(question.written))

    def _open_question(self) -> Posed:
        if not self.sheet.question or self.sheet.closed:
            raise RuntimeError("no question is open")
        return self.sheet.question

    def _reply(self, kind: str, text: str) -> Reply:
        kept = [reply for reply in self.sheet.replies if reply.kind != "unreadable"]
        self.sheet.replies = [*kept, Reply(kind, text)]
        return self.sheet.replies[-1]

    def _close(self, outcome: Outcome) -> None:
        self.sheet.closed = True
        self.outcomes[self.index] = outcome.value
        self._save(self.index)

    def _save(self, page: int, finished: bool = False) -> None:
        if self._progress:
            standing = Standing(page, dict(self.outcomes), finished, self.lesson.fingerprint)
            self._progress.record(self.lesson, standing)


def _moves(items: list[Item]) -> bool:
    return any(isinstance(item, Begin | Run | Fast) for item in items)


def _return_to(scene: Scene) -> Iterator[None]:
    if scene.timeline and scene.position and scene.timeline.position != scene.position:
        while not scene.timeline.seek(scene.position, seconds=SLICE_SECONDS):
            yield


def _sentence(text: str) -> str:
    return text + "." * (text[-1:] not in ("", ".", "?", "!"))
