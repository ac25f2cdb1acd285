"""Long jobs that give way every so often, so that a screen keeps answering."""

from collections.abc import Generator
from typing import TypeVar

Answer = TypeVar("Answer")
Task = Generator[float, None, Answer]

SLICE_SECONDS = 0.03


def finish(task: Task[Answer]) -> Answer:
    while True:
        try:
            next(task)
        except StopIteration as end:
            answer: Answer = end.value
            return answer
