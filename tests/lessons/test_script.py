"""The lesson file: format 1, the faults that are named with their line, and odd input."""

import random
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satscope.engine import InputError, Timeline
from satscope.lessons import load_lesson
from satscope.lessons.checking import check_lesson
from satscope.lessons.figures.expression import Expression
from satscope.lessons.figures.functions import FIGURES, FUNCTIONS
from satscope.lessons.figures.scope import Scope
from satscope.lessons.script.parser import MAX_BYTES, parse_lesson

SAMPLE = Path(__file__).parent / "samples" / "version-1.md"
TEXT = SAMPLE.read_text(encoding="utf-8")
HEAD = "---\nsatscope-lesson: 1\ntitle: T\n---\n## Page\n@start glueminisat-slides --decide=2,4\n"


def transcript(body):
    return check_lesson(parse_lesson(HEAD + body)).transcript


def test_format_1_still_plays():
    lesson = load_lesson(SAMPLE)
    assert (lesson.title, lesson.minutes, len(lesson.pages)) == ("A sample in format 1", 5, 5)
    played = check_lesson(lesson).transcript
    for words in (
        "has decided a. Sets such as {1, 2} and {{ stay",
        "The trail is a, b.",
        "It has 3 literals.",
        "It took 1 conflict.",
        "| how | SAT | SAT | UNSAT | UNSAT |",
    ):
        assert words in played


@pytest.mark.parametrize(
    "raw",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n").encode("cp1252"),
        TEXT.replace("\n", " \t\r").encode(),
        ("\n\n" + TEXT.replace("@ask ", "@Ask:\xa0")).encode(),
    ],
)
def test_files_as_editors_save_them(tmp_path, raw):
    (tmp_path / "lesson.md").write_bytes(raw)
    expected = check_lesson(load_lesson(SAMPLE))
    assert check_lesson(load_lesson(tmp_path / "lesson.md")) == expected


@pytest.mark.parametrize(
    ("figure", "value"),
    [
        ("trail", "1, 2, 3, 4, 5, 6, 7, 8"),
        ("decided, implied", "2, 4, 5, 6, 7, 8"),
        ("next.learn.literals == [-2, -3, -5]", "yes"),
        ("uips, cut(4).literals, cut(5).backjump", "5, 4, ¬4 ∨ ¬3 ∨ ¬2, 1"),
        ("level(3), reason(¬3), why(5)", "1, c5, c7, c1"),
        ("c10.status, c6.is_reason, c2.size", "false, yes, 3"),
        ("last.decision.literal, every.decision.level", "4, 1, 2"),
        ("end.status, end.conflicts", "SAT, 1"),
        ('where(originals, status == "false")', "c10"),
        ("resolve(c9, c10, 8), follows([-5, -2]), follows([-5])", "¬6 ∨ ¬7, yes, no"),
        ("each([1, 3, 7, 12], luby(it))", "1, 2, 4, 1"),
        ("c1.literals + [decided, c2]", "1, 2, 4, c2"),
        ("percent(1 / 3), 10 / 4, 1000 * 1000", "33.3%, 2.5, 1,000,000"),
        ('option.reduction if free else "none"', "coverage"),
    ],
)
def test_figures(figure, value):
    assert transcript("@run conflict\n{{" + figure + "}}").endswith(f"\n{value}\n")


def test_looking_ahead_leaves_the_run_where_it_is():
    assert transcript("@step\n{{steps}} {{end.steps}} {{steps}}").split()[-3::2] == ["2", "2"]


@pytest.mark.parametrize(
    ("body", "line", "cause"),
    [
        ("@strat x", 7, "did you mean '@start'"),
        ("@start nowhere", 7, "'nowhere' is no formula"),
        ("@start units --preset minsat", 7, "did you mean 'minisat'"),
        ("@start units --set restrt=luby", 7, "did you mean 'restart'"),
        ("@start units --decide=99", 7, "cannot decide 99"),
        ("@start pigeonhole:x", 7, "HOLES"),
        ("text\n\nmore {{conflcits}}", 9, "did you mean 'conflicts'"),
        ("text\n{{level", 8, "has no }}"),
        ("{{next.learn}}", 7, "add a field"),
        ("{{reason(2)}}", 7, "2 has no reason"),
        ("{{level(1, 2)}}", 7, "do not fit"),
        ("@run 2 conflict", 7, "the run ends before"),
        ("@run confict", 7, "did you mean 'conflict'"),
        ("@break restart", 7, "the run ends before"),
        ("@run conflict\n@check level == 3", 8, "level == 3 fails: 2 against 3"),
        ("@check level = 3", 7, "write =="),
        ("@check level", 7, "true or false"),
        ("@show grpah", 7, "did you mean 'graph'"),
        ("@show cactus", 7, "@compare"),
        ("@let level = 3", 7, "choose another"),
        ("@hint early", 7, "belongs after an @ask"),
        ("@ask lbd\nWhat?", 7, "needs an @answer"),
        ("@ask lbd\n@answer", 7, "the question's text"),
        ("@ask lbd\nWhat?\n@step", 9, "stands still"),
        ("@ask lbd\nWhat?\n@answer\n@ask lbd", 10, "one question"),
        ("@ask end.status\nWhat?\n@answer", 7, "@choices"),
        ("@ask 1 / 3\nWhat?\n@answer", 7, "whole numbers"),
        ("@ask lbd\nWhat?\n@wrong anwser > 2: high\n@answer", 9, "did you mean 'answer'"),
        ("@ask lbd\nWhat?\n@wrong: {{levle}}\n@answer", 9, "did you mean 'level'"),
        ("@ask lbd\nWhat?\n@answer\n\n{{nothing_}}", 11, "unknown figure"),
        ("```formula f\na | b\na | | b\n```", 9, ""),
        ("```\n@step", 7, "never closed"),
    ],
)
def test_a_fault_is_named_with_its_line(body, line, cause):
    with pytest.raises(InputError, match=cause or None) as fault:
        transcript(body)
    assert (fault.value.source, fault.value.line) == ("lesson", line)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "not a lesson"),
        ("p cnf 1 1\n1 0", "not a lesson"),
        ("---\ntitle: T", "no closing"),
        ("---\ntitle: T\n---\n## P", "needs 'satscope-lesson: 1'"),
        ("---\nnew: x\nsatscope-lesson: 2\n---", "line 3: .* later version"),
        ("---\nsatscope-lesson: 1\ntitel: T\n---", "did you mean 'title'"),
        ("---\nsatscope-lesson: 1\ntitle: T\n---\n", "no page"),
        ("---\nsatscope-lesson: 1\ntitle: T\n---\n{{level}}", "line 5: .*@start"),
    ],
)
def test_faults_of_the_whole_file(text, cause):
    with pytest.raises(InputError, match=cause):
        check_lesson(parse_lesson(text))


