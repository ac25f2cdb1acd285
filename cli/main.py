"""Runs one command, and turns whatever goes wrong into a plain message and an exit code."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from importlib import import_module

from satscope.cli.output import complain, discard_output, prepare_streams
from satscope.cli.parser import parse
from satscope.engine.errors import OptionError, SatscopeError
from satscope.engine.native import why_interpreted

BAD_INPUT = 1
BAD_USAGE = 2
# As a shell reports death by SIGINT.
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line `argv`, by default this program's, and return its exit code."""
    prepare_streams()
    code = 0
    try:
        try:
            code = _run(sys.argv[1:] if argv is None else argv)
        finally:
            sys.stdout.flush()
    except SatscopeError as error:
        complain(str(error))
        return BAD_USAGE if isinstance(error, OptionError) else BAD_INPUT
    except BrokenPipeError:
        discard_output()
        return code
    except OSError as error:
        complain(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
        discard_output()
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except RuntimeError as error:
        if "can't start new thread" not in str(error):  # there is no room for its stack
            raise
    except MemoryError:
        pass  # leaving the handler frees what the command held, which makes room for the message
    else:
        return code
    complain("out of memory")
    return BAD_INPUT


def _run(words: Sequence[str]) -> int:
    try:
        arguments = parse(words)
    except SystemExit:  # argparse has printed the help
        return 0
    if arguments.version:
        from importlib.metadata import version

        obstacle = why_interpreted()
        engine = f"interpreted: {obstacle}" if obstacle else "compiled"
        print(f"satscope {version('satscope')} ({engine})")
        return 0
    if arguments.command is None:
        from satscope.cli.commands.step import open_start_screen

        return open_start_screen()
    code: int = import_module(f"satscope.cli.commands.{arguments.command}").run(arguments)
    return code
