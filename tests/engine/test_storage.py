import errno
import os
import subprocess
import sys

import pytest

from satscope.engine import SatscopeError
from satscope.engine.storage import replacing, write_atomically

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and devices")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "file").write_bytes(b"old")
    return tmp_path / "file"


def test_text_is_written_as_utf8_and_nothing_else_is_left(old):
    write_atomically(old, "¬a\n")
    assert old.read_bytes() == b"\xc2\xaca\n"
    assert list(old.parent.iterdir()) == [old]


def test_a_full_disk_leaves_the_old_file_whole(old, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SatscopeError, match="file: cannot be written: no space left"):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_so_does_ctrl_c(old):
    with pytest.raises(KeyboardInterrupt), replacing(old) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(("name", "cause"), [("no/file", "no such folder"), (".", "is a folder")])
def test_an_impossible_path_is_named(tmp_path, name, cause):
    with pytest.raises(SatscopeError, match=cause):
        write_atomically(tmp_path / name, "")


def test_a_read_only_file_is_left_alone(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # to root, no file is read-only
    with pytest.raises(SatscopeError, match="read-only"):
        write_atomically(old, "new")
    assert old.read_bytes() == b"old"


@posix
def test_a_link_stays_a_link_and_the_mode_is_kept(old):
    old.chmod(0o640)
    (link := old.with_name("link")).symlink_to(old.name)
    write_atomically(link, "new")
    assert link.is_symlink()
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)


@posix
def test_standard_output_is_written_in_place_even_when_it_is_a_file(old):
    code = "from satscope.engine.storage import *; write_atomically('/dev/stdout', 'new')"
    with old.open("ab") as stream:
        subprocess.run([sys.executable, "-c", code], stdout=stream, check=True)
    assert old.read_bytes() == b"oldnew"
