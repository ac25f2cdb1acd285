"""Sorting and selection of (key, item) pairs, each packed into one 64-bit cell."""

from typing import Final

from .primitives import each, macro
from .vectors import Longs

GREATEST_KEY: Final[int] = 2**31 - 1


@macro
def pair(key: int, item: int) -> int:
    return key << 32 | item


@macro
def key_of(packed: int) -> int:
    return packed >> 32


@macro
def item_of(packed: int) -> int:
    return packed & 0xFFFFFFFF


def sort_by_key(pairs: Longs) -> None:
    """Ascending and stable, so the result is the same on every machine."""
    if pairs.size <= 48:
        insertion_sort(pairs)
    else:
        radix_sort(pairs)


def insertion_sort(pairs: Longs) -> None:
    cells = pairs.at
    for next_place in range(1, pairs.size):
        moving = cells[next_place]
        place = next_place
        while place > 0 and key_of(cells[place - 1]) > key_of(moving):
            cells[place] = cells[place - 1]
            place -= 1
        cells[place] = moving


def radix_sort(pairs: Longs) -> None:
    size = pairs.size
    differing = 0
    for packed in each(pairs):
        differing |= packed ^ pairs.at[0]
    # The vector's own tail holds the second copy and the buckets.
    pairs.resize(2 * size + 256)
    cells = pairs.at
    source, target, buckets = 0, size, 2 * size
    for shift in range(32, 64, 8):
        if not differing >> shift & 255:
            continue
        for digit in range(256):
            cells[buckets + digit] = 0
        for packed in cells[source : source + size]:
            cells[buckets + (packed >> shift & 255)] += 1
        start = target
        for digit in range(256):
            cells[buckets + digit], start = start, start + cells[buckets + digit]
        for packed in cells[source : source + size]:
            bucket = buckets + (packed >> shift & 255)
            cells[cells[bucket]] = packed
            cells[bucket] += 1
        source, target = target, source
    if source:
        for index in range(size):
            cells[index] = cells[source + index]
    pairs.resize(size)


def select_key(pairs: Longs, rank: int) -> int:
    """Hoare's quickselect: the key that sorting would put at index `rank`. Reorders the pairs."""
    cells = pairs.at
    low, high = 0, pairs.size - 1
    while low < high:
        pivot = key_of(cells[(low + high) // 2])
        left, right = low, high
        while left <= right:
            while key_of(cells[left]) < pivot:
                left += 1
            while key_of(cells[right]) > pivot:
                right -= 1
            if left <= right:
                cells[left], cells[right] = cells[right], cells[left]
                left += 1
                right -= 1
        if rank <= right:
            high = right
        elif rank >= left:
            low = left
        else:
            break
    return key_of(cells[rank])
