"""A page as Markdown, in one file that also reads well as plain text."""

from collections.abc import Iterator, Sequence

from satscope.explain.drawing import draw
from satscope.explain.export.escaping import markdown
from satscope.lessons.exercises.blocks import Block, ClauseList, Graph, Table
from satscope.lessons.exercises.pages.page import Page, conflict_graph


def markdown_page(page: Page) -> str:
    return "\n\n".join(_paragraphs(page)) + "\n"


def _paragraphs(page: Page) -> Iterator[str]:
    yield f"# {markdown(page.title)}"
    if page.code:
        facts = (("Name", page.name), ("ID", page.id), ("Sheet", page.code))
        yield " · ".join(f"**{what}:** {markdown(text)}" for what, text in facts if text)
    yield page.instructions
    for section in page.sections:
        yield f"## {section.heading} ({section.points} points)"
        yield from map(_block, section.statement)
        yield "\n".join(
            f"- **{item.label}.** {item.prompt}" + f" **{item.answer}**" * bool(item.answer)
            for item in section.items
        )
        if section.working:
            yield "### Working"
            yield from map(_block, section.working)


def _block(block: Block) -> str:
    if isinstance(block, Table):
        return _table([block.header, *block.rows])
    if isinstance(block, ClauseList):
        return _fenced("\n".join(block.entries()))
    if isinstance(block, Graph):
        graph, notation = conflict_graph(block)
        cut = graph.uip_cuts[0] if block.with_cut else None
        return _fenced(str(draw(graph, notation, cut, bare=not block.with_cut)))
    return block


def _fenced(text: str) -> str:
    return "\n".join(("```text", *(line.rstrip() for line in text.splitlines()), "```"))


def _table(rows: Sequence[Sequence[object]]) -> str:
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, row, widths))} |" for row in cells)
