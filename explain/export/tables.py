"""A run's events as a table in Markdown or LaTeX."""

from __future__ import annotations

from collections.abc import Iterable

from satscope.engine import Event, Minimisation, Start, WatchVisit
from satscope.engine.declaration import unknown_name
from satscope.explain.export.escaping import latex, markdown
from satscope.explain.narration import brief
from satscope.explain.notation import Notation

CLAUSE_ROOM = 300
MOST_CLAUSES_LISTED = 100

_BEFORE = r"""\documentclass{article}
\usepackage{longtable}
\begin{document}"""
_HEAD = r"""\begin{longtable}{rp{7em}p{0.62\linewidth}}
\makebox[3em][r]{\textbf{Step}} & \textbf{Event} & \textbf{Details} \\
\hline
\endhead"""
_LATEX_ROW = r"\makebox[3em][r]{%s} & %s & \raggedright %s \tabularnewline"

Row = tuple[str, str, str]


def trace_table(
    events: Iterable[Event], notation: Notation, form: str = "markdown", *, standalone: bool = True
) -> str:
    """One row an event, numbered from 1. A small formula's clauses are listed under `Start`.

    `form` is markdown or latex. Unless `standalone`, the LaTeX is just a `longtable`.
    """
    if form not in ("markdown", "latex"):
        raise unknown_name("form of table", form, ("markdown", "latex"))
    rows = _rows(events, notation.narrowed(CLAUSE_ROOM))
    if form == "markdown":
        lines = ["| Step | Event | Details |", "| ---: | :--- | :--- |"]
        lines += [f"| {' | '.join(map(markdown, row))} |" for row in rows]
    else:
        body = (_LATEX_ROW % tuple(map(latex, row)) for row in rows)
        lines = [_HEAD, *body, r"\end{longtable}"]
        lines = [_BEFORE, *lines, r"\end{document}"] if standalone else lines
    return "\n".join((*lines, ""))


def _rows(events: Iterable[Event], notation: Notation) -> Iterable[Row]:
    step = 0
    for event in events:
        counts = not isinstance(event, Minimisation | WatchVisit)
        step += counts
        yield str(step) * counts, event.event.replace("_", " "), brief(event, notation)
        if isinstance(event, Start) and event.clauses <= MOST_CLAUSES_LISTED:
            for number, literals in enumerate(event.formula, 1):
                yield "", "", notation.numbered(number, literals)
