"""A model as text, a piece at a time: it may have hundreds of millions of variables."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from satscope.engine import Model

LINE_WIDTH = 78
BLOCK = 1000


def model_lines(model: Model) -> Iterator[str]:
    """The `v` lines of the SAT Competition."""
    per_line = (LINE_WIDTH - len("v 0")) // len(f" -{len(model)}")

    def lay_out(words: Sequence[object]) -> str:
        starts = range(0, len(words), per_line)
        return "\n".join(" ".join(["v", *map(str, words[k : k + per_line])]) for k in starts)

    yield from _blocks(model, lay_out, "\n")
    yield " 0\n" if model else "v 0\n"


def json_model(model: Model) -> Iterator[str]:
    yield "["
    yield from _blocks(model, lambda words: ", ".join(map(str, words)), ", ")
    yield "]"


def _blocks(model: Model, lay_out: Callable[[Sequence[object]], str], gap: str) -> Iterator[str]:
    yield lay_out(model[: BLOCK - 1])
    if len(model) < BLOCK:
        return
    # In a sparse formula whole blocks have one sign, and so differ only in their leading digits.
    uniform = gap + lay_out([f"#{ending:03}" for ending in range(BLOCK)])
    for first in range(BLOCK, len(model) + 1, BLOCK):
        truth = model._truth[first : first + BLOCK]
        if truth == truth[:1] * BLOCK:
            yield uniform.replace("#", str(model[first - 1] // BLOCK))
        else:
            yield gap + lay_out(model[first - 1 : first - 1 + BLOCK])
