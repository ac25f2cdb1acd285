"""Reads DIMACS CNF: feeds the scanner, takes the lines that it stops at, and checks the whole."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from satscope.engine import native
from satscope.engine.errors import InputError
from satscope.engine.formula import MAX_VARIABLES, Formula
from satscope.engine.reading import diagnosis, limits
from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.names import read_names
from satscope.engine.reading.text import decoded, quoted

if TYPE_CHECKING:
    from . import scanner as kernel
else:
    kernel = native.load_kernel("_reading")

ONLY_COMMENTS = "the file holds only comments: no header and no clauses"

_LINE = re.compile(rb"[^\r\n]*")
_NOT_TRAILER = re.compile(rb"[^0%\s\x1a]")


class Header(NamedTuple):
    variables: int
    clauses: int
    line: int


def read_dimacs(blocks: Iterable[bytes], complaints: Complaints) -> Formula:
    """The formula in these blocks of whole lines."""
    reader = _Reader(complaints)
    for block in blocks:
        reader.feed(block)
    return reader.finish()


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


class _Reader:
    def __init__(self, complaints: Complaints) -> None:
        self.complaints = complaints
        self.scanner = kernel.Scanner()
        self.scanner.line = 1
        self.scanner.variable_limit = MAX_VARIABLES
        self.flat = array("i")
        self.size = 0
        self.header: Header | None = None
        self.trailer_line = 0
        # Text above the header is a title. If no header follows, the first such line is an error.
        self.title_lines: list[tuple[int, str]] = []
        self.title_error: InputError | None = None

    def feed(self, block: bytes) -> None:
        scanner = self.scanner
        scanner.text.load(block + b"\n")
        position = 0
        while not self.trailer_line:
            position = kernel.scan(scanner, position)
            self.flat.frombytes(scanner.literals.tobytes())
            scanner.literals.resize(0)
            if position >= len(block):
                break
            line = _LINE.match(block, position)
            assert line, "the pattern matches the empty text too"
            position = self._take_other_line(line[0], position)
        if self.trailer_line and _NOT_TRAILER.search(block, position):
            cause = "'%' ends the formula, so what follows it is ignored"
            self.complaints.doubt(cause, self.trailer_line)
        self.size += len(block)
        self._check_limits()

    def _take_other_line(self, raw: bytes, position: int) -> int:
        """Deal with a line that holds neither clauses nor a comment; return where to go on."""
        scanner = self.scanner
        words = diagnosis.first_words(raw)
        if words[:1] == ["%"] or words[:1] == ["%0"]:
            self.trailer_line = scanner.line
        elif diagnosis.is_header(words):
            self._take_header(words)
            if len(words) > 5 and (clauses := diagnosis.HEADER_THEN_CLAUSES.match(raw)):
                self.complaints.doubt("clauses stand on the header's line", scanner.line)
                return position + clauses.end()
            if len(words) > 4 and not words[4].startswith(("c", "C")):
                cause = f"{quoted(words[4])} follows the header; expected 'p cnf VARIABLES CLAUSES'"
                raise self.complaints.error(cause, scanner.line)
        else:
            error = self.complaints.error(diagnosis.fault_of_line(raw), scanner.line)
            if self.header or scanner.clauses or len(self.title_lines) >= limits.MAX_TITLE_LINES:
                raise self.title_error or error
            self.title_error = self.title_error or error
            self.title_lines.append((scanner.line, quoted(decoded(raw[:200]).strip())))
        return kernel.skip_line(scanner, position)

    def _take_header(self, words: list[str]) -> None:
        scanner = self.scanner
        if self.header:
            cause = f"a second header; the first is on line {self.header.line}"
            raise self.complaints.error(cause, scanner.line)
        if fault := diagnosis.fault_of_header(words):
            raise self.complaints.error(fault, scanner.line)
        if scanner.clauses:
            raise self.complaints.error("the header must come before the clauses", scanner.line)
        self.header = Header(int(words[2]), int(words[3]), scanner.line)
        if scanner.open_literals:  # a page number or a year, as no 0 ends it
            self.title_lines.append((scanner.first_unended_line, "a number that is no clause"))
            del self.flat[:]
            scanner.line_ends.resize(0)
            scanner.open_literals = scanner.highest_variable = scanner.first_unended_line = 0
        if self.title_lines:
            line, text = min(self.title_lines)
            others = len(self.title_lines) - 1
            more = f", and {_count(others, 'more line')}" if others else ""
            self.complaints.doubt(f"skipped, as it stands above the header: {text}{more}", line)
        self.title_error = None

    def _check_limits(self) -> None:
        literals = len(self.flat) - self.scanner.clauses
        if self.scanner.clauses > limits.MAX_CLAUSES:
            cause = f"past the clause limit of {limits.MAX_CLAUSES:,}"
        elif literals > limits.MAX_LITERALS:
            cause = f"past the literal limit of {limits.MAX_LITERALS:,}"
        elif self.size > limits.MAX_TEXT_BYTES:
            cause = f"past the limit on unpacked size of {limits.MAX_TEXT_BYTES >> 30} GiB"
        elif self.size > limits.FREE_BYTES + limits.MAX_BYTES_PER_LITERAL * literals:
            size = limits.FREE_BYTES // limits.MEBIBYTE
            cause = f"past the size limit of {size} MiB for blanks and comments"
        else:
            return
        raise self.complaints.error(cause, self.scanner.line - 1)

    def finish(self) -> Formula:
        scanner = self.scanner
        if self.title_error:
            raise self.title_error
        if not self.header:
            if not self.flat:
                raise self.complaints.error(ONLY_COMMENTS)
            self.complaints.doubt("no header; expected 'p cnf VARIABLES CLAUSES' above the clauses")
        if scanner.first_foreign_comment:
            cause = "read as a comment, although DIMACS comments start with 'c'"
            self.complaints.doubt(cause, scanner.first_foreign_comment)
        if scanner.first_lone_return and scanner.saw_line_feed:
            cause = "a lone carriage return among other line ends; read as the end of the line"
            self.complaints.doubt(cause, scanner.first_lone_return)
        if scanner.open_literals:
            self._end_open_clauses()
        if self.header:
            self._compare_with(self.header)
        variables = max(scanner.highest_variable, self.header.variables if self.header else 0)
        names, definitions = read_names(scanner.notes.tobytes(), variables)
        formula = Formula(variables=variables, names=names, definitions=definitions)
        formula._adopt(self.flat, scanner.clauses)
        return formula

    def _end_open_clauses(self) -> None:
        scanner = self.scanner
        just_one = len(scanner.line_ends) == 1 or (self.header and self.header.clauses == 1)
        if scanner.clauses or just_one:
            cause = "the last clause is not ended by 0; the file may be cut short"
            self.complaints.doubt(cause, scanner.last_clause_line)
            self.flat.append(0)
            scanner.clauses += 1
            return
        cause = "no clause ends in 0; read as one clause a line"
        self.complaints.doubt(cause, scanner.first_unended_line)
        literals, self.flat = self.flat, array("i")
        start = 0
        for length in array("i", scanner.line_ends.tobytes()):
            self.flat += literals[start : start + length]
            self.flat.append(0)
            start += length
        scanner.clauses = len(scanner.line_ends)
        scanner.first_unended_line = 0

    def _compare_with(self, header: Header) -> None:
        scanner = self.scanner
        if scanner.highest_variable > header.variables:
            cause = f"the header says {_count(header.variables, 'variable')}"
            cause += f", but the file uses {scanner.highest_variable}"
            self.complaints.doubt(cause, header.line)
        if scanner.clauses == header.clauses:
            return
        cause = f"the header says {_count(header.clauses, 'clause')}"
        cause += f", but the file has {scanner.clauses}"
        if scanner.clauses < header.clauses:
            cause += "; it may be cut short"
            if 0 < scanner.first_unended_line < scanner.last_clause_line:
                cause += f", or line {scanner.first_unended_line} may lack its 0"
        elif scanner.first_empty_clause:
            cause += f"; a lone 0 on line {scanner.first_empty_clause} is an empty clause"
            cause += ", which no assignment satisfies"
        self.complaints.doubt(cause, header.line)
