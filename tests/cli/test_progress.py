"""A run is held up by a named pipe, so that no test depends on how fast the machine is."""

import os
import select
import time

import pytest

from tests.processes import PREFIXES, start

pty = pytest.importorskip("pty")

AT_ONCE = "import schemaxlate.cli.progress as line; line._SILENT_SECONDS = 0; line._SECONDS_A_FRAME = 0.01"


@pytest.fixture
def slow_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TERM", "xterm")
    os.mkfifo("slow.ttl")
    return tmp_path / "slow.ttl"


def read(descriptor, until=None):
    """Up to a text, or to the end."""
    shown = b""
    while not (until and until in shown):
        assert select.select([descriptor], [], [], 60)[0], shown
        try:
            chunk = os.read(descriptor, 4096)
        except OSError:  # This is how a terminal ends.
            break
        if not chunk:
            break
        shown += chunk
    return shown


def screen(shown):
    """The lines as a terminal leaves them, where a carriage return goes back to write over one."""
    for line in shown.decode().split("\n"):
        left = ""
        for stretch in line.split("\r"):
            left = stretch + left[len(stretch) :]
        yield left.rstrip()


@pytest.mark.parametrize(
    ("content", "status", "first_line"),
    [(PREFIXES + ":A a owl:Class .", 0, "statement"), ("@prefix", 2, "slow.ttl:1")],
)
def test_a_terminal_shows_the_step_and_keeps_no_trace_of_it(slow_file, content, status, first_line):
    ours, theirs = pty.openpty()
    with start("translate", "slow.ttl", "-o", "out.ctm", before=AT_ONCE, stderr=theirs) as process:
        os.close(theirs)
        shown = read(ours, until=b"Reading slow.ttl")
        slow_file.write_text(content)
        lines = list(screen(shown + read(ours)))
    os.close(ours)
    assert b" s  Reading slow.ttl" in shown
    assert process.returncode == status
    assert first_line in lines[0]
    assert not any(" s  " in line for line in lines)


@pytest.mark.parametrize(("connect", "options"), [(os.pipe, []), (pty.openpty, ["--quiet"])])
def test_a_pipe_and_a_quiet_run_show_none(slow_file, connect, options):
    ours, theirs = connect()
    with start("translate", "slow.ttl", "-o", "out.ctm", *options, before=AT_ONCE, stderr=theirs) as process:
        os.close(theirs)
        with slow_file.open("w") as file:  # This waits until the run is reading.
            time.sleep(0.2)
            file.write(PREFIXES + ":A a owl:Class .")
        shown = read(ours)
    os.close(ours)
    assert process.returncode == 0
    assert b"Reading" not in shown
