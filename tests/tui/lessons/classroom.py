"""Drives the app through a lesson by its keys, as a student would."""

import asyncio
from contextlib import asynccontextmanager
from functools import partial, wraps
from time import monotonic

from textual import events

from satscope.tui.app import SatscopeApp
from satscope.tui.lessons import open_lesson
from satscope.tui.lessons.page import LessonScreen

PATIENCE_SECONDS = 90


def in_app(test):
    @wraps(test)
    def run(*arguments, **named):
        asyncio.run(asyncio.wait_for(test(*arguments, **named), 300))

    return run


class Student:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def screen(self):
        return self.app.screen

    @property
    def sees(self):
        return "\n".join(strip.text for strip in self.screen._compositor.render_strips())

    async def until(self, condition, pause=0.001):
        deadline = monotonic() + PATIENCE_SECONDS
        while not condition():
            assert monotonic() < deadline, self.sees
            assert self.app.is_running and not self.app._exception
            await asyncio.sleep(pause)

    async def reads(self, words):
        """Wait until the words are on the screen, wherever its lines break."""
        await self.until(lambda: words in " ".join(self.sees.split()), 0.01)

    async def settle(self):
        await self.until(lambda: not (isinstance(self.screen, LessonScreen) and self.screen.busy))

    async def press(self, *keys):
        """Pilot.press waits for the whole process to be idle, which takes far longer."""
        for key in keys:
            event = events.Key(key, key if len(key) == 1 else None)
            event.set_sender(self.app)
            self.app.post_message(event)
            # A key goes down to the focused widget, and then bubbles up to the app.
            focused = self.app.focused or self.screen
            for node in (self.app, *focused.ancestors_with_self):
                passed = asyncio.Event()
                if node.call_later(passed.set):
                    await self.until(lambda n=node, p=passed: p.is_set() or not n.is_running)

    async def enter(self, text):
        self.screen.type_in(text)
        await self.press("enter")
        await self.until(lambda: not getattr(self.screen, "busy", False))


@asynccontextmanager
async def classroom(lesson=None, size=(80, 24), opening=None, **options):
    opening = opening or (lesson and partial(open_lesson, lesson=lesson))
    async with SatscopeApp(opening=opening, **options).run_test(size=size) as pilot:
        student = Student(pilot)
        await pilot.pause(0)
        await student.settle()
        yield student
