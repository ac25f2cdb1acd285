"""Reads a lesson file: a header, then Markdown pages with `@` lines among the text."""

from __future__ import annotations

import re
import textwrap
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path

from satscope.engine import Formula, InputError, SatscopeError, parse_formula
from satscope.engine.declaration import unknown_name
from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.decoding import as_text
from satscope.engine.reading.text import plain, printable, quoted
from satscope.lessons.figures.expression import Expression
from satscope.lessons.script import model
from satscope.lessons.script.directives import DIRECTIVES

MAX_BYTES = 2**20

_VERSION_KEY = "satscope-lesson"
_HEADER_KEYS = (_VERSION_KEY, "title", "summary", "minutes")
_QUESTION_WORDS = ("ask", "choices", "accept", "wrong", "hint", "answer")
_FENCE = re.compile(r" {0,3}(`{3,}|~{3,})\s*([^`]*)")
_DIRECTIVE = re.compile(r" {0,3}@([A-Za-z]+)((?:[\s:].*)?)")
_HEADING = re.compile(r" {0,3}##\s+(\S.*)")


@contextmanager
def at_line(source: str, line: int) -> Iterator[None]:
    """Give any fault the lesson's name, and this line unless it names one of the lesson's own."""
    try:
        yield
    except InputError as error:
        if error.source == source and error.line:
            raise
        if error.source:  # a fault in another file, such as a formula's
            raise InputError(str(error), source, line) from error
        raise InputError(error.cause, source, error.line or line) from error
    except SatscopeError as error:
        raise InputError(printable(str(error)), source, line) from error


def read_lesson(path: Path, name: str = "") -> model.Lesson:
    """The lesson in a file. Without a `name`, its progress is kept under its full path."""
    source = name or printable(str(path))
    try:
        with path.open("rb") as stream:
            raw = stream.read(MAX_BYTES + 1)
    except OSError as error:
        cause = "this is a folder" if path.is_dir() else (error.strerror or str(error)).lower()
        raise InputError(f"cannot be read: {cause}", source) from error
    if len(raw) > MAX_BYTES:
        raise InputError(f"past the size limit of {MAX_BYTES // 2**20} MiB for a lesson", source)
    try:
        raw = b"".join(as_text(iter([raw]), Complaints(source, False)))
    except InputError as error:
        raise InputError("this is not a text file, or it is damaged", source) from error
    # Line by line, so that one stray byte does not turn every accent in the file into two signs.
    text = "".join(map(plain, BytesIO(raw)))
    path = path.resolve()
    return parse_lesson(text, source, name or printable(str(path)), path.parent)


def parse_lesson(
    text: str, source: str = "lesson", name: str = "", folder: Path | None = None
) -> model.Lesson:
    lines = [
        printable(line.replace("\xa0", " ").expandtabs(4)).rstrip() for line in text.split("\n")
    ]
    with at_line(source, 1):
        header, start = _header(lines)
    body = _Body(lines, source, header["title"])
    body.read(start)
    return model.Lesson(
        name=name or source,
        title=header["title"],
        summary=header.get("summary", ""),
        minutes=int(header.get("minutes", 0)),
        pages=tuple(body.pages),
        formulas=body.formulas,
        source=source,
        folder=folder,
        fingerprint=f"{zlib.crc32(' '.join(page.title for page in body.pages).encode()):08x}",
    )


def _header(lines: list[str]) -> tuple[dict[str, str], int]:
    """The header's fields, and the index of the line after it."""
    rules = [index for index, line in enumerate(lines) if line.strip() == "---"]
    if not rules or any(lines[: rules[0]]):
        example = f"'---', '{_VERSION_KEY}: {model.FORMAT}', 'title: ...' and '---'"
        raise InputError(f"this is not a lesson: one starts with the four lines {example}")
    if len(rules) < 2:
        raise InputError("the header has no closing '---'", line=rules[0] + 1)
    fields: dict[str, tuple[str, int]] = {}
    for number, line in enumerate(lines[rules[0] + 1 : rules[1]], rules[0] + 2):
        key, colon, value = line.partition(":")
        if line and not colon:
            raise InputError("a line of the header is written 'key: value'", line=number)
        if line:
            fields[key.strip().lower()] = (
                re.sub(r"""^(["'])(.*)\1$""", r"\2", value.strip()),
                number,
            )
    # The version comes first: a later format may have keys that this one does not know.
    version, number = fields.get(_VERSION_KEY, ("", rules[0] + 1))
    if re.fullmatch("[0-9]{1,9}", version) and int(version) > model.FORMAT:
        cause = f"this lesson is in format {version}, and needs a later version of satscope"
        raise InputError(cause, line=number)
    if version != str(model.FORMAT):
        raise InputError(f"the header needs '{_VERSION_KEY}: {model.FORMAT}'", line=number)
    for key, (value, number) in fields.items():
        if key not in (*_HEADER_KEYS, "author", "licence"):
            raise InputError(str(unknown_name("header key", key, _HEADER_KEYS)), line=number)
        if key == "minutes" and not re.fullmatch("[0-9]{1,4}", value):
            raise InputError(f"minutes must be a whole number, not {quoted(value)}", line=number)
    if not fields.get("title", ("",))[0]:
        raise InputError("the header needs a title", line=rules[0] + 1)
    return {key: value for key, (value, _) in fields.items()}, rules[1] + 1


def template(text: str, line: int) -> model.Template:
    """Cut the text at its placeholders. `\\{{` is two plain braces."""
    parts: list[str | Expression] = []
    position = 0
    while (start := text.find("{{", position)) >= 0:
        line += text.count("\n", position, start)
        if text[start - 1 : start] == "\\":
            parts.append(text[position : start - 1] + "{{")
            position = start + 2
            continue
        end = text.find("}}", start)
        if end < 0:
            raise InputError("this {{ has no }}", line=line)
        parts += [text[position:start], Expression(text[start + 2 : end], line)]
        line += text.count("\n", start, end)
        position = end + 2
    return (*parts, text[position:])


