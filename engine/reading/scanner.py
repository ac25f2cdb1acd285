"""The compiled loop of the DIMACS reader: it takes clauses and comments, and stops at the rest."""

from typing import Final

from ..machine.primitives import Record, inline
from ..machine.vectors import BytePointer, Bytes, Ints

__all__ = ["Ints", "Scanner", "find_clause_ends", "scan", "skip_line"]

TAB: Final = 9
LINE_FEED: Final = 10
CARRIAGE_RETURN: Final = 13
SPACE: Final = 32
HASH: Final = 35
PERCENT: Final = 37
PLUS: Final = 43
MINUS: Final = 45
SLASH: Final = 47
ZERO: Final = 48
NINE: Final = 57
CAPITAL_C: Final = 67
BACKTICK: Final = 96
SMALL_C: Final = 99

NOT_A_LITERAL: Final = -1
MAX_NOTE_BYTES: Final = 1000
MAX_NOTES: Final = 2_000_000
MAX_ALL_NOTE_BYTES: Final = 2**27


class Scanner(Record):
    text: Bytes  # whole lines, then one more line feed, so that no loop needs a bounds test
    literals: Ints  # with the zeros; the caller takes them away after each block
    line_ends: Ints  # until the first 0: how many literals each line holds
    notes: Bytes  # the comments that start with a digit, one a line: they may name variables
    note_count: int
    variable_limit: int
    highest_variable: int
    clauses: int
    open_literals: int  # of the clause that has not met its 0 yet
    line: int
    last_clause_line: int
    saw_line_feed: bool
    # The first line with each oddity, or 0.
    first_lone_return: int
    first_foreign_comment: int
    first_unended_line: int
    first_empty_clause: int


def scan(scanner: Scanner, position: int) -> int:
    """Read on from `position`. Return the start of the first line that is not understood."""
    while position < scanner.text.size - 1:
        size = scanner.literals.size
        stop = scan_literals(scanner, position)
        if stop == NOT_A_LITERAL or not scan_line_rest(scanner, stop):
            scanner.literals.size = size
            return position
        count_literals(scanner, size)
        position = skip_line(scanner, stop)
    return position


@inline
def scan_literals(scanner: Scanner, position: int) -> int:
    """Take the literals from `position` on, and return where they end."""
    text = scanner.text.at
    limit = scanner.variable_limit
    while True:
        while text[position] == SPACE:
            position += 1
        sign = 0
        if not is_digit(text[position]):
            meaning = meaning_at(text, position)
            if meaning != SPACE and meaning != MINUS and meaning != PLUS:
                return position
            position += width_at(text, position)
            if meaning == SPACE:
                continue
            sign = meaning
        variable = 0
        while is_digit(text[position]):
            variable = 10 * variable + text[position] - ZERO
            if variable > limit:
                return NOT_A_LITERAL
            position += 1
        if sign and variable == 0:
            return NOT_A_LITERAL
        if text[position] != SPACE and not ends_line(text[position]):
            meaning = meaning_at(text, position)
            if meaning != SPACE and (variable or meaning != SMALL_C):
                return NOT_A_LITERAL
        scanner.literals.push(-variable if sign == MINUS else variable)


@inline
def scan_line_rest(scanner: Scanner, position: int) -> bool:
    """Whether nothing but a comment stands between `position` and the end of the line."""
    text = scanner.text.at
    first = text[position]
    if ends_line(first):
        return True
    if first in (SMALL_C, CAPITAL_C):
        if not follows_literal(text, position):
            keep_note(scanner, position + 1)
        return True
    if first == PERCENT:
        position += 1
        while text[position] == SPACE or text[position] == TAB or text[position] == ZERO:
            position += 1
        if ends_line(text[position]):
            return False  # SATLIB's trailer
    elif first != HASH and not (first in (SLASH, BACKTICK) and text[position + 1] == first):
        return False
    if not scanner.first_foreign_comment:
        scanner.first_foreign_comment = scanner.line
    return True


def follows_literal(text: BytePointer, position: int) -> bool:
    while position > 0 and not ends_line(text[position - 1]):
        position -= 1
        if is_digit(text[position]):
            return True
    return False


