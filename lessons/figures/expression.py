"""The small language of figures: `next.learn.lbd`, `level(a) + 1`, `conflicts < earlier`.

Python's parser cuts the text into a tree, and that is all that it does. The tree is walked here,
and every name, field and function in it is looked up in the lesson's scope and nowhere else, so
a lesson cannot run code.
"""

from __future__ import annotations

import ast
import operator
import re
import warnings
from collections.abc import Callable
from typing import Protocol

from satscope.engine import InputError
from satscope.engine.reading.text import DASHES, quoted
from satscope.lessons.figures.values import Literal, NotNow, Record, Value, is_set

MAX_LENGTH = 400
MAX_DEPTH = 30
MOST_WORK = 200_000

_ARITHMETIC: dict[type[ast.AST], Callable[[Value, Value], Value]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
}
_COMPARISONS: dict[type[ast.AST], Callable[[Value, Value], Value]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.In: lambda item, items: item in items,
    ast.NotIn: lambda item, items: item not in items,
}
_ALLOWED = (
    *(ast.Name, ast.Attribute, ast.Call, ast.Constant, ast.Tuple, ast.List, ast.Load),
    *(ast.BinOp, ast.Compare, ast.BoolOp, ast.And, ast.Or, ast.UnaryOp, ast.USub, ast.Not),
    *(ast.IfExp, *_ARITHMETIC, *_COMPARISONS),
)
_SPELLINGS = str.maketrans(
    dict.fromkeys(DASHES + "¬~", "-") | dict.fromkeys("“”", '"') | {"≤": "<=", "≥": ">="}
)
# These take a list, and then an expression that is worked out for each of its items.
LOOPS = ("where", "each", "best")


class Names(Protocol):
    def lookup(self, name: str) -> Value: ...
    def fields_of(self, value: Value) -> Record | None: ...
    def call(self, function: str, arguments: list[Value]) -> Value: ...


class Expression:
    def __init__(self, text: str, line: int) -> None:
        self.text = " ".join(text.split())
        self.line = line
        if not 0 < len(self.text) <= MAX_LENGTH:
            raise InputError(f"a figure of 1 to {MAX_LENGTH} characters is needed here", line=line)
        try:
            with warnings.catch_warnings(action="ignore"):
                self._tree = ast.parse(self.text.translate(_SPELLINGS), mode="eval").body
            _check(self._tree, MAX_DEPTH)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            advice = "; to compare, write ==" if re.search("[^=<>!]=[^=]", self.text) else ""
            raise InputError(f"{quoted(self.text)} is not a figure{advice}", line=line) from None

    def value(self, names: Names, item: Value = None) -> Value:
        """Work the figure out. The fields of `item` can be named as if they were figures."""
        try:
            return _Walk(names, [] if item is None else [item]).value(self._tree)
        except InputError as error:
            raise type(error)(f"{quoted(self.text)}: {error.cause}", line=self.line) from error
        except (TypeError, OverflowError) as error:
            cause = f"{quoted(self.text)} puts together things that do not fit"
            raise InputError(cause, line=self.line) from error

    def sides(self, names: Names) -> list[Value]:
        """The values that a comparison compares, for the message when it fails."""
        if not isinstance(self._tree, ast.Compare):
            return []
        return [_Walk(names, []).value(side) for side in (self._tree.left, *self._tree.comparators)]


def _check(node: ast.AST, depth: int) -> None:
    if (
        not depth
        or type(node) not in _ALLOWED
        or (isinstance(node, ast.Call) and not isinstance(node.func, ast.Name))
        or (isinstance(node, ast.Constant) and not isinstance(node.value, int | float | str))
    ):
        raise ValueError
    for child in ast.iter_child_nodes(node):
        _check(child, depth - 1)


