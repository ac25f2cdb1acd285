"""Reads a drawn graph from its characters alone, as a person would, sharing no code with it."""

import re
import unicodedata

NODE = re.compile(
    r"(?P<open>[‹<\[/]*)(?P<sign>[¬]|(?<=[ ‹<\[/])-)?(?P<name>\w+)@(?P<level>\d+)[\]›>/]*"
    r"|\((?P<conflict>⊥|FALSE)\)|\{(?P<count>[\d,]+) more@[\d.]+\}"
)
WIDE = "_"  # fills the second cell of a wide character
UP, DOWN = set("│╯╰┴┤├┼|'+"), set("│╮╭┬┤├┼|.+")
JOINS = set("╯╰┴╮╭┬┤├┼.'+")
OPEN_LEFT, OPEN_RIGHT = set("╯┴╮┬┤┼"), set("╰┴╭┬├┼")
CUT_UPRIGHT, CUT_ACROSS, CUT_CORNERS = set("┇:"), set("┅="), set("┛┗┻┓┏┳┫┣╋")
CUT = CUT_UPRIGHT | CUT_ACROSS | CUT_CORNERS


def _cells(line):
    return "".join(one + WIDE * (unicodedata.east_asian_width(one) in "WF") for one in line)


class Sheet:
    """`nodes` maps the row and first column of each node to its match."""

    def __init__(self, text):
        lines = [_cells(line) for line in text.split("\n")]
        self.caption = lines.pop().strip() if " cut" in lines[-1] or "cut " in lines[-1] else None
        self.width = max(map(len, lines), default=0) + 3
        self.lines = [line.ljust(self.width) for line in lines]
        self.nodes = {
            (y, found.start()): found
            for y, line in enumerate(self.lines)
            for found in NODE.finditer(line)
        }

    def at(self, y, x):
        return self.lines[y][x] if 0 <= y < len(self.lines) and 0 <= x < self.width else " "

    def edges(self):
        """(source, target, label) for each way along the wires; nodes are given by their place."""
        found = []
        for (y, start), node in self.nodes.items():
            x = node.end() + (self.at(y, node.end()) == " ")
            bare_cut = self.at(y, x) in CUT and self.at(y, x + 1) not in "─-"
            if self.at(y, x) in {"─", "-", *CUT_UPRIGHT} and not bare_cut:
                found += [((y, start), *end) for end in self._follow(y, x)]
        return found

    def _follow(self, y, x):
        """Signals run rightwards. At a join they go along the bar, and out wherever they can."""
        while self.at(y, x) in "─-│|┇:":
            x += 1
        if self.at(y, x) in JOINS:
            assert self._enters(y, x), f"a wire runs into a closed corner at {y, x}"
            bar = self._bar(y, x)
            exits = [row for row in bar if self._leaves(row, x)]
            entries = [row for row in bar if self._enters(row, x)]
            assert exits and 1 in (len(exits), len(entries)), f"an ambiguous bar at {y, x}"
            return [end for row in exits for end in self._follow(row, x + 1)]
        arrow = re.compile(r"(c\d+)?[▶>] ?").match(self.lines[y], x)
        assert arrow and (y, arrow.end()) in self.nodes, f"a wire ends nowhere at {y, x}"
        return [((y, arrow.end()), arrow[1])]

    def _bar(self, y, x):
        rows = [y]
        for step, goes_on, arrives in ((-1, UP, DOWN), (1, DOWN, UP)):
            row = y
            while self.at(row, x) in goes_on:
                row += step
                assert self.at(row, x) in arrives, f"a bar breaks off at {row, x}"
                rows += [row] * (self.at(row, x) in JOINS)
        return rows

    def _enters(self, y, x):
        here = self.at(y, x)
        return self.at(y, x - 1) in "-:" if here.isascii() else here in OPEN_LEFT

    def _leaves(self, y, x):
        here = self.at(y, x)
        if here.isascii():
            return re.compile(r"-|c\d|>|:[-c>]").match(self.lines[y], x + 1) is not None
        return here in OPEN_RIGHT

    def region_of(self, place):
        """The nodes on the same side as this one: an even number of cut lines lies between."""
        return {other for other in self.nodes if self._side(other) == self._side(place)}

    def _side(self, place):
        y, start = place
        upright = CUT - CUT_ACROSS
        return (
            sum(
                self.at(y, x) in upright and (not y or self.at(y - 1, x) in upright)
                for x in range(start)
            )
            % 2
        )

    def check_cut_is_closed(self):
        """The line has no loose end, except where it leaves the drawing."""
        for y, line in enumerate(self.lines):
            for x in (x for x, sign in enumerate(line) if sign in CUT):
                ways = [
                    self.at(y + d, x) in CUT or not 0 <= y + d < len(self.lines) for d in (-1, 1)
                ]
                ways = ways if line[x] not in CUT_ACROSS else [False]
                for d in (-1, 1):
                    beside = self.at(y, x + d)
                    under_bar = beside in "│|" and self.at(y, x + 2 * d) in CUT
                    joined = line[x] in CUT_ACROSS or self.at(y, x + 2 * d) in CUT_ACROSS
                    ways.append(beside in CUT or (under_bar and joined))
                assert sum(ways) >= 2, f"the cut has a loose end at {y, x}"
