"""What a page is made of, whatever it is then written in. A plain string is a paragraph."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from satscope.lessons.exercises.wording import clause_text, literal_text, literals_text


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass(frozen=True)
class ClauseList:
    """Clauses numbered from 1, which a page may set in columns."""

    clauses: Sequence[Sequence[int]]

    def entries(self) -> list[str]:
        return [f"c{n} = {clause_text(clause)}" for n, clause in enumerate(self.clauses, 1)]


@dataclass(frozen=True)
class Graph:
    """The implication graph of the first conflict that these decisions lead to."""

    clauses: Sequence[Sequence[int]]
    decisions: Sequence[int]
    with_cut: bool


Block = str | Table | ClauseList | Graph


def trail_table(levels: Iterable[Sequence[int]]) -> Table:
    """The trail from level 1, where each level starts with its decision."""
    rows = [
        (level, literal_text(decision), literals_text(implied))
        for level, (decision, *implied) in enumerate(levels, 1)
    ]
    return Table(("Level", "Decision", "Implied"), rows)
