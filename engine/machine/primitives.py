"""The markers and machine operations of kernel code, as the interpreted engine has them."""

import math
import struct
from collections.abc import Callable, Iterable
from typing import Any, ClassVar, TypeVar

from .vectors import IntPointer, Item, Vector

Function = TypeVar("Function", bound=Callable[..., Any])


class Record:
    """A struct: each annotated field starts as zero, None, an empty vector or a fresh record."""

    FIELDS: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls) -> None:
        cls.FIELDS = tuple(cls.__annotations__)

    def __init__(self) -> None:
        for name, kind in type(self).__annotations__.items():
            setattr(self, name, None if kind is Any else kind())


def inline(function: Function) -> Function:
    """Ask the C compiler to inline the function."""
    return function


def macro(function: Function) -> Function:
    """Have the build paste the function's one `return` expression into every call."""
    return function


def specialised(function: Function) -> Function:
    """Compile the function twice, with its last argument fixed to False and to True."""
    return function


def each(vector: Vector[Item]) -> Iterable[Item]:
    """The items of a vector, for a `for` loop that does not change the items still to come."""
    return vector.at[: vector.size]


def prefetch(items: IntPointer, index: int) -> None:
    """Tell the processor that `items[index]` will soon be read."""


def square_root(number: float) -> float:
    return math.sqrt(number)


def float_to_bits(number: float) -> int:
    """Round to single precision, to fit an int cell. The bits sort as the numbers (>= 0) do."""
    return int(struct.unpack("i", struct.pack("f", number))[0])


def bits_to_float(bits: int) -> float:
    return float(struct.unpack("f", struct.pack("i", bits))[0])
