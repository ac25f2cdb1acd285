"""Every key, once. The bindings, help, command palette, key bar and docs/keys.md come from here."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.binding import Binding, BindingType

_SHOWN = {
    "right": "→",
    "left": "←",
    "up": "↑",
    "down": "↓",
    "plus": "+",
    "minus": "-",
    "equals_sign": "=",
    "slash": "/",
    "question_mark": "?",
    "exclamation_mark": "!",
    "escape": "esc",
}


class Key(NamedTuple):
    """`keys` are Textual's names, with commas between. A `label` puts it on the key bar."""

    keys: str
    action: str
    help: str
    label: str = ""

    @property
    def shown(self) -> list[str]:
        return [
            "+".join(_SHOWN.get(part, part) for part in key.split("+"))
            for key in self.keys.split(",")
        ]


def bindings(keys: Iterable[Key], at_once: bool = False) -> list[BindingType]:
    """`at_once` acts before the next key is read, so that keys typed ahead reach a new prompt.

    It suits a screen that has no text field of its own.
    """
    return [Binding(key.keys, key.action, key.help, show=False, priority=at_once) for key in keys]


# Each pane's name, its tab, and what it shows.
TABS = (
    ("graph", "Graph", "the implication graph"),
    ("cuts", "Cuts", "the cuts of this conflict, compared"),
    ("lbd", "LBD", "the LBD distributions"),
    ("reduction", "Tiers", "the reduction: what each tier kept and removed, and why"),
    ("working", "Working", "the working behind this event, or the result"),
    ("watches", "Watches", "the watch lists"),
    ("scores", "Scores", "the variables' scores and phases"),
    ("tree", "Tree", "the search tree, or the splitting tree"),
    ("plots", "Plots", "level, LBD averages and database size over time"),
    ("why", "Why", "the last answer to why"),
)

