from satscope.lab.comparison.scores import Attempt, Score, common_conflicts, scores

ATTEMPTS = [
    Attempt("p", "a", "SAT", 3, 30),
    Attempt("p", "b", "SAT", 1, 10),
    Attempt("q", "a", "UNSAT", 2, 20),
    Attempt("q", "b", "TIMEOUT", 10),
    Attempt("r", "a", "WRONG", 0.5, 5),
    Attempt("r", "b", "ERROR", 0),
]


def test_par2_and_the_virtual_best():
    assert scores(ATTEMPTS, 10) == [
        Score("a", 1, 1, 3 + 2 + 20, (2, 3)),
        Score("b", 1, 0, 1 + 20 + 20, (1,)),
        Score("virtual best", 1, 1, 1 + 2 + 20, (1, 2)),
    ]


def test_an_answer_after_the_limit_does_not_count():
    assert [score.solved for score in scores(ATTEMPTS, 2.5)] == [1, 1, 2]


def test_conflicts_are_summed_only_where_all_solved():
    assert common_conflicts(ATTEMPTS) == (1, {"a": 30, "b": 10})
    silent = Attempt("p", "c", "SAT", 1)
    assert common_conflicts([*ATTEMPTS, silent])[1]["c"] is None
