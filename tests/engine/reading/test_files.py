import bz2
import gzip
import io
import lzma
import subprocess
import sys
import tracemalloc
from functools import partial
from random import Random

import pytest

from satscope.engine.errors import InputError
from satscope.engine.reading import dimacs, limits, parse_formula, read_formula, reader

TEXT = b"p cnf 3 2\n1 -3 0\n2 0\n"
CLAUSES = [(1, -3), (2,)]
PACKERS = [gzip.compress, bz2.compress, partial(lzma.compress, preset=1)]


@pytest.mark.parametrize("pack", [*PACKERS, partial(lzma.compress, format=lzma.FORMAT_ALONE)])
def test_compression_is_told_by_content(tmp_path, pack):
    (tmp_path / "plain.cnf").write_bytes(pack(TEXT.decode().encode("utf-16")))
    assert list(read_formula(tmp_path / "plain.cnf")) == CLAUSES


@pytest.mark.parametrize("pack", PACKERS)
def test_streams_in_a_row_are_one_file(pack):
    assert list(parse_formula(pack(TEXT[:12]) + pack(TEXT[12:]) + bytes(8), strict=True)) == CLAUSES


@pytest.mark.parametrize("pack", PACKERS)
def test_a_long_packed_file_comes_out_whole(pack):
    noise = b"c " + Random(1).randbytes(30_000).hex().encode() + b"\n"
    text = noise + b"c " + b"-" * 600_000 + b"\n" + TEXT
    assert list(parse_formula(pack(text), strict=True)) == CLAUSES


@pytest.mark.parametrize("pack", PACKERS)
def test_a_packed_file_is_refused_wherever_it_is_cut(pack):
    packed = pack(TEXT + b"%\n0\n")
    for length in range(10, len(packed)):
        with pytest.raises(InputError, match="the compressed file is cut short"):
            parse_formula(packed[:length])


@pytest.mark.parametrize("pack", PACKERS)
def test_damage_is_reported(pack):
    packed = bytearray(pack(TEXT))
    packed[-6] ^= 0x55
    with pytest.raises(InputError, match="the compressed file is damaged"):
        parse_formula(bytes(packed))


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.cnf", b"", "the file is empty"),
        ("a.cnf", b"c a comment\nc and more\n", "only comments"),
        ("a.cnf", b"\x7fELF\x02\x01\0\0\0\0", "binary data"),
        ("a.cnf", Random(1).randbytes(4000).replace(b"\0", b"0"), "binary data"),
        ("a.cnf", TEXT + b" " * 2000 + bytes(100), "line 4: this is binary data"),
        ("a.docx", b"PK\x03\x04\x14\0", "zip archive"),
        ("a.pdf", b"%PDF-1.7\n", "PDF document"),
        ("a.tgz", gzip.compress(b"a.cnf".ljust(257, b"\0") + b"ustar"), "tar archive"),
        ("a.gz.gz", gzip.compress(gzip.compress(TEXT)), "compressed twice"),
        ("a.cnf", TEXT.decode().encode("utf-16")[:-1], "UTF-16 text, but is damaged"),
        ("a.wcnf", b"5 1 2 0\n3 -1 0\n", "weighted MaxSAT"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_kinds_of_file_are_named(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=cause) as refusal:
        read_formula(tmp_path / name)
    assert refusal.value.source == str(tmp_path / name)


def test_a_file_of_lone_words_is_doubtful(tmp_path):
    (tmp_path / "list.txt").write_text("milk\neggs\n", encoding="utf-8")
    assert "no header and no connective" in read_formula(tmp_path / "list.txt").warnings[0]


def test_a_file_that_cannot_be_opened(tmp_path, monkeypatch):
    for missing in (tmp_path / "absent.cnf", "", "a\0b"):
        with pytest.raises(InputError, match="there is no such file"):
            read_formula(missing)
    with pytest.raises(InputError, match="a folder, not a file"):
        read_formula(tmp_path)

    def forbid(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(reader, "open", forbid, raising=False)
    with pytest.raises(InputError, match=r"^secret: cannot be read: permission denied$"):
        read_formula("secret")


def test_running_out_of_memory_is_a_message(monkeypatch):
    def exhaust(*_):
        raise MemoryError

    monkeypatch.setattr(dimacs._Reader, "feed", exhaust)
    with pytest.raises(InputError, match="not enough memory"):
        parse_formula(TEXT)


@pytest.mark.parametrize(
    "stream",
    [io.TextIOWrapper(io.BytesIO(gzip.compress(TEXT)), "utf-8"), io.StringIO(TEXT.decode())],
)
def test_standard_input(monkeypatch, stream):
    monkeypatch.setattr(sys, "stdin", stream)
    formula = read_formula("-")
    assert (list(formula), formula.title) == (CLAUSES, "standard input")


@pytest.mark.parametrize(
    ("name", "title"),
    [("a.cnf", "a"), ("pipe-1.0-8.dimacs.cnf.xz", "pipe-1.0-8"), ("a.b.txt", "a.b"), ("a", "a")],
)
def test_the_title_is_the_name_without_suffixes(tmp_path, name, title):
    (tmp_path / name).write_bytes(TEXT)
    assert read_formula(tmp_path / name).title == title


@pytest.mark.parametrize(
    ("limit", "value", "text", "cause"),
    [
        ("MAX_CLAUSES", 5, b"1 0\n" * 6, "clause limit"),
        ("MAX_LITERALS", 5, b"1 2 0\n" * 3, "literal limit"),
        ("MAX_TEXT_BYTES", 20, TEXT, "unpacked size"),
        ("MAX_LINE_BYTES", 1000, TEXT + b" " * 2000, "length limit"),
        ("FREE_BYTES", 1000, TEXT + b"c\n" * 2000, "blanks and comments"),
        ("FREE_BYTES", 1000, TEXT + b"%\n" + b"0\n" * 2000, "blanks and comments"),
        ("FREE_BYTES", 1000, gzip.compress(b"1 0\n" * 5000), "grows over 100 times"),
        ("FREE_BYTES", 1000, bz2.compress(b"1 0\n" * 20000), "grows over 500 times"),
        ("MAX_TYPED_BYTES", 100, b"a | b\n" * 20, "typed text"),
        ("MAX_TITLE_LINES", 2, b"one\ntwo\nthree\n" + TEXT, "line 1: 'one' is not a literal"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_limit_refuses_what_is_past_it(monkeypatch, limit, value, text, cause):
    assert len(parse_formula(text)) > 0
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=cause):
        parse_formula(text)


def test_a_bomb_is_refused_before_its_end():
    # The damage at the end would be the message if the reader got that far.
    bomb = gzip.compress(TEXT) + gzip.compress(b" " * 2**20) * 2048 + b"damage"
    with pytest.raises(InputError, match=r"past the .*limit"):
        parse_formula(bomb)


def test_a_high_variable_costs_no_memory():
    tracemalloc.start()
    try:
        for text in ("p cnf 50000000 1\n50000000 0\n", "(50000000)"):
            assert parse_formula(text).variables == 50_000_000
        assert tracemalloc.get_traced_memory()[1] < 2**24
    finally:
        tracemalloc.stop()


def test_plain_dimacs_does_not_load_the_typed_reader():
    program = (
        "import sys; from satscope.engine.reading import parse_formula; parse_formula('1 2 0');"
        "print('satscope.engine.reading.tokens' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).strip() == b"False"
