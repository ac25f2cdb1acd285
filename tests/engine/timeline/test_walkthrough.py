import base64
import json
import zlib
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine import (
    OPTIONS,
    PRESETS,
    Conflict,
    Decision,
    DecisionPolicy,
    Formula,
    InputError,
    Learn,
    PluginError,
    Position,
    ReplayError,
    SatscopeError,
    Timeline,
    WatchVisit,
    parse_formula,
)
from satscope.engine.timeline import reopening
from satscope.engine.timeline.reopening import Reopening, load_walkthrough
from satscope.engine.timeline.walkthrough import is_walkthrough, save_walkthrough
from tests.support.formulas import pigeonhole, random_cnf

SAMPLE = Path(__file__).parent / "samples" / "version1.json"
TEXT = SAMPLE.read_text(encoding="utf-8")
NOTES = [
    "The first conflict: which clause is false?",
    "¬ marks a negation.\nCount the levels to get the LBD.",
    "A watch is visited.",
]
GONE = ...


@pytest.fixture
def path(tmp_path):
    return tmp_path / "lecture.json"


def edited(path, keys, value):
    entries = holder = json.loads(TEXT)
    for key in keys[:-1]:
        holder = holder[key]
    if value is GONE:
        del holder[keys[-1]]
    else:
        holder[keys[-1]] = value
    path.write_text(json.dumps(entries), encoding="utf-8")
    return path


def reopened(path):
    opening = Reopening(path)
    assert opening.advance()
    return opening


def test_the_sample_of_version_1_still_opens_at_its_moment():
    timeline = load_walkthrough(SAMPLE)
    assert timeline.position == Position(29, 0, 2)
    assert timeline.moment.event == Conflict(clause=22, level=1, number=2)
    assert [mark.note for mark in timeline.bookmarks] == NOTES
    assert [branch.parent for branch in timeline.branches] == [None, 0, 1]
    assert (timeline.branches[0].status, timeline.branches[0].furthest.conflicts) == ("UNSAT", 9)
    timeline.seek(timeline.bookmarks[2].position)
    assert isinstance(timeline.moment.event, WatchVisit)
    timeline.step(Decision)
    assert timeline.moment.options["minimise"] == "recursive"


@pytest.mark.parametrize("preset", PRESETS)
def test_a_forked_run_comes_back_whole_and_goes_on_alike(path, preset):
    timeline = Timeline(pigeonhole(4), preset, {"seed": 7}, decide=[-2])
    timeline.step(Decision)
    timeline.bookmark("[bold]text[/] \x1b \udcff 節")
    timeline.step(Conflict)
    timeline.seek(timeline.bookmarks[0].position)
    timeline.decide(-7)
    timeline.step(Conflict)
    timeline.configure({"initial_phase": False})
    timeline.step(Conflict)
    timeline.switch(1)
    save_walkthrough(timeline, path)
    twin = load_walkthrough(path)
    assert (twin.position, twin.preset, twin.first_decisions) == (timeline.position, preset, (-2,))
    assert (twin.branches, twin.bookmarks) == (timeline.branches, timeline.bookmarks)
    for branch in range(3):
        twin.switch(branch)
        timeline.switch(branch)
        assert [twin.step() for _ in range(40)] == [timeline.step() for _ in range(40)]


def test_saving_what_was_opened_changes_nothing_but_new_options(path):
    save_walkthrough(load_walkthrough(SAMPLE), path)
    before, after = json.loads(TEXT), json.loads(path.read_text(encoding="utf-8"))
    assert before.pop("options").items() <= after.pop("options").items()
    assert before == after


def test_names_and_definitions_are_kept(path):
    formula = parse_formula("(rain & wind) | ~sun")
    save_walkthrough(Timeline(formula), path)
    twin = load_walkthrough(path).formula
    assert formula.definitions
    assert (twin, twin.names, twin.definitions) == (formula, formula.names, formula.definitions)


@pytest.mark.parametrize("clauses", [[], [[]], [[1], [-1]]])
def test_a_finished_run_of_an_odd_formula(path, clauses):
    timeline = Timeline(Formula(clauses, variables=5))
    result = timeline.run()
    save_walkthrough(timeline, path)
    assert load_walkthrough(path).result == result


def test_a_large_formula_is_packed(path):
    formula = Formula(random_cnf(2000, seed=1))
    save_walkthrough(Timeline(formula), path)
    assert path.stat().st_size < len(json.dumps(list(formula))) * 0.7
    assert load_walkthrough(path).formula == formula


