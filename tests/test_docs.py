"""The README and the manual: their links, their lists, and their examples.

The reference's examples run in a copy of ontologies/. All others run in an empty folder, as for a user who
has only the wheel.

In a `console` block a command starts with `$ `. The lines shown under it must be in its output, in that
order, and `...` stands for any text. It must succeed, unless `$ echo $?` follows with its status. A `python`
block must run. A block under a line such as "`people.ctm`:" is written to that file, for a later example to
use. Any other block, fenced or indented, fails unless `NOT_RUN` says why it cannot be run.
"""

import inspect
import os
import re
import shutil
import subprocess
import sys
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

import click
import pytest

import schemaxlate
from schemaxlate.cli import main
from schemaxlate.cli.delivery import Delivery
from tests.ontologies import EXAMPLES
from tests.support import ROOT, program

BLOCK = re.compile(
    r"^(?:`(?P<file>[\w.-]+)`:\n\n)?"
    r"(?P<fence> *(?:```+|~~~+))(?P<language>.*)\n(?P<body>(?s:.*?))^(?P=fence)$"
    r"|(?<=\n\n)(?P<indented>(?:(?: {4}|\t).*\n)+)",
    re.MULTILINE,
)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?", re.MULTILINE)
PAGES = {"README.md": ROOT / "README.md"} | {
    path.relative_to(ROOT / "docs").as_posix(): path for path in sorted((ROOT / "docs").rglob("*.md"))
}
COMMANDS = {
    name: main.get_command(click.Context(main), name) for name in main.list_commands(click.Context(main))
}

# By page, how each such block begins.
NOT_RUN = {
    "README.md": {"pip install .": "test_wheel.py and test_make_demo do this, short of the network"},
    "architecture.md": {"files ─ readers": "a diagram"},
    "ci.md": {"name: Conformance": "only GitHub runs it", "repos:": "test_pre_commit.py runs its command"},
    "reference/residue.md": {"query   =": "a grammar"},
}


class Block(NamedTuple):
    file: str
    language: str
    body: str


def blocks(text):
    return [
        Block(found["file"] or "", found["language"] or "", found["indented"] or found["body"])
        for found in BLOCK.finditer(text)
    ]


def shows(output, shown):
    lines = iter(output.splitlines())
    patterns = [
        ".*".join(map(re.escape, line.split("..."))) for line in shown.splitlines() if line.strip(". ")
    ]
    return all(any(re.fullmatch(pattern, line) for line in lines) for pattern in patterns)


def run(command, folder, status=0):
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    environment.pop("ONTOPIA_HOME", None)
    done = subprocess.run(
        f"exec 2>&1; {command}", shell=True, cwd=folder, env=environment, stdout=subprocess.PIPE
    )
    output = done.stdout.decode()
    assert done.returncode == status, f"$ {command}\n{output}"
    return output


def run_examples(text, folder, not_run=()):
    unused = set()
    for file, language, body in blocks(text):
        if body.lstrip().startswith(tuple(not_run)):
            continue
        if file:
            (folder / file).write_text(body, encoding="utf-8")
            unused.add(file)
        elif language == "python":
            (folder / "example.py").write_text(body, encoding="utf-8")
            run("python example.py", folder)
            unused = {name for name in unused if name not in body}
        else:
            assert language == "console" and body.startswith("$ "), f"This example is not run:\n{body}"
            for command, shown, status in COMMAND.findall(body):
                output = run(command, folder, int(status or 0))
                assert shows(output, shown), f"$ {command}\n{output}"
                unused = {name for name in unused if name not in command}
    assert not unused, "No example uses these files."


