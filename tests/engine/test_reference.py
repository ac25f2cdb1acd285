"""The manual's reference pages keep step with the engine."""

import re
from dataclasses import fields
from pathlib import Path

import pytest

from satscope import engine
from satscope.engine import events
from satscope.engine.search import codes

DOCS = Path(__file__).parents[2] / "docs"
CODES_IN_EVENTS = ("Cause", "Sign", "Jump", "Urge", "Source", "Outcome", "Tier", "Why", "Method")


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def names_in(text):
    """The first word of everything that is set as code."""
    return set(re.findall(r"`(\w+)[^`\n]*`", text))


@pytest.mark.parametrize("preset", engine.PRESETS.values(), ids=lambda preset: preset.name)
def test_the_table_of_presets_says_what_each_sets(preset):
    sets = [f"`{name}={str(value).lower()}`" for name, value in preset.changes.items()]
    row = re.search(rf"(?m)^\| `{preset.name}` \| (.*?) \|", page("presets.md"))
    assert row and set(row[1].split()) == set(sets), f"the row should say: {' '.join(sets)}"


@pytest.mark.parametrize("kind", engine.Event.__subclasses__(), ids=lambda kind: kind.event)
def test_each_event_has_a_section_with_all_its_fields(kind):
    section = re.search(rf"(?ms)^### `{kind.event}`$(.*?)(?=^#|\Z)", page("events.md"))
    assert section and {field.name for field in fields(kind)} <= names_in(section[1])


def test_every_value_that_an_event_can_carry_is_listed():
    values = {member.name.lower() for name in CODES_IN_EVENTS for member in getattr(codes, name)}
    values |= {
        field.name for part in (events.Verdict, events.NumberedClause) for field in fields(part)
    }
    assert values - names_in(page("events.md")) == {"none", "unjudged"}
    assert f"This is format {events.FORMAT}." in page("events.md")


def test_the_api_page_has_every_public_name():
    names = {*engine.__all__, *engine.BREAKPOINTS}
    names |= {field.name for kind in (engine.Clause, engine.Statistics) for field in fields(kind)}
    names |= {
        name for kind in (engine.Solver, engine.Moment) for name in dir(kind) if name[0] != "_"
    }
    assert names <= names_in(page("api.md"))
