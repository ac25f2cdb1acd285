"""Why a formula is unsatisfiable: the clauses that it takes, and a resolution proof from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from time import perf_counter

from satscope.engine import Formula, Solver, Timeline
from satscope.engine.control.stepper import Stepper
from satscope.explain.notation import Notation, counted
from satscope.explain.spans import Line, Span, sentence
from satscope.explain.why.recorder import STOPS, Recorder
from satscope.explain.why.resolution import Derivation, clause_name, clause_spans, derive
from satscope.explain.why.tasks import SLICE_SECONDS, Task, finish

REPLAY_SHARE = 0.85  # of the whole task; tracing back from the conclusion is the rest
MOST_LINES = 2000
_ORIGINS = {
    "learn": "learnt",
    "unit": "true at level 0",
    "dead_end": "a dead end of the search",
    "split": "a splitting lemma",
    "conclusion": "the conclusion",
}


class Refutation:
    """`core` numbers the clauses of the formula that the proof uses.

    They are unsatisfiable together with the `failed` assumptions. The core need not be minimal:
    it is what this run happened to use. The proof has `length` derived clauses.
    """

    def __init__(self, recorder: Recorder, used: Iterable[int], failed: tuple[int, ...]) -> None:
        self._recorder, ledger = recorder, recorder.ledger
        in_order = sorted(sorted(used), key=ledger.place)
        self.core = tuple(filter(ledger.is_original, in_order))
        self._derived = in_order[len(self.core) :]
        self.length = len(self._derived)
        self.failed = failed

    def clause(self, number: int) -> tuple[int, ...]:
        """The literals of a clause of the core or the proof."""
        return self._recorder.ledger.literals(number)

    def proof(self) -> Iterator[Derivation]:
        """Each derived clause, after its premises. They are worked out as they are read.

        The last is empty or holds only negated assumptions, unless a clause of the core does.
        A simplification's steps may end in a part of its clause, from which the whole follows.
        """
        for number in self._derived:
            rule, literals, *_ = self._recorder.ledger.entry(number)
            yield derive(number, literals, rule, self._recorder.premises(number), self.clause)

    def lines(self, notation: Notation, most: int = MOST_LINES) -> list[Line]:
        """The core and the proof, each cut off after `most` lines."""
        total = counted(len(self._recorder.ledger.formula), "clause")
        under = f", given {notation.cube(self.failed)}" if self.failed else ""
        lines = [sentence(f"The core has {len(self.core):,} of the {total}{under}:", "heading")]
        for number in self.core[:most]:
            lines.append((Span("  "), *clause_spans(number, self.clause(number), notation)))
        if len(self.core) > most:
            lines.append(sentence(f"  and {len(self.core) - most:,} more", "faint"))
        if self.length:
            lines.append(
                sentence(f"The proof derives {counted(self.length, 'clause')}:", "heading")
            )
            proof = list(islice(self._proof_lines(notation), most + 1))
            lines += proof[:most] + [sentence("  and so on", "faint")] * (len(proof) > most)
        return lines

    def _proof_lines(self, notation: Notation) -> Iterator[Line]:
        for derivation in self.proof():
            origin = _ORIGINS.get(derivation.rule, f"by {derivation.rule.replace('_', '-')}")
            spans = clause_spans(derivation.number, derivation.literals, notation)
            yield *spans, Span(f"  ({origin})", "faint")
            if derivation.rule == "addition":
                names = notation.listed(
                    map(clause_name, derivation.premises), len(derivation.premises)
                )
                yield sentence(f"  its new variable abbreviates {names}")
            else:
                yield from derivation.lines(notation)


def refutation(timeline: Timeline) -> Task[Refutation | None]:
    """Replays the timeline's branch to its end. The answer is None if it finds a model."""
    furthest = timeline.branches[timeline.position.branch].furthest
    return _refute(timeline.replay(), furthest.steps if furthest else 1)


def refute(
    formula: Formula | Iterable[Iterable[int]],
    preset: str = "textbook",
    options: Mapping[str, object] | None = None,
    *,
    assumptions: Iterable[int] = (),
) -> Refutation | None:
    """Solve the formula, and say why it is unsatisfiable. None if it is satisfiable.

    >>> refute([[1, 2], [3], [-1], [-2]]).core
    (1, 3, 4)
    """
    solver = Solver(formula, preset, options)
    solver.assume(assumptions)
    return finish(_refute(solver, 1))


def _refute(run: Stepper, expected_steps: int) -> Task[Refutation | None]:
    recorder = Recorder(run)
    while (result := run.result) is None:
        run.run(*STOPS, until=recorder.listen, seconds=SLICE_SECONDS)
        yield REPLAY_SHARE * min(run.statistics.steps / expected_steps, 1)
    if result.status != "UNSAT":
        return None
    conclusion = recorder.conclude(run.moment, result.failed)
    pending = [conclusion] if conclusion else []
    used, deadline = set(pending), perf_counter() + SLICE_SECONDS
    for done, number in enumerate(pending):
        if not recorder.ledger.is_original(number):
            fresh = set(recorder.premises(number)) - used
            used |= fresh
            pending += fresh
        if perf_counter() > deadline:
            yield REPLAY_SHARE + (1 - REPLAY_SHARE) * done / len(pending)
            deadline = perf_counter() + SLICE_SECONDS
    return Refutation(recorder, used, result.failed)
