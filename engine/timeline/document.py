"""Checked access to a JSON file that a person may have edited."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, TypeVar

from satscope.engine.errors import InputError
from satscope.engine.reading.text import printable

T = TypeVar("T")

_KINDS = {dict: "an object", list: "a list", str: "text", int: "a whole number"}
_LARGEST = 2**62


def json_text(raw: bytes, errors: str = "strict") -> str:
    """Unicode in any of its encodings. A guess at a code page could garble the notes for good."""
    encoding = json.detect_encoding(raw)
    try:
        return raw.decode(encoding, errors)
    except UnicodeDecodeError as error:
        line = raw[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError("this is not Unicode text; save the file as UTF-8", line=line) from None


def laid_out(value: Any, depth: int = 2, margin: str = "") -> str:
    """JSON with one entry a line down to `depth`, so that it reads and compares well."""
    if depth == 0 or not value or not isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    inner = margin + "  "
    if isinstance(value, list):
        lines = [inner + laid_out(item, depth - 1, inner) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{margin}]"
    lines = [
        f"{inner}{json.dumps(str(key))}: {laid_out(item, depth - 1, inner)}"
        for key, item in value.items()
    ]
    return "{\n" + ",\n".join(lines) + f"\n{margin}}}"


class Part:
    """A value, and the path to it for messages."""

    def __init__(self, value: Any, path: str = "") -> None:
        self.value = value
        self.path = path

    @classmethod
    def parse(cls, raw: bytes) -> Part:
        text = json_text(raw)
        if not text.strip():
            raise InputError("the file is empty")
        try:
            return cls(json.loads(text, strict=False))  # a note may be typed over several lines
        except json.JSONDecodeError as error:
            at_end = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
            cause = "the file is cut short" if at_end else error.msg.lower()
            raise InputError(f"not valid JSON: {cause}", line=error.lineno) from None
        except RecursionError:
            raise InputError("the JSON is nested too deeply") from None
        except ValueError:
            raise InputError("a number has too many digits") from None

    def error(self, cause: str) -> InputError:
        return InputError(printable(f"{self.path or 'the file'} {cause}"))

    def of_kind(self, kind: type[T]) -> T:
        if type(self.value) is not kind:
            raise self.error(f"must be {_KINDS[kind]}")
        return self.value

    def number(self, minimum: int = 0, maximum: int = _LARGEST) -> int:
        number = self.of_kind(int)
        if number < minimum:
            raise self.error(f"must be at least {minimum}")
        if number > maximum:
            raise self.error(f"must be at most {maximum}")
        return number

    def get(self, key: str, default: Any = None) -> Part:
        """The entry, which may be missing only if it has a default."""
        entries = self.of_kind(dict)
        part = Part(entries.get(key, default), f"{self.path}.{key}".removeprefix("."))
        if part.value is None:
            raise part.error("is missing")
        return part

    def items(self) -> list[Part]:
        return [Part(item, f"{self.path}[{k}]") for k, item in enumerate(self.of_kind(list))]

    def scalars(self) -> Mapping[str, Any]:
        for key, value in self.of_kind(dict).items():
            if not isinstance(value, int | float | str):
                raise Part(value, f"{self.path}.{key}").error("must be a number, text or a boolean")
        return self.of_kind(dict)
