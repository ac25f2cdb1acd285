"""Two kinds of average over recent values."""

from .primitives import Record
from .vectors import Ints


class Window(Record):
    """The plain average of the last few values."""

    values: Ints
    oldest: int
    total: int


def clear_window(window: Window) -> None:
    window.values.clear()
    window.oldest = 0
    window.total = 0


def add_to_window(window: Window, width: int, value: int) -> None:
    window.total += value
    if window.values.size < width:
        window.values.push(value)
    else:
        window.total -= window.values.at[window.oldest]
        window.values.at[window.oldest] = value
        window.oldest = (window.oldest + 1) % width


def window_average(window: Window) -> float:
    return window.total / window.values.size


class Average(Record):
    """An exponential moving average."""

    value: float
    count: int


def add_to_average(average: Average, span: int, value: float) -> None:
    # The first `span` values are averaged plainly, so that the start at 0 leaves no bias.
    average.count += 1
    average.value += (value - average.value) / min(average.count, span)