class _Body:
    """Gathers the pages. Within a page come the scene, the question, and what follows `@answer`."""

    def __init__(self, lines: list[str], source: str, title: str) -> None:
        self._lines = lines
        self._source = source
        self._title = title
        self._text: list[str] = []
        self._text_line = 0
        self._answered = False
        self.pages: list[model.Page] = []
        self.formulas: dict[str, Formula] = {}

    def read(self, index: int) -> None:
        while index < len(self._lines):
            with at_line(self._source, index + 1):
                index = self._read_block(index)
        with at_line(self._source, len(self._lines)):
            self._end_page()
            if not self.pages:
                raise InputError("the lesson has no page: start one with '## A heading'")

    def _read_block(self, index: int) -> int:
        line, end = self._lines[index], index + 1
        if fence := _FENCE.fullmatch(line):
            return self._read_fence(index, fence[1], fence[2].split())
        if heading := _HEADING.fullmatch(line):
            self._end_page()
            self.pages.append(model.Page(end, heading[1]))
        elif directive := _DIRECTIVE.fullmatch(line):
            while end < len(self._lines) and re.match(r" {2,}[^ @]", self._lines[end]):
                end += 1
            rest = " ".join([directive[2], *map(str.strip, self._lines[index + 1 : end])]).strip()
            word = directive[1].lower()
            self._end_text()
            self._read_directive(index + 1, word, rest if word == "wrong" else rest.lstrip(": "))
        elif self.pages or not line.startswith("# "):  # a title above the pages repeats the header
            self._add_text(index, [line])
        return end

    def _read_fence(self, index: int, fence: str, words: list[str]) -> int:
        for end in range(index + 1, len(self._lines)):
            if self._lines[end].strip().startswith(fence):
                break
        else:
            raise InputError(f"this {fence} is never closed")
        if words[:1] != ["formula"]:
            self._add_text(index, self._lines[index : end + 1])
            return end + 1
        if len(words) != 2 or words[1] in self.formulas:
            raise InputError(f"give the formula a name of its own: {fence}formula NAME")
        self._end_text()
        try:
            formula = parse_formula("\n".join(self._lines[index + 1 : end]), strict=True)
        except InputError as error:
            raise InputError(error.cause, line=index + 1 + (error.line or 0)) from error
        formula.title = words[1]
        self.formulas[words[1]] = formula
        return end + 1

    def _page(self, line: int) -> model.Page:
        if not self.pages:
            self.pages.append(model.Page(line, self._title))
        return self.pages[-1]

    def _add_text(self, index: int, lines: list[str]) -> None:
        if not self._text:
            self._text_line = index + 1
        if self._text or any(lines):
            self._text += lines

    def _end_text(self) -> None:
        if not self._text:
            return
        words = textwrap.dedent("\n".join(self._text)).rstrip()
        text = model.Text(self._text_line, template(words, self._text_line))
        self._text = []
        question = self._page(text.line).question
        if question and not self._answered:
            question.prompt.append(text)
        else:
            self._add_item(text)

    def _add_item(self, item: model.Item) -> None:
        page = self._page(item.line)
        if page.question and not self._answered:
            raise InputError("between @ask and @answer the scene stands still: move this line")
        (page.question.after if page.question else page.items).append(item)

    def _end_page(self) -> None:
        self._end_text()
        question = self.pages[-1].question if self.pages else None
        if question and not question.prompt:
            raise InputError("@ask needs the question's text below it", line=question.line)
        if question and not self._answered:
            cause = "this question needs an @answer line, with the worked answer below it"
            raise InputError(cause, line=question.line)
        self._answered = False

    def _read_directive(self, line: int, word: str, rest: str) -> None:
        if word in DIRECTIVES:
            self._add_item(DIRECTIVES[word](line, rest))
            return
        if word not in _QUESTION_WORDS:
            known = [f"@{name}" for name in (*DIRECTIVES, *_QUESTION_WORDS)]
            raise unknown_name("directive", f"@{word}", known)
        page = self._page(line)
        if word == "ask":
            if page.question:
                raise InputError("a page has one question: start another with '## A heading'")
            standard = " ".join(rest.lower().split())
            is_standard = standard in model.STANDARD_QUESTIONS
            page.question = model.Question(
                line, standard if is_standard else Expression(rest, line)
            )
        elif not page.question or self._answered:
            raise InputError(f"@{word} belongs after an @ask, and before any @answer of its page")
        else:
            self._add_to_question(page.question, line, word, rest)

    def _add_to_question(self, question: model.Question, line: int, word: str, rest: str) -> None:
        if word == "answer":
            if rest:
                raise InputError("@answer stands alone; the worked answer goes below it")
            self._answered = True
        elif word == "hint":
            question.hint = template(rest, line)
        elif word == "accept":
            question.accept.append(Expression(rest, line))
        elif word == "choices":
            question.choices = tuple(filter(None, map(str.strip, rest.split("|"))))
            if not 2 <= len(set(question.choices)) == len(question.choices) <= 26:
                raise InputError("write @choices ONE | ANOTHER | ..., from 2 to 26, all different")
        else:
            condition, _, reason = rest.partition(":")
            if not reason.strip():
                raise InputError(
                    "write @wrong CONDITION: the reason to give, or @wrong: the reason"
                )
            trap = model.Trap(Expression(condition or "1", line), template(reason.strip(), line))
            question.traps.append(trap)
