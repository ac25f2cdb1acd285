from satscope.engine import Conflict, Decision, Solver
from satscope.examples import load_formula
from satscope.explain.notation import Notation
from satscope.explain.spans import plain_text
from satscope.explain.trees import search_tree, splitting_tree
from tests.support.formulas import pigeonhole, random_cnf
from tests.support.runs import HURRIED


def test_an_abandoned_branch_hangs_off_the_level_jumped_to():
    solver = Solver(load_formula("kit"))
    solver.run(Conflict)
    solver.run(Decision)
    assert plain_text(search_tree(solver.moment, Notation(ascii=True))).split("\n") == [
        "start",
        "+ [1@1]",
        "| + [2@2]",
        "| | [3@3]",
        "| | [4@4]",
        "| | FALSE c7  back to level 1",
        "| FALSE c6  back to level 0",
        "[3@1]",
        "> here",
    ]


def test_the_left_edge_holds_the_decisions_in_force():
    solver = Solver(random_cnf(100, 1), "fast", HURRIED | {"chronological": True})
    for _ in range(40):
        solver.run(step=solver.statistics.steps + 401)
        moment = solver.moment
        lines = search_tree(moment, Notation())
        marked = [(line[0].text, span.node) for line in lines for span in line if span.node]
        assert marked == [("", level[0]) for level in moment.levels[1:]][-len(marked) :] or not (
            marked or moment.level
        )
        assert sum(span.role == "current" for line in lines for span in line) == 1
    assert moment.history.move_count > 512 and "earlier moves" in lines[0][0].text
    assert "restart: back to level" in plain_text(lines)


def test_the_splitting_tree_accounts_for_every_conflict():
    options = {"splitting": True, "split_conflicts": 8, "split_depth": 3}
    solver = Solver(pigeonhole(5), "glucose", options)
    solver.run(conflicts=70)
    moment = solver.moment
    lines = splitting_tree(moment, Notation())
    assert len(lines) == 1 + len({cube for cube, _ in moment.splits})
    assert (
        sum(int(span.text.split()[0]) for line in lines for span in line if span.role == "faint")
        == 70
    )
    (here,) = (line for line in lines if line[-1].role == "current")
    assert here[1].text == Notation().literal(moment.cube[-1])
    open_nodes = [line for line in lines if "refuted" not in line[-1].text]
    assert len(open_nodes) == 1 + len(moment.cube) < len(lines)


def test_a_run_without_splitting_says_so():
    assert "does not split" in plain_text(splitting_tree(Solver([[1]]).moment, Notation()))
