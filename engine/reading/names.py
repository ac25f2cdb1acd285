"""Variable names in DIMACS comments: `c 12 name`, `c 12 = any text`, `c 12 t1 := a ∧ b`."""

import re

from satscope.engine.reading.text import decoded, printable

_DEFINED_AS = " := "
_NOTE = re.compile(r"0*([1-9][0-9]{0,9})(?:\s*(:|=|->|<->)\s+|\s+)(\S.*)", re.DOTALL)
_NUMBERS = re.compile(r"[-+0-9\s.,:=%/]*")
_SIZE = re.compile(r"(?:variables?|vars|clauses?|literals?)\b", re.IGNORECASE)
# `c 8 queens` and `c 3 ways to go` are more likely counts than names.
_LIKE_PROSE = re.compile(r"[A-Za-z][a-z]{2,}s[.,]?$|.*\s|[:=]$|<?->$")


def read_names(notes: bytes, variables: int) -> tuple[dict[int, str], dict[int, str]]:
    """The names and the definitions in the comments that start with a number, one a line."""
    names: dict[int, str] = {}
    definitions: dict[int, str] = {}
    unsure: dict[int, str] = {}
    for line in notes.splitlines():
        note = _NOTE.match(decoded(line).rstrip())
        if not note or (variable := int(note[1])) > variables or variable in names:
            continue
        name, _, definition = printable(note[3]).partition(_DEFINED_AS)
        if definition:
            definitions[variable] = definition
        if note[2] or definition or _is_plainly_a_name(name):
            names[variable] = name
        elif not _NUMBERS.fullmatch(name) and not _SIZE.match(name):
            unsure[variable] = name
    # What might be prose is a name if it stands in a table that counts up from variable 1.
    table_end = 1
    while table_end in names or table_end in unsure:
        table_end += 1
    if table_end > min(2, variables):
        names = {
            variable: name for variable, name in unsure.items() if variable < table_end
        } | names
    return names, definitions


def _is_plainly_a_name(text: str) -> bool:
    return not (_LIKE_PROSE.match(text) or _NUMBERS.fullmatch(text) or _SIZE.match(text))


def name_comment(variable: int, name: str, definition: str | None) -> str:
    """The comment line that `read_names` reads back as this name."""
    name = printable(name)
    meaning = _DEFINED_AS + printable(definition) if definition else ""
    return f"c {variable} {'' if _is_plainly_a_name(name) else '= '}{name}{meaning}\n"
