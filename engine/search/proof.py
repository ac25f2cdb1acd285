"""Writes DRAT: a line for each clause that is derived or deleted, as text or in binary."""

from typing import Final

from ..machine.vectors import BytePointer, IntPointer
from .codes import Kind
from .state import State

PROOF_BUFFER: Final[int] = 1 << 16
LETTER_A: Final[int] = 97
LETTER_D: Final[int] = 100
SPACE: Final[int] = 32
MINUS: Final[int] = 45
DIGIT_ZERO: Final[int] = 48
NEW_LINE: Final[int] = 10


def prove_line(state: State, deletion: bool, literals: IntPointer, start: int, size: int) -> None:
    end = state.proof.size
    state.proof.resize(end + (5 if state.binary_proof else 12) * size + 4)
    out = state.proof.at
    external = state.external.at
    if state.binary_proof:
        out[end] = LETTER_D if deletion else LETTER_A
        end += 1
        for literal in literals[start : start + size]:
            end = put_binary(out, end, 2 * external[literal >> 1] + (literal & 1))
        out[end] = 0
    else:
        if deletion:
            out[end], out[end + 1] = LETTER_D, SPACE
            end += 2
        for literal in literals[start : start + size]:
            if literal & 1:
                out[end] = MINUS
                end += 1
            end = put_decimal(out, end, external[literal >> 1])
        out[end], out[end + 1] = DIGIT_ZERO, NEW_LINE
        end += 1
    state.proof.resize(end + 1)
    if end >= PROOF_BUFFER:
        state.observer.listener(Kind.WRITE_PROOF, 0, 0, 0, 0)


def put_binary(out: BytePointer, end: int, number: int) -> int:
    """Seven bits a byte, lowest first; the top bit says that more follow."""
    while number > 127:
        out[end] = (number & 127) - 128
        end += 1
        number >>= 7
    out[end] = number
    return end + 1


def put_decimal(out: BytePointer, end: int, number: int) -> int:
    rest = number
    while rest:
        rest //= 10
        end += 1
    out[end] = SPACE
    place = end
    while number:
        place -= 1
        out[place] = DIGIT_ZERO + number % 10
        number //= 10
    return end + 1
