"""Collects what a reader has to say about one input."""

from satscope.engine.errors import InputError
from satscope.engine.reading.text import printable


class Complaints:
    """Makes errors that name the source, and keeps each warning once."""

    def __init__(self, source: str, strict: bool) -> None:
        self.source = printable(source)
        self.strict = strict
        self.warnings: dict[str, str] = {}  # cause -> the whole message

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, self.source, line)

    def doubt(self, cause: str, line: int | None = None) -> None:
        """Warn that the input may not mean what it is taken to mean; when strict, refuse it."""
        if self.strict:
            raise self.error(cause, line)
        self.warnings.setdefault(cause, str(self.error(cause, line)))
