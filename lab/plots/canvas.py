"""What all figures share: matplotlib as an extra, the file formats, and text that stays text."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from satscope.engine.errors import OptionError, SatscopeError
from satscope.engine.reading import printable
from satscope.engine.storage import write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("svg", "png", "pdf")

# Okabe and Ito's colours, which stay apart under colour blindness.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777")
_MARKERS = "os^Dv<>P"

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a file may be called $x$.cnf
    "text.usetex": False,
    "svg.hashsalt": "satscope",  # the same figures give the same file
    "svg.fonttype": "none",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
}
_NO_DATE: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


def check_figure_path(path: str | os.PathLike[str]) -> str:
    """The format that the name asks for. Call it before a long run, to fail early."""
    kind = Path(path).suffix[1:].lower()
    if kind not in FORMATS:
        raise OptionError(f"{os.fspath(path)}: the name of a plot must end in .svg, .png or .pdf")
    if find_spec("matplotlib") is None:
        raise SatscopeError("plots need matplotlib: pip install 'satscope[plot]'")
    return kind


@contextmanager
def figure_file(path: str | os.PathLike[str], width: float, height: float) -> Iterator[Figure]:
    """A figure of this size in inches, which is written when the block ends."""
    kind = check_figure_path(path)
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(width, height), layout="constrained")
        yield figure
        content = BytesIO()
        figure.savefig(content, format=kind, dpi=150, metadata=_NO_DATE.get(kind))
    write_atomically(path, content.getvalue())


def label(text: str, length: int = 60) -> str:
    """Users' text as a label: on one line, and shortened in the middle."""
    text = printable(text)
    return text if len(text) <= length else f"{text[: length // 2]}…{text[1 - length // 2 :]}"


def line_style(index: int) -> dict[str, Any]:
    """A colour and a marker: no two of the first 56 series share both."""
    colour, marker = COLOURS[index % len(COLOURS)], _MARKERS[index % len(_MARKERS)]
    return {"color": colour, "marker": marker, "markersize": 4, "linewidth": 1.2}


def legend_below(figure: Figure, handles: Sequence[Any], names: Sequence[str]) -> None:
    """The figure grows by the legend's height, so that many series never squeeze the plot."""
    labels = [label(name) for name in names]
    columns = max(1, int(figure.get_figwidth() * 11) // (max(map(len, labels), default=0) + 8))
    figure.set_figheight(figure.get_figheight() + 0.22 * -(-len(labels) // columns))
    legend = figure.legend(handles, ["-"] * len(labels), loc="outside lower center", ncols=columns)
    # Given at once, a label that starts with an underscore would be left out.
    for entry, text in zip(legend.get_texts(), labels, strict=True):
        entry.set_text(text)
