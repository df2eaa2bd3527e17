"""What the shell offers at a press of Tab."""

import os
import subprocess
import sys
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from schemaxlate.cli import main
from tests.support import program

FILES = ["<file>"]


def ask(instruction, **environment):
    environment["_SCHEMAXLATE_COMPLETE"] = instruction
    result = CliRunner().invoke(main, prog_name="schemaxlate", env=environment, catch_exceptions=False)
    assert result.exit_code == 0
    return result.stdout


def offered(line):
    answer = ask("bash_complete", COMP_WORDS=f"schemaxlate {line}", COMP_CWORD=str(line.count(" ") + 1))
    items = [item.split(",", 1) for item in answer.split()]
    return [value if kind == "plain" else f"<{kind}>" for kind, value in items]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("tr", ["translate"]),
        ("translate ", FILES),
        ("translate a.ttl b", FILES),
        ("translate a.ttl --fa", ["--fail-on"]),
        ("translate a.ttl --to o", ["osl", "owl", "ontopoly"]),
        ("translate a.ttl --fail-on ", ["approximated", "lost"]),
        ("convert a.ttl --style r", ["rtm", "rdftm"]),
        ("convert a.ttl --base ", []),
        ("query a.ttl --format ", ["table", "csv", "json"]),
        ("rules range-of-lin", ["range-of-link"]),
        ("rules --rules absent range-of-lin", []),
    ],
)
def test_what_is_offered(line, expected):
    assert offered(line) == expected


@pytest.mark.parametrize("name", main.list_commands(click.Context(main)))
def test_whatever_takes_a_path_offers_files(name):
    parameters = main.get_command(click.Context(main), name).params
    lines = [f"{name} {each.opts[0]} " for each in parameters if each.metavar in ("FILE", "DIR")]
    lines += [
        f"{name} " + "x " * at
        for at, each in enumerate(parameters)
        if each.metavar in ("SCHEMA...", "DATA...")
    ]
    assert lines
    assert [line for line in lines if offered(line) != FILES] == []


def test_own_rules_are_offered_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shop.rules").write_text('RULE shop-rule\n  "Ours."\nGIVEN ?s foaf:nick _\nOUTCOME lost\n')
    assert offered("rules --rules . shop-") == ["shop-rule"]


@pytest.mark.parametrize(("shell", "position"), [("zsh", "2"), ("fish", "--sp")])
def test_the_other_shells_have_a_script_and_get_an_answer(shell, position):
    assert f"_SCHEMAXLATE_COMPLETE={shell}_complete" in ask(f"{shell}_source")
    assert "--species" in ask(
        f"{shell}_complete", COMP_WORDS="schemaxlate translate --sp", COMP_CWORD=position
    )


def test_the_line_for_bash_works_in_bash():
    [line] = [line for line in CliRunner().invoke(main, ["--help"]).stdout.splitlines() if "bash_" in line]
    script = f"""{line}
    read -r -a registered < <(complete -p schemaxlate)
    COMP_WORDS=(schemaxlate translate --to sh) COMP_CWORD=3
    "${{registered[-2]}}" schemaxlate && echo "${{COMPREPLY[@]}}"
    """
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    assert (
        subprocess.check_output([program("bash"), "-c", script], env={**os.environ, "PATH": path})
        == b"shacl\n"
    )
