"""Builds the syntax tree of a typed formula, by the shunting-yard method: depth costs no stack."""

from __future__ import annotations

from dataclasses import dataclass, field

from satscope.engine.reading.complaints import Complaints
from satscope.engine.reading.text import quoted
from satscope.engine.reading.tokens import STARTS_OPERAND, Kind, Token

_BINDING = {
    Kind.NOT: 6,
    Kind.AND: 5,
    Kind.XOR: 4,
    Kind.OR: 3,
    Kind.IMPLIES: 2,
    Kind.IMPLIED_BY: 2,
    Kind.IFF: 1,
}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}


@dataclass(slots=True, eq=False, repr=False)
class Node:
    """A name, or a connective with its operands. An empty AND is true, an empty OR false."""

    kind: Kind
    operands: tuple[Node, ...] = ()
    name: str = ""
    is_bare_literal: bool = False  # a name, perhaps negated, with no bracket around it


@dataclass(slots=True)
class _Group:
    """An open bracket, or the whole text: the items so far, and the parts of the next one."""

    opener: Token | None
    is_argument: bool = False  # the braces of \overline{...}
    items: list[Node] = field(default_factory=list)
    operands: list[Node] = field(default_factory=list)
    connectives: list[Kind] = field(default_factory=list)

    def apply_connectives(self, binding: int) -> None:
        """Apply the waiting connectives that bind at least this tightly."""
        while self.connectives and _BINDING[self.connectives[-1]] >= binding:
            kind = self.connectives.pop()
            right = self.operands.pop()
            if kind is Kind.NOT:
                node = Node(kind, (right,), is_bare_literal=right.is_bare_literal)
            elif kind is Kind.IMPLIES:
                node = Node(Kind.OR, (Node(Kind.NOT, (self.operands.pop(),)), right))
            elif kind is Kind.IMPLIED_BY:
                node = Node(Kind.OR, (self.operands.pop(), Node(Kind.NOT, (right,))))
            else:
                node = Node(kind, (self.operands.pop(), right))
            self.operands.append(node)

    def end_item(self) -> None:
        self.apply_connectives(0)
        self.items += self.operands
        self.operands.clear()

    def close(self) -> Node:
        """A list of literals is a clause; a list of anything else is a conjunction."""
        if len(self.items) == 1:
            self.items[0].is_bare_literal &= self.is_argument
            return self.items[0]
        is_clause = all(item.is_bare_literal for item in self.items)
        return Node(Kind.OR if is_clause else Kind.AND, tuple(self.items))


def parse(tokens: list[Token], complaints: Complaints) -> Node:
    """The conjunction of the formulas that the tokens spell."""
    parser = _Parser(complaints)
    for token in tokens:
        parser.take(token)
    return parser.finish()


class _Parser:
    def __init__(self, complaints: Complaints) -> None:
        self.complaints = complaints
        self.groups = [_Group(None)]
        self.wants_operand = True
        self.previous = Token(Kind.COMMA, "", 1)

    def take(self, token: Token) -> None:
        if token.kind in STARTS_OPERAND:
            if not self.wants_operand:
                self._join_neighbours(token)
            self._start_operand(token)
        elif token.kind is Kind.CLOSE:
            self._close(token)
        elif token.kind is Kind.EQUALS:
            cause = f"{quoted(token.text)} is not a connective; write '<->' for equivalence"
            raise self.complaints.error(cause, token.line)
        elif self.wants_operand:
            cause = f"a variable is missing before {quoted(token.text)}"
            raise self.complaints.error(cause, token.line)
        elif token.kind is Kind.COMMA:
            self._comma(token)
        else:
            self._connective(token.kind)
        self.previous = token

    def _join_neighbours(self, token: Token) -> None:
        """Two operands in a row: formulas on two lines, or brackets side by side."""
        if len(self.groups) == 1 and token.line > self.previous.line:
            self.groups[0].end_item()
        elif self.previous.kind is Kind.CLOSE and token.kind is Kind.OPEN:
            self._connective(Kind.AND)
        else:
            if token.line > self.previous.line:
                self._require_closed()
            between = f"{quoted(self.previous.text)} and {quoted(token.text)}"
            raise self.complaints.error(f"a connective is missing between {between}", token.line)

    def _start_operand(self, token: Token) -> None:
        group = self.groups[-1]
        self.wants_operand = token.kind in (Kind.NOT, Kind.OPEN)
        if token.kind is Kind.NOT:
            group.connectives.append(Kind.NOT)
        elif token.kind is Kind.OPEN:
            self.groups.append(_Group(token, is_argument=self.previous.kind is Kind.NOT))
        elif token.kind is Kind.NAME:
            group.operands.append(Node(Kind.NAME, name=token.text, is_bare_literal=True))
        else:
            group.operands.append(Node(Kind.AND if token.kind is Kind.TRUE else Kind.OR))

    def _connective(self, kind: Kind) -> None:
        group = self.groups[-1]
        # Implication groups to the right: a -> b -> c is a -> (b -> c).
        group.apply_connectives(_BINDING[kind] + (kind is Kind.IMPLIES))
        group.connectives.append(kind)
        self.wants_operand = True

    def _comma(self, token: Token) -> None:
        group = self.groups[-1]
        group.end_item()
        if token.text == "," and not group.opener and group.items[-1].is_bare_literal:
            cause = "a comma outside brackets is read as 'and'; write a clause as {a, b}"
            self.complaints.doubt(cause, token.line)
        self.wants_operand = True

    def _close(self, token: Token) -> None:
        opener = self.groups[-1].opener
        if not opener:
            cause = f"the bracket {quoted(token.text)} was not opened"
            raise self.complaints.error(cause, token.line)
        if _CLOSERS[opener.text] != token.text:
            cause = f"the bracket {quoted(opener.text)} is not closed before {quoted(token.text)}"
            raise self.complaints.error(cause, opener.line)
        self._require_operand()
        group = self.groups.pop()
        group.end_item()
        if len({item.is_bare_literal for item in group.items}) > 1:
            cause = "the list holds more than literals, so its commas are read as 'and'"
            self.complaints.doubt(cause, opener.line)
        self.groups[-1].operands.append(group.close())
        self.wants_operand = False

    def _require_operand(self) -> None:
        if self.previous.kind in _BINDING:
            cause = f"a variable is missing after {quoted(self.previous.text)}"
            raise self.complaints.error(cause, self.previous.line)

    def _require_closed(self) -> None:
        if opener := self.groups[-1].opener:
            cause = f"the bracket {quoted(opener.text)} is not closed"
            raise self.complaints.error(cause, opener.line)

    def finish(self) -> Node:
        self._require_closed()
        self._require_operand()
        self.groups[0].end_item()
        return Node(Kind.AND, tuple(self.groups[0].items))