def text_of(page):
    return PAGES[page].read_text("utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(text_of(page))])
def test_the_examples_of_a_page(page, tmp_path):
    if page.startswith("reference/"):
        shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    run_examples(text_of(page), tmp_path, NOT_RUN.get(page, ()))


@pytest.mark.parametrize("page", NOT_RUN)
def test_each_excuse_is_for_one_block(page):
    for start in NOT_RUN[page]:
        assert sum(block.body.lstrip().startswith(start) for block in blocks(text_of(page))) == 1, start


@pytest.mark.parametrize(
    "example",
    [
        "```console\n$ echo rye\nwheat\n```",
        "```console\n$ echo a; echo b\nb\na\n```",
        "```console\n$ false\n```",
        "```console\n$ true\n$ echo $?\n1\n```",
        "```console\ntrue\n```",
        "```python\nundefined\n```",
        "```text\ntrue\n```",
        "~~~\ntrue\n~~~",
        "- In a list:\n  ```sh\n  true\n  ```",
        "Indented:\n\n    true",
        "`unused.ttl`:\n\n```turtle\n<a> <b> <c> .\n```",
    ],
)
def test_an_example_that_is_wrong_or_not_run_fails(example, tmp_path):
    with pytest.raises(AssertionError):
        run_examples(f"{example}\n", tmp_path)


def test_make_demo(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "ontologies")
    installed = ["--old-file=.venv/installed", f"BIN={Path(sys.executable).parent}"]
    subprocess.run([program("make"), "-f", ROOT / "Makefile", *installed, "demo"], cwd=tmp_path, check=True)
    written = sorted(path.name for path in (tmp_path / "build/demo").iterdir())
    migrated = ["data.ttl", "ontology.ttl", "plan.toml", "report.html", "report.json", "shapes.ttl"]
    assert written == sorted([*migrated, "editor.html"])


def links(page):
    """Each as the file that it leads to, and the heading there."""
    for target, heading in re.findall(r"\]\(([^:)#]*)(?:#([^)]*))?\)", BLOCK.sub("", text_of(page))):
        yield (PAGES[page].parent / (target or PAGES[page].name)).resolve(), heading


@pytest.mark.parametrize("page", PAGES)
def test_the_links_of_a_page_lead_somewhere(page):
    for path, heading in links(page):
        assert path.exists(), path
        if heading:
            titles = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", path.read_text("utf-8")))
            assert heading in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles], (
                path
            )


def test_every_page_is_reached_from_the_readme_or_from_the_index_that_it_leads_to():
    from_readme, from_index = (
        {path for path, _ in links(page)} for page in ("README.md", "reference/README.md")
    )
    assert PAGES["reference/README.md"].resolve() in from_readme
    assert [page for page, path in PAGES.items() if path.resolve() not in from_readme | from_index] == []


def test_the_page_of_commands_has_each_with_all_its_options():
    page = text_of("reference/commands.md")
    assert re.findall(r"(?m)^\| `(\w+) ", page) == list(COMMANDS)
    documented = {}
    for option, commands, effect in re.findall(r"(?m)^\| (`-.*?) \| (.*?) \| (.*) \|$", page):
        names = set(re.findall(r"\w+", commands))
        for command in set(COMMANDS) - names if "all" in names else names:
            documented[command, frozenset(re.findall(r"`(-[\w-]+)", option))] = option, effect
    options = {
        (name, frozenset(each.opts)): each
        for name, command in COMMANDS.items()
        for each in command.params
        if isinstance(each, click.Option)
    }
    assert documented.keys() == options.keys()
    for key, (option, effect) in documented.items():
        assert option.endswith("+") == options[key].multiple, option
        assert [each for each in getattr(options[key].type, "choices", ()) if f"`{each}`" not in effect] == []


def test_the_page_on_python_has_every_public_name():
    page = text_of("reference/python.md")
    assert [name for name in schemaxlate.__all__ if not re.search(rf"`{name}\b", page)] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_a_function_has_the_options_of_its_command(name):
    options = {each.name for each in COMMANDS[name].params if isinstance(each, click.Option)}
    left_to_the_result = {each.name for each in fields(Delivery)} | {"format", "no_settings"}
    parameters = inspect.signature(getattr(schemaxlate, name)).parameters.values()
    keywords = [each.name for each in parameters if each.kind is each.KEYWORD_ONLY]
    assert set(keywords) == options - left_to_the_result - {"folder"}  # `migrate` takes it by position.
