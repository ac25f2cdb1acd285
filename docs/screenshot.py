"""Runs the app and saves its screen as docs/screenshot.svg: `python docs/screenshot.py [FILE]`."""

import asyncio
import os
import re
import sys
from pathlib import Path

from satscope.engine import Learn, Reduction, Timeline
from satscope.examples import load_formula
from satscope.explain.drawing import draw
from satscope.explain.graph import ImplicationGraph
from satscope.tui.app import SatscopeApp

SIZE = (140, 36)
FONTS = "'DejaVu Sans Mono', Menlo, Consolas, monospace"


def _is_telling(timeline: Timeline) -> bool:
    """A conflict whose first UIP is not its decision, and whose graph fills the pane."""
    graph = ImplicationGraph(timeline.moment)
    drawing = draw(graph)
    return len(graph.uips) > 1 and 80 < drawing.width < SIZE[0] - 4 and 8 < drawing.height < 14


async def screenshot() -> str:
    os.environ.pop("NO_COLOR", None)
    timeline = Timeline(load_formula("tiers"))
    timeline.run(Reduction, until=lambda _: timeline.statistics.reductions == 2)
    while timeline.step(Learn) and not _is_telling(timeline):
        pass
    app = SatscopeApp(timeline)
    async with app.run_test(size=SIZE) as pilot:
        await pilot.pause()
        await pilot.pause()
        picture = app.export_screenshot(title="satscope step tiers", simplify=True)
    # A picture in a README may not fetch fonts.
    picture = re.sub(r"@font-face \{.*?\}\s*", "", picture, flags=re.DOTALL)
    picture = picture.replace("<svg ", '<svg xml:space="preserve" ', 1)
    # These fonts are a little narrower than the one that the cells were measured for.
    picture = picture.replace("font-size: 20px", "font-size: 20.26px")
    return picture.replace("Fira Code, monospace", FONTS)


if __name__ == "__main__":
    path = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_suffix(".svg")
    path.write_text(asyncio.run(screenshot()), encoding="utf-8")
