"""Drives the app with keys and the mouse, and reads its screen as text."""

import asyncio
import functools
import time
from contextlib import asynccontextmanager

from rich.cells import cell_len
from textual import events
from textual.keys import _character_to_key

from satscope.engine import Formula, Timeline
from satscope.examples import catalogue, load_formula
from satscope.tui.app import SatscopeApp

PATIENCE_SECONDS = 60
ENDLESS = "pigeonhole:13"


def scenario(test):
    @functools.wraps(test)
    def run(*arguments, **named):
        asyncio.run(test(*arguments, **named))

    return run


def run_of(formula, preset="textbook", plugins=(), **options):
    """A timeline for an example, with the decisions that it suggests, or for a formula."""
    if isinstance(formula, Formula):
        return Timeline(formula, preset, options, plugins=plugins)
    decide = {example.name: example.decisions for example in catalogue()}.get(formula, ())
    return Timeline(load_formula(formula), preset, options, decide=decide, plugins=plugins)


@asynccontextmanager
async def opened(run=None, size=(80, 24), **settings):
    app = SatscopeApp(run_of(run) if isinstance(run, str) else run, **settings)
    async with app.run_test(size=size) as pilot:
        user = User(app, pilot)
        await user.settle()
        yield user


class User:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def screen(self):
        return self.app.screen

    @property
    def timeline(self):
        return self.screen.timeline

    @property
    def event(self):
        return self.timeline.moment.event

    @property
    def strips(self):
        return self.screen._compositor.render_strips()

    @property
    def text(self):
        return "\n".join(strip.text.rstrip() for strip in self.strips) + "\n"

    @property
    def prose(self):
        """The text with its line breaks and frames taken out."""
        return " ".join(self.text.translate(dict.fromkeys(map(ord, "│┃"), " ")).split())

    def pane(self, name):
        """The text of a pane that is on the screen."""
        region = self.screen.query_one(f"#{name}").region
        assert region, f"{name} is not shown"
        rows = self.strips[region.y : region.bottom]
        return "\n".join(row.crop(region.x, region.right).text for row in rows)

    def lit(self, name):
        """What is in reverse video in a pane."""
        region = self.screen.query_one(f"#{name}").region
        rows = (row.crop(region.x, region.right) for row in self.strips[region.y : region.bottom])
        return {part.text.strip() for row in rows for part in row if part.style.reverse}

    async def settle(self):
        """Until no message is waiting. A long move may still be under way."""
        calm = 0
        while calm < 2 and self.app.is_running and not self.app._exit:
            # The app's own queue stands still while a screen comes or goes.
            turn, screens = asyncio.Event(), self.app.screen_stack
            self.app.call_later(turn.set)
            while not turn.is_set() and not self.app._exit:
                await asyncio.sleep(0)
            await self.pilot.pause(0)
            nodes = [self.app, *self.screen.walk_children(with_self=True)]
            waiting = any(node.message_queue_size or node._next_callbacks for node in nodes)
            changing = screens != self.app.screen_stack or not self.screen.is_mounted
            calm = 0 if waiting or changing else calm + 1

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline, self.text
            await asyncio.sleep(0.01)
        await self.settle()

    async def sees(self, text):
        await self.until(lambda: text in self.prose)

    async def hit(self, *keys):
        """Press keys without waiting for the moves that they start."""
        for key in keys:
            character = key if len(key) == 1 else {"space": " "}.get(key)
            event = events.Key(_character_to_key(key) if len(key) == 1 else key, character)
            event.set_sender(self.app)
            self.app.post_message(event)
            await self.settle()

    async def press(self, *keys):
        for key in keys:
            await self.hit(key)
            await self.rest()

    async def rest(self):
        def busy():
            runner = getattr(self.screen, "runner", None)
            return getattr(runner, "job", None) or type(self.screen).__name__ == "Waiting"

        while not self.app._exit and busy():
            await self.until(lambda: not busy())

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def answer(self, key, text):
        """Open a prompt, and put this in place of what it offers."""
        await self.press(*[key] * bool(key), "end", "ctrl+u")
        await self.paste(text)
        await self.press("enter")

    def find(self, text, pane=None):
        region = self.screen.query_one(f"#{pane}").region if pane else self.screen.region
        for y in range(region.y, region.bottom):
            row = self.strips[y].crop(region.x, region.right).text
            if text in row:
                return region.x + cell_len(row[: row.index(text)]), y
        raise AssertionError(f"{text!r} is not in\n{self.text}")

    async def click(self, text, pane=None, **how):
        await self.pilot.click(offset=self.find(text, pane), **how)
        await self.settle()
        await self.rest()
