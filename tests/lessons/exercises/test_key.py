"""data/version-1 holds a key of that version, which must be marked the same for ever."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine import InputError
from satscope.lessons.exercises import kinds
from satscope.lessons.exercises.key import key_text, read_key
from satscope.lessons.exercises.marking.collection import mark_folder
from satscope.lessons.exercises.marking.table import marks_csv

SAMPLE = Path(__file__).parent / "data" / "version-1"
TEXT = (SAMPLE / "key.json").read_text(encoding="utf-8")


def test_a_key_of_version_1_marks_without_the_generators(monkeypatch):
    for name, kind in kinds.KINDS.items():
        monkeypatch.setitem(kinds.KINDS, name, replace(kind, attempt=None))
    [entry] = mark_folder(read_key(SAMPLE / "key.json").sheets, SAMPLE / "answers")
    lost = {label: points for label, points in entry.script.points.items() if points < 4}
    assert (entry.status, len(entry.script.points)) == ("marked", 32)
    assert " ".join(f"{label}={points}" for label, points in lost.items()) == (
        "1b=2 2b=2 2c=0 2d=0 3c=3 4a=0 4d=1 5c=2 5d=0 6d=3 7a=1 7c=1"
    )
    assert entry.script.feedback[0].startswith("1b: ¬x7 is missing (c13 is unit")


def test_a_key_is_written_as_it_was_read():
    assert key_text(read_key(SAMPLE / "key.json")) == TEXT


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT.replace('"version": 1', '"version": 2'), "version 2; upgrade"),
        (TEXT[: len(TEXT) // 2], r"line \d+: .*damaged"),
        (TEXT.replace('"answers"', '"replies"'), "sheet [A-Z]+: 'answers' is missing"),
        (TEXT.replace('"stem": "', '"stem": "../'), "file name"),
        ("[" * 100_000, "not an exercise key"),
        ('{"version": 1}', "not an exercise key"),
    ],
    ids=["newer", "cut", "field", "path", "deep", "other"],
)
def test_a_bad_key_is_refused_with_its_cause(tmp_path, text, message):
    (tmp_path / "key.json").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_key(tmp_path / "key.json")


def places(node):
    inner = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    for name in inner:
        yield node, name
        yield from places(node[name])


@settings(max_examples=120)
@given(st.randoms(use_true_random=False), st.sampled_from([None, 0, -1, 2**70, "", [], [[]], {}]))
def test_a_key_with_any_value_changed_marks_or_is_refused(tmp_path_factory, chance, value):
    data = json.loads(TEXT)
    node, name = chance.choice(list(places(data)))
    node[name] = value
    path = tmp_path_factory.getbasetemp() / "fuzzed-key.json"
    path.write_text(json.dumps(data), encoding="utf-8")
    try:
        key = read_key(path)
    except InputError as error:
        assert path.name in str(error)
    else:
        assert marks_csv(mark_folder(key.sheets, SAMPLE / "answers"), ",").count("\r\n") >= 2