STEP_KEYS = (
    Key("right", "step", "Step to the next event", "step"),
    Key("left", "back", "Step back", "back"),
    Key("d", "next('decision')", "Next decision"),
    Key("D", "previous('decision')", "Previous decision"),
    Key("c", "next('conflict')", "Next conflict", "conflict"),
    Key("C", "previous('conflict')", "Previous conflict"),
    Key("s", "next('restart')", "Next restart"),
    Key("S", "previous('restart')", "Previous restart"),
    Key("r", "next('reduction')", "Next reduction", "reduction"),
    Key("R", "previous('reduction')", "Previous reduction"),
    Key("home", "first", "Go to the start of the run"),
    Key("space", "play", "Play, or pause", "play"),
    Key("plus", "speed(1)", "Play faster"),
    Key("minus", "speed(-1)", "Play slower"),
    Key("f", "fast", "Fast mode: run at full speed, or pause", "fast"),
    Key("escape", "escape", "Cancel a long move; else clear the selection or the full screen"),
)
MOVING_KEYS = (
    *STEP_KEYS,
    Key("end", "furthest", "Go to the furthest point that this branch has reached"),
    Key("g", "do('asking.go_to_conflict')", "Go to conflict N"),
    Key("G", "do('asking.go_to_step')", "Go to step N"),
    Key("v", "do('seeing.choose_grain')", "Step size: resolutions, minimisation, watches"),
    Key("b", "do('breakpoints.edit')", "Breakpoints: add or remove one", "break"),
)
ASKING_KEYS = (
    Key(
        "w",
        "do('asking.why')",
        "Ask why, about the selected literal or clause, or else this event",
        "why",
    ),
    Key("W", "do('asking.core')", "Ask why UNSAT: the core and the resolution proof"),
    Key("x", "do('forks.decide')", "What if: choose the next decision"),
    Key(
        "i", "do('forks.what_if')", "What if: decide, restart, reduce or change a policy", "what if"
    ),
    Key("B", "do('forks.branches')", "Branches: compare their counts, and return to one"),
    Key("o", "do('forks.settings')", "Settings: presets and options", "options"),
    Key("equals_sign", "do('forks.versus')", "Run another preset side by side"),
)
SEEING_KEYS = (
    *(
        Key(str((index + 1) % 10), f"front('{name}')", f"Show {shows}")
        for index, (name, _, shows) in enumerate(TABS)
    ),
    Key("z", "zoom", "Fill the screen with the focused pane, or return", "zoom"),
    Key("u", "do('seeing.next_cut')", "Draw the next cut: first UIP, later UIPs, decisions"),
    Key("a", "do('seeing.unfold')", "Unfold more of a large graph"),
    Key("A", "do('seeing.fold')", "Fold the graph again"),
    Key("slash", "do('seeing.search')", "Search the clauses, by literal or number"),
    Key("y", "do('seeing.sort')", "Sort the clauses by number, size, LBD or uses"),
    Key("t", "do('seeing.filter_clauses')", "Filter the clauses: original, learnt, or one tier"),
    Key("p", "app.projector", "Projector layout, on or off"),
    Key("exclamation_mark", "notices", "Show the warnings, and the whole narration"),
)
KEEPING_KEYS = (
    Key("m", "do('bookmarks.add')", "Bookmark this moment, with a note", "mark"),
    Key("M", "do('bookmarks.edit')", "Bookmarks: go to one, or remove it"),
    Key("n", "do('bookmarks.go_to_next')", "Next bookmark"),
    Key("N", "do('bookmarks.go_to_previous')", "Previous bookmark"),
    Key("ctrl+s", "do('files.save')", "Save a walkthrough"),
    Key("e", "do('files.export')", "Export the graph or the trace"),
    Key("ctrl+o", "app.start", "Open a lesson, example, file or typed formula"),
)
PANE_KEYS = (
    Key("up,k", "cursor(0, -1)", "Select the node or row above"),
    Key("down,j", "cursor(0, 1)", "Select the node or row below"),
    Key("shift+left,h", "cursor(-1, 0)", "Select to the left; in the graph, towards the reasons"),
    Key("shift+right,l", "cursor(1, 0)", "Select to the right"),
    Key("enter", "choose", "Unfold the selection, or open its menu: why, decide, breakpoints"),
    Key("pageup", "leaf(0, -1)", "Scroll up a page"),
    Key("pagedown", "leaf(0, 1)", "Scroll down a page"),
    Key("ctrl+left,H", "leaf(-1, 0)", "Scroll left"),
    Key("ctrl+right,L", "leaf(1, 0)", "Scroll right"),
    Key("ctrl+home", "leaf(0, -1000000000)", "Scroll to the top"),
    Key("ctrl+end", "leaf(0, 1000000000)", "Scroll to the bottom"),
)
HELP_KEY = Key("question_mark,f1", "app.help", "Help", "help")
APP_KEYS = (
    HELP_KEY,
    Key("ctrl+p", "app.command_palette", "Command palette: find any command by name"),
    Key("T", "app.switch_theme", "Light or dark theme"),
    Key("q,ctrl+q,ctrl+c", "app.quit", "Quit", "quit"),
)
FOCUS_KEY = Key("tab,shift+tab", "app.focus_next", "Focus the next or the previous pane")

# The key bar while something is selected.
SELECTION_KEYS = (
    Key("w", "do('asking.why')", "", "why"),
    Key("enter", "do('asking.selection_menu')", "", "menu"),
    Key("escape", "escape", "", "deselect"),
)
START_KEYS = (
    Key("l", "lessons", "Lessons: a course that drives the real solver", "lessons"),
    Key("o,ctrl+o", "file", "Open a file: DIMACS, a formula or a saved walkthrough", "open"),
    Key("t", "formula", "Type a formula: such as (a | b) & ~c", "type"),
    Key("s", "settings", "Settings: the preset and options to run with", "settings"),
    Key("escape", "escape", "Return to the run", "back"),
)
VERSUS_KEYS = (
    *(key._replace(label="") if key.keys in ("left", "r") else key for key in STEP_KEYS[:-1]),
    Key("1", "examine(0)", "Open the left run in the stepper", "left"),
    Key("2", "examine(1)", "Open the right run in the stepper", "right"),
    Key("3", "swap_charts", "Show the LBD distributions or the plots over time", "plots"),
    Key("escape", "escape", "Pause; else leave the side-by-side screen"),
)

STEPPER_KEYS = (*MOVING_KEYS, *ASKING_KEYS, *SEEING_KEYS, *KEEPING_KEYS)
GROUPS = {
    "Moving": MOVING_KEYS,
    "Asking and forking": ASKING_KEYS,
    "Seeing": SEEING_KEYS,
    "In the focused pane": (FOCUS_KEY, *PANE_KEYS),
    "Keeping": KEEPING_KEYS,
    "Side by side, where the keys that step, play and run move both": VERSUS_KEYS[-4:],
    "On the start screen": START_KEYS,
    "Everywhere": APP_KEYS,
}
