"""A solve's outcome as the SAT Competition's lines, or as JSON."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator

from satscope.cli.solving.model_text import LINE_WIDTH, json_model, model_lines
from satscope.cli.solving.search import Outcome
from satscope.engine import Formula, Model, is_compiled
from satscope.engine.reading import printable

ANSWERS = {"SAT": "SATISFIABLE", "UNSAT": "UNSATISFIABLE", "UNKNOWN": "UNKNOWN"}
COUNTS = ("conflicts", "decisions", "propagations", "restarts", "reductions")
COUNTS_FOR_EXPERTS = ("learnt", "removed", "visited_literals", "ticks")
MOST_NAMES_LISTED = 40


def comment(text: str) -> None:
    for line in text.split("\n"):
        print(f"c {printable(line)}".rstrip())


def figures(outcome: Outcome, reading_seconds: float) -> dict[str, float]:
    counts = {name: getattr(outcome.statistics, name) for name in COUNTS + COUNTS_FOR_EXPERTS}
    times = {"seconds": outcome.statistics.seconds, "reading_seconds": reading_seconds}
    return counts | {name: round(seconds, 6) for name, seconds in times.items()}


def print_lines(outcome: Outcome, formula: Formula, reading_seconds: float) -> None:
    for name, value in figures(outcome, reading_seconds).items():
        shown = f"{value:.3f}" if name.endswith("seconds") else value
        comment(f"{name.replace('_', ' '):<17}{shown:>13}")
    print("s", ANSWERS[outcome.result.status])
    if (model := outcome.result.model) is not None:
        sys.stdout.writelines(model_lines(model))
        for line in named_lines(formula, model):
            comment(line)


def named_lines(formula: Formula, model: Model) -> Iterator[str]:
    if not formula.names:
        return
    from satscope.examples import board

    own, drawing = _own_names(formula), board(formula, model)
    if len(own) <= MOST_NAMES_LISTED and not drawing:
        yield from (f"{name} = {_truth(variable in model)}" for variable, name in own)
    else:
        yield from _wrapped("true:", (name for variable, name in own if variable in model))
        yield "every other named variable is false"
    if len(formula.definitions) > MOST_NAMES_LISTED:
        yield f"{len(formula.definitions)} more variables were added by Tseitin's method"
    else:
        for variable, meaning in sorted(formula.definitions.items()):
            name, value = formula.names.get(variable, variable), _truth(variable in model)
            yield f"{name} = {value}, added by Tseitin's method to stand for {meaning}"
    if drawing:
        yield f"\n{drawing}"


def _own_names(formula: Formula) -> list[tuple[int, str]]:
    return sorted(pair for pair in formula.names.items() if pair[0] not in formula.definitions)


def _truth(value: bool) -> str:
    return "true" if value else "false"


def _wrapped(heading: str, names: Iterable[str]) -> Iterator[str]:
    line, separator = heading, ""
    for name in names:
        if separator and len(f"c {line}, {name}") > LINE_WIDTH:
            yield line
            line, separator = heading, ""
        line, separator = f"{line}{separator} {name}", ","
    yield line if separator else f"{heading} none"


def print_json(outcome: Outcome, formula: Formula, reading_seconds: float) -> None:
    import json

    model = outcome.result.model
    entries = {
        "status": outcome.result.status,
        "compiled": is_compiled(),
        "stats": figures(outcome, reading_seconds),
        "names": None if model is None else {n: v in model for v, n in _own_names(formula)},
    }
    sys.stdout.write(json.dumps(entries).removesuffix("}") + ', "model": ')
    sys.stdout.writelines(["null"] if model is None else json_model(model))
    print("}")
