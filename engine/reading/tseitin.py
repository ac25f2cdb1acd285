"""Turns a syntax tree into clauses. Parts that are clauses already stay as they are."""

from __future__ import annotations

from collections.abc import Iterator

from satscope.engine.formula import Formula
from satscope.engine.reading.syntax import Node
from satscope.engine.reading.tokens import Kind

Signed = tuple[Node, int]  # a subformula, and -1 if it stands negated or else 1

_SIGNS = {Kind.AND: " ∧ ", Kind.OR: " ∨ ", Kind.XOR: " ⊕ ", Kind.IFF: " ↔ "}
_DUAL = {Kind.AND: Kind.OR, Kind.OR: Kind.AND, Kind.XOR: Kind.IFF, Kind.IFF: Kind.XOR}


def _kind(node: Node, sign: int) -> Kind:
    """The connective that is left on top when a negation is pushed inwards."""
    return node.kind if sign > 0 else _DUAL.get(node.kind, node.kind)


def _parts(node: Node, sign: int, connective: Kind | None) -> Iterator[Signed]:
    """The operands of a chain of one connective, through negations by De Morgan's laws."""
    stack = [(node, sign)]
    while stack:
        node, sign = stack.pop()
        if node.kind is Kind.NOT:
            stack.append((node.operands[0], -sign))
        elif _kind(node, sign) is connective:
            stack.extend((operand, sign) for operand in reversed(node.operands))
        else:
            yield node, sign


def _inputs(gate: Node) -> list[Signed]:
    if gate.kind in (Kind.AND, Kind.OR):
        return list(_parts(gate, 1, gate.kind))
    return [part for operand in gate.operands for part in _parts(operand, 1, None)]


def gate_clauses(kind: Kind, output: int, inputs: list[int]) -> list[list[int]]:
    """Clauses that say that `output` is the AND, OR, XOR or IFF of the inputs."""
    if kind is Kind.AND:
        return [*([-output, one] for one in inputs), [output, *(-one for one in inputs)]]
    if kind is Kind.OR:
        return [*([output, -one] for one in inputs), [-output, *inputs]]
    a, b = inputs
    same = output if kind is Kind.IFF else -output
    return [[-same, -a, b], [-same, a, -b], [same, a, b], [same, -a, -b]]


def to_clauses(root: Node, variables: dict[str, int]) -> Formula:
    """A formula with exactly one model for each model of the tree."""
    encoder = _Encoder(variables)
    clauses = []
    for node, sign in _parts(root, 1, Kind.AND):
        if node.kind in (Kind.IFF, Kind.XOR):
            a, b = map(encoder.literal, _inputs(node))
            clauses += [[-a, b], [a, -b]] if _kind(node, sign) is Kind.IFF else [[a, b], [-a, -b]]
        else:
            clauses.append([encoder.literal(part) for part in _parts(node, sign, Kind.OR)])
    # A variable that is typed as a number needs no name.
    names = {variable: name for variable, name in encoder.names.items() if name != str(variable)}
    return Formula(clauses + encoder.clauses, names=names, definitions=encoder.definitions)


class _Encoder:
    """Gives each distinct subformula a new variable, and clauses that define it."""

    def __init__(self, variables: dict[str, int]) -> None:
        self.variables = variables
        self.names = {variable: name for name, variable in variables.items()}
        self.highest = max(self.names, default=0)
        self.name_number = 0
        self.definitions: dict[int, str] = {}
        self.clauses: list[list[int]] = []
        self.outputs: dict[Node, int] = {}
        self.gates: dict[tuple[Kind, tuple[int, ...]], int] = {}

    def literal(self, part: Signed) -> int:
        stack = [part[0]]
        while stack:
            node = stack[-1]
            if node.kind is Kind.NAME:
                self.outputs[stack.pop()] = self.variables[node.name]
                continue
            inputs = _inputs(node)
            if missing := [inner for inner, _ in inputs if inner not in self.outputs]:
                stack += reversed(missing)
            else:
                literals = [sign * self.outputs[inner] for inner, sign in inputs]
                self.outputs[stack.pop()] = self._gate(node.kind, literals)
        return part[1] * self.outputs[part[0]]

    def _gate(self, kind: Kind, inputs: list[int]) -> int:
        key = (kind, tuple(sorted(inputs)))
        if key not in self.gates:
            output = self.gates[key] = self.highest = self.highest + 1
            self.names[output] = self._fresh_name()
            meaning = _SIGNS[kind].join("¬" * (one < 0) + self.names[abs(one)] for one in inputs)
            self.definitions[output] = meaning or ("true" if kind is Kind.AND else "false")
            self.clauses += gate_clauses(kind, output, inputs)
        return self.gates[key]

    def _fresh_name(self) -> str:
        self.name_number += 1
        while f"t{self.name_number}" in self.variables:
            self.name_number += 1
        return f"t{self.name_number}"
