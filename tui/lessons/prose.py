"""A lesson's Markdown, set tightly, since it shares a small screen with the panes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from markdown_it import MarkdownIt
from rich.console import Console, ConsoleOptions, RenderResult
from rich.markdown import CodeBlock, Markdown, MarkdownElement, TableElement
from rich.segment import Segment
from rich.style import Style
from rich.table import Table
from rich.text import Text
from rich.theme import Theme

from satscope.tui.look.themes import PALETTES

# Without HTML, so that `<b>` in a lesson is shown and not dropped.
_PARSER = MarkdownIt("commonmark", {"html": False}).enable("table")


class Passage(NamedTuple):
    """Markdown, with a `label` such as "Hint" before it, in the colour of a theme's `role`."""

    text: str
    label: str = ""
    role: str = "accent"


class _Table(TableElement):
    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        table = Table(box=None, padding=(0, 0, 0, 2), header_style="markdown.code")
        for cell in self.header.row.cells if self.header and self.header.row else ():
            table.add_column(cell.content, justify=cell.justify, overflow="fold")
        for row in self.body.rows if self.body else ():
            table.add_row(*(cell.content for cell in row.cells))
        yield table


class _Code(CodeBlock):
    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        lines = str(self.text).rstrip().split("\n")
        yield Text("\n".join(f"  {line}" for line in lines), "markdown.code")


class _Markdown(Markdown):
    elements: ClassVar[dict[str, type[MarkdownElement]]] = {
        **Markdown.elements,
        "table_open": _Table,
        "fence": _Code,
        "code_block": _Code,
    }

    def __init__(self, text: str) -> None:
        super().__init__("", hyperlinks=False)
        self.parsed = _PARSER.parse(text)


class Prose:
    """Passages one below another. If it is `tight`, there is no blank line anywhere."""

    def __init__(self, passages: Sequence[Passage], theme: str, tight: bool = False) -> None:
        self.passages = [one for one in passages if one.text or one.label]
        self._colours = PALETTES.get(theme, PALETTES["dark"])
        self._tight = tight

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        for index, passage in enumerate(self.passages):
            yield from [Segment.line()] * bool(index and not self._tight)
            for line in self._lines(passage, console, options.update(height=None)):
                yield from (*line, Segment.line())

    def _lines(
        self, passage: Passage, console: Console, options: ConsoleOptions
    ) -> list[list[Segment]]:
        accent = self._colours["accent"]
        styles = {
            "markdown.em": Style(italic=True, bold=True),
            "markdown.strong": Style(bold=True, color=self._colours[passage.role]),
            "markdown.code": Style(color=accent),
            "markdown.item.bullet": Style(color=accent),
            "markdown.item.number": Style(color=accent),
        }
        text = f"**{passage.label}** {passage.text}" if passage.label else passage.text
        with console.use_theme(Theme(styles)):
            lines = console.render_lines(_Markdown(text), options, pad=False)
        blank = [not "".join(segment.text for segment in line).strip() for line in lines]
        return [
            line
            for index, line in enumerate(lines)
            if not blank[index] or not (self._tight or all(blank[:index]))
        ]
