"""Writes a formula as DIMACS CNF."""

from typing import TextIO

from satscope.engine.formula import Formula
from satscope.engine.reading.names import name_comment

_BATCH = 2**16


def write_dimacs(formula: Formula, stream: TextIO) -> None:
    """Write the names as comments, then the header, then one clause a line."""
    for variable, name in sorted(formula.names.items()):
        stream.write(name_comment(variable, name, formula.definitions.get(variable)))
    stream.write(f"p cnf {formula.variables} {len(formula)}\n")
    for start in range(0, len(formula._flat), _BATCH):
        batch = formula._flat[start : start + _BATCH]
        stream.write("".join([f"{literal} " if literal else "0\n" for literal in batch]))
