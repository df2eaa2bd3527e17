import errno
import itertools
import os
from contextlib import suppress

import pytest

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.output_files import write_folder, write_text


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


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.mark.parametrize("old", [{}, {"a": "old"}, {"b": "old"}, {"a": "old", "b": "old"}], ids=str)
@pytest.mark.parametrize(
    "fault", [OSError(errno.EIO, "Broken"), KeyboardInterrupt()], ids=["fault", "ctrl-c"]
)
@pytest.mark.parametrize("is_done", [False, True], ids=["before", "after"])
@pytest.mark.parametrize("step", range(5))
def test_files_are_replaced_together_whichever_step_fails(tmp_path, monkeypatch, old, fault, is_done, step):
    steps = itertools.count()

    def failing(call):
        def attempt(*arguments):
            is_due = next(steps) == step
            if is_done or not is_due:
                call(*arguments)
            if is_due:
                raise fault

        return attempt

    for name, text in old.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(os, "fsync", failing(os.fsync))
    monkeypatch.setattr(os, "replace", failing(os.replace))
    new = {"a": "new", "b": "new"}
    with suppress(SchemaxlateError, KeyboardInterrupt):
        write_folder(tmp_path, new)
    last_step = 4 if "a" in old else 3
    assert contents(tmp_path) == (new if step + is_done > last_step else old)


def test_a_folder_that_was_made_for_nothing_is_removed(tmp_path):
    with pytest.raises(SchemaxlateError, match="absent"):
        write_folder(tmp_path / "new/folder", {"a": "new", "absent/b": "new"})
    assert not contents(tmp_path)
