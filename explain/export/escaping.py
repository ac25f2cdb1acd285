"""Makes any text stay text in LaTeX, Markdown, DOT and XML."""

from __future__ import annotations

import html
import re
import unicodedata

from satscope.engine.reading import printable

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega"
)
_MATHS = {chr(ord("α") + index): name for index, name in enumerate(_GREEK.split()) if name != "-"}
_MATHS |= {"Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Ξ": "Xi", "Π": "Pi"}
_MATHS |= {"Σ": "Sigma", "Υ": "Upsilon", "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega"}
_MATHS |= {"¬": "lnot", "∨": "lor", "∧": "land", "⊕": "oplus", "→": "rightarrow", "⊥": "bot"}
_MATHS |= {"↔": "leftrightarrow", "⊤": "top", "≤": "leq", "≥": "geq", "×": "times", "·": "cdot"}
_MATHS |= {"<": "mathord<", ">": "mathord>", "|": "vert", "\\": "backslash", "{": "{", "}": "}"}

# Only the fonts that every LaTeX has are used, so nothing needs a package.
_LATEX = {sign: rf"\ensuremath{{\{name}}}" for sign, name in _MATHS.items()}
_LATEX |= {sign: f"\\{sign}" for sign in "&%#_"}
_LATEX |= {sign: f"{{{sign}}}" for sign in "[]*'`-"}  # no optional arguments, and no ligatures
_LATEX |= {sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '"~^$'}
_LATEX |= {"…": r"\ldots{}", "–": "--", "—": "---", "’": "{'}", "‘": "{`}", "“": "``", "”": "''"}
_LATEX |= {"□": r"{\fboxsep0pt\fbox{\phantom{o}}}", "\xa0": "~", "ο": "o", "ı": r"{\i}"}
_LATEX |= {"ß": r"{\ss}", "æ": r"{\ae}", "Æ": r"{\AE}", "œ": r"{\oe}", "Œ": r"{\OE}"}
_LATEX |= {"ø": r"{\o}", "Ø": r"{\O}", "ł": r"{\l}", "Ł": r"{\L}"}
_LATEX |= {chr(ord("₀") + digit): rf"\ensuremath{{_{digit}}}" for digit in range(10)}

# Each accent in text, and in mathematics, which alone can stack it on another.
_ABOVE = {
    "\u0300": ("`", "grave"),
    "\u0301": ("'", "acute"),
    "\u0302": ("^", "hat"),
    "\u0303": ("~", "tilde"),
    "\u0304": ("=", "bar"),
    "\u0306": ("u", "breve"),
    "\u0307": (".", "dot"),
    "\u0308": ('"', "ddot"),
    "\u030a": ("r", "mathring"),
    "\u030b": ("H", "ddot"),
    "\u030c": ("v", "check"),
}
_BELOW = {"\u0323": "d", "\u0326": "c", "\u0327": "c", "\u0331": "b"}


def _typeset(character: str) -> str | None:
    if character in _LATEX or character.isascii():
        return _LATEX.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if not (letter.isascii() and letter.isalpha() and set(marks) <= {*_ABOVE, *_BELOW}):
        return None
    above = [_ABOVE[mark] for mark in marks if mark in _ABOVE]
    text = rf"\{letter}" if above and letter in "ij" else letter
    for count, (accent, stacked) in enumerate(above):
        text = (
            rf"\ensuremath{{\{stacked}{{\mbox{{{text}}}}}}}" if count else rf"\{accent}{{{text}}}"
        )
    for mark in marks:
        text = rf"\{_BELOW[mark]}{{{text}}}" if mark in _BELOW else text
    return text


def typesettable(text: str) -> str:
    """The text with each character that pdfLaTeX lacks spelt as its code point: `<U+674E>`."""
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFC", text)
    return "".join(one if _typeset(one) else f"<U+{ord(one):04X}>" for one in letters)


def latex(text: str) -> str:
    """One line of LaTeX, in pure ASCII, that prints as the text."""
    return "".join(_typeset(one) or "" for one in typesettable(printable(text)))


def markdown(text: str) -> str:
    """One line of Markdown that shows as the text, also in a table's cell."""
    text = re.sub(r"[\\`*_\[\]<>|&~$#!]", r"\\\g<0>", printable(text))
    return re.sub(r"^( *\d*)([-+.)])(?= |$)", r"\1\\\2", text)  # or it would start a list


def xml(text: str) -> str:
    return html.escape(re.sub("[\ufffe\uffff]", "\ufffd", printable(text)))


def dot(*lines: str) -> str:
    """A quoted string. Graphviz reads HTML entities even there."""
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
    return '"' + "\\n".join(printable(line).translate(escapes) for line in lines) + '"'
