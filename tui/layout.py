"""Which panes are shown, and where."""

from __future__ import annotations

from collections.abc import Sequence

from textual.geometry import Region, Size

from satscope.engine import Event, events

SIDE_PANES = ("stack", "clauses", "counters")
WIDTH_FOR_SIDE = 64
WIDTH_FOR_PAIR = 76
HEIGHT_FOR_SECOND_ROW = 26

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


def pane_for(event: Event, chosen: str, beside: Sequence[str]) -> str:
    """The pane that should be in front at this event. Those `beside` it are seen anyway."""
    rather = _RATHER.get(type(event), chosen) if chosen == "graph" else chosen
    return _ALWAYS.get(type(event), chosen if rather in beside else rather)


def place(names: Sequence[str], size: Size) -> dict[str, Region]:
    """Side panes share a column. The first other pane gets the top, and two more a row below."""
    side = [name for name in names if name in SIDE_PANES]
    main = [name for name in names if name not in SIDE_PANES]
    area = size.region
    if not main:
        return _share(side, area, across=size.width >= WIDTH_FOR_SIDE)
    regions = {}
    if side and size.width >= WIDTH_FOR_SIDE:
        column, area = area.split_vertical(max(27, min(size.width * 3 // 10, 48)))
        regions = _share(side, column, across=False)
    elif len(main) == 2 and area.width >= WIDTH_FOR_PAIR and area.height < HEIGHT_FOR_SECOND_ROW:
        return _share(main, area, across=True)
    if len(main) > 1 and area.height >= HEIGHT_FOR_SECOND_ROW:
        area, below = area.split_horizontal(area.height - min(area.height * 3 // 7, 20))
        regions |= _share(main[1 : 3 if area.width >= WIDTH_FOR_PAIR else 2], below, across=True)
    return regions | {main[0]: area}


def _share(names: Sequence[str], area: Region, across: bool) -> dict[str, Region]:
    regions = {}
    for index, name in enumerate(names[:-1]):
        left = len(names) - index
        if across:
            regions[name], area = area.split_vertical(area.width // left)
        elif area.height >= 8:
            height = area.height * 2 // 5 if name == "stack" else area.height // left
            regions[name], area = area.split_horizontal(height)
        else:
            return regions | {name: area}
    return regions | dict.fromkeys(names[-1:], area)