class _Walk:
    def __init__(self, names: Names, items: list[Value]) -> None:
        self._names = names
        self._items = items  # the current item of each loop, the innermost last
        self._known: dict[str, Value] = {}
        self._work = 0

    def value(self, node: ast.expr) -> Value:
        value = self._value(node)
        self._work += 1 + (len(value) // 20 if isinstance(value, tuple) else 0)
        if self._work > MOST_WORK:
            raise InputError("this takes too long to work out")
        return value

    def _value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(value=constant):
                return constant
            case ast.Name(id=name):
                return self._lookup(name)
            case ast.Attribute(value=owner, attr=name):
                return self._field(self.value(owner), name)
            case ast.Tuple(elts=items) | ast.List(elts=items):
                return tuple(map(self.value, items))
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return not self.value(operand)
            case ast.UnaryOp(operand=operand):
                return _negated(self.value(operand))
            case ast.BoolOp(op=sign, values=parts):
                return (all if isinstance(sign, ast.And) else any)(map(self.value, parts))
            case ast.IfExp(test=test, body=then, orelse=otherwise):
                return self.value(then if self.value(test) else otherwise)
            case ast.BinOp(left=left, op=sign, right=right):
                return _arithmetic(type(sign), self.value(left), self.value(right))
            case ast.Compare(left=left, ops=signs, comparators=rest):
                sides = _comparable([self.value(side) for side in (left, *rest)])
                pairs = zip(signs, sides, sides[1:], strict=False)
                return all(_COMPARISONS[type(sign)](one, other) for sign, one, other in pairs)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                if name in LOOPS:
                    return self._loop(name, arguments)
                return self._names.call(name, [self.value(one) for one in arguments])
        raise AssertionError("_check lets nothing else through")

    def _lookup(self, name: str) -> Value:
        for item in reversed(self._items):
            if name == "it":
                return item
            fields = self._names.fields_of(item)
            if fields and name in fields.fields:
                return fields.field(name)
        if name not in self._known:  # the run stands still, and a loop asks again and again
            self._known[name] = self._names.lookup(name)
        return self._known[name]

    def _field(self, owner: Value, name: str) -> Value:
        if isinstance(owner, tuple):
            return tuple(self._field(item, name) for item in owner)
        if fields := self._names.fields_of(owner):
            return fields.field(name)
        raise InputError(f"what stands before .{name} has no fields")

    def _loop(self, name: str, arguments: list[ast.expr]) -> Value:
        items = self.value(arguments[0]) if len(arguments) == 2 else None
        if not isinstance(items, tuple):
            raise InputError(f"write {name}(LIST, FIGURE)")
        results = []
        for item in items:
            self._items.append(item)
            results.append(self.value(arguments[1]))
            self._items.pop()
        if name == "each":
            return tuple(results)
        if name == "where":
            kept = (item for item, holds in zip(items, results, strict=True) if holds)
            return type(items)(kept)
        if not items:
            raise NotNow("the list is empty")
        return items[results.index(max(results))]


def _negated(value: Value) -> Value:
    if isinstance(value, tuple):
        return tuple(map(_negated, value))
    return Literal(-value) if isinstance(value, Literal) else -value


def _comparable(sides: list[Value]) -> list[Value]:
    """If any side is a list of literals or clauses, lists compare as sets, and `<` is subset."""
    if not any(map(is_set, sides)):
        return sides
    return [frozenset(side) if isinstance(side, tuple) else side for side in sides]


def _arithmetic(sign: type[ast.AST], left: Value, right: Value) -> Value:
    if isinstance(left, tuple) and isinstance(right, tuple) and sign in (ast.Add, ast.Sub):
        if sign is ast.Sub:
            return type(left)(item for item in left if item not in right)
        kind = type(left) if all(isinstance(item, Literal) for item in right) else tuple
        return kind((*left, *(item for item in right if item not in left)))
    if not isinstance(left, int | float) or not isinstance(right, int | float):
        raise TypeError
    if not right and sign in (ast.Div, ast.FloorDiv):
        raise NotNow("this divides by zero")
    result = _ARITHMETIC[sign](left, right)
    if not abs(result) < 1e18:
        raise InputError("the result is too large")
    return result
