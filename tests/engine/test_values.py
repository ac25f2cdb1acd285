"""Formulas, models and events as programs handle them."""

import dataclasses
import json
import pickle

import pytest

from satscope.engine import Formula, InputError, Solver
from tests.support.formulas import cluttered
from tests.support.runs import EVERYTHING, HURRIED


def test_a_formula_keeps_its_clauses_as_written():
    formula = Formula(([2, -1, 2], [], (literal for literal in [3])), variables=2)
    assert list(formula) == [(2, -1, 2), (), (3,)] == [formula.clause(n) for n in (1, 2, 3)]
    assert (len(formula), formula.variables) == (3, 3)
    assert formula == Formula(formula) != Formula(formula, variables=4)
    for number in (0, 4):
        with pytest.raises(IndexError, match="the formula has 3"):
            formula.clause(number)


@pytest.mark.parametrize(
    ("clauses", "complaint"),
    [
        ([[1, 0]], "0 is not a literal"),
        ([[1.0]], "1.0 is not a literal"),
        ([1, 2], "not a list of literals"),
        ([[-(2**28)]], "past the variable limit"),
    ],
)
def test_what_is_no_formula_is_refused(clauses, complaint):
    with pytest.raises(InputError, match=complaint):
        Solver(clauses)


def test_a_model_is_a_sequence_of_literals():
    model = Solver([[-1], [2], [-3]]).solve().model
    assert model == [-1, 2, -3] and model[1:] == [2, -3] and model[-1] == -3
    assert [one in model for one in (-1, 1, 0, 4, -4)] == [True, False, False, False, False]
    assert {model} == {Solver([[-1], [2], [-3]], "fast").solve().model}


def test_events_are_frozen_and_survive_json_and_pickle():
    solver = Solver(cluttered(0), "fast", HURRIED)
    for event in {type(event): event for event in solver.events(*EVERYTHING)}.values():
        plain = event.to_dict()
        assert json.loads(json.dumps(plain, allow_nan=False)) == plain
        assert pickle.loads(pickle.dumps(event)) == event
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(event, dataclasses.fields(event)[0].name, None)