def test_retuning_the_preset_does_not_change_a_saved_run(monkeypatch):
    retuned = replace(PRESETS["textbook"], changes={"decision": "vmtf", "restart": "luby"})
    monkeypatch.setitem(PRESETS, "textbook", retuned)
    assert load_walkthrough(SAMPLE).first_options["decision"] == "order"


def test_an_option_added_later_takes_the_tables_default_and_not_the_presets(path):
    options = reopened(edited(path, ["options", "reduce_first"], GONE)).timeline.first_options
    assert options["reduce_first"] == OPTIONS["reduce_first"].default != 10


@pytest.mark.parametrize(
    ("keys", "value", "told"),
    [
        (["options", "initial_phase"], False, "step 14 of branch 0 was conflict"),
        (["formula", "clauses", 21], [-9, -12, -12], "the formula has been edited"),
        (["bookmarks", 0, "fingerprint"], "0", "the trail or the learnt clauses"),
        (["bookmarks", 0, "step"], 10**9, "the run now ends before step 1000000000"),
        (["position", "event", "clause"], 21, "clause 21, level 1), and is now conflict"),
        (["branches", 1, "left_at", "step"], 13, "step 13 of branch 1"),
        (["branches", 0, "reached", "conflicts"], 10, "branch 0 had reached"),
    ],
)
def test_a_replay_that_differs_says_so_and_keeps_the_notes(path, keys, value, told):
    opening = reopened(edited(path, keys, value))
    assert told in opening.warning
    assert sorted(mark.note for mark in opening.timeline.bookmarks) == sorted(NOTES)
    with pytest.raises(ReplayError, match="differs from the saved run"):
        load_walkthrough(path)


def test_saving_again_does_not_hide_a_stale_bookmark(path):
    save_walkthrough(reopened(edited(path, ["options", "initial_phase"], False)).timeline, path)
    assert "step 14 of branch 0" in reopened(path).warning


def test_a_note_can_be_edited_by_hand(path):
    assert load_walkthrough(edited(path, ["bookmarks", 0, "note"], "x")).bookmarks[0].note == "x"


def test_a_long_replay_goes_in_slices(path, monkeypatch):
    timeline = Timeline(pigeonhole(7))
    timeline.run(conflicts=500)
    save_walkthrough(timeline, path)
    monkeypatch.setattr(reopening, "SLICE_SECONDS", 0)
    opening, shares = Reopening(path), []
    while not opening.advance(seconds=0):
        shares.append(opening.progress)
    assert shares == sorted(shares)
    assert any(0 < share < 1 for share in shares)
    assert (opening.progress, opening.warning) == (1, None)
    assert opening.timeline.moment.fingerprint == timeline.moment.fingerprint


class Highest(DecisionPolicy):
    def decide(self, moment):
        return moment.free_variables()[-1]


def test_a_run_with_a_plugin_opens_only_with_that_plugin(path):
    timeline = Timeline(pigeonhole(3), plugins=[Highest()])
    learnt = timeline.step(Learn)
    save_walkthrough(timeline, path)
    with pytest.raises(PluginError, match=r"decision plugin.*--plugin"):
        load_walkthrough(path)
    assert load_walkthrough(path, plugins=[Highest()]).moment.event == learnt


def packed(raw):
    return base64.b64encode(zlib.compress(raw, 1)).decode()


