"""The cactus plot of the runs that a lesson has just made."""

from functools import partial

from rich.text import Text
from textual.widget import Widget

from satscope.lab.plots.text import cactus_lines
from satscope.lessons.stage import Comparison

_LEAST_ROWS = 3


class Cactus(Widget):
    BORDER_TITLE = "Cactus plot"

    comparison: Comparison | None = None

    def render(self) -> Text:
        if self.comparison is None:
            return Text()
        plot = partial(
            cactus_lines,
            self.comparison.costs,
            width=max(self.size.width, 20),
            unit="conflicts",
            ascii_only=self.app.has_class("ascii"),
        )
        captions = len(plot(height=_LEAST_ROWS)) - _LEAST_ROWS  # axes, labels and legend
        lines = plot(height=max(self.size.height - captions, _LEAST_ROWS))
        return Text("\n".join(lines), no_wrap=True, overflow="crop")
