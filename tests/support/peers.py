"""Second opinions: python-sat on answers, and dratify on proofs."""

import dratify
from pysat.solvers import Minisat22


def is_satisfiable(clauses, assumptions=()):
    with Minisat22() as solver:
        solver.append_formula([list(clause) for clause in clauses])
        return solver.solve(list(assumptions))


def check_answer(result, clauses, assumptions=()):
    """The status is the peer's, a model is a model, and failed assumptions do fail."""
    assert result.status == ("SAT" if is_satisfiable(clauses, assumptions) else "UNSAT")
    if result.status == "SAT":
        assert all(literal in result.model for literal in assumptions)
        assert all(any(literal in result.model for literal in clause) for clause in clauses)
    else:
        assert set(result.failed) <= set(assumptions)
        assert not is_satisfiable(clauses, result.failed)


def binary_proof_as_text(proof):
    lines, words, number, shift = [], None, 0, 0
    for byte in proof:
        if words is None:
            words = {"a": [], "d": ["d"]}[chr(byte)]
            continue
        number |= (byte & 127) << shift
        shift += 7
        if byte < 128:
            words.append(str(-(number >> 1) if number & 1 else number >> 1))
            if not number:
                lines.append(" ".join(words) + "\n")
                words = None
            number = shift = 0
    assert words is None, "the proof ends in mid-clause"
    return "".join(lines)


def check_drat(clauses, proof, binary=False):
    """`proof`, in bytes, refutes the clauses."""
    formula = dratify.CNF(max((abs(one) for clause in clauses for one in clause), default=0))
    for clause in clauses:
        formula.add_dimacs(clause)
    text = binary_proof_as_text(proof) if binary else proof.decode("ascii")
    verdict = dratify.check_proof(formula, text)
    assert verdict.ok, verdict.report()
