"""abcdSAT's recursive splitting. The checker sees that each node and lemma is in order."""

from itertools import pairwise

import pytest

from satscope.engine import Solver, Split
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.runs import HURRIED, checked_run, named


@pytest.mark.parametrize("clauses", [pigeonhole(5), random_cnf(60, 1), random_cnf(60, 2)])
def test_a_split_search_has_a_valid_proof_although_clauses_are_reduced(clauses):
    events = checked_run(clauses, "coverage", HURRIED | {"splitting": True, "split_conflicts": 2})
    splits = named(events, "split")
    assert max(len(split["cube"]) for split in splits) == HURRIED["split_depth"]
    assert any(split["lemma"] for split in splits) or events[-1]["status"] == "SAT"


def test_a_node_is_split_after_500_conflicts():
    solver = Solver(pigeonhole(11), "glucose", {"splitting": True})
    cubes = [solver.step(Split).cube for _ in range(4)]
    assert [len(cube) for cube in cubes] == [1, 2, 3, 4] and solver.moment.cube == cubes[-1]
    assert [cube for cube, _ in solver.moment.splits] == cubes
    entered = [0, *(conflicts for _, conflicts in solver.moment.splits)]
    assert all(500 <= later - earlier < 520 for earlier, later in pairwise(entered))
