"""Which panes are shown, and where."""

from __future__ import annotations

from collections.abc import Container, Sequence

from textual.geometry import Region, Size

from satscope.engine import Event, events

SIDE_PANES = ("stack", "clauses", "counters")
WIDTH_FOR_SIDE = 64
LOW, TALL = 14, 26  # rows
_LEAST_WIDTHS = {"stack": 21, "clauses": 38, "counters": 27, "working": 34, "lbd": 40}

# These panes come forward whatever the user was looking at,
_ALWAYS: dict[type[Event], str] = {
    events.Reduction: "reduction",
    events.Technique: "working",
    events.Simplification: "working",
    events.Result: "working",
}
# and these only in place of the graph, which has little to say about their events.
_RATHER: dict[type[Event], str] = {
    events.Restart: "working",
    events.RestartBlocked: "working",
    events.WatchVisit: "watches",
    events.Rephase: "scores",
    events.Split: "tree",
}


def pane_for(event: Event, chosen: str, beside: Container[str]) -> str:
    """The pane that should be in front at this event. Those `beside` it are seen anyway."""
    rather = _RATHER.get(type(event), chosen) if chosen == "graph" else chosen
    return _ALWAYS.get(type(event), chosen if rather in beside else rather)


def place(names: Sequence[str], size: Size, tall_graph: bool = False) -> dict[str, Region]:
    """The first main pane gets the most room, and the last panes go if there is too little.

    A graph is wide and flat, so it spans the top, above a row of the others. So does any pane
    on a tall screen. Otherwise the side panes share a column, and the rest stand next to it.
    """
    side = [name for name in names if name in SIDE_PANES]
    main = [name for name in names if name not in SIDE_PANES]
    area = size.region
    if not main or len(names) == 1:
        return _in_a_row(names, area)
    if size.height >= (LOW if main[0] == "graph" else TALL) and "counters" not in side:
        share = 0.3 if tall_graph and main[0] == "graph" else 0.45
        top, below = area.split_horizontal(
            size.height - max(5, min(round(size.height * share), 22))
        )
        return {main[0]: top} | _in_a_row([*side, *main[1:]], below)
    if not side or size.width < WIDTH_FOR_SIDE:
        return _in_a_row(main, area)
    column, area = area.split_vertical(max(27, min(size.width // 5, 44)))
    regions = {side[-1]: column}
    if len(side) > 1 and column.height >= 8:
        regions[side[0]], regions[side[1]] = column.split_horizontal(column.height * 2 // 5)
    return regions | _in_a_row(main, area)


def _in_a_row(names: Sequence[str], area: Region) -> dict[str, Region]:
    needs = {name: _LEAST_WIDTHS.get(name, 36) for name in names}
    while len(needs) > 1 and sum(needs.values()) > area.width:
        needs.popitem()
    regions = {}
    for name in list(needs):
        width = area.width * needs[name] // sum(needs.values())
        regions[name], area = area.split_vertical(width)
        del needs[name]
    return regions
