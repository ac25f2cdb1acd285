"""The inside of a process in which satscope's own engine makes one run."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable
from typing import Any

from satscope.engine import SatscopeError, Solver, load_plugins, read_formula


def serve(measure: Callable[..., dict[str, Any]]) -> None:
    """Carry out the order of `Setup.run`. The answer goes to a file, as plugins may print."""
    with open(sys.argv[1], encoding="utf-8") as stream:
        order = json.load(stream)
    try:
        formula = read_formula(order["formula"])
        plugins = load_plugins(order["plugin"]) if order["plugin"] else []
        solver = Solver(formula, options=order["options"], decide=order["decide"], plugins=plugins)
        answer = {"warnings": formula.warnings, **measure(solver, **order["request"])}
    except SatscopeError as error:
        answer = {"status": "ERROR", "detail": str(error)}
    except MemoryError:
        answer = {"status": "MEMOUT"}
    with open(order["answer"], "w", encoding="utf-8") as stream:
        stream.write(json.dumps(answer))
