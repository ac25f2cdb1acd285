"""Growable flat arrays, as the interpreted engine has them. machine.pxi holds the C twins.

`vector.at[i]` is item i. Compiled, `at` is a bare C pointer: a loop may keep it in a local
variable, but must take it again after anything that can grow the vector.
"""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar

Item = TypeVar("Item", int, float)

if TYPE_CHECKING:
    IntPointer = array[int]
    BytePointer = array[int]
else:
    IntPointer = BytePointer = array


class Vector(Generic[Item]):
    TYPECODE: ClassVar[str]

    def __init__(self) -> None:
        self.at: array[Item] = array(self.TYPECODE)
        self.size = 0

    def reserve(self, capacity: int) -> None:
        if capacity > len(self.at):
            old = self.at
            self.at = old[:]
            self.at.frombytes(bytes((capacity + capacity // 2 + 4 - len(old)) * old.itemsize))
            del old[:]  # so that using a stale `at` fails here too, as it would in C

    def resize(self, size: int) -> None:
        """Shorten the vector, or lengthen it with zeros."""
        self.reserve(size)
        if size > self.size:
            added = bytes((size - self.size) * self.at.itemsize)
            self.at[self.size : size] = array(self.TYPECODE, added)
        self.size = size

    def push(self, item: Item) -> None:
        self.reserve(self.size + 1)
        self.at[self.size] = item
        self.size += 1

    def pop(self) -> Item:
        self.size -= 1
        return self.at[self.size]

    def clear(self) -> None:
        self.size = 0

    def release(self) -> None:
        """Empty the vector and give its memory back."""
        del self.at[:]
        self.size = 0

    def permute(self, places: Vector[int], width: int) -> None:
        """Move each row i of `width` items to row `places[i]`. An empty vector stays empty."""
        if self.size:
            self.resize(places.size * width)
            old = self.at[: self.size]
            for index, item in enumerate(old):
                self.at[places.at[index // width] * width + index % width] = item

    # The rest is for Python code outside the kernels.

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: int) -> Item:
        if not 0 <= index < self.size:
            raise IndexError(index)
        return self.at[index]

    def tolist(self, start: int = 0, stop: int = -1) -> list[Item]:
        return self.at[start : self.size if stop < 0 else min(stop, self.size)].tolist()

    def tobytes(self) -> bytes:
        return self.at[: self.size].tobytes()

    def load(self, buffer: Any) -> None:
        """Replace the contents with the raw bytes of `buffer`."""
        self.at = array(self.TYPECODE, bytes(buffer))
        self.size = len(self.at)

    def copy(self) -> Self:
        twin = type(self)()
        twin.at = self.at[: self.size]
        twin.size = self.size
        return twin

    def difference_from(self, base: Self) -> bytes:
        """What `base.changed_by` needs to make this vector. Only the C twin saves room by it."""
        return self.tobytes()

    def changed_by(self, difference: bytes) -> Self:
        changed = type(self)()
        changed.load(difference)
        return changed

    def bytes_used(self) -> int:
        return self.size * self.at.itemsize


class Bytes(Vector[int]):
    """Signed 8-bit items."""

    TYPECODE = "b"


class Ints(Vector[int]):
    """Signed 32-bit items."""

    TYPECODE = "i"


class Longs(Vector[int]):
    """Signed 64-bit items."""

    TYPECODE = "q"


class Floats(Vector[float]):
    """Double-precision items."""

    TYPECODE = "d"
