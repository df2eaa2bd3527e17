import errno
import os

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.files import write_text


def test_replacing_keeps_the_link_and_the_permissions(tmp_path):
    file, link = tmp_path / "file", tmp_path / "link"
    file.write_text("old")
    file.chmod(0o640)
    link.symlink_to(file)
    write_text(link, "né\n")
    assert link.is_symlink()
    assert (file.read_bytes(), file.stat().st_mode & 0o777) == (b"n\xc3\xa9\n", 0o640)


def test_a_full_disk_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def fail(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    file = tmp_path / "file"
    file.write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(SchemaxlateError, match="No space left"):
        write_text(file, "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(("name", "cause"), [("absent/file", "folder does not exist"), (".", "directory")])
def test_unwritable_paths(tmp_path, name, cause):
    with pytest.raises(SchemaxlateError, match=cause):
        write_text(tmp_path / name, "text")


def test_a_pipe_is_written_to(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_text(pipe, "text")
    assert os.read(reader, 10) == b"text"
    os.close(reader)


def test_standard_output_is_appended_to(capfd):
    write_text("/dev/stdout", "one ")
    write_text("/dev/stdout", "two")
    assert capfd.readouterr().out == "one two"


@pytest.mark.parametrize("text", ["é b", iter(["é", " b"]), lambda: ["é ", "b"]])
def test_a_text_may_come_in_pieces(tmp_path, text):
    write_text(tmp_path / "file", text)
    assert (tmp_path / "file").read_text("utf-8") == "é b"
