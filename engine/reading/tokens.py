"""Splits a typed formula into tokens, whether it is in symbols, ASCII, words, sets or LaTeX."""

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.limits import MAX_NAME_LENGTH, MAX_NESTING
from satscope.engine.reading.text import quoted


class Kind(Enum):
    NAME = auto()
    TRUE = auto()
    FALSE = auto()
    NOT = auto()
    AND = auto()
    XOR = auto()
    OR = auto()
    IMPLIES = auto()
    IMPLIED_BY = auto()
    IFF = auto()
    OPEN = auto()
    CLOSE = auto()
    COMMA = auto()
    EQUALS = auto()


class Token(NamedTuple):
    kind: Kind
    text: str
    line: int


STARTS_OPERAND = {Kind.NAME, Kind.TRUE, Kind.FALSE, Kind.NOT, Kind.OPEN}
ENDS_OPERAND = {Kind.NAME, Kind.TRUE, Kind.FALSE, Kind.CLOSE}

_SPELLINGS = {
    Kind.TRUE: r"⊤ true \top",
    Kind.FALSE: r"⊥ □ ◻ ☐ ∅ false \bot \perp \Box \square \emptyset \varnothing",
    Kind.NOT: r"¬ ￢ ~ ∼ ˜ ! - − – — ‐ ‑ not \neg \lnot \sim \overline \bar",
    Kind.AND: r"∧ ⋀ & && * · ⋅ ^ /\ and \land \wedge \cdot \&",
    Kind.XOR: r"⊕ ⊻ != xor \oplus \veebar",
    Kind.OR: r"∨ ⋁ | || + \/ or \lor \vee \mid",
    Kind.IMPLIES: r"→ ⟶ ⇒ ⟹ ⊃ -> --> => ==> −> implies \to \rightarrow \longrightarrow"
    r" \Rightarrow \Longrightarrow \implies \supset",
    Kind.IMPLIED_BY: r"← ⟵ ⇐ ⟸ <- <-- \leftarrow \gets \Leftarrow \impliedby",
    Kind.IFF: r"↔ ⟷ ⇔ ⟺ ≡ <-> <--> <=> <==> == iff \leftrightarrow \longleftrightarrow"
    r" \Leftrightarrow \Longleftrightarrow \iff \equiv",
    Kind.OPEN: r"( [ { \{",
    Kind.CLOSE: r") ] } \}",
    Kind.COMMA: ", ;",
    Kind.EQUALS: r"= := ≔ \coloneqq",
}
_KINDS = {
    spelling: kind for kind, spellings in _SPELLINGS.items() for spelling in spellings.split()
}
_WORDS = "|".join(filter(str.isalpha, _KINDS))
_SYMBOLS = sorted((text for text in _KINDS if not text[-1].isalpha()), key=len, reverse=True)

_INDICES = r"[\w ,.+-]{1,200}+"
_ARGUMENTS = r"\w++(?:,[ ]?\w++)*"
_TOKEN = re.compile(
    rf"""
    (?P<layout> [^\S\n]+ | [$`\ufe0e\ufe0f] | (?:\#|//|%).* | \.(?=[ $]*+$)
      | \\(?:[][(),;:!\ \\] | (?:begin|end)\{{[a-z*]+\}} | (?:left|right|[bB]igg?[lr]?|q?quad)\b) )
    | (?P<newline> \n )
    | (?P<symbol> {"|".join(map(re.escape, _SYMBOLS))} | (?ai:{_WORDS})(?!\w) )
    | (?: \\(?:text|math)[a-z]*\{{[ ]*(?P<styled>\w+)[ ]*\}} | (?P<command>\\[a-zA-Z]+)
        | (?P<word>(?:[^\W_]|_(?!\{{))+) )
      (?P<bar>[\u0304\u0305])?
      (?P<suffix> (?: _\{{{_INDICES}\}} | \\?_(?!\{{) | [0-9₀-₉] | (?<=_)[^\W_]+ | \.(?=\w)\w+
        | (?<=\w)(?<!\b[vV])\({_ARGUMENTS}\) | (?<=[\w\]])(?<!\b[vV])\[{_ARGUMENTS}\] | ['′] )* )
      (?P<late_bar>[\u0304\u0305])?
    """,
    re.VERBOSE | re.MULTILINE,
)
# A DIMACS comment, unless `c` is a variable: then a connective or nothing follows it.
_COMMENT = re.compile(rf"^[ \t]*c[ \t]+(?!(?:{_WORDS}|v)\b)\w.*", re.MULTILINE | re.IGNORECASE)


