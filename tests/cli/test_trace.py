import json

import pytest

from satscope.engine import PRESETS, Solver
from tests.support.formulas import pigeonhole, random_cnf

SLIDES = ("trace", "glueminisat-slides", "--decide=2,4")


def objects(ran):
    assert (ran.code, ran.err) == (0, "")
    return [json.loads(line) for line in ran.out.splitlines()]


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("clauses", [pigeonhole(3), random_cnf(12, 1, ratio=3)], ids=["no", "yes"])
def test_both_formats_have_exactly_the_engines_events(satscope, cnf, preset, clauses):
    events = [event.to_dict() for event in Solver(clauses, preset).events()]
    words = ("trace", cnf(clauses), "--preset", preset)
    assert objects(satscope(*words, "--format=jsonl")) == events
    lines = satscope(*words).out.splitlines()
    numbered = [line.split()[:2] for line in lines if line[:4].strip()]
    assert numbered == [[str(step), event["event"]] for step, event in enumerate(events, 1)]


@pytest.mark.parametrize("limit", [0, 1, 3])
def test_a_conflict_limit_ends_with_unknown(satscope, limit):
    events = objects(satscope("trace", "pigeonhole:4", "--format=jsonl", "--conflicts", limit))
    names = [event["event"] for event in events]
    assert (names[0], names.count("start"), names.count("result")) == ("start", 1, 1)
    assert names.count("conflict") == names.count("backjump") == limit
    assert (events[-1]["status"], events[-1]["model"]) == ("UNKNOWN", None)


def test_text_lists_the_clauses_and_shows_the_analysis(satscope):
    out = satscope(*SLIDES, "--conflicts=1").out
    assert "c10 = ¬7 ∨ ¬8" in out
    assert "c11 = ¬5 ∨ ¬3 ∨ ¬2 (LBD 2" in out
    assert out.split()[-2:] == ["result", "UNKNOWN"]


def test_a_reduction_says_why_clauses_went(satscope):
    assert "other: above the support threshold" in satscope("trace", "tiers", "--conflicts=11").out


def test_explanations_and_ascii(satscope):
    plain, explained = satscope(*SLIDES).out, satscope(*SLIDES, "--explain", "--ascii").out
    assert explained.isascii()
    assert "glue" in explained
    assert "glue" not in plain


def test_fine_steps_come_on_request_and_change_nothing_else(satscope):
    words = ("trace", "pigeonhole:4", "--set=minimise=recursive", "--format=jsonl")
    fine = objects(satscope(*words, "--fine=watches", "--fine=minimisation"))
    kinds = {"watch_visit", "minimisation"}
    assert kinds <= {event["event"] for event in fine}
    assert [event for event in fine if event["event"] not in kinds] == objects(satscope(*words))
