"""Drives the app through a lesson by its keys, as a student would."""

import asyncio
from contextlib import asynccontextmanager
from functools import partial, wraps

from textual import events

from satscope.tui.app import SatscopeApp
from satscope.tui.lessons import open_lesson
from satscope.tui.lessons.page import LessonScreen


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

    async def until(self, condition):
        while not condition():
            assert self.app.is_running and not self.app._exception
            await asyncio.sleep(0.002)

    async def reads(self, words):
        """Wait until the words are on the screen, wherever its lines break."""
        await asyncio.wait_for(self.until(lambda: words in " ".join(self.sees.split())), 60)

    async def settle(self):
        await self.pilot.pause(0)
        await self.until(lambda: not (isinstance(self.screen, LessonScreen) and self.screen.busy))

    async def press(self, *keys):
        """Pilot.press would wait for the whole process to be idle, which is slow."""
        for key in keys:
            event = events.Key(key, key if len(key) == 1 else None)
            event.set_sender(self.app)
            self.app.post_message(event)
            handled = asyncio.Event()
            self.app.call_later(handled.set)
            await handled.wait()
            await self.pilot.pause(0)

    async def enter(self, text):
        self.screen.type_in(text)
        await self.press("enter")
        await self.until(lambda: not getattr(self.screen, "busy", False))


@asynccontextmanager
async def classroom(lesson=None, size=(80, 24), opening=None, **options):
    opening = opening or (lesson and partial(open_lesson, lesson=lesson))
    async with SatscopeApp(opening=opening, **options).run_test(size=size) as pilot:
        student = Student(pilot)
        await student.settle()
        yield student