@pytest.mark.parametrize(
    ("keys", "value", "cause"),
    [
        (["version"], 2, "format version 2; this one reads version 1"),
        (["format"], GONE, "not a walkthrough"),
        (["position"], GONE, "position is missing"),
        (["position", "step"], "7", "position.step must be a whole number"),
        (["position", "branch"], 3, "position.branch must be at most 2"),
        (["bookmarks", 1, "note"], 5, r"bookmarks\[1\].note must be text"),
        (["branches"], [], "branches is empty"),
        (["branches", 1, "parent"], 1, r"branches\[1\].parent must be at most 0"),
        (["branches", 2, "interventions", 0, "action"], "exec", "action must be one of"),
        (["branches", 2, "interventions", 0, "literal"], 99, "cannot decide 99"),
        (["branches", 2, "interventions", 1, "step"], 1, "step must be at least 2"),
        (["branches", 2, "interventions", 1, "changes"], {"seed": -1}, "seed must be"),
        (["options", "restrat"], "luby", "did you mean 'restart'"),
        (["preset"], "textbok", "did you mean 'textbook'"),
        (["decide"], [0], "cannot decide 0"),
        (["formula", "clauses", 0], [1, 0], r"clauses\[0\] holds 0"),
        (["formula", "clauses", 0], [13], "must be at most 12"),
        (["formula", "names", "x"], "y", "not a variable"),
        (["formula", "packed"], "AAAA", "packed is damaged"),
        (["formula", "packed"], packed(b"\1\0\0\0"), "packed is cut short"),
        (["formula", "packed"], packed(b"\0\0\0\x80\0\0\0\0"), "more than 12 variables"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_damaged_entry_is_named(path, keys, value, cause):
    with pytest.raises(InputError, match=cause) as caught:
        load_walkthrough(edited(path, keys, value))
    assert caught.value.source == str(path)


def test_a_bomb_is_refused(path):
    with pytest.raises(InputError, match="past the size limit"):
        load_walkthrough(edited(path, ["formula", "packed"], packed(bytes(2**26 + 8))))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "the file is empty"),
        (TEXT[:700], "cut short"),
        (TEXT.replace('"version": 1,', '"version": 1'), "line 4: not valid JSON: expecting ','"),
        ("[" * 100_000, "nested too deeply"),
        ("9" * 5000, "too many digits"),
        ("[]", "not a walkthrough"),
    ],
    ids=range(6),
)
def test_damaged_text_is_refused_with_the_cause(path, text, cause):
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=cause):
        load_walkthrough(path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_notepad_has_saved_again(tmp_path, encoding):
    path = tmp_path / "lecture"
    path.write_text(TEXT, encoding=encoding, newline="\r\n")
    assert is_walkthrough(path)
    assert [mark.note for mark in load_walkthrough(path).bookmarks] == NOTES


def test_a_code_page_is_not_guessed_at(path):
    path.write_text(TEXT, encoding="cp1252")
    with pytest.raises(InputError, match=r"line 26: .*save the file as UTF-8"):
        load_walkthrough(path)


@pytest.mark.parametrize("text", ["{{a, b}, {~a}}", '{"a b", c}', "p cnf 1 1\n1 0\n", ""])
def test_formulas_are_not_taken_for_walkthroughs(tmp_path, text):
    (tmp_path / "formula").write_text(text, encoding="utf-8")
    assert not is_walkthrough(tmp_path / "formula")
    assert not is_walkthrough(tmp_path)


def places(value, keys=()):
    entries = value.items() if isinstance(value, dict) else enumerate(value)
    for key, inner in list(entries)[:12]:
        yield (*keys, key)
        if isinstance(inner, dict | list):
            yield from places(inner, (*keys, key))


SCALARS = st.none() | st.booleans() | st.integers(-3, 40) | st.floats() | st.text(max_size=5)
SCALARS |= st.sampled_from([2**31, -(2**31), 2**62, 2**70, "plugin", "reduce", "restart"])
VALUES = st.just(GONE) | SCALARS | st.lists(SCALARS) | st.dictionaries(st.text(max_size=3), SCALARS)


@settings(max_examples=400)
@given(st.sampled_from(list(places(json.loads(TEXT)))), VALUES)
def test_no_edit_crashes_the_reader_or_a_later_run(tmp_path_factory, keys, value):
    path = edited(tmp_path_factory.getbasetemp() / "fuzzed.json", keys, value)
    try:
        timeline = reopened(path).timeline
    except SatscopeError as error:
        assert str(error).startswith(str(path))
        assert str(error).isprintable()
        return
    for branch in range(len(timeline.branches)):
        timeline.switch(branch)
        assert timeline.run().status in ("SAT", "UNSAT")
    save_walkthrough(timeline, path)


@settings(max_examples=200)
@given(st.integers(0, len(TEXT)), st.integers(0, 30), st.binary(max_size=4))
def test_damaged_bytes_never_show_another_moment_silently(tmp_path_factory, start, cut, patch):
    path, raw = tmp_path_factory.getbasetemp() / "fuzzed.json", TEXT.encode()
    path.write_bytes(raw[:start] + patch + raw[start + cut :])
    with suppress(InputError, ReplayError):
        assert load_walkthrough(path).moment.event == Conflict(clause=22, level=1, number=2)
