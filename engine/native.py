"""Chooses between a compiled kernel and its source, so that a stale binary never runs."""

import os
import zlib
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

_SOURCES = {"_search": "search.interface", "_reading": "reading.scanner"}


@cache
def _obstacle(kernel: str) -> str | None:
    if os.environ.get("SATSCOPE_INTERPRETED", "0") not in ("", "0"):
        return "SATSCOPE_INTERPRETED is set"
    try:
        binary = import_module(f"{__package__}.{kernel}")
    except ImportError:
        return "it is not compiled; install a C compiler, then install satscope again"
    for name, checksum in binary.SOURCES.items():
        source = Path(__file__).parent / name
        if not source.exists() or zlib.crc32(source.read_bytes()) != checksum:
            return f"engine/{name} has changed since it was compiled; run `make build`"
    return None


def load_kernel(kernel: str) -> ModuleType:
    return import_module(f"{__package__}.{_SOURCES[kernel] if _obstacle(kernel) else kernel}")


def why_interpreted() -> str | None:
    """Why the engine runs from source, or None when all of it runs compiled."""
    return next(filter(None, map(_obstacle, _SOURCES)), None)


def is_compiled() -> bool:
    """Whether the compiled engine runs."""
    return why_interpreted() is None
