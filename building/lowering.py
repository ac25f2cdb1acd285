"""Rewrites one annotated Python function as a C function in Cython's pure Python mode."""

import ast
import copy
from dataclasses import dataclass, field
from typing import Any

from building.typing_rules import Scope, Signatures

C_TYPES = {
    "int": "Integer",
    "float": "Real",
    "bool": "Truth",
    "Any": "object",
}


def c_type(annotation: str) -> str:
    return C_TYPES.get(annotation, annotation)


def _expression(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def _marked(function: ast.FunctionDef, marker: str) -> bool:
    return any(ast.unparse(decorator) == marker for decorator in function.decorator_list)


@dataclass
class Definitions:
    """What the whole kernel defines that is expanded where it is used."""

    constants: dict[str, int | float] = field(default_factory=dict)
    macros: dict[str, ast.FunctionDef] = field(default_factory=dict)
    specialised: set[str] = field(default_factory=set)
    signatures: Signatures = field(default_factory=Signatures)
    bounds_checks: bool = False

    def add(self, node: ast.stmt) -> str | None:
        """Take note of a top-level statement, and return the name that it defines."""
        match node:
            case ast.AnnAssign(target=ast.Name(id=name), value=ast.expr() as value):
                self.constants[name] = eval(ast.unparse(value), {}, self.constants)
                return name
            case ast.ClassDef(bases=[ast.Name(id="IntEnum")]):
                members = [line for line in node.body if isinstance(line, ast.Assign)]
                for member in members:
                    name = f"{node.name}.{ast.unparse(member.targets[0])}"
                    self.constants[name] = ast.literal_eval(member.value)
                return node.name
            case ast.ClassDef():
                self.signatures.results[node.name] = node.name
                self.signatures.fields[node.name] = {
                    ast.unparse(line.target): ast.unparse(line.annotation)
                    for line in node.body
                    if isinstance(line, ast.AnnAssign)
                }
                return node.name
            case ast.FunctionDef(returns=ast.expr() as returns):
                for suffix in ("", "_False", "_True"):
                    self.signatures.results[node.name + suffix] = ast.unparse(returns)
                if _marked(node, "macro"):
                    self.macros[node.name] = node
                if _marked(node, "specialised"):
                    self.specialised.add(node.name)
                return node.name
        return None


class _Substitute(ast.NodeTransformer):
    def __init__(self, values: dict[str, ast.expr]) -> None:
        self.values = values

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return copy.deepcopy(self.values.get(node.id, node))


class _Lower(ast.NodeTransformer):
    def __init__(self, definitions: Definitions, scope: Scope) -> None:
        self.definitions = definitions
        self.scope = scope
        self.loops = 0

    def _constant_or(self, node: ast.expr) -> Any:
        value = self.definitions.constants.get(ast.unparse(node))
        return self.generic_visit(node) if value is None else _expression(repr(value))

    visit_Name = visit_Attribute = _constant_or

    def visit_Call(self, node: ast.Call) -> Any:
        name = ast.unparse(node.func)
        if name == "each":
            vector = ast.unparse(self.visit(node.args[0]))
            return _expression(f"{vector}.at[:{vector}.size]")
        if macro := self.definitions.macros.get(name):
            result = macro.body[-1]
            assert isinstance(result, ast.Return) and result.value, f"{name} must be one return"
            values = dict(zip((a.arg for a in macro.args.args), node.args, strict=True))
            return self.visit(_Substitute(values).visit(copy.deepcopy(result.value)))
        if name in self.definitions.specialised:
            node.func = ast.Name(f"{name}_{ast.literal_eval(node.args.pop())}")
        return self.generic_visit(node)

    def visit_BinOp(self, node: ast.BinOp) -> Any:
        self.generic_visit(node)
        # C would divide whole numbers as whole numbers, and multiply cells in 32 bits.
        if isinstance(node.op, ast.Div):
            node.left = _expression(f"float({ast.unparse(node.left)})")
        elif isinstance(node.op, ast.Mult | ast.LShift) and self.scope.type_of(node) == "int":
            node.left = _expression(f"int({ast.unparse(node.left)})")
        return node

    def visit_Assign(self, node: ast.Assign) -> Any:
        self.generic_visit(node)
        for target in node.targets:
            self.scope.assign(target, node.value)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        # For `a.b[i] += 1` Cython would count a reference to `a.b`, in the innermost loops.
        target = ast.unparse(node.target)
        value = ast.BinOp(_expression(target), node.op, node.value)
        return self.visit(ast.parse(f"{target} = {ast.unparse(value)}").body[0])

    def visit_AnnAssign(self, node: ast.AnnAssign) -> Any:
        self.scope.declare(ast.unparse(node.target), ast.unparse(node.annotation))
        assert node.value, "a local variable needs a value"
        return ast.Assign([node.target], self.visit(node.value), lineno=0)

    def visit_For(self, node: ast.For) -> Any:
        node.iter = self.visit(node.iter)
        if isinstance(node.iter, ast.Subscript) and isinstance(node.iter.slice, ast.Slice):
            # Indexing anew in each turn stays safe when the body makes the vector move.
            self.loops += 1
            index = f"_index{self.loops}"
            start, stop = node.iter.slice.lower or ast.Constant(0), node.iter.slice.upper
            assert stop, "a slice needs its end"
            item = f"{ast.unparse(node.target)} = {ast.unparse(node.iter.value)}[{index}]"
            node.body.insert(0, ast.parse(item).body[0])
            node.target = ast.Name(index)
            node.iter = ast.Call(ast.Name("range"), [start, stop], [])
        self.scope.declare(ast.unparse(node.target), "int")
        return self.generic_visit(node)


class _Casts(ast.NodeTransformer):
    """Makes `int(x)` and `float(x)` C casts, and keeps large numbers from being Python objects."""

    def visit_Constant(self, node: ast.Constant) -> Any:
        if isinstance(node.value, int) and node.value >= 2**31:
            return _expression(f"cython.cast(Integer, {node.value})")
        return node

    def visit_Call(self, node: ast.Call) -> Any:
        self.generic_visit(node)
        if (name := ast.unparse(node.func)) in ("int", "float"):
            return _expression(f"cython.cast({c_type(name)}, {ast.unparse(node.args[0])})")
        return node


class _BoundsChecks(ast.NodeTransformer):
    """Checks each index against its vector's size, also through a local copy of `at`."""

    def __init__(self, function: ast.FunctionDef) -> None:
        self.vectors: dict[str, str] = {}
        for node in ast.walk(function):
            if isinstance(node, ast.Assign):
                targets, values = (getattr(s, "elts", [s]) for s in (node.targets[0], node.value))
                for target, value in zip(targets, values, strict=False):
                    if (text := ast.unparse(value)).endswith(".at"):
                        self.vectors[ast.unparse(target)] = text.removesuffix(".at")

    def visit_Subscript(self, node: ast.Subscript) -> Any:
        self.generic_visit(node)
        pointer = ast.unparse(node.value)
        vector = pointer[:-3] if pointer.endswith(".at") else self.vectors.get(pointer)
        if vector:
            node.slice = _expression(f"{vector}.checked({ast.unparse(node.slice)})")
        return node


def lower_function(
    source: ast.FunctionDef, definitions: Definitions, exported: bool
) -> list[ast.FunctionDef]:
    """Return the function's C form; two forms, one for each truth value, if it is specialised."""
    scope = Scope(source, definitions.signatures)
    function = _Casts().visit(_Lower(definitions, scope).visit(copy.deepcopy(source)))
    if definitions.bounds_checks:
        function = _BoundsChecks(function).visit(function)
    for argument in function.args.args:
        argument.annotation = _expression(c_type(scope.types[argument.arg]))
    declared = [f"{name}: {c_type(kind)}" for name, kind in scope.locals.items()]
    function.body[:0] = ast.parse("\n".join(declared)).body
    decorators = ["cython.ccall" if exported else "cython.cfunc"]
    if _marked(source, "inline"):
        decorators.append("cython.inline")
    assert source.returns, f"{source.name} needs a return type"
    returns = c_type(ast.unparse(source.returns))
    if returns == "None":
        # A status code is the cheapest way for C to pass on an exception.
        returns = "cython.int"
        decorators.append("cython.exceptval(-1, check=False)")
        for node in ast.walk(function):
            if isinstance(node, ast.Return):
                node.value = ast.Constant(0)
    function.returns = _expression(returns)
    function.decorator_list = [_expression(decorator) for decorator in decorators]
    if source.name not in definitions.specialised:
        return [function]
    switch = function.args.args.pop().arg
    variants = []
    for value in (False, True):
        variant = _Substitute({switch: ast.Constant(value)}).visit(copy.deepcopy(function))
        variant.name = f"{source.name}_{value}"
        variants.append(variant)
    return variants