@pytest.mark.parametrize(
    "figure",
    [
        *('open("x", "w")', '__import__("os")', "trail.__class__", "event.fields", "c1.__init__"),
        *("(lambda: 1)()", "[x for x in trail]", "9 ** 9 ** 9", '"a" * 999999999', "trail[0]"),
        *('f"{trail}"', "1e999 * 2", "-" * 300 + "1", "count(items=trail)", '"{0}".format(1)'),
    ],
)
def test_a_figure_cannot_run_code(figure, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError):
        transcript("@step\n{{" + figure + " }}")
    assert not list(tmp_path.iterdir())


def test_a_figure_cannot_take_for_ever():
    figure = "count(" + "each(originals, " * 8 + "1" + ")" * 9
    with pytest.raises(InputError, match="too long"):
        transcript("{{" + figure + "}}")


def test_a_formula_file_is_found_beside_the_lesson(tmp_path):
    (tmp_path / "my formula.cnf").write_text("p cnf 1 1\nc 1 = *a*\n1 0\n", encoding="ascii")
    lesson = tmp_path / "lesson.md"
    lesson.write_text(HEAD + '@start "my formula.cnf"\n@step\n{{trail}}\x1b', encoding="ascii")
    assert check_lesson(load_lesson(lesson)).transcript.endswith("\\*a\\*\\x1b\n")
    (tmp_path / "my formula.cnf").write_text("p cnf 1 1\n1 x 0\n", encoding="ascii")
    with pytest.raises(InputError, match=r"line 7: .*my formula.cnf: line 2"):
        check_lesson(load_lesson(lesson))


def test_a_stray_byte_spoils_only_its_own_line(tmp_path):
    (tmp_path / "lesson.md").write_bytes(f"{HEAD}¬Zoë\n".encode() + b"caf\xe9\n")
    assert check_lesson(load_lesson(tmp_path / "lesson.md")).transcript.endswith("¬Zoë\ncafé\n")
    (tmp_path / "lesson.md").write_bytes(HEAD.encode() + b"\0\1\2")
    with pytest.raises(InputError, match="not a text file"):
        load_lesson(tmp_path / "lesson.md")


def test_a_huge_file_is_refused(tmp_path):
    (tmp_path / "lesson.md").write_bytes(b" " * (MAX_BYTES + 1))
    with pytest.raises(InputError, match="size limit"):
        load_lesson(tmp_path / "lesson.md")


def mutated(text, chance):
    lines, words = (
        text.split("\n"),
        [*text.split(), "0", "-1", "()", '""', "{{", "\0", "99999999999"],
    )
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(lines))
        parts = lines[at].split(" ")
        parts[chance.randrange(len(parts))] = chance.choice(words)
        lines[at] = chance.choice([" ".join(parts)] * 3 + ["", chance.choice(lines)])
    return "\n".join(lines)


def test_a_damaged_lesson_plays_or_names_a_line():
    faults = 0
    for seed in range(250):
        try:
            check_lesson(parse_lesson(mutated(TEXT, random.Random(seed))))
        except InputError as fault:
            assert fault.line and str(fault).isprintable(), seed
            faults += 1
    assert 50 < faults < 240


ATOMS = [*FIGURES, "1", "-2", "0", "2.5", '"a"', "c1", "c99", "[]", "event", "next.learn", "True"]
FIGURE_TEXTS = st.recursive(
    st.sampled_from(ATOMS),
    lambda inner: st.one_of(
        st.builds(
            lambda name, arguments: f"{name}({', '.join(arguments)})",
            st.sampled_from([*FUNCTIONS, "where", "each", "best"]),
            st.lists(inner, max_size=3),
        ),
        st.builds("({} {} {})".format, inner, st.sampled_from([*"+-*/<,", "==", "in"]), inner),
        st.builds("({}).{}".format, inner, st.sampled_from(["literals", "lbd", "clause"])),
        st.builds("-{}".format, inner),
    ),
    max_leaves=5,
)


@settings(max_examples=300)
@given(FIGURE_TEXTS)
def test_any_figure_has_a_value_or_a_fault(text):
    timeline = Timeline([[1, 2], [-1, 3], [-1, -3]])
    timeline.seek_conflict(1)
    try:
        assert isinstance(Scope(timeline).fill((Expression(text, 1),)), str)
    except InputError as fault:
        assert fault.line == 1
