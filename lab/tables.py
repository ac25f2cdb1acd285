"""Tables for the terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.table import Table
from rich.text import Text

from satscope.engine.reading import printable


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    """Names on the left and figures on the right. No cell is read as markup, or cut short."""
    result = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        text = Text(printable(heading))
        result.add_column(text, justify="right" if index else "left", overflow="fold")
    for row in rows:
        result.add_row(*(Text(printable(cell)) for cell in row))
    return result


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
