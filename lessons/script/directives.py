"""Reads the lines that start with `@` and set the scene. Faults are InputErrors without a line."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator

from satscope.engine import BREAKPOINTS, Event, InputError, Result, resolve_options
from satscope.engine.declaration import unknown_name
from satscope.engine.reading.text import quoted
from satscope.lessons.figures.expression import Expression
from satscope.lessons.figures.scope import EVENTS, is_reserved
from satscope.lessons.script import model

PANES = (
    *("stack", "clauses", "counters", "graph", "cuts", "lbd", "reduction", "working"),
    *("watches", "scores", "tree", "plots", "cactus"),
)
MOST_SECONDS = 600

_RUN = re.compile(
    r"(?P<before>before\s+)?(?:(?P<count>[0-9]{1,6})\s+)?(?P<stop>[a-z_]+)"
    r"(?:\s+where\s+(?P<condition>.+))?"
)


def _words(text: str) -> list[str]:
    """Quotation marks hold a file name together. A backslash is itself, as on Windows."""
    return [a or b for a, b in re.findall(r'"([^"]+)"|(\S+)', text)]


def _flags(text: str, known: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each flag with its value, as on the command line. A plain word has the flag ''."""
    words = iter(_words(text))
    for word in words:
        flag, equals, value = word.partition("=")
        if not word.startswith("--"):
            yield "", word
        elif flag not in known:
            raise unknown_name("flag", flag, known)
        elif equals or (value := next(words, "")):
            yield flag, value
        else:
            raise InputError(f"{flag} needs a value")


def _number(text: str, what: str, most: int) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text) or not 0 < int(text) <= most:
        raise InputError(f"{what} must be a whole number from 1 to {most}, not {quoted(text)}")
    return int(text)


def _start(line: int, text: str) -> model.Item:
    formulas, options, preset, decide = [], {}, "textbook", ""
    for flag, value in _flags(text, ("--preset", "--set", "--seed", "--decide")):
        if flag == "--preset":
            preset = value
        elif flag == "--decide":
            decide = value
        elif flag == "--seed":
            options["seed"] = value
        elif flag:
            name, _, options[name] = value.partition("=")
        else:
            formulas.append(value)
    if len(formulas) != 1:
        raise InputError("@start takes one formula: a name, an example or a file")
    resolve_options(preset, options)
    return model.Begin(line, formulas[0], preset, options, decide)


def _step(line: int, text: str) -> model.Item:
    return model.Run(line, Event, _number(text or "1", "the number of steps", 10**6))


def _run(line: int, text: str) -> model.Item:
    found = _RUN.fullmatch(text)
    if not found or (found["count"] and not int(found["count"])):
        raise InputError("write @run [before] [COUNT] EVENT [where CONDITION], or @run end")
    stops = {**EVENTS, "end": Result}
    if found["stop"] not in stops:
        raise unknown_name("event", found["stop"], stops)
    condition = Expression(found["condition"], line) if found["condition"] else None
    count, before = int(found["count"] or 1), bool(found["before"])
    return model.Run(line, stops[found["stop"]], count, before, condition)


def _break(line: int, text: str) -> model.Item:
    kind, _, value = text.partition(" ")
    if kind not in BREAKPOINTS:
        raise unknown_name("kind of breakpoint", kind, BREAKPOINTS)
    return model.Run(line, kind, value=Expression(value, line) if value else None)


def _fast(line: int, text: str) -> model.Item:
    return model.Fast(line, _number(text or "10", "the seconds", MOST_SECONDS))


def _compare(line: int, text: str) -> model.Item:
    flags = list(_flags(text, ("--preset", "--conflicts")))
    formulas = tuple(value for flag, value in flags if not flag)
    presets = tuple(dict.fromkeys(value for flag, value in flags if flag == "--preset"))
    if not formulas or not presets:
        raise InputError("write @compare FORMULA... --preset A --preset B [--conflicts N]")
    for preset in presets:
        resolve_options(preset)
    limit = _number(dict(flags).get("--conflicts", "1000"), "--conflicts", 10**6)
    return model.Compare(line, formulas, presets, limit)


def _show(line: int, text: str) -> model.Item:
    panes = tuple(dict.fromkeys(text.replace(",", " ").lower().split()))
    for pane in panes:
        if pane not in PANES:
            raise unknown_name("pane", pane, PANES)
    if not panes:
        raise InputError(f"@show needs a pane: {', '.join(PANES)}")
    return model.Show(line, panes)


def _let(line: int, text: str) -> model.Item:
    found = re.fullmatch(r"([A-Za-z]\w*)\s*=\s*(.+)", text)
    if not found:
        raise InputError("write @let NAME = FIGURE")
    if is_reserved(found[1]):
        raise InputError(f"{quoted(found[1])} is the name of a figure; choose another")
    return model.Let(line, found[1], Expression(found[2], line))


def _practise(line: int, text: str) -> model.Item:
    if len(words := _words(text)) != 1:
        raise InputError("@practise takes one formula: a name, an example or a file")
    return model.Practise(line, words[0])


DIRECTIVES: dict[str, Callable[[int, str], model.Item]] = {
    "start": _start,
    "step": _step,
    "run": _run,
    "break": _break,
    "fast": _fast,
    "compare": _compare,
    "show": _show,
    "highlight": lambda line, text: model.Highlight(line, Expression(text, line)),
    "let": _let,
    "check": lambda line, text: model.Check(line, Expression(text, line)),
    "practise": _practise,
}
