"""The translator's rules, each on a sample small enough to read."""

import textwrap
import zlib
from pathlib import Path

import pytest

from building.translate import translate

ENGINE = Path(__file__).parents[2] / "engine"


@pytest.fixture
def translated(tmp_path):
    """Translates `kernel/main.py`, and returns the text after the prelude without its layout."""
    (tmp_path / "kernel").mkdir()
    (tmp_path / "machine").mkdir()
    prelude = (ENGINE / "machine" / "machine.pxi").read_bytes()
    (tmp_path / "machine" / "machine.pxi").write_bytes(prelude)

    def translated(main, exports="[]", **others):
        main = textwrap.dedent(main) + (f"\n__all__ = {exports}" if exports else "")
        for name, text in {"main": main, **others}.items():
            (tmp_path / "kernel" / f"{name}.py").write_bytes(textwrap.dedent(text).encode())
        text = translate(tmp_path, "kernel/main.py")
        return " ".join(text[text.index("SOURCES") :].split())

    return translated


def function(body, returns="None"):
    return f"def work(cells: Ints, reals: Floats, n: int) -> {returns}:\n    {body}"


@pytest.mark.parametrize(
    ("value", "kind"),
    [
        ("1", "Integer"),
        ("-n // 2", "Integer"),
        ("n / 2", "Real"),
        ("max(n, 0.5)", "Real"),
        ("n if n else 0.5", "Real"),
        ("n < 2", "Truth"),
        ("not n", "Truth"),
        ("cells.at", "IntPointer"),
        ("cells.pop()", "Integer"),
        ("reals.at[n]", "Real"),
        ("square_root(2.0)", "Real"),
        ("Longs()", "Longs"),
    ],
)
def test_a_local_variable_has_the_type_of_its_first_value(translated, value, kind):
    assert f" x: {kind} " in translated(function(f"x = {value}; x = 0"))


def test_a_local_that_would_be_a_python_object_is_refused(translated):
    with pytest.raises(SyntaxError, match=r"`x = unknown\(n\)` needs an annotation"):
        translated(function("x = unknown(n)"))
    assert "x: Real x = unknown(n)" in translated(function("x: float = unknown(n)"))


@pytest.mark.parametrize(
    ("python", "c"),
    [
        ("n / 2", "cython.cast(Real, n) / 2"),
        ("cells.at[0] * cells.at[1]", "cython.cast(Integer, cells.at[0]) * cells.at[1]"),
        ("1 << n", "cython.cast(Integer, 1) << n"),
        ("reals.at[0] * n", "reals.at[0] * n"),
        ("int(reals.at[0])", "cython.cast(Integer, reals.at[0])"),
    ],
)
def test_arithmetic_means_in_c_what_it_means_in_python(translated, python, c):
    assert translated(function(f"return {python}", "float")).endswith(f"return {c}")


@pytest.mark.parametrize(
    ("items", "bounds"), [("each(cells)", "0, cells.size"), ("cells.at[2:n]", "2, n")]
)
def test_a_loop_over_a_slice_indexes_anew_in_each_turn(translated, items, bounds):
    text = translated(function(f"for cell in {items}: cells.push(cell)"))
    assert f"for _index1 in range({bounds}): cell = cells.at[_index1] cells.push(cell)" in text


def test_an_update_in_place_is_written_out_with_its_right_side_kept_whole(translated):
    text = translated(function("cells.at[n] -= n - 1"))
    assert text.endswith("cells.at[n] = cells.at[n] - (n - 1)")


def test_a_large_number_stays_a_c_integer(translated):
    text = translated(function("return n & 4294967295", "int"))
    assert text.endswith("n & cython.cast(Integer, 4294967295)")


def test_constants_and_enum_members_become_numbers(translated):
    codes = """
        BASE: Final[int] = 4
        NEXT: Final[int] = -BASE - 1
        class Kind(IntEnum):
            FIRST = 7
    """
    main = "from .codes import NEXT, Kind\n" + function("return n - NEXT + Kind.FIRST", "int")
    text = translated(main, codes=codes)
    assert text.endswith("return n - -5 + 7") and "Kind" not in text


def test_a_macro_is_pasted_in_with_its_arguments_kept_whole(translated):
    macro = "@macro\ndef less(a: int, b: int) -> int:\n    return a - b\n"
    text = translated(macro + function("return less(n, less(n + 1, 2))", "int"))
    assert text.endswith("return n - (n + 1 - 2)") and "less" not in text


def test_a_specialised_function_is_compiled_for_each_truth_value(translated):
    visit = "@specialised\ndef visit(n: int, loud: bool) -> bool:\n    return loud\n"
    text = translated(visit + function("visit(n, True)"))
    assert "def visit_False(n: Integer) -> Truth: return False" in text
    assert "def visit_True(n: Integer) -> Truth: return True" in text
    assert text.endswith("visit_True(n)")


def test_only_exported_functions_can_be_called_from_python(translated):
    text = translated(
        "@inline\ndef inner() -> int: return 1\ndef outer() -> None: return", "['outer']"
    )
    assert "@cython.cfunc @cython.inline def inner() -> Integer" in text
    assert (
        "@cython.ccall @cython.exceptval(-1, check=False) def outer() -> cython.int: return 0"
        in text
    )


def test_a_record_becomes_a_class_whose_vectors_start_empty(translated):
    text = translated("class Box(Record):\n    size: int\n    cells: Ints\n    owner: Any")
    assert "cdef class Box: FIELDS = ('size', 'cells', 'owner') cdef public Integer size" in text
    assert "cdef public object owner" in text and text.endswith("pass self.cells = Ints()")


def test_imported_modules_come_first_once_each_with_their_checksums(translated):
    base, middle = "from time import perf_counter", "from .base import x\nfrom typing import Any"
    main = "from .middle import y\nfrom .base import x\nfrom ..machine.vectors import Ints"
    text = translated(main, base=base, middle=middle)
    assert text.endswith(f"# kernel/base.py {base} # kernel/middle.py # kernel/main.py")
    assert f"'kernel/base.py': {zlib.crc32(base.encode())}," in text
    assert "'machine/machine.pxi'" in text


def test_a_name_may_have_only_one_home(translated):
    with pytest.raises(
        SyntaxError, match=r"work is defined in both kernel/other.py and kernel/main"
    ):
        translated("from .other import x\n" + function("pass"), other=function("pass"))


def test_the_entry_module_must_say_what_it_exports(translated):
    with pytest.raises(SyntaxError, match="__all__"):
        translated(function("pass"), exports=None)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("def work(n) -> None: pass", "work: n needs a type"),
        ("def work(n: int): pass", "work needs a return type"),
        (function("for cell in cells.at[1:]: pass"), "a slice needs its end"),
        (function("x: int"), "needs a value"),
        ("@macro\ndef bad() -> None: pass\n" + function("bad()"), "bad must be one return"),
    ],
)
def test_code_outside_the_rules_is_refused(translated, text, complaint):
    with pytest.raises((AssertionError, SyntaxError), match=complaint):
        translated(text)
