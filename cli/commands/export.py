"""`satscope export`."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import TYPE_CHECKING

from satscope.cli.arguments import (
    add_formula_arguments,
    add_solver_arguments,
    completing,
    whole_number,
)
from satscope.cli.output import refuse_to_overwrite, write_document
from satscope.cli.progress import progress, search_summary
from satscope.cli.walkthroughs import names_walkthrough, timeline_from
from satscope.engine import Backjump, Event, Learn, OptionError, SatscopeError, Timeline
from satscope.explain.notation import Notation, counted

if TYPE_CHECKING:
    from satscope.explain.graph import Cut, ImplicationGraph

GRAPHS, TABLES = ("dot", "tikz", "svg"), ("markdown", "latex")
CUTS = ("first-uip", "last-uip", "decisions", "none")
MOST_ROWS = 100_000


def _cut_name(text: str) -> str:
    if text in CUTS or (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        return text
    raise ArgumentTypeError(f"expected {', '.join(CUTS)} or a UIP's number from 1, not {text!r}")


def configure(parser: ArgumentParser) -> None:
    add_formula_arguments(parser, also=", or a saved walkthrough")
    add_solver_arguments(parser)
    parser.add_argument(
        "--to",
        required=True,
        choices=GRAPHS + TABLES,
        help="dot, tikz and svg give a graph; markdown and latex give the trace as a table",
    )
    parser.add_argument(
        "--conflict",
        type=whole_number(1),
        metavar="N",
        help="the conflict to draw, or the last one in the table "
        "(default: the first graph, the whole table, or a walkthrough's saved moment)",
    )
    parser.add_argument(
        "--cut",
        type=_cut_name,
        metavar="CUT",
        help=f"{', '.join(CUTS)}, or 2 for the second UIP and so on (default: the solver's own)",
    )
    parser.add_argument(
        "--fragment", action="store_true", help="tikz and latex: leave out the document around it"
    )
    completing(parser.add_argument("-o", dest="output", metavar="FILE", help="write here"), "file")


def run(arguments: Namespace) -> int:
    if arguments.cut and arguments.to in TABLES:
        raise OptionError(f"--cut needs a graph: --to {', '.join(GRAPHS)}")
    if arguments.fragment and arguments.to not in ("tikz", "latex"):
        raise OptionError("--fragment needs --to tikz or latex")
    refuse_to_overwrite(arguments.output, arguments.formula, *arguments.plugins)
    saved = names_walkthrough(arguments)
    timeline, _ = timeline_from(arguments)
    if arguments.to in TABLES:
        document = _table(timeline, arguments, saved)
    else:
        document = _graph(timeline, arguments, saved)
    write_document(document, arguments.output)
    return 0


def _seek_conflict(timeline: Timeline, number: int, must_exist: bool = True) -> None:
    with progress() as show:
        while not timeline.seek_conflict(min(number, 2**61), seconds=0.1):
            show(search_summary(timeline.statistics))
    conflicts = timeline.statistics.conflicts
    if conflicts < number and must_exist:
        raise SatscopeError(
            f"there is no conflict {number}: the run ends after {counted(conflicts, 'conflict')}"
        )


def _table(timeline: Timeline, arguments: Namespace, saved: bool) -> str:
    from satscope.explain.export import trace_table

    last_step = timeline.position.step if saved and not arguments.conflict else None
    if arguments.conflict:
        _seek_conflict(timeline, arguments.conflict)
    events: list[Event] = []

    def collect(event: Event) -> bool:
        events.append(event)
        return len(events) > MOST_ROWS

    replay = timeline.replay()
    collect(replay.moment.event)
    replay.run(until=collect, conflicts=arguments.conflict, step=last_step)
    if len(events) > MOST_ROWS:
        raise SatscopeError(
            f"the table would have over {MOST_ROWS:,} rows; end it sooner with --conflict N, "
            "or use `satscope trace`"
        )
    notation = Notation(timeline.formula)
    return trace_table(events, notation, arguments.to, standalone=not arguments.fragment)


def _graph(timeline: Timeline, arguments: Namespace, saved: bool) -> str:
    from satscope.explain.export import to_dot, to_svg, to_tikz
    from satscope.explain.graph import ImplicationGraph

    if arguments.conflict or not saved:
        _seek_conflict(timeline, arguments.conflict or 1, must_exist=bool(arguments.conflict))
        # Go on to the learnt clause, for what minimisation drops. Not every conflict has one.
        at_conflict = timeline.position
        if not isinstance(timeline.step(Learn, Backjump), Learn):
            timeline.seek(at_conflict)
    graph = ImplicationGraph(timeline.moment)
    cut, bare = _chosen_cut(graph, arguments.cut), arguments.cut == "none"
    if arguments.to == "tikz":
        return to_tikz(graph, cut=cut, bare=bare, standalone=not arguments.fragment)
    return (to_dot if arguments.to == "dot" else to_svg)(graph, cut=cut, bare=bare)


def _chosen_cut(graph: ImplicationGraph, name: str | None) -> Cut | None:
    if name is None or name == "none":
        return None
    if not graph.has_cuts:
        raise SatscopeError("there is no cut here: only CDCL has cuts, at conflicts above level 0")
    if name == "decisions":
        return graph.decision_cut
    number = int({"first-uip": 1, "last-uip": len(graph.uips)}.get(name, name))
    if number > len(graph.uips):
        raise SatscopeError(f"this conflict has only {counted(len(graph.uips), 'UIP')}")
    return graph.uip_cut(number - 1)
