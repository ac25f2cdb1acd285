"""The cuts of one conflict, compared by clause, LBD and backjump level."""

from __future__ import annotations

from textual.geometry import Region

from satscope.explain.graph import Cut
from satscope.explain.notation import Notation
from satscope.tui.look.lines import Line, Span, Target, headings, paragraph, table
from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene
from satscope.tui.panes.working.analysis import clause_lines


def cut_in_words(cut: Cut, notation: Notation) -> str:
    return (
        f"The {cut.name} gives {notation.narrowed(40).clause(cut.clause)}: "
        f"LBD {cut.lbd}, backjump to level {cut.backjump}."
    )


class CutsPane(Pane):
    TITLE = "Cuts"

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        book = scene.sketchbook
        cuts = book.graph.cuts if scene.hints else ()
        if not cuts:
            return self.notice("The cuts are compared here when CDCL analyses a conflict.")
        drawn = book.cut or book.graph.current_cut
        rows = [headings("", "cut", "UIP", "size", "LBD", "jump to")]
        for index, cut in enumerate(cuts):
            role = "cut bold" if cut == drawn else "bold"
            rows.append(
                [
                    Span("▶" if cut == drawn else " ", "cut"),
                    Span(cut.name.removesuffix(" cut"), role, Target("cut", index)),
                    Span(scene.name(cut.uip).text if cut.uip else ""),
                    *(Span(str(n), role) for n in (len(cut.clause), cut.lbd, cut.backjump)),
                ]
            )
        head, *summaries = table(rows, left=(0, 1, 2), gap=1 if width < 44 else 2)
        lines: list[Line] = [head]
        reveal = None
        for cut, summary in zip(cuts, summaries, strict=True):
            reveal = Region(0, len(lines), 1, 2) if cut == drawn else reveal
            lines += [summary, *clause_lines(scene, [Span("     ")], cut.clause, width)]
        remark = "No other UIP gives a lower LBD than the first, or jumps further back."
        lines += [[], *paragraph(remark, width, "faint")]
        return Page(lines, footnote="before minimisation · u draws the next", reveal=reveal)
