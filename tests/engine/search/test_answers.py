"""Answers against python-sat, and proofs against dratify."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine import PRESETS, Formula, OptionError, SatscopeError, Solver
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.peers import binary_proof_as_text, check_answer, check_drat
from tests.support.runs import HURRIED, checked_run, formula_for, named, trace
from tests.support.stream import check_stream

LEARNING = [name for name in PRESETS if name not in ("backtracking", "dpll")]
LITERALS = st.integers(-7, 7).filter(bool)


@settings(max_examples=200)
@given(
    st.lists(st.lists(LITERALS, min_size=1, max_size=4), max_size=30), st.sampled_from([*PRESETS])
)
def test_small_untidy_formulas(clauses, preset):
    checked_run(clauses, preset, HURRIED)


@settings(max_examples=100)
@given(st.integers(0, 10**6), st.integers(50, 130), st.sampled_from(LEARNING), st.booleans())
def test_random_formulas_at_the_threshold(seed, variables, preset, hurry):
    clauses = random_cnf(variables, seed)
    options = {**(HURRIED if hurry else {}), "seed": seed}
    check_answer(Solver(clauses, preset, options).solve(), clauses)


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize(
    ("clauses", "status"),
    [
        ([], "SAT"),
        ([[]], "UNSAT"),
        ([[1, 2], [], [3]], "UNSAT"),
        ([[1], [-1]], "UNSAT"),
        ([[1, 1], [-1, -1]], "UNSAT"),
        ([[1, -1]], "SAT"),
        ([[5]], "SAT"),
    ],
)
def test_edge_cases(clauses, status, preset):
    assert checked_run(clauses, preset)[-1]["status"] == status


@pytest.mark.parametrize("preset", PRESETS)
def test_text_and_binary_proofs_say_the_same(preset, tmp_path):
    # Numbers over 63 take two bytes in a binary proof.
    clauses = [[5 * literal for literal in clause] for clause in formula_for(preset, 5)]
    clauses = formula_for(preset, 5) if preset in ("backtracking", "dpll") else clauses
    text, binary = tmp_path / "proof.drat", io.BytesIO()
    Solver(clauses, preset, HURRIED, proof=text).solve()
    Solver(clauses, preset, HURRIED, proof=binary, binary_proof=True).solve()
    check_drat(clauses, binary.getvalue(), binary=True)
    assert binary_proof_as_text(binary.getvalue()).encode() == text.read_bytes()


def test_a_proof_longer_than_the_buffer_has_its_deletions():
    proof = io.BytesIO()
    solver = Solver(pigeonhole(6), "coverage", HURRIED, proof=proof)
    solver.solve()
    assert len(proof.getvalue()) > 2**16
    assert proof.getvalue().count(b"d ") == solver.statistics.removed > 0
    check_drat(pigeonhole(6), proof.getvalue())


def test_the_outside_checker_rejects_a_proof_with_steps_missing():
    with pytest.raises(AssertionError, match="NOT VERIFIED"):
        check_drat(pigeonhole(3), b"0\n")


class FullDisk(io.BytesIO):
    def write(self, data):
        if data:
            raise OSError(28, "No space left on device")


@pytest.mark.parametrize("holes", [3, 7])
def test_a_proof_that_cannot_be_written_is_an_error(holes):
    solver = Solver(pigeonhole(holes), "glucose", proof=FullDisk())
    with pytest.raises(SatscopeError, match="cut short: No space left"):
        solver.solve()


def test_a_proof_needs_a_binary_stream():
    with pytest.raises(SatscopeError, match="open binary stream"):
        Solver([[1]], proof=io.StringIO())


def test_a_proof_in_a_missing_folder_is_refused_at_once(tmp_path):
    with pytest.raises(SatscopeError, match=r"proof\.drat: cannot write the proof"):
        Solver([[1]], proof=tmp_path / "missing" / "proof.drat")


def test_a_proof_covers_one_problem():
    solver = Solver([[1, 2]], proof=io.BytesIO())
    solver.solve()
    for change in (solver.add_clause, solver.assume):
        with pytest.raises(OptionError, match="DRAT covers one problem"):
            change([-1])


@pytest.mark.parametrize("preset", ["textbook", "chaff", "glucose", "fast"])
def test_sparse_variable_numbers(preset):
    spread = [[40_000 * literal for literal in clause] for clause in pigeonhole(4)]
    proof = io.BytesIO()
    events = trace(Solver(spread, preset, HURRIED, proof=proof))
    check_stream(events)
    assert events[-1]["status"] == "UNSAT" and len(named(events, "decision")) < 200
    # The proof is in the user's numbers; dratify would allocate for each number in between.
    words = [word if word == "d" else int(word) for word in proof.getvalue().decode().split()]
    numbers = sorted({abs(one) for one in [0, *words, *sum(spread, [])] if one != "d"})  # noqa: RUF017
    dense = {sign * n: sign * rank for rank, n in enumerate(numbers) for sign in (1, -1)}
    check_drat(pigeonhole(4), " ".join(str(dense.get(word, word)) for word in words).encode())

    model = Solver(spread[1:], preset).solve().model
    assert len(model) == 800_000
    assert all(any(literal in model for literal in clause) for clause in spread[1:])


def test_a_model_covers_variables_that_occur_in_no_clause():
    model = Solver(Formula([[-2]], variables=4), "fast").solve().model
    assert [abs(literal) for literal in model] == [1, 2, 3, 4] and -2 in model


def test_a_long_chain_of_reasons_does_not_overflow_the_stack():
    length = 5000
    chain = [[-link, link + 1] for link in range(1, length)]
    last = length + 1
    clauses = [*chain, [-1, -length, -last, last + 1], [-1, -length, -last, -last - 1]]
    check_answer(Solver(clauses, options={"minimise": "recursive"}).solve(), clauses)
