from pathlib import Path

import pytest

from satscope.engine import OPTIONS, parse_formula, read_formula
from tests.support.formulas import assorted, pigeonhole
from tests.support.peers import is_satisfiable

TECHNIQUES = [
    name
    for name, option in OPTIONS.items()
    if option.topic == "simplification" and isinstance(option.default, bool)
]


def clauses_of(ran):
    assert ran.code == 0
    return [list(clause) for clause in parse_formula(ran.out, strict=True)]


@pytest.mark.parametrize("technique", [None, *TECHNIQUES])
def test_the_result_is_equisatisfiable(satscope, cnf, technique):
    flags = ["--preset=textbook", f"--set={technique}=true"] if technique else []
    flags += ["--set=probe=true"] * (technique == "hyper_binary")
    for seed in range(8 if technique else 40):
        clauses = assorted(seed)
        result = clauses_of(satscope("simplify", cnf(clauses), *flags))
        assert is_satisfiable(result) == is_satisfiable(clauses)


def test_it_keeps_the_users_numbers_and_reports_each_technique(satscope, cnf):
    path = cnf([[7, -9], [7, -9, 4], [4, 9, -7]])
    ran = satscope("simplify", path, "--preset=textbook", "--set=subsume=true")
    assert clauses_of(ran) == [[7, -9], [4, 9, -7]]
    assert ["subsumption", "1", "1", "0"] in [line.split() for line in ran.err.splitlines()]
    assert "clauses: 3 before, 2 after" in ran.err


def test_a_refuted_formula_becomes_the_empty_clause(satscope, cnf):
    assert clauses_of(satscope("simplify", cnf([[1], [-1, 2], [-2]]))) == [[]]


def test_a_preset_without_techniques_does_not_start_a_search(satscope, cnf):
    ran = satscope("simplify", cnf(pigeonhole(12)), "--preset=glucose")
    assert clauses_of(ran) == [list(clause) for clause in pigeonhole(12)]
    assert "nothing is simplified" in ran.err


def test_a_file_gets_the_same_text_and_keeps_the_names(satscope):
    assert satscope("simplify", "queens:8", "-o", "out.cnf").out == ""
    assert Path("out.cnf").read_text(encoding="utf-8") == satscope("simplify", "queens:8").out
    assert read_formula("out.cnf").names[1] == "Qr1c1"
