"""Reads what a student types: literals, clauses and numbers, in any order and notation.

`-5 2 0`, `¬x₅ ∨ x₂`, `{~5, 2}`, `not 5 or 2`, `$\\bar{x}_5 \\lor x_2$` and `5 -> 2` are all the
same clause. Text that cannot be read raises AnswerError, whose message is for the student.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches

from satscope.engine import InputError
from satscope.engine.reading.text import DASHES, quoted

MAX_LENGTH = 4000

Names = Mapping[int, str]
_Token = int | str  # a literal, or one of the kinds below

_SIGNS = {
    "arrow": r"-+>|=+>|[→⇒⟶⟹]|\\(?:to|[rR]ightarrow|implies)(?![a-zA-Z])|implies\b|then\b",
    "not": r"[-¬~!∼]|\\(?:neg|lnot|sim|overline|bar)(?![a-zA-Z])|not\b",
    "or": r"\|+|[∨⋁]|\\/|\\(?:lor|vee)(?![a-zA-Z])|or\b|v\b",
    "and": r"&+|[∧⋀^]|/\\|\\(?:land|wedge)(?![a-zA-Z])|and\b",
    "nothing": r"[∅⊥□◻]|_\|_|\\(?:emptyset|varnothing|bot|box|square)(?![a-zA-Z])"
    r"|(?:none|nothing|(?:the\s+)?empty(?:\s+clause)?|(?:a\s+)?conflict)\b",
    "open": r"\\?[({\[]|[<‹⟨]",
    "close": r"\\?[)}\]]|[>›⟩]",
    "gap": r"[\s,;$+`.]|\\[,;:! ]|\\(?:left|right|q?quad|text\w*|math\w*)(?![a-zA-Z])",
}
_SIGN = re.compile("|".join(f"(?P<{kind}>{sign})" for kind, sign in _SIGNS.items()), re.I)
_NUMBERED = re.compile(r"(?:([xv])_?)?([0-9]+)(?!\w|\.[0-9])", re.I)
_AFTER_LITERAL = re.compile(
    r"(?P<bar>['’])?(?:\s*=\s*(?:(?P<false>false|f|0|⊥)|true|t|1|⊤)(?!\w))?(?:\s*@\s*[0-9]+)?", re.I
)
_NOTHING = re.compile(rf"\s*(?:{_SIGNS['nothing']}|[({{\[]\s*[)}}\]])[\s.]*", re.I)
_NUMBER_WORDS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_LABELLED_NUMBER = re.compile(
    r"(?:(?:to\s+)?(?:level|lbd|clause|conflict|[lc#@])\s*(?:is\s|[=:])?\s*)?"
    r"([-+]?[0-9]{1,18}|[a-z]+)\s*%?",
    re.I,
)


class AnswerError(InputError):
    """An answer cannot be read. That is not the same as its being wrong."""


def read_literals(text: str, names: Names | None = None, variables: int = 0) -> tuple[int, ...]:
    """The literals in the order typed, each once. `none` is the empty list.

    If `variables` is given, a greater variable is refused.
    """
    return _literals_of(_tokens(text, names or {}, variables))


def read_literal(text: str, names: Names | None = None, variables: int = 0) -> int:
    literals = read_literals(text, names, variables)
    if len(literals) != 1:
        raise AnswerError(f"one literal is wanted here, and that is {len(literals) or 'none'}")
    return literals[0]


def read_clause(text: str, names: Names | None = None, variables: int = 0) -> tuple[int, ...]:
    """A disjunction, a set, an implication `a & b -> c`, or a forbidden combination `~(a & b)`."""
    tokens = _tokens(text, names or {}, variables)
    premises: list[_Token] = []
    if "arrow" in tokens:
        arrow = tokens.index("arrow")
        premises, tokens = tokens[:arrow], tokens[arrow + 1 :]
    elif tokens[:2] == ["not", "open"] and tokens[-1] == "close" and "and" in tokens:
        premises, tokens = tokens[2:-1], []
    if "and" in tokens or "arrow" in tokens or "or" in premises:
        raise AnswerError("that is not one clause: a clause joins its literals with 'or'")
    negated = (-literal for literal in _literals_of(premises))
    return tuple(dict.fromkeys((*negated, *_literals_of(tokens))))


def read_number(text: str) -> int:
    """A whole number, bare or labelled: `2`, `level 2`, `c7`, `two`."""
    numbers = read_numbers(re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text))
    if len(numbers) != 1:
        raise AnswerError(f"one number is wanted here, and that is {len(numbers) or 'none'}")
    return numbers[0]


def read_numbers(text: str) -> tuple[int, ...]:
    """Whole numbers or clause numbers in the order typed, repeats kept: `1 1 2`, `{c3, c7}`."""
    text = _normalised(_checked(text))
    if _NOTHING.fullmatch(text):
        return ()
    text = re.sub(r"(?i)\band\b|\b(?:clauses|levels)\b|->|\\?[(){}\[\]]|[,;$&→`]|\.+$", " ", text)
    numbers, position = [], 0
    text = " ".join(text.split())
    while position < len(text):
        found = _LABELLED_NUMBER.match(text, position)
        word = found[1].lower() if found else ""
        joined = found and text[found.end(1) : found.end(1) + 1] not in ("", " ", "%")
        if not found or joined or (word.isalpha() and word not in _NUMBER_WORDS):
            raise AnswerError(f"{quoted(text[position:].split()[0])} is not a whole number")
        numbers.append(_NUMBER_WORDS.index(word) if word.isalpha() else int(word))
        position = found.end() + text.startswith(" ", found.end())
    return tuple(numbers)


def read_choice(text: str, choices: Sequence[str], lettered: bool = True) -> int:
    """The index of the choice that the text names: in full, by its letter or by its start."""
    typed = _normalised(_checked(text)).casefold().strip(" .()!")
    folded = [_normalised(choice).casefold().strip(" .()!") for choice in choices]
    letters = [chr(ord("a") + index) for index in range(len(choices))]
    for spellings in (folded, letters if lettered else []):
        if typed in spellings:
            return spellings.index(typed)
    started = [index for index, choice in enumerate(folded) if typed and choice.startswith(typed)]
    if len(started) == 1:
        return started[0]
    short = all(len(choice) <= 16 for choice in choices)
    raise AnswerError(f"answer with one of: {', '.join(choices if short else letters)}")


def _checked(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise AnswerError(f"the answer is longer than {MAX_LENGTH} characters")
    if not text.strip():
        raise AnswerError("the answer is blank")
    return text


def _normalised(text: str) -> str:
    """One spelling for dashes, subscripts and bars over a variable."""
    text = unicodedata.normalize("NFKD", text).strip()
    text = re.sub(f"[{DASHES}]", "-", re.sub("[\u200b\ufeff]", " ", text)).replace("\\_", "_")
    text = re.sub(r"_\{(\w+)\}", r"_\1", text)
    text = re.sub(r"\\(?:bar|overline)\s*\{(\w+)\}(_\w+)", r"¬\1\2", text)
    return re.sub(
        r"[\w\u0304\u0305]+",
        lambda word: (
            word[0] if word[0] == (bare := re.sub("[\u0304\u0305]", "", word[0])) else f"¬{bare}"
        ),
        text,
    )


def _tokens(text: str, names: Names, variables: int) -> list[_Token]:
    tokens = list(_scan(_normalised(_checked(text)), names, variables))
    if not tokens:
        raise AnswerError("the answer has no literal; type 'none' if that is what you mean")
    last = max((at for at, token in enumerate(tokens) if isinstance(token, int)), default=0)
    if tokens[last] == 0:  # DIMACS ends a clause so
        del tokens[last]
    if 0 in tokens:
        raise AnswerError("0 is not a literal: it may only end the answer, as in DIMACS")
    return tokens


def _scan(text: str, names: Names, variables: int) -> Iterator[_Token]:
    spellings = {_normalised(name): variable for variable, name in names.items() if name.strip()}
    position = 0
    while position < len(text):
        variable, end = _name_at(text, position, spellings)
        if not variable and (sign := _SIGN.match(text, position)):
            if sign.lastgroup != "gap":
                yield str(sign.lastgroup)
            position = sign.end()
            continue
        if not variable:
            variable, end = _number_at(text, position, names, variables)
        after = _AFTER_LITERAL.match(text, end)
        assert after is not None  # every part of the pattern is optional
        yield -variable if bool(after["bar"]) != bool(after["false"]) else variable
        position = after.end()


def _name_at(text: str, position: int, spellings: Mapping[str, int]) -> tuple[int, int]:
    """The variable with the longest name that stands here, and where the name ends."""
    best = (0, False, 0)
    for name, variable in spellings.items():
        end = position + len(name)
        typed = text[position:end]
        runs_on = re.fullmatch(r"\w\w", text[end - 1 : end + 1])
        if typed.casefold() == name.casefold() and not runs_on:
            best = max(best, (end, typed == name, variable))
    return best[2], best[0]


def _number_at(text: str, position: int, names: Names, variables: int) -> tuple[int, int]:
    numbered = _NUMBERED.match(text, position)
    if numbered and len(numbered[2]) <= 10:
        variable = int(numbered[2])
        if variables and variable > variables:
            raise AnswerError(f"there is no variable {variable}: the formula has {variables}")
        spelt = re.sub(r"[_{}]", "", _normalised(names.get(variable, numbered[0]))).lower()
        if not numbered[1] or spelt == numbered[0].replace("_", "").lower():
            return variable, numbered.end()
    found = re.compile(r"\\?\w[\w.]*|.", re.DOTALL).match(text, position)
    word = found[0] if found else ""
    if not names and re.fullmatch(r"[cC][0-9]+", word):
        raise AnswerError(f"{quoted(word)} is a clause's number; type literals, such as -3 5")
    near = get_close_matches(word, list(names.values()), n=1)
    advice = f"; did you mean {quoted(near[0])}?" if near else ""
    raise AnswerError(f"{quoted(word)} is not a literal of this formula{advice}")


def _literals_of(tokens: Sequence[_Token]) -> tuple[int, ...]:
    literals = []
    negations = 0  # those waiting for their literal
    brackets = 0  # those opened since the first of the negations
    for index, token in enumerate(tokens):
        if isinstance(token, int):
            if any(later != "close" for later in tokens[index + 1 : index + 1 + brackets]):
                raise AnswerError("put a negation before each literal, not before a bracket")
            literals.append(-token if negations % 2 else token)
            negations = brackets = 0
        elif token == "not":
            negations += 1
        elif negations and token == "open":
            brackets += 1
        elif negations:
            break
    if negations:
        raise AnswerError("a negation has no variable after it")
    return tuple(dict.fromkeys(literals))
