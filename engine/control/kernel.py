"""The search kernel, compiled or from source, and how its state is copied and configured."""

from array import array
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from satscope.engine.native import load_kernel
from satscope.engine.options import OPTIONS, Options

if TYPE_CHECKING:
    from satscope.engine.search import interface as kernel
    from satscope.engine.search.state import State
else:
    kernel = load_kernel("_search")
    State = kernel.State

__all__ = [
    "State",
    "apply_options",
    "bytes_used",
    "copy_state",
    "external",
    "internal",
    "ints",
    "kernel",
]

# From a field's dotted name and its vector to the copy's vector.
CopyVector = Callable[[str, Any], Any]


def ints(numbers: Iterable[int]) -> "kernel.Ints":
    vector = kernel.Ints()
    vector.load(array("i", numbers))
    return vector


def _copy_into(source: Any, target: Any, copy_vector: CopyVector, prefix: str) -> None:
    for name in source.FIELDS:
        value = getattr(source, name)
        if hasattr(value, "FIELDS"):
            _copy_into(value, getattr(target, name), copy_vector, f"{prefix}{name}.")
        elif hasattr(value, "bytes_used"):
            setattr(target, name, copy_vector(prefix + name, value))
        else:
            setattr(target, name, value)


def copy_state(state: State, copy_vector: CopyVector = lambda _, vector: vector.copy()) -> State:
    """A copy with nobody listening. Options and plugins, which are Python objects, are shared."""
    twin = State()
    _copy_into(state, twin, copy_vector, "")
    twin.observer.listener = None
    return twin


def bytes_used(record: Any) -> int:
    if hasattr(record, "FIELDS"):
        return 64 * len(record.FIELDS) + sum(bytes_used(getattr(record, n)) for n in record.FIELDS)
    return record.bytes_used() if hasattr(record, "bytes_used") else 0


def apply_options(state: State, options: Options) -> None:
    state.options = options
    for name, option in OPTIONS.items():
        value = options[name]
        setattr(state.settings, name, option.choices.index(str(value)) if option.choices else value)


def external(state: State, literal: int) -> int:
    """The user's number for a literal of the kernel."""
    number = state.external[literal >> 1]
    return -number if literal & 1 else number


def internal(state: State, literal: int) -> int:
    """The kernel's literal for the user's, or 0 if it has none."""
    variable = kernel.find_variable(state, min(abs(literal), 2**31))
    return 2 * variable + (literal < 0) if variable else 0