def tokenize(text: str, complaints: Complaints) -> list[Token]:
    if re.search(r"\\begin\{(?:align|split|eqnarray)", text):
        text = re.sub(r"(?<!\\)&", " ", text)  # there it only lines up the columns
    text = re.sub(r"(\\bar|\\overline)\{(\w+)\}_", r"\1 \2_", text)  # the index is part of the name
    tokens = list(_tokens(_COMMENT.sub("", text), complaints))
    # The letter v between two operands is the sign for "or", and then ^ is surely "and".
    has_letter_v = False
    for index in range(1, len(tokens) - 1):
        before, token, after = tokens[index - 1 : index + 2]
        if (
            token.text in ("v", "V")
            and before.kind in ENDS_OPERAND
            and after.kind in STARTS_OPERAND
            and (token.line == before.line or (token.line == after.line and after.text != "v"))
        ):
            tokens[index] = token._replace(kind=Kind.OR)
            has_letter_v = True
    for token in tokens:
        if token.text == "^" and not has_letter_v:
            complaints.doubt("'^' is read as 'and'; write '&' for that, or 'xor'", token.line)
        elif token.text.endswith(("'", "′")):
            cause = "a prime is read as part of the name; write ~a to negate a"
            complaints.doubt(cause, token.line)
    return tokens


def _tokens(text: str, complaints: Complaints) -> Iterator[Token]:
    line = 1
    position = depth = 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found:
            raise complaints.error(f"{quoted(text[position])} has no meaning in a formula", line)
        position = found.end()
        if found["newline"]:
            line += 1
        elif symbol := found["symbol"]:
            kind = _KINDS[symbol.lower()]
            depth += (kind is Kind.OPEN) - (kind is Kind.CLOSE)
            if depth > MAX_NESTING:
                cause = f"brackets are past the nesting limit of {MAX_NESTING:,}"
                raise complaints.error(cause, line)
            yield Token(kind, symbol, line)
        elif (command := found["command"]) in _KINDS:
            position = found.end("command")
            yield Token(_KINDS[command], command, line)
        elif not found["layout"]:
            name = _name(found, line, complaints)
            if found["bar"] or found["late_bar"]:
                yield Token(Kind.NOT, "¬", line)
            yield Token(_KINDS.get(name.lower(), Kind.NAME), name, line)


def _name(found: re.Match[str], line: int, complaints: Complaints) -> str:
    stem = found["word"] or found["styled"] or _greek_letter(found["command"])
    if not stem:
        raise complaints.error(f"the LaTeX command {quoted(found['command'])} is not known", line)
    suffix = found["suffix"].replace(" ", "").replace("\\", "")
    name = stem + re.sub(r"_\{(\w+)\}", r"_\1", suffix)
    if len(name) > MAX_NAME_LENGTH:
        cause = f"{quoted(name)} is past the limit of {MAX_NAME_LENGTH} characters for a name"
        raise complaints.error(cause, line)
    return name


def _greek_letter(command: str) -> str | None:
    letter = command[1:].removeprefix("var").replace("ambda", "amda")  # Unicode's spelling
    size = "CAPITAL" if letter[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {size} LETTER {letter.upper()}")
    except KeyError:
        return None