def keep_note(scanner: Scanner, start: int) -> None:
    text = scanner.text.at
    while meaning_at(text, start) == SPACE:
        start += width_at(text, start)
    if not is_digit(text[start]):
        return
    end = start
    while not ends_line(text[end]):
        end += 1
    has_room = scanner.note_count < MAX_NOTES and scanner.notes.size < MAX_ALL_NOTE_BYTES
    if has_room and end - start <= MAX_NOTE_BYTES:
        scanner.note_count += 1
        for byte in text[start:end]:
            scanner.notes.push(byte)
        scanner.notes.push(LINE_FEED)


@inline
def count_literals(scanner: Scanner, start: int) -> None:
    """Count the literals from `start` on, now that their line is known to be sound."""
    literals = scanner.literals
    if literals.size == start:
        return
    highest = scanner.highest_variable
    open_literals = scanner.open_literals
    for literal in literals.at[start : literals.size]:
        if literal:
            highest = max(highest, literal, -literal)
            open_literals += 1
        else:
            if not open_literals and not scanner.first_empty_clause:
                scanner.first_empty_clause = scanner.line
            scanner.clauses += 1
            open_literals = 0
    scanner.highest_variable = highest
    scanner.open_literals = open_literals
    scanner.last_clause_line = scanner.line
    if open_literals and not scanner.first_unended_line:
        scanner.first_unended_line = scanner.line
    if not scanner.clauses:
        scanner.line_ends.push(literals.size - start)


def skip_line(scanner: Scanner, position: int) -> int:
    """The start of the next line. Unix, Windows and old Macintosh line ends all count."""
    text = scanner.text.at
    while not ends_line(text[position]):
        position += 1
    scanner.line += 1
    if text[position] == CARRIAGE_RETURN:
        position += 1
        # Text written twice in Windows' text mode has two returns before each line feed.
        if text[position] == CARRIAGE_RETURN and text[position + 1] == LINE_FEED:
            position += 1
        if text[position] != LINE_FEED:
            if not scanner.first_lone_return:
                scanner.first_lone_return = scanner.line - 1
            return position
    if position < scanner.text.size - 1:
        scanner.saw_line_feed = True
    return position + 1


@inline
def is_digit(byte: int) -> bool:
    return ZERO <= byte <= NINE


@inline
def ends_line(byte: int) -> bool:
    return byte in (LINE_FEED, CARRIAGE_RETURN)


@inline
def width_at(text: BytePointer, position: int) -> int:
    """The bytes of the character at `position`: 2 or 3 in UTF-8, and otherwise 1."""
    first = text[position] & 0xFF
    if first < 0xC2 or first > 0xEF or text[position + 1] & 0xC0 != 0x80:
        return 1
    if first < 0xE0:
        return 2
    return 3 if text[position + 2] & 0xC0 == 0x80 else 1


@inline
def meaning_at(text: BytePointer, position: int) -> int:
    """The character at `position`, with every blank as SPACE and every dash as MINUS."""
    code = text[position] & 0xFF
    if SPACE <= code < 0x80 or ends_line(code):
        return code
    return typographic_meaning(text, position)


def typographic_meaning(text: BytePointer, position: int) -> int:
    """Slides, PDFs and word processors put many other characters for blanks and minus signs."""
    code = text[position] & 0xFF
    width = width_at(text, position)
    if width > 1:
        code &= 0x1F if width == 2 else 0x0F
        for byte in text[position + 1 : position + width]:
            code = code << 6 | byte & 0x3F
    elif code == 0x96 or code == 0x97:
        return MINUS  # the dashes of Windows' code page
    if code == 0x2212 or 0x2010 <= code <= 0x2015 or code == 0xFE63 or code == 0xFF0D:
        return MINUS
    if code in (TAB, 0x0B, 0x0C, 0x1A, 0xA0):
        return SPACE
    if 0x2000 <= code <= 0x200B or code == 0x202F or code == 0x3000 or code == 0xFEFF:
        return SPACE
    return code


def find_clause_ends(flat: Ints) -> Ints:
    ends = Ints()
    for position in range(flat.size):
        if not flat.at[position]:
            ends.push(position)
    return ends
