"""Answers from python-sat, for checking examples."""

from pysat.solvers import Minisat22


def models(clauses):
    with Minisat22() as solver:
        solver.append_formula(list(clauses))
        return [set(model) for model in solver.enum_models()]


def is_satisfiable(clauses):
    with Minisat22() as solver:
        solver.append_formula(list(clauses))
        return solver.solve()
