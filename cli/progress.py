"""A line on standard error that moves during a long wait, if somebody is there to watch it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import perf_counter

from satscope.engine import Statistics

# A shorter wait needs no comfort, and so never pays for importing Rich.
QUIET_SECONDS = 0.5


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Gives a function to call with each new text. The line is wiped at the end."""
    started, watched, live = perf_counter(), sys.stderr.isatty(), None

    def show(text: str) -> None:
        nonlocal live
        elapsed = perf_counter() - started
        if not watched or elapsed < QUIET_SECONDS:
            return
        from rich.console import Console
        from rich.live import Live
        from rich.text import Text

        if live is None:
            console = Console(stderr=True)
            live = Live(console=console, transient=True, auto_refresh=False, redirect_stdout=False)
            stack.enter_context(live)
        live.update(Text.assemble((f"{elapsed:5.1f} s  ", "bold"), text), refresh=True)

    with ExitStack() as stack:
        yield show


def search_summary(statistics: Statistics) -> str:
    rate = statistics.conflicts / max(statistics.seconds, 1e-6)
    return (
        f"{statistics.conflicts:,} conflicts ({rate:,.0f}/s), {statistics.restarts:,} restarts, "
        f"{statistics.reductions:,} reductions\n"
        f"{'':9}{statistics.variables:,} variables, {statistics.original_clauses:,} clauses, "
        f"{statistics.learnt_clauses:,} learnt, LBD {statistics.slow_lbd:.1f}"
    )
