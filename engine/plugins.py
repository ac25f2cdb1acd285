"""Policies that users write in Python. docs/plugins.md has an example of each."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import TYPE_CHECKING, ClassVar

from satscope.engine.errors import PluginError

if TYPE_CHECKING:
    from satscope.engine.control.moment import Moment
    from satscope.engine.control.views import Clause
    from satscope.engine.events import Learn


class Policy:
    """Going back copies a policy with `copy.deepcopy`, so keep all that it remembers in `self`."""

    option: ClassVar[str]

    def on_learn(self, event: Learn) -> None:
        """Called for each learnt clause."""


class DecisionPolicy(Policy):
    option = "decision"

    def decide(self, moment: Moment) -> int | None:
        """A free literal to decide, or None for the lowest free variable."""
        raise NotImplementedError("a DecisionPolicy must define decide(self, moment)")


class RestartPolicy(Policy):
    option = "restart"

    def should_restart(self, moment: Moment) -> bool:
        """Asked after each conflict. The restart comes before the next decision."""
        raise NotImplementedError("a RestartPolicy must define should_restart(self, moment)")


class ReductionPolicy(Policy):
    option = "reduction"

    def reduce(self, moment: Moment, clauses: Sequence[Clause]) -> Iterable[int]:
        """The numbers of the clauses to remove, from among those that may go."""
        raise NotImplementedError("a ReductionPolicy must define reduce(self, moment, clauses)")


@contextmanager
def blaming(path: str) -> Iterator[None]:
    """Turn an exception in the user's code into a message with their file and line."""
    try:
        yield
    except PluginError:
        raise
    except (Exception, SystemExit) as error:
        import traceback

        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == path]
        message = str(error)
        if isinstance(error, SyntaxError) and error.filename == path:
            lines, message = [error.lineno], error.msg
        where = f"{path}: line {lines[-1]}" if lines else path
        raise PluginError(f"{where}: {type(error).__name__}: {message}") from error


def file_of(policy: Policy) -> str:
    module = sys.modules.get(type(policy).__module__)
    return getattr(module, "__file__", None) or type(policy).__name__


def load_plugins(path: str | os.PathLike[str]) -> list[Policy]:
    """Run a Python file, and return one instance of each policy class that it defines."""
    name = os.fspath(path)
    try:
        with open(name, "rb") as stream:
            source = stream.read()
    except OSError as error:
        raise PluginError(f"{name}: {error.strerror}") from error
    if source.startswith((b"\xff\xfe", b"\xfe\xff")):  # as PowerShell's `>` saves it
        source = source.decode("utf-16", "replace").encode()
    module = ModuleType(f"satscope_plugin:{name}")
    module.__file__ = name
    sys.modules[module.__name__] = module
    with blaming(name):
        exec(compile(source, name, "exec", dont_inherit=True), vars(module))
        classes = [
            kind
            for kind in vars(module).values()
            if isinstance(kind, type)
            and issubclass(kind, DecisionPolicy | RestartPolicy | ReductionPolicy)
            and kind.__module__ == module.__name__
        ]
        policies: list[Policy] = [kind() for kind in classes if not kind.__subclasses__()]
    if not policies:
        raise PluginError(
            f"{name}: it defines no subclass of DecisionPolicy, RestartPolicy or ReductionPolicy"
        )
    return policies
