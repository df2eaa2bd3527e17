"""A run that fails or is stopped leaves the old files, no temporary one and no child process."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import schemaxlate
from tests.processes import PREFIXES, finish, start

ONTOLOGY = PREFIXES + ':A a owl:Class ; rdfs:label "An A" .'
ENDLESS_QUERY = "ASK { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER (?c + ?f + ?i + ?l < 0) }"
ANNOUNCED_FORK = """
import os
def fork(fork=os.fork):
    if child := fork():
        return child
    with open("child", "w") as file:
        print(os.getpid(), file=file)
    return 0
os.fork = fork
"""
ENDLESS_REASONER = """
import os, tempfile
from schemaxlate.languages.owl import reasoning
tempfile.tempdir = os.getcwd()
reasoning.hermit_command = lambda: ["./reasoner"]
"""


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.ttl").write_text(ONTOLOGY)


def contents():
    return {str(path): path.is_file() and path.read_text() for path in Path().rglob("*")}


def test_the_osl_schema_stays_if_its_companion_cannot_be_written():
    Path("a.osl").write_text("old")
    Path("a.types.xtm").mkdir()
    earlier = contents()
    with pytest.raises(schemaxlate.SchemaxlateError, match=r"^a\.types\.xtm: .*unwritable-file"):
        schemaxlate.translate("a.ttl", to="osl").write("a.osl")
    assert contents() == earlier


@pytest.mark.large
@pytest.mark.parametrize("line", ["translate a.ttl -o a.osl", "migrate a.ttl --schema a.ttl -o new"])
def test_sigterm_while_the_second_file_is_written(line):
    Path("a.osl").write_text("old")
    earlier = contents()
    before = """
import glob, os, signal
def fsync(_):
    if len(glob.glob("**/.schemaxlate-*", recursive=True)) == 2:
        signal.raise_signal(signal.SIGTERM)
os.fsync = fsync
"""
    assert finish(start(*line.split(), before=before), -signal.SIGTERM) == ""
    assert contents() == earlier


@pytest.mark.large
@pytest.mark.parametrize(
    ("arguments", "before"),
    [
        (["query", "many.ttl", "--sparql", ENDLESS_QUERY], ANNOUNCED_FORK),
        (["translate", "a.ttl", "--to", "owl", "--reason"], ENDLESS_REASONER),
    ],
    ids=["query", "reasoner"],
)
def test_sigterm_ends_the_child_process(arguments, before):
    Path("many.ttl").write_text(PREFIXES + "".join(f":a :p {number} ." for number in range(500)))
    Path("reasoner").write_text("#!/bin/sh\necho $$ > child\nexec sleep 60\n")
    Path("reasoner").chmod(0o755)
    Path("child").touch()
    earlier = set(contents())
    process = start(*arguments, before=before)
    while not Path("child").read_text().endswith("\n"):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.05)
    time.sleep(0.2)  # For the parent to come to its wait.
    process.terminate()
    process.wait()
    with pytest.raises(ProcessLookupError):
        os.kill(int(Path("child").read_text()), 0)
    finish(process, -signal.SIGTERM)
    assert set(contents()) == earlier


def test_the_library_installs_no_handler():
    """In a new process, since another test's call would have installed the handler in this one already."""
    script = """
import signal
earlier = signal.getsignal(signal.SIGTERM)
import schemaxlate
schemaxlate.translate("a.ttl").write("a.ctm")
assert signal.getsignal(signal.SIGTERM) == earlier
"""
    subprocess.run([sys.executable, "-c", script], check=True)
