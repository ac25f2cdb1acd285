"""A binary heap of variables: the highest score first, and among equals the lowest variable."""

from .primitives import Record, inline, macro
from .vectors import Floats, Ints


class Heap(Record):
    items: Ints  # the root is at index 1, and the children of index i at 2i and 2i + 1
    positions: Ints  # by variable; 0 when it is not in the heap
    scores: Floats  # by variable


@macro
def outranks(score: float, variable: int, other_score: float, other: int) -> bool:
    return score > other_score or (score == other_score and variable < other)


def empty_heap(heap: Heap, variables: int) -> None:
    """Take every variable out and make room for `variables` of them. The scores stay."""
    heap.items.resize(1)
    heap.positions.clear()
    heap.positions.resize(variables + 1)
    heap.scores.resize(variables + 1)


def sift_up(heap: Heap, variable: int) -> None:
    items, positions, scores = heap.items.at, heap.positions.at, heap.scores.at
    position = positions[variable]
    score = scores[variable]
    while position > 1:
        parent = items[position >> 1]
        if not outranks(score, variable, scores[parent], parent):
            break
        items[position] = parent
        positions[parent] = position
        position >>= 1
    items[position] = variable
    positions[variable] = position


def sift_down(heap: Heap, variable: int) -> None:
    items, positions, scores = heap.items.at, heap.positions.at, heap.scores.at
    size = heap.items.size
    position = positions[variable]
    score = scores[variable]
    while 2 * position < size:
        below = 2 * position
        child = items[below]
        if below + 1 < size:
            sibling = items[below + 1]
            if outranks(scores[sibling], sibling, scores[child], child):
                below += 1
                child = sibling
        if not outranks(scores[child], child, score, variable):
            break
        items[position] = child
        positions[child] = position
        position = below
    items[position] = variable
    positions[variable] = position


@inline
def insert_in_heap(heap: Heap, variable: int) -> None:
    if not heap.positions.at[variable]:
        heap.positions.at[variable] = heap.items.size
        heap.items.push(variable)
        sift_up(heap, variable)


def pop_heap(heap: Heap) -> int:
    top = heap.items.at[1]
    last = heap.items.pop()
    heap.positions.at[top] = 0
    if last != top:
        heap.positions.at[last] = 1
        sift_down(heap, last)
    return top


@inline
def set_score(heap: Heap, variable: int, score: float) -> None:
    rises = score > heap.scores.at[variable]
    heap.scores.at[variable] = score
    if heap.positions.at[variable]:
        if rises:
            sift_up(heap, variable)
        else:
            sift_down(heap, variable)


def divide_scores(heap: Heap, divisor: float) -> None:
    for variable in range(heap.scores.size):
        heap.scores.at[variable] /= divisor
    # Rounding can make two scores equal, and so change which comes first.
    for position in range((heap.items.size - 1) // 2, 0, -1):
        sift_down(heap, heap.items.at[position])
