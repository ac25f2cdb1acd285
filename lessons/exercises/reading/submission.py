"""Finds the answers in a student's file, however they are numbered and whatever surrounds them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_lowercase

from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.text import DASHES
from satscope.lessons.answers import (
    MAX_LENGTH,
    AnswerError,
    read_clause,
    read_literal,
    read_literals,
    read_number,
    read_numbers,
)
from satscope.lessons.exercises.question import Form, Part, Value
from satscope.lessons.exercises.reading.text_files import decode, read_bytes

MAX_LINES = 5000

_WORD = r"(?:question|exercise|problem|task|answer|aufgabe|exercice|part|ex|q)\.? ?"
# A dash between spaces separates; one that touches the answer is a negation.
_END = rf"(?: ?[:=]|[)\]] ?[:.=]?|\.| [-{DASHES}](?= )| ?-> |(?=[-¬~ ]|$))"
_FULL_LABEL = re.compile(
    rf"(?:{_WORD})?[(\[]?(\d\d?)(?:[.)_,-]? ?(?:part )?\(?([a-h])|\.([1-8])){_END}", re.I
)
_LETTER_LABEL = re.compile(rf"(?:part |\()?([a-h])(?: ?:|\) ?[:.]?|\.| [-{DASHES}](?= ))", re.I)
_HEADING = re.compile(rf"{_WORD}(\d\d?)\b", re.I)
_BARE_HEADING = re.compile(r"\(?(\d\d?)(?:[.):]|$)")
_FIELD = re.compile(r"(sheet|name|id)(?: code)? ?[:=] ?(.*)", re.I)
_DECORATION = re.compile(rf"(?:[>#]+ ?|[-*•{DASHES}] )*")
_REMARK = re.compile(r"(?:^|\s)(?:#|//|(?:because|since)\b).*|\(\d+ points\)", re.I)


@dataclass
class Submission:
    """`entries` has, for each label, the lines of each place where the label stands."""

    fields: dict[str, str] = field(default_factory=dict)
    entries: dict[str, list[list[str]]] = field(default_factory=dict)


def read_submission(path: Path, name: str) -> Submission:
    complaints = Complaints(name, strict=False)
    if not path.is_file():
        raise complaints.error("this is not an ordinary file")
    text, _ = decode(read_bytes(path, complaints, 1), complaints)
    if text.count("\n") > MAX_LINES:
        raise complaints.error(f"the file is past the limit of {MAX_LINES} lines")
    return parse_submission(text)


def parse_submission(text: str) -> Submission:
    submission = Submission()
    lines = [" ".join(line.replace("**", "").split()) for line in text.split("\n")]
    lines = [unicodedata.normalize("NFKC", line[: MAX_LENGTH + 20]) for line in lines]
    bare = [line[match.end() :] for line in lines if (match := _DECORATION.match(line))]
    following = _next_letters(bare)
    question, letter = 1, ""
    entry: list[str] = []  # the lines of the answer under way
    for line, content, next_letter in zip(lines, bare, following, strict=True):
        if found := _FIELD.match(content):
            submission.fields.setdefault(found[1].lower(), found[2].strip('" '))
        elif letter and content.startswith("A:"):  # short for "Answer:", not part (a) again
            entry.append(content)
        elif found := _FULL_LABEL.match(content) or _LETTER_LABEL.match(content):
            rest = content[found.end() :].strip()
            if line.startswith("#") and rest:
                continue  # an answer that the student has commented out
            if found.re is _FULL_LABEL:
                question = int(found[1])
                letter = found[2].lower() if found[2] else ascii_lowercase[int(found[3]) - 1]
            else:
                letter = found[1].lower()
            entry = [rest]
            submission.entries.setdefault(f"{question}{letter}", []).append(entry)
        elif found := _heading(content, letter, next_letter, any(entry)):
            question, letter, entry = int(found[1]), "", []
        else:
            entry.append("" if line.startswith("#") else content)
    return submission


def _next_letters(lines: list[str]) -> list[str]:
    """For each line, the letter of the next label, if that label has no number."""
    letters, letter = [], ""
    for line in reversed(lines):
        letters.append(letter)
        if found := _LETTER_LABEL.match(line):
            letter = found[1].lower()
        elif _FULL_LABEL.match(line) or _HEADING.match(line) or _BARE_HEADING.match(line):
            letter = ""
    return letters[::-1]


def _heading(line: str, letter: str, next_letter: str, answered: bool) -> re.Match[str] | None:
    """A bare "2." may be an answer. It is a heading if the letters start again after it."""
    starts_again = next_letter and (not letter or next_letter <= letter)
    if starts_again or (answered and re.match(r"\d+[.):] [A-Z][a-z]", line)):
        return _HEADING.match(line) or _BARE_HEADING.match(line)
    return _HEADING.match(line)


def answer_lines(entry: list[str], part: Part) -> list[str]:
    """The entry without the question's own words and remarks, up to the first gap."""
    words = (re.escape(word) for word in re.findall(r"\w+", part.prompt))
    prompt = r"[\W_]{1,9}".join(words) + r"[?.]?[\"”]?"
    text = re.sub(rf"[\"“]?{prompt}", "", "\n".join(entry), flags=re.I)
    lines: list[str] = []
    for line in text.split("\n"):
        line = re.sub(r"(?i)^\s*(?:answer|ans|a)\s?[:=]", "", _REMARK.sub("", line)).strip(" `")
        if line.strip("_.… "):
            lines.append(line.strip("_ "))
        elif lines:
            break
    return lines


def read_answer(lines: list[str], form: Form) -> Value:
    """The most lines that make an answer; what follows them is taken for working."""
    problems = []
    for text in _candidates(lines, form):
        try:
            return form.canonical(_read(text, form))
        except AnswerError as problem:
            problems.append(problem)
    raise problems[0]


def _candidates(lines: list[str], form: Form) -> Iterator[str]:
    for count in range(min(len(lines), 20), 0, -1):
        yield " ".join(lines[:count])
    text = re.sub(r"\s\([^()]*[a-z]{3}[^()]*\)\.?$", "", lines[0].rstrip("?").rpartition("? ")[2])
    yield text.strip('"“”')
    # "The first UIP is x3", "t7 = 4" and "3 × 50 = 150 conflicts"
    lead = r".*(?:[=:]|\b(?:is|are)\b)" if form is Form.NUMBER else r"[^\d]*(?:[=:]|\b(?:is|are)\b)"
    yield re.sub(rf"(?i)^{lead}|\b(?:conflicts|restarts)\.?$", "", text)


def _read(text: str, form: Form) -> Value:
    if form is Form.LITERAL:
        return (read_literal(text),)
    if form is Form.NUMBER:
        return (read_number(text),)
    if form is Form.CLAUSE:
        return read_clause(text)
    return read_literals(text) if form is Form.LITERALS else read_numbers(text)
