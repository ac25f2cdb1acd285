"""Joins the modules of a kernel into one Cython module.

The engine is plain annotated Python. One translation unit lets the C compiler inline across
files, and spares the source from declaration files. docs/architecture.md lists the rules that
kernel code follows.
"""

import ast
import zlib
from pathlib import Path

from building.lowering import Definitions, c_type, lower_function

# These modules have a C twin, PRELUDE, that takes their place.
MACHINE = {"machine/vectors.py", "machine/primitives.py"}
PRELUDE = "machine/machine.pxi"
VECTORS = {"Bytes": "signed char", "Ints": "int", "Longs": "Integer", "Floats": "double"}
ANNOTATION_ONLY_IMPORTS = {"__future__", "enum", "typing", "collections.abc"}


def translate(engine: Path, entry: str, bounds_checks: bool = False) -> str:
    """Return the Cython text for `entry` and every module that it imports relatively."""
    modules: dict[str, ast.Module] = {}
    _gather(engine, entry, modules)
    definitions = _definitions(modules)
    definitions.bounds_checks = bounds_checks
    exported = _exported_names(modules[entry])
    checksums = {name: zlib.crc32((engine / name).read_bytes()) for name in [*modules, PRELUDE]}
    parts = [*_prelude(engine), f"SOURCES = {checksums!r}"]
    for name, module in modules.items():
        parts.append(f"# {name}")
        for node in module.body:
            parts.extend(_translate_statement(node, definitions, exported))
    return "\n\n".join(parts) + "\n"


def _prelude(engine: Path) -> list[str]:
    text = (engine / PRELUDE).read_text(encoding="utf-8")
    start = text.index("@cython.final")
    return [text[:start]] + [
        text[start:].replace("VECTOR", name).replace("ITEM", item) for name, item in VECTORS.items()
    ]


def _gather(engine: Path, name: str, modules: dict[str, ast.Module]) -> None:
    if name in modules or name in MACHINE:
        return
    module = ast.parse((engine / name).read_text(encoding="utf-8"), filename=name)
    for node in module.body:
        if isinstance(node, ast.ImportFrom) and node.level:
            imported = Path(name).parents[node.level - 1].joinpath(*str(node.module).split("."))
            _gather(engine, f"{imported.as_posix()}.py", modules)
    modules[name] = module


def _definitions(modules: dict[str, ast.Module]) -> Definitions:
    definitions = Definitions()
    homes: dict[str, str] = {}
    for home, module in modules.items():
        for node in module.body:
            name = definitions.add(node)
            if name and homes.setdefault(name, home) != home:
                raise SyntaxError(f"{name} is defined in both {homes[name]} and {home}")
    return definitions


def _exported_names(entry: ast.Module) -> set[str]:
    for node in entry.body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            return set(ast.literal_eval(node.value))
    raise SyntaxError("a kernel's entry module must list what Python may call in __all__")


def _translate_statement(node: ast.stmt, definitions: Definitions, exported: set[str]) -> list[str]:
    match node:
        case ast.ImportFrom(level=0) if node.module not in ANNOTATION_ONLY_IMPORTS:
            return [ast.unparse(node)]
        case ast.Import():
            return [ast.unparse(node)]
        case ast.ClassDef(bases=[ast.Name(id="Record")]):
            return [_record_class(node.name, definitions.signatures.fields[node.name])]
        case ast.FunctionDef() if node.name not in definitions.macros:
            lowered = lower_function(node, definitions, exported=node.name in exported)
            return [ast.unparse(function) for function in lowered]
    return []


def _record_class(record: str, fields: dict[str, str]) -> str:
    lines = ["@cython.final", f"cdef class {record}:", f"    FIELDS = {tuple(fields)!r}"]
    lines += [f"    cdef public {c_type(kind)} {name}" for name, kind in fields.items()]
    lines += ["    def __cinit__(self):", "        pass"]
    lines += [
        f"        self.{name} = {kind}()" for name, kind in fields.items() if c_type(kind) == kind
    ]
    return "\n".join(lines)
