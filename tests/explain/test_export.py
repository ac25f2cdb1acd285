import json
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest
from markdown_it import MarkdownIt

from satscope.engine import Formula, Learn, Solver
from satscope.engine.reading import printable
from satscope.explain import ImplicationGraph, Notation, to_dot, to_svg, to_tikz, trace_table
from satscope.explain.export import TIKZ_PREAMBLE
from satscope.explain.export.escaping import latex, markdown
from tests.explain.runs import ladder, learnt, slides

NAMES = [
    "[bold]a[/]",
    "x_1&50%#$^~",
    '"q"<b>\x1b[2J',
    "\\input{/}\\N}",
    "a|b`*c*`&amp;",
    "Zoë Łukasz Nguyễn",
    "Иван李α\uffff",
]
SVG = "{http://www.w3.org/2000/svg}"


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def awkward():
    """A conflict that every awkward name leads to."""
    chain = [[-variable, variable + 1] for variable in range(1, len(NAMES))]
    return Formula([*chain, [-1, -len(NAMES)]], names=dict(enumerate(NAMES, 1)))


def graph_of(formula):
    solver = Solver(formula)
    solver.run(Learn)
    return ImplicationGraph(solver.moment)


def run_dot(source):
    done = subprocess.run(["dot", "-Tjson"], input=source.encode(), capture_output=True, check=True)
    assert not done.stderr
    return json.loads(done.stdout)


def run_pdflatex(source, folder):
    (folder / "out.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "out.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = (folder / "out.log").read_text(encoding="latin-1")
    assert done.returncode == 0 and "Missing character" not in log, log[-2000:]
    return log


@needs("dot")
def test_graphviz_finds_the_edges_and_the_cut():
    graph = ImplicationGraph(slides().moment)
    drawn = run_dot(to_dot(graph))
    names = [one["name"].replace("conflict", "0") for one in drawn["objects"]]
    edges = {(int(names[e["tail"]]), int(names[e["head"]]), e["label"]) for e in drawn["edges"]}
    assert edges == {(a, b, f"c{reason}") for a, b, reason in graph.digraph.edges(data="reason")}
    assert {int(names[index]) for index in drawn["objects"][0]["nodes"]} == {0, 6, 7, 8}
    assert "¬5 ∨ ¬3 ∨ ¬2 (LBD 2, asserting at level 1)" in drawn["label"]


@needs("dot")
def test_an_export_has_all_that_leads_to_the_conflict_however_long_the_trail():
    graph = graph_of(ladder(20, idle=100))
    leading = graph.digraph.subgraph({0, *nx.ancestors(graph.digraph, 0)})
    assert len(run_dot(to_dot(graph))["edges"]) == leading.number_of_edges() > 80


@needs("dot")
def test_names_stay_text_in_dot():
    drawn = run_dot(to_dot(graph_of(awkward())))
    texts = {
        step.get("text", "").lstrip("¬") for one in drawn["objects"] for step in one["_ldraw_"]
    }
    assert {f"{printable(name)}@1" for name in NAMES} <= texts


def test_names_stay_text_in_svg():
    root = ElementTree.fromstring(to_svg(graph_of(awkward())))
    texts = {text.text.lstrip("¬") for text in root.iter(f"{SVG}text")}
    assert {f"{printable(name)}@1".replace("\uffff", "\ufffd") for name in NAMES} <= texts


def test_the_svg_has_each_edge_and_its_cut_runs_between_the_sides():
    graph = ImplicationGraph(slides().moment)
    root = ElementTree.fromstring(to_svg(graph))
    boxes = {}
    for group in root.findall(f"{SVG}g[{SVG}rect]"):
        x, y, width, height = (float(group[0].get(key)) for key in ("x", "y", "width", "height"))
        node = int(group.find(f"{SVG}text").text.replace("⊥", "0").split("@")[0])
        boxes[node] = (x, y + height / 2), (x + width, y + height / 2)
    ends = set()
    for path in root.find(f"{SVG}g[@class='edges']"):
        pieces = path.get("d")[1:].split("L")
        ends.add(tuple(tuple(map(float, piece.split())) for piece in (pieces[0], pieces[-1])))
    assert ends == {(boxes[source][1], boxes[target][0]) for source, target in graph.digraph.edges}
    line = float(root.find(f"{SVG}path[@class='cut']").get("d")[1:].split()[0])
    assert {node for node, (left, _) in boxes.items() if left[0] > line} == {0, 6, 7, 8}


@pytest.mark.parametrize("export", [to_dot, to_svg, to_tikz])
def test_a_bare_picture_gives_no_answer_away(export):
    graph = ImplicationGraph(learnt("local-minimisation", minimise="local").moment)
    assert "UIP" in export(graph) and "minimisation" in export(graph)
    bare = export(graph, bare=True)
    assert not any(word in bare for word in ("UIP", "LBD", "minimisation", "[cut]", "[uip"))


@needs("pdflatex")
def test_a_tikz_document_compiles_to_one_page(tmp_path):
    assert "(1 page," in run_pdflatex(to_tikz(graph_of(awkward())), tmp_path)


@needs("pdflatex")
def test_fragments_and_every_kind_of_character_compile(tmp_path):
    formula = awkward()
    everything = "".join(map(chr, [*range(0x250), *range(0x370, 0x400), *range(0x1E00, 0x1F00)]))
    parts = [
        rf"\documentclass{{article}}{TIKZ_PREAMBLE}\usepackage{{longtable}}\begin{{document}}",
        to_tikz(graph_of(ladder(300)), standalone=False),
        to_tikz(ImplicationGraph(Solver([]).moment), standalone=False),
        trace_table(Solver(formula).events(), Notation(formula), "latex", standalone=False),
        latex(" ".join(everything + "¬∨∧□⊥…₁")),
        r"\end{document}",
    ]
    run_pdflatex("\n\n".join(parts), tmp_path)


@needs("pdflatex")
def test_a_latex_table_compiles(tmp_path):
    table = trace_table(Solver(ladder(40)).events(), Notation(), "latex")
    assert "pages," in run_pdflatex(table, tmp_path)


def test_latex_spells_what_it_cannot_typeset():
    assert latex("Zoë 50% 李") == r"Zo\"{e} 50\% \ensuremath{\mathord<}U+674E\ensuremath{\mathord>}"


def test_a_markdown_table_has_a_row_an_event_and_names_stay_text():
    formula = awkward()
    events = list(Solver(formula).events())
    table = trace_table(events, Notation(formula))
    tokens = MarkdownIt("commonmark").enable(["table", "strikethrough"]).parse(table)
    cells = [token.children for token in tokens if token.type == "inline"]
    assert {child.type for cell in cells for child in cell} == {"text"}
    assert len(cells) == 3 * (1 + len(events) + len(formula))
    text = "\n".join("".join(child.content for child in cell) for cell in cells)
    assert all(printable(name) in text for name in NAMES)


@pytest.mark.parametrize("text", ["- a", "1. a", "# a", "+ a", "> a", "![a](b)"])
def test_markdown_starts_no_block(text):
    assert MarkdownIt().render(markdown(text)) == f"<p>{text.replace('>', '&gt;')}</p>\n"
