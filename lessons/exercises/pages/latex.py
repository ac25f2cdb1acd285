"""A page as a LaTeX document that needs only the base packages and TikZ."""

import re
from collections.abc import Iterator

from satscope.explain.export import TIKZ_PREAMBLE, to_tikz
from satscope.explain.export.escaping import latex, typesettable
from satscope.lessons.exercises.blocks import Block, ClauseList, Graph, Table
from satscope.lessons.exercises.pages.page import Item, Page, Section, conflict_graph
from satscope.lessons.exercises.reading.text_files import base_letter

_PACKAGES = rf"""\documentclass[11pt,a4paper]{{article}}
\usepackage[margin=22mm]{{geometry}}
\usepackage{{array}}
{TIKZ_PREAMBLE}
"""
_COMMANDS = r"""\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\raggedbottom
% Shrinks a table or a graph that is wider than the text.
\newcommand{\fitted}[1]{\par\sbox0{#1}{\centering
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par}\smallskip}
% A question stays on one page.
\newenvironment{question}[2]{\par\bigskip\begin{minipage}{\linewidth}\setlength{\parskip}{6pt}
  {\large\bfseries #1}\hfill #2 points\par}{\end{minipage}\par}
\newcommand{\subquestion}[3]{\par\makebox[9mm][l]{\bfseries #1.}%
  \parbox[t]{\dimexpr\linewidth-9mm}{\strut #2\unskip\nobreak\hfil\penalty50\hskip1em
  \hbox{}\nobreak\hfill #3\strut\parfillskip=0pt\par}\par}
\newcommand{\blank}{\rule{0pt}{14pt}\rule[-2pt]{45mm}{0.3pt}}
"""
_SYMBOL = r"¬?\b[xct]\d+\b"
_FORMULA = re.compile(rf"({_SYMBOL}(?: [∨=] (?:{_SYMBOL}|\d+(?!\d*,)))*|[×≥<])")
_SIGNS = str.maketrans({"¬": r"\neg ", "∨": r"\lor", "×": r"\times", "≥": r"\geq"})
_LINE = 88  # about this many characters fit between the margins


def latex_page(page: Page) -> str:
    return _PACKAGES + _COMMANDS + "\n".join(_lines(page)) + "\n"


def printed_name(name: str) -> str:
    """The name without the accents that the base fonts lack, or empty if they lack its script."""
    nearest = "".join(sign if typesettable(sign) == sign else base_letter(sign) for sign in name)
    return nearest if typesettable(nearest) == nearest else ""


def _lines(page: Page) -> Iterator[str]:
    if page.code:  # pages get separated in a pile of printouts
        yield rf"\renewcommand{{\thepage}}{{\texttt{{{page.code}}}, page \arabic{{page}}}}"
    yield r"\begin{document}"
    yield rf"{{\raggedright\LARGE\bfseries {latex(page.title)}\par}}"
    if page.code:
        name = latex(printed_name(page.name)) or r"\blank"
        facts = (("Name", name), ("ID", latex(page.id)), ("Sheet", page.code))
        shown = (rf"\textbf{{{what}:}}~{text}" for what, text in facts if text)
        yield r"\smallskip{\raggedright " + r" \qquad ".join(shown) + r"\par}"
    yield rf"{page.instructions}\par\medskip\hrule"
    for section in page.sections:
        yield from _section(section)
    yield r"\end{document}"


def _section(section: Section) -> Iterator[str]:
    yield f"\n\\begin{{question}}{{{_text(section.heading)}}}{{{section.points}}}"
    yield from map(_block, section.statement)
    yield from map(_item, section.items)
    yield r"\end{question}"
    if section.working:
        yield r"\medskip\textbf{Working.}"
        yield from map(_block, section.working)


def _item(item: Item) -> str:
    answer = rf"\fbox{{{_text(item.answer)}}}" if item.answer else r"\blank"
    return rf"\subquestion{{{item.label}}}{{{_text(item.prompt)}}}{{{answer}}}"


def _text(text: object) -> str:
    """Our own sentences, with literals, clause names and signs set as mathematics."""
    pieces = _FORMULA.split(str(text))
    return "".join(
        _mathematics(piece) if index % 2 else latex(piece) for index, piece in enumerate(pieces)
    )


def _mathematics(formula: str) -> str:
    return "$" + re.sub(r"(?<=[a-z])(\d+)", r"_{\1}", formula).translate(_SIGNS) + "$"


def _block(block: Block) -> str:
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, ClauseList):
        return _clauses(block.entries())
    if isinstance(block, Graph):
        graph, notation = conflict_graph(block)
        cut = graph.uip_cuts[0] if block.with_cut else None
        picture = to_tikz(graph, notation, cut, standalone=False, bare=not block.with_cut)
        return f"\\fitted{{%\n{picture.strip()}}}"
    return f"{_text(block)}\\par"


def _tabular(columns: str, lines: list[str]) -> str:
    stretch = r"\renewcommand{\arraystretch}{1.15}"
    return "\n".join(
        (rf"\fitted{{{stretch}\begin{{tabular}}{{{columns}}}", *lines, r"\end{tabular}}")
    )


def _table(table: Table) -> str:
    columns = ""
    for cells in zip(*table.rows, strict=True):
        if max(len(str(cell)) for cell in cells) > _LINE - 14:
            columns += r">{\raggedright\arraybackslash}p{0.82\linewidth}"
        else:
            columns += "c" if columns and all(len(str(cell)) < 5 for cell in cells) else "l"
    header, *rows = (" & ".join(map(_text, row)) + r" \\" for row in (table.header, *table.rows))
    return _tabular(columns, [r"\hline", header, r"\hline", *rows, r"\hline"])


def _clauses(entries: list[str]) -> str:
    """In as many columns as fit, numbered downwards."""
    count = min(_LINE // max(map(len, entries)), 3)
    height = -(-len(entries) // count)
    rows = [" & ".join(map(_text, entries[row::height])) + r" \\" for row in range(height)]
    return _tabular(r"@{\qquad}".join("l" * count), rows)
