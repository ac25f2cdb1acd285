"""How sheets write literals and clauses. Beside levels and counts, x5 is clearer than 5."""

from collections.abc import Iterable, Sequence


def literal_text(literal: int) -> str:
    return f"{'¬' * (literal < 0)}x{abs(literal)}"


def clause_text(literals: Iterable[int]) -> str:
    return " ∨ ".join(map(literal_text, literals))


def listed(items: Iterable[object]) -> str:
    return ", ".join(map(str, items)) or "none"


def literals_text(literals: Iterable[int]) -> str:
    return listed(map(literal_text, literals))


def clauses_text(numbers: Iterable[int]) -> str:
    return listed(f"c{number}" for number in numbers)


def in_words(items: Iterable[object]) -> str:
    """The items as a sentence lists them: a, b and c."""
    *first, last = map(str, items)
    return f"{', '.join(first)} and {last}" if first else last


def are(literals: Sequence[int], state: str) -> str:
    """For example "x1 and ¬x2 are false"."""
    return f"{in_words(map(literal_text, literals))} {'are' if len(literals) > 1 else 'is'} {state}"
