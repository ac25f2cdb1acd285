"""The two themes. Their hues follow Okabe and Ito's palette for colour-blind readers."""

from functools import cache

from rich.style import Style
from textual.theme import Theme

LEVEL_COLOURS = 6

# Each role's colour in the dark and in the light theme.
_COLOURS = {
    "paper": ("#11151c", "#ffffff"),
    "card": ("#1e2530", "#eceff4"),
    "frame": ("#4b5668", "#9aa4b2"),
    "plain": ("#e8ebf0", "#14181f"),
    "faint": ("#939eaf", "#5b6573"),
    "accent": ("#6cc0f5", "#005a9c"),
    "alarm": ("#ff8452", "#b93c00"),
    "good": ("#3fd0a4", "#00704f"),
    "cut": ("#f0e442", "#7a5c00"),
    "core": ("#56b4e9", "#0062a8"),
    "support": ("#f0ad2b", "#9c5c00"),
    "other": ("#cfa3c0", "#8a4a74"),
    "level0": ("#e8ebf0", "#14181f"),
    "level1": ("#56b4e9", "#0062a8"),
    "level2": ("#f0ad2b", "#9c5c00"),
    "level3": ("#3fd0a4", "#00704f"),
    "level4": ("#ec9ccb", "#a83279"),
    "level5": ("#e4e07a", "#676400"),
    "level6": ("#ab9dff", "#5b3fd0"),
}
PALETTES = {
    name: {role: pair[side] for role, pair in _COLOURS.items()}
    for side, name in enumerate(("dark", "light"))
}
THEMES = tuple(PALETTES)


def textual_theme(name: str) -> Theme:
    colours = PALETTES[name]
    return Theme(
        name=name,
        dark=name == "dark",
        primary=colours["accent"],
        secondary=colours["core"],
        accent=colours["accent"],
        warning=colours["support"],
        error=colours["alarm"],
        success=colours["good"],
        foreground=colours["plain"],
        background=colours["paper"],
        surface=colours["card"],
        panel=colours["card"],
        text_alpha=1.0,
        variables={
            "frame": colours["frame"],
            "faint": colours["faint"],
            "block-cursor-foreground": colours["paper"],
            "block-cursor-background": colours["accent"],
        },
    )


def level_role(level: int | None) -> str:
    """One colour for a decision level, the same in every pane."""
    if level is None:
        return "plain"
    return f"level{(level - 1) % LEVEL_COLOURS + 1 if level else 0}"


@cache
def style_of(roles: str, theme: str, projector: bool = False) -> Style:
    """The style of roles such as "level2 bold". A projector gets heavier strokes."""
    colours = PALETTES.get(theme, PALETTES["dark"])
    style = Style(color=colours["plain"], bgcolor=colours["paper"])
    for role in roles.split():
        if role == "card":
            style += Style(bgcolor=colours[role])
        else:
            style += Style(color=colours[role]) if role in colours else Style.parse(role)
    return style + Style(bold=True) if projector and "faint" not in roles else style
