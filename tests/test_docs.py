"""Runs the `console` examples of the README and the manual, each page in a copy of ontologies/.

A command starts with `$ `. The lines shown under it must be in its output, in that order, and `...` stands
for any text. It must succeed, unless `$ echo $?` follows with its status. A block under a line such as
"`people.ctm`:" is written to that file first.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.ontologies import EXAMPLES
from tests.support import ROOT

BLOCK = re.compile(r"^(?:`([\w.-]+)`:\n\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)(?:\$ echo \$\?\n(\d+)\n)?", re.MULTILINE)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def shows(output, shown):
    lines = iter(output.splitlines())
    patterns = [
        ".*".join(map(re.escape, line.split("..."))) for line in shown.splitlines() if line.strip(". ")
    ]
    return all(any(re.fullmatch(pattern, line) for line in lines) for pattern in patterns)


def run_examples(text, folder):
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for file, language, body in BLOCK.findall(text):
        if language == "console":
            assert body.startswith("$ ")
            for command, shown, status in COMMAND.findall(body):
                done = subprocess.run(
                    f"exec 2>&1; {command}", shell=True, cwd=folder, env=environment, stdout=subprocess.PIPE
                )
                output = done.stdout.decode()
                assert done.returncode == int(status or 0), f"$ {command}\n{output}"
                assert shows(output, shown), f"$ {command}\n{output}"
        elif file:
            (folder / file).write_text(body, encoding="utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```console" in page.read_text("utf-8")], ids=lambda page: page.name
)
def test_the_examples_of_a_page(page, tmp_path):
    for folder in (tmp_path, tmp_path / "ontologies"):  # An example may also be run from the checkout's root.
        shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
    run_examples(page.read_text("utf-8"), tmp_path)


@pytest.mark.parametrize(
    "example", ["$ echo rye\nwheat", "$ echo a; echo b\nb\na", "$ false", "$ true\n$ echo $?\n1"]
)
def test_a_wrong_example_fails(example, tmp_path):
    with pytest.raises(AssertionError):
        run_examples(f"```console\n{example}\n```\n", tmp_path)
