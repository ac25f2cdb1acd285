"""The keys, and how to read the signs on the screen."""

from __future__ import annotations

from collections.abc import Iterable
from typing import ClassVar

from rich.table import Table
from rich.text import Text
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.widget import Widget
from textual.widgets import Static

from satscope.tui.dialogs.basic import Dialog, text
from satscope.tui.keys import GROUPS

SIGNS = {
    "[2]  [2@1]": "a decision; 2@1 is the literal 2, made true at level 1",
    "[2]*": "a decision's second value, once the first has failed",
    "‹5@2›": "a unique implication point (UIP)",
    "(⊥)": "the conflict",
    "/3@1/": "a literal that minimisation took out of the learnt clause",
    "{40 more@2}": "folded literals: click them, or press a",
    "…7@2": "a literal whose causes are not drawn",
    "┇": "the cut; the edges that cross it give the clause",
    "in a clause": "a true literal is bold, a false one faint, a watched one underlined",
    "C2 S5 O9 L4": "a learnt clause's tier (core, support, other, or none) and its LBD",
    "█ ▓ ░": "core, support and other",
    "━━●──": "the timeline: ┬ restart, ▼ reduction, ◆ bookmark, Y fork. Click it, or drag",
    "textbook*": "the options differ from the preset's",
    "!2  ●1": "the number of warnings, and of breakpoints",
    "mouse": "a click selects; a double or right click opens the menu",
}


def _table(rows: Iterable[tuple[str, str]]) -> Static:
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="bold", min_width=16, max_width=16)
    for left, right in rows:
        grid.add_row(Text(left), Text(right))
    return Static(grid)


class HelpScreen(Dialog):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,f1,q", "close")]
    KEYS = "↑ ↓ scroll · esc close"

    def __init__(self) -> None:
        super().__init__("Help")

    def body(self) -> Iterable[Widget]:
        parts: list[Widget] = []
        for title, keys in GROUPS.items():
            parts += [text(title, "topic"), _table((" ".join(k.shown), k.help) for k in keys)]
        yield VerticalScroll(*parts, text("Signs", "topic"), _table(SIGNS.items()))
