"""--help and --version."""

import shlex
import shutil
import subprocess
import sys

import pytest
from click.testing import CliRunner

import schemaxlate
from schemaxlate.api.query import DEFAULT_TIMEOUT
from schemaxlate.cli import main
from tests.ontologies import EXAMPLES

COMMANDS = [
    "migrate",
    "translate",
    "convert",
    "validate",
    "diff",
    "explain",
    "infer",
    "query",
    "mapping",
    "rules",
]


def printed(*arguments):
    result = CliRunner().invoke(main, arguments, terminal_width=80, catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return result.stdout


def test_the_version():
    assert printed("--version") == f"schemaxlate, version {schemaxlate.__version__}\n"


def test_each_command_is_listed_with_a_whole_sentence():
    rows = printed("--help").partition("Commands:\n")[2].partition("\n\n")[0].splitlines()
    assert [row.split()[0] for row in rows] == COMMANDS
    assert [row for row in rows if row.endswith("...")] == []


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_the_examples_run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True))
    lines = printed(*command.split(), "--help").splitlines()
    examples = [line for line in lines if line.startswith("    schemaxlate ")]
    assert examples
    for example in examples:
        printed(*shlex.split(example)[1:])


def test_the_default_timeout_is_the_one_in_force():
    assert f"The default is {DEFAULT_TIMEOUT}," in " ".join(printed("query", "--help").split())


def test_listing_the_commands_loads_none_of_their_work():
    script = "import sys, schemaxlate.cli as c; c.main(['-h'], standalone_mode=False); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()[-1].split()
    assert "schemaxlate.cli.query" in loaded
    packages = {name.split(".")[1] for name in loaded if name.startswith("schemaxlate.")}
    assert packages == {"cli", "api", "common", "query"}  # The package `query` itself is empty.
    assert {"rich", "jinja2", "lxml", "rdflib", "pyoxigraph"}.isdisjoint(loaded)
