import networkx as nx
import pytest

from satscope.engine import Conflict, Learn, Minimisation, Resolution, Solver
from satscope.explain.graph import CONFLICT, ImplicationGraph
from tests.explain.runs import VARIANTS, learnt, slides
from tests.support.formulas import random_cnf
from tests.support.peers import is_satisfiable


def test_the_slides_graph_and_its_cuts():
    graph = ImplicationGraph(slides().moment)
    assert set(graph.digraph.edges(data="reason")) == {
        *((2, 3, 5), (1, 5, 7), (4, 5, 7), (2, 6, 6), (5, 6, 6)),
        *((5, 7, 8), (3, 7, 8), (6, 8, 9), (7, CONFLICT, 10), (8, CONFLICT, 10)),
    }
    assert graph.uips == (5, 4)
    assert [(cut.name, set(cut.clause), cut.lbd, cut.backjump) for cut in graph.cuts] == [
        ("first-UIP cut", {-5, -2, -3}, 2, 1),
        ("last-UIP cut", {-4, -2, -3}, 2, 1),
        ("decision cut", {-4, -2}, 2, 1),
    ]


def test_uips_between_the_first_and_the_last_are_named_in_order():
    graph = ImplicationGraph(learnt("three-uips").moment)
    names = [cut.name for cut in graph.uip_cuts]
    assert names == ["first-UIP cut", "second-UIP cut", "last-UIP cut"]


@pytest.mark.parametrize("preset, options", VARIANTS[:5])
def test_the_current_cut_follows_the_solver(preset, options):
    met = set()
    for seed in range(3):
        solver = Solver(random_cnf(60, seed), preset, options)
        for event in solver.events(Conflict, Resolution, Minimisation, Learn):
            graph = ImplicationGraph(solver.moment)
            cut, dropped = graph.current_cut, {-node for node in graph.minimised}
            met.add(type(event))
            if isinstance(event, Resolution):
                assert set(cut.clause) == set(event.resolvent)
                assert cut.conflict_side[-1] == event.pivot
            elif isinstance(event, Minimisation):
                assert set(cut.clause) - dropped == set(event.remaining)
            elif isinstance(event, Learn):
                assert set(cut.clause) - dropped == set(event.literals)
                assert dropped == set(event.minimised) and cut.uip == event.uip
                if not dropped and not options.get("chronological"):
                    assert (cut.lbd, cut.backjump) == (event.lbd, event.backjump)
            else:
                assert cut is None
            if solver.statistics.conflicts > 20:
                break
    assert {Resolution, Learn} <= met


@pytest.mark.parametrize("seed", range(6))
def test_uips_are_the_dominators_and_the_first_has_the_least_lbd(seed):
    clauses = random_cnf(30, seed, 3.6, (2, 3, 3, 3, 3, 3, 3))
    solver = Solver(clauses + random_cnf(30, seed + 99, 0.6), options={"chronological": seed > 2})
    checked = 0
    for _ in solver.events(Conflict):
        graph = ImplicationGraph(solver.moment)
        if not graph.has_cuts:
            assert graph.uips == graph.cuts == ()
            continue
        decision = solver.moment.levels[graph.conflict_level][0]
        dominators, chain = nx.immediate_dominators(graph.digraph, decision), [CONFLICT]
        while chain[-1] != decision:
            chain.append(dominators[chain[-1]])
        assert graph.uips == tuple(chain[1:])
        assert graph.uip_cuts == tuple(map(graph.uip_cut, range(len(graph.uips))))
        for cut in graph.cuts:
            assert not is_satisfiable(list(solver.formula), [-literal for literal in cut.clause])
        first, *later = graph.uip_cuts  # Property 1 of the Glucose report
        assert all(first.lbd <= cut.lbd and first.backjump <= cut.backjump for cut in later)
        assert all(solver.moment.reason_of(one) is None for one in graph.decision_cut.clause)
        checked += 1
    assert checked


def test_dpll_has_a_graph_but_no_cuts():
    solver = Solver([[-1, 2], [-1, -2]], "dpll")
    solver.run(Conflict)
    graph = ImplicationGraph(solver.moment)
    assert set(graph.digraph.edges) == {(1, 2), (1, CONFLICT), (2, CONFLICT)}
    assert graph.cuts == graph.uips == () and graph.current_cut is None
