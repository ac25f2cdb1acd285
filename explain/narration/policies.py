"""Words for restarts, modes, rephasing, splitting and changes of options."""

from collections.abc import Mapping

from satscope.engine import Moment, events
from satscope.explain.narration.phrases import sentences
from satscope.explain.notation import Notation, counted, figure

_URGES = {
    "geometric": "{since}, and the geometric interval is {interval}",
    "luby": "{since}, and Luby's sequence allows {luby} × {unit}",
    "levels": "the last {window} came at level {recent} on average, and {factor} × {recent} "
    "exceeds the overall average, {overall}",
    "lbd": "the last {window} gave an average LBD of {recent}, and {factor} × {recent} exceeds "
    "the overall average, {overall}",
    "moving_average": "the fast average of LBDs is {fast}, and {factor} × {fast} exceeds the slow "
    "average, {slow}",
    "plugin": "{since}, and the plugin asks for one",
    "user": "you asked for it",
    "mode_switch": "the search is about to change mode",
    "rephase": "the saved phases are about to be overwritten",
    "options_change": "the new search options need a fresh trail",
}
_SOURCES = {
    "best": "the values of the longest trail that was free of conflict, where it has them",
    "original": "the default sign",
    "inverted": "the opposite of the default sign",
    "walk": "the best assignment that a local search found",
}


def _figures(figures: events.Figures) -> dict[str, str]:
    """With enough digits that the inequality can be seen to hold."""
    shown = {name: figure(value) for name, value in figures.items()}
    if "factor" in figures and "trail" not in figures:
        recent, overall, factor = (float(text.replace(",", "")) for text in shown.values())
        if factor * recent <= overall:
            return {name: f"{value:.8g}" for name, value in figures.items()}
    return shown


def restart(event: events.Restart, moment: Moment, notation: Notation) -> str:
    conflicts = counted(event.figures.get("conflicts", 0), "conflict")
    why = _URGES[event.cause].format(
        **_figures(event.figures),
        since=f"the search began afresh {conflicts} ago",
        window=counted(int(moment.options["restart_window"]), "conflict"),
    )
    if event.level:
        return (
            f"Restart: {why}. The trail is kept up to level {event.level}, whose decisions "
            "outrank every free variable."
        )
    learns = moment.options["algorithm"] == "cdcl"
    return f"Restart: {why}. Every decision is undone{'; the learnt clauses stay' * learns}."


def restart_blocked(event: events.RestartBlocked, moment: Moment, notation: Notation) -> str:
    return (
        "Restarts are put off: at the conflict the trail had {trail} literals, over {factor} × "
        "its recent average of {average}, so a model may be near. The window of recent LBDs "
        "starts afresh."
    ).format_map(_figures(event.figures))


def mode_switch(event: events.ModeSwitch, moment: Moment, notation: Notation) -> str:
    if event.mode == "stable":
        return (
            "Switch to stable mode, which is good at finding models: it decides by EVSIDS and "
            "restarts by Luby's sequence, in units of "
            f"{counted(int(moment.options['stable_restart_interval']), 'conflict')}."
        )
    return (
        "Switch to focused mode, which is good at refuting: decisions and restarts follow the "
        f"options again ({moment.options['decision']} and {moment.options['restart']})."
    )


def rephase(event: events.Rephase, moment: Moment, notation: Notation) -> str:
    return f"Rephase: the saved phases are overwritten with {_SOURCES[event.source]}."


def split(event: events.Split, moment: Moment, notation: Notation) -> str:
    if not event.cube:
        return "The search returns to the root of the splitting tree, since its task has changed."
    last, node = event.cube[-1], notation.cube(event.cube)
    if last > 0:
        return (
            f"This node has used up its conflicts, so split on {notation.variable(last)}, chosen "
            f"for how often its two literals occur in open clauses. First search {node}."
        )
    lemma = event.lemma and notation.numbered(event.lemma.clause, event.lemma.literals)
    return sentences(
        f"The half with {notation.literal(-last)} is refuted, so search {node}.",
        f"The lemma {lemma} records that." if lemma else "",
    )


def settings(changes: Mapping[str, object], notation: Notation) -> str:
    words = (f"{name}={str(value).lower()}" for name, value in changes.items())
    return notation.listed(words, len(changes))


def options_change(event: events.OptionsChange, moment: Moment, notation: Notation) -> str:
    if not event.changes:
        return "The options stay as they were."
    return f"From here on the search runs with {settings(event.changes, notation)}."
