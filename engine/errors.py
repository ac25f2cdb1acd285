"""The errors that satscope raises on purpose. `str(error)` is the whole message for the user."""


class SatscopeError(Exception):
    """Base of every error whose cause lies with the user's input, options or machine."""


class InputError(SatscopeError, ValueError):
    """A formula or another file cannot be read."""

    def __init__(self, cause: str, source: str = "", line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        line = "" if self.line is None else f"line {self.line}"
        return ": ".join(filter(None, (self.source, line, self.cause)))


class OptionError(SatscopeError, ValueError):
    """An option, preset or request is unknown, out of range or impossible."""


class PluginError(SatscopeError):
    """A user's policy cannot be loaded, raised an exception or gave an impossible answer."""


class ReplayError(SatscopeError):
    """A saved walkthrough no longer replays as it was recorded."""
