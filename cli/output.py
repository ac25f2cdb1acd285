"""Standard output and standard error, whatever they are connected to."""

from __future__ import annotations

import codecs
import io
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress

from satscope.engine.errors import OptionError, SatscopeError
from satscope.engine.reading import printable
from satscope.engine.storage import write_atomically

_ASCII = {"¬": "~", "∨": "|", "∧": "&", "→": "->", "↔": "<->", "⊕": "^", "⊥": "false"}
_ASCII |= {"⊤": "true", "≤": "<=", "≥": ">=", "×": "x", "·": "-", "…": "...", "–": "-", "—": "-"}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    signs = error.object[error.start : error.end]
    text = "".join(_ASCII.get(sign, sign) for sign in signs)
    return text.encode("ascii", "backslashreplace").decode("ascii"), error.end


def prepare_streams() -> None:
    """What the output's encoding cannot take is spelt in ASCII, and closed output is dropped."""
    codecs.register_error("satscope", _spell_out)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            # Windows would write a redirected output in a code page without the signs of logic.
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="satscope")


def discard_output() -> None:
    """Python flushes standard output on exit, and would report the same failure again."""
    try:
        sys.stdout.flush()
    except OSError:
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())


def note(message: str) -> None:
    """Tell the user something on standard error."""
    with suppress(OSError):
        print(*map(printable, message.split("\n")), sep="\n", file=sys.stderr, flush=True)


def warn(message: str) -> None:
    note(f"satscope: warning: {message}")


def complain(message: str) -> None:
    note(f"satscope: error: {message}")


def write_document(text: str, path: str | None) -> None:
    """Write a file's worth of UTF-8 to `path`, or to standard output for None or `-`."""
    if path is not None and path != "-":
        write_atomically(path, text)
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
    else:
        sys.stdout.write(text)


def refuse_to_overwrite(target: str | None, *inputs: str | None) -> None:
    """Raise if the output `target` is, under any name, one of the input files."""
    if target is None or not os.path.isfile(target):
        return
    for source in filter(None, inputs):
        with suppress(OSError):
            status = os.fstat(0) if source == "-" else os.stat(os.path.expanduser(source))
            if os.path.samestat(status, os.stat(target)):
                raise OptionError(f"{target} is the input; write the output to another file")


def print_list(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A table on a terminal. When piped: one entry a line, with tabs between its cells."""
    cells = [[printable(cell) for cell in row] for row in rows]
    if not sys.stdout.isatty():
        sys.stdout.writelines("\t".join(row).rstrip() + "\n" for row in cells)
        return

    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    table.add_column(headings[0], style="bold", no_wrap=True)
    for heading in headings[1:]:
        table.add_column(heading, overflow="fold")
    for row in cells:
        table.add_row(*map(Text, row))
    Console().print(table)


def require_terminal(instead: str = "`satscope trace FORMULA` prints a run as text") -> None:
    """Raise unless the app can draw and read keys. A piped standard input gives way to the keys."""
    if sys.stdout.isatty() and os.environ.get("TERM") != "dumb":
        with suppress(OSError):
            if not os.isatty(0):
                _attach_keyboard()
            return
    raise SatscopeError(f"the app needs a terminal; without one, {instead}")


def _attach_keyboard() -> None:
    # macOS cannot poll /dev/tty itself, so open the terminal under its own name.
    name = "CONIN$" if sys.platform == "win32" else os.ttyname(sys.stdout.fileno())
    keyboard = os.open(name, os.O_RDWR)
    if keyboard:
        os.dup2(keyboard, 0)
        os.close(keyboard)
    sys.stdin = sys.__stdin__ = open(0, encoding="utf-8", closefd=False)  # type: ignore[misc]  # noqa: SIM115
