"""The keys of the lessons. While an answer is being typed, only keys that type nothing are free."""

from satscope.tui.keys import Key

_HELP = Key("f1,question_mark", "help", "Help", "help")
_LAYOUT = Key("ctrl+l", "layout", "Show only the text, only the panes, or both", "layout")
_LEAVE = Key("escape", "leave", "Return from a pane to the text; else leave", "leave")
_SCROLL = (Key("up", "scroll(-1)", "Scroll the text up"), Key("down", "scroll(1)", "Scroll down"))

ASKING_KEYS = (
    Key("enter", "go_on", "Submit the answer", "submit"),
    Key("ctrl+t", "hint", "Give a hint", "hint"),
    Key("ctrl+g", "give_up", "Give the worked answer", "answer"),
    Key("tab", "app.focus_next", "Go to a pane; its arrows select, and Enter picks", "pick"),
    _LAYOUT,
    _LEAVE,
    _HELP,
)
READING_KEYS = (
    Key("enter,space", "go_on", "Read on", "next"),
    Key("left,pageup", "turn(-1)", "Previous page", "back"),
    Key("y", "practise", "You are the solver, on this page's formula", "your turn"),
    Key("s", "explore", "Open this moment in the stepper; Escape returns", "stepper"),
    _LAYOUT,
    _LEAVE,
    _HELP,
)
LESSON_KEYS = tuple(
    dict.fromkeys(
        (
            *ASKING_KEYS[1:],
            *READING_KEYS,
            Key("right,pagedown", "turn(1)", "Next page, even past a question"),
            Key("ctrl+r", "start_again", "Start the lesson again"),
            *_SCROLL,
        )
    )
)
REFEREE_KEYS = (
    Key("ctrl+t", "hint", "Suggest a move", "hint"),
    Key("ctrl+z", "undo", "Take back the last move", "undo"),
    ASKING_KEYS[3],
    _LAYOUT,
    _LEAVE,
    _HELP,
    *_SCROLL,
)
MENU_KEYS = (
    Key("enter", "choose", "Open the lesson", "open"),
    Key("y", "practise", "You are the solver, on any formula", "you are the solver"),
    Key("o", "open_file", "Open a lesson file", "lesson file"),
    Key("escape", "leave", "Go back", "back"),
)
