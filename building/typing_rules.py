"""Gives each local variable of a kernel function the type of its first assignment, as mypy does.

Cython's own inference quietly falls back to Python objects, which would cost a hundredfold.
"""

import ast
from dataclasses import dataclass, field

POINTERS = {"Bytes": "BytePointer", "Ints": "IntPointer", "Longs": "LongPointer"}
POINTERS["Floats"] = "FloatPointer"
PRIMITIVES = {"square_root": "float", "bits_to_float": "float", "float_to_bits": "int"}


@dataclass
class Signatures:
    """The result type of each function and class, and the field types of each record."""

    results: dict[str, str] = field(
        default_factory=lambda: (
            PRIMITIVES | {name: name for name in (*POINTERS, "int", "float", "bool")}
        )
    )
    fields: dict[str, dict[str, str]] = field(
        default_factory=lambda: {
            vector: {"at": pointer, "size": "int", "pop": _item(pointer)}
            for vector, pointer in POINTERS.items()
        }
    )


def _item(pointer: str) -> str:
    return "float" if pointer == "FloatPointer" else "int"


def _widest(*types: str) -> str:
    return next((kind for kind in ("Any", "float", "int") if kind in types), types[0])


class Scope:
    """The types of one function's arguments and local variables."""

    def __init__(self, function: ast.FunctionDef, signatures: Signatures) -> None:
        self.signatures = signatures
        self.types: dict[str, str] = {}
        for argument in function.args.args:
            assert argument.annotation, f"{function.name}: {argument.arg} needs a type"
            self.types[argument.arg] = ast.unparse(argument.annotation)
        self.locals: dict[str, str] = {}

    def assign(self, target: ast.expr, value: ast.expr) -> None:
        if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
            for one_target, one_value in zip(target.elts, value.elts, strict=True):
                self.assign(one_target, one_value)
        elif isinstance(target, ast.Name) and target.id not in self.types:
            if (kind := self.type_of(value)) == "Any":
                raise SyntaxError(f"`{target.id} = {ast.unparse(value)}` needs an annotation")
            self.declare(target.id, kind)

    def declare(self, name: str, kind: str) -> None:
        if name not in self.types:
            self.types[name] = self.locals[name] = kind

    def type_of(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(value=bool() | int() | float() as value):
                return type(value).__name__
            case ast.Name(id=name):
                return self.types.get(name, "Any")
            case ast.Attribute(value=owner, attr=name):
                return self.signatures.fields.get(self.type_of(owner), {}).get(name, "Any")
            case ast.Subscript(value=owner) if self.type_of(owner) in POINTERS.values():
                return _item(self.type_of(owner))
            case ast.Compare() | ast.UnaryOp(op=ast.Not()):
                return "bool"
            case ast.UnaryOp(operand=operand):
                return self.type_of(operand)
            case ast.BinOp(op=ast.Div()):
                return "float"
            case ast.BinOp(left=one, right=other) | ast.IfExp(body=one, orelse=other):
                return _widest(self.type_of(one), self.type_of(other))
            case ast.BoolOp(values=parts) | ast.Call(ast.Name("min" | "max" | "abs"), parts):
                return _widest(*map(self.type_of, parts))
            case ast.Call(func=ast.Name(id=name)):
                return self.signatures.results.get(name, "Any")
            case ast.Call(func=method):
                return self.type_of(method)
        return "Any"
