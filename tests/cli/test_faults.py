"""Whatever stops a run gives one line and the status 2, and harms no file."""

import os
import signal
import subprocess
from pathlib import Path

import pytest
from click.testing import CliRunner

import schemaxlate
from schemaxlate.cli import main
from tests.processes import PREFIXES, assert_stops, finish, start

EARLIER = "# Earlier output.\n"
CATALOG = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>'
needs_a_full_device = pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no /dev/full")


@pytest.fixture(autouse=True)
def among_some_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine").mkdir()
    for name, text in {
        "a.ttl": f"{PREFIXES} :A a owl:Class . <> owl:imports <imported.ttl> .",
        "imported.ttl": f"{PREFIXES} :B a owl:Class .",
        "a.ctm": "%include <included.ctm>\nit isa thing.",
        "included.ctm": "thing isa <http://psi.topicmaps.org/tmcl/topic-type>.",
        "catalog-v001.xml": CATALOG,
        "mine/own.rules": "",
        "out.ctm": EARLIER,
    }.items():
        Path(name).write_text(text)


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@needs_a_full_device
@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("convert a.ctm", "unwritable-file"),
        ("convert a.ctm -o /dev/full --syntax ctm", "unwritable-file"),
        ("--help", "system-fault"),
    ],
)
def test_a_full_disk(line, code):
    with Path("/dev/full").open("w") as full:
        assert_stops(start(*line.split(), stdout=full), code, "No space left")


@needs_a_full_device
def test_a_full_disk_under_standard_error():
    with Path("/dev/full").open("w") as full:
        finish(start("validate", "a.ctm", stderr=full), 2)


@pytest.mark.parametrize(
    ("before", "code"),
    [
        ("resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))", "unwritable-file"),
        ("import os, signal; os.fsync = lambda _: signal.raise_signal(signal.SIGINT)", "interrupted"),
    ],
    ids=["no-room", "ctrl-c"],
)
def test_a_write_that_stops_halfway_leaves_the_earlier_file(before, code):
    earlier = contents()
    setup = "import signal, sys; sys.dont_write_bytecode = True; signal.signal(2, signal.default_int_handler)"
    assert_stops(start("convert", "a.ctm", "-o", "out.ctm", before=f"{setup}\n{before}"), code)
    assert contents() == earlier


def test_an_unwritable_folder():
    if os.geteuid() == 0 and not Path("/proc/self").exists():
        pytest.skip("root may write in any folder")
    Path("closed").mkdir(mode=0o500)
    folder = "/proc/self" if os.geteuid() == 0 else "closed"
    assert_stops(start("convert", "a.ctm", "-o", f"{folder}/out.ctm"), "unwritable-file")


@pytest.mark.parametrize("line", ["convert a.ctm", "--help"])
def test_a_closed_pipe(line):
    reader, writer = os.pipe()
    os.close(reader)
    assert_stops(start(*line.split(), stdout=writer), "closed-pipe")
    os.close(writer)


def test_ctrl_c_while_reading():
    before = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    process = start("convert", "-", before=before, stdin=subprocess.PIPE)
    process.stdin.write("#" * 2**20)  # More than a pipe holds, so it returns once the command is reading.
    process.stdin.flush()
    process.send_signal(signal.SIGINT)
    assert_stops(process, "interrupted")


@pytest.mark.parametrize(
    ("fault", "code", "cause"),
    [
        ("[bytes(10**6) for _ in range(10**6)]", "out-of-memory", "memory"),
        ("module.validate()", "out-of-stack", "nested"),
        ("{}['key']", "internal-error", "fault in schemaxlate, not in your files: KeyError"),
    ],
)
def test_a_fault_is_not_taken_for_invalid_data(fault, code, cause):
    before = f"import schemaxlate as module; module.validate = lambda *_, **__: {fault}"
    assert_stops(start("validate", "a.ctm", before=before), code, cause)


@pytest.mark.parametrize(
    ("line", "linked"),
    [
        ("translate a.ttl --to owl -o imported.ttl", None),
        ("mapping a.ttl -o imported.ttl", None),
        ("convert a.ctm -o included.ctm", None),
        ("infer a.ctm -o included.ctm", None),
        ("query a.ctm --tolog topic($T)? -o included.ctm", None),
        ("translate a.ttl --syntax ctm -o catalog-v001.xml", None),
        ("translate a.ttl --rules mine --syntax ctm -o mine/own.rules", None),
        ("translate a.ttl -o link.ctm", "a.ttl"),
        ("translate a.ttl -o out.ctm --report link.json", "imported.ttl"),
        ("validate a.ctm --report link.json", "included.ctm"),
    ],
)
def test_no_output_replaces_a_file_that_is_read(line, linked):
    if linked:
        Path(line.split()[-1]).hardlink_to(linked)
    earlier = contents()
    result = CliRunner().invoke(main, line.split())
    assert (result.exit_code, contents()) == (2, earlier)
    assert "[output-is-input]" in result.stderr


def test_no_output_replaces_standard_input():
    with Path("included.ctm").open() as given:
        assert_stops(
            start("convert", "-", "--from", "ctm", "-o", "included.ctm", stdin=given), "output-is-input"
        )


def test_no_companion_replaces_an_input():
    _, companion = schemaxlate.translate("a.ttl", to="osl").write("b.osl")
    Path("b.osl").unlink()
    Path("imported.ttl").replace(companion)
    earlier = contents()
    with pytest.raises(schemaxlate.SchemaxlateError, match="output-is-input"):
        schemaxlate.translate(companion, to="osl", from_syntax="turtle").write("b.osl")
    assert contents() == earlier
