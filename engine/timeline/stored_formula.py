"""A formula inside a walkthrough: readable when it is small, and packed when it is large."""

from __future__ import annotations

import base64
import sys
import zlib
from array import array
from typing import Any

from satscope.engine.formula import MAX_VARIABLES, Formula
from satscope.engine.reading import limits, printable
from satscope.engine.timeline.document import Part

MOST_PLAIN_LITERALS = 20_000


def _little_endian(flat: array[int]) -> array[int]:
    if sys.byteorder == "big":
        flat = array("i", flat)
        flat.byteswap()
    return flat


def checksum(formula: Formula) -> str:
    return f"{zlib.crc32(_little_endian(formula._flat)):08x}"


def formula_entries(formula: Formula) -> dict[str, Any]:
    entries: dict[str, Any] = {
        "title": formula.title,
        "variables": formula.variables,
        "names": formula.names,
        "definitions": formula.definitions,
        "checksum": checksum(formula),
    }
    if len(formula._flat) <= MOST_PLAIN_LITERALS:
        return entries | {"clauses": list(formula)}
    packed = zlib.compress(_little_endian(formula._flat), 1)
    return entries | {"packed": base64.b64encode(packed).decode("ascii")}


def read_stored_formula(part: Part) -> Formula:
    variables = part.get("variables").number(0, MAX_VARIABLES)
    formula = Formula(
        variables=variables,
        names=_texts(part.get("names", {}), variables),
        definitions=_texts(part.get("definitions", {}), variables),
        title=printable(part.get("title", "").of_kind(str)),
    )
    if "packed" in part.value:
        flat = _unpack(part.get("packed"), variables)
    else:
        flat = array("i")
        for clause in part.get("clauses").items():
            literals = [literal.number(-variables, variables) for literal in clause.items()]
            if 0 in literals:
                raise clause.error("holds 0, which is not a literal")
            flat.extend([*literals, 0])
    formula._adopt(flat, flat.count(0))
    return formula


def _texts(part: Part, variables: int) -> dict[int, str]:
    texts = {}
    for key in part.of_kind(dict):
        if not (key.isdecimal() and len(key) < 10 and 0 < int(key) <= variables):
            raise part.error(f"has the key {key[:20]!r}, which is not a variable of the formula")
        texts[int(key)] = printable(part.get(key).of_kind(str))
    return texts


def _unpack(part: Part, variables: int) -> array[int]:
    text, flat, unpacker = part.of_kind(str), array("i"), zlib.decompressobj()
    most = max(limits.FREE_BYTES, limits.MAX_GZIP_EXPANSION * len(text))
    most = min(most, flat.itemsize * limits.MAX_LITERALS)
    try:
        flat.frombytes(unpacker.decompress(base64.b64decode(text), most))
    except (ValueError, zlib.error):
        raise part.error("is damaged") from None
    if unpacker.unconsumed_tail:
        raise part.error("unpacks past the size limit")
    flat = _little_endian(flat)
    if not unpacker.eof or not flat or flat[-1]:
        raise part.error("is cut short")
    if max(max(flat), -min(flat)) > variables:
        raise part.error(f"has more than {variables} variables")
    return flat
