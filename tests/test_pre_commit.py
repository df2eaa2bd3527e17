"""The pre-commit hook, with the arguments that the manual gives it."""

import re

import pytest

from tests.ontologies import run
from tests.support import ROOT

HOOK = dict(re.findall(r"(?m)^[- ] (\w+): (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")))


def test_the_hook_of_the_manual_passes_known_faults_and_fails_on_a_new_one(tmp_path):
    page = (ROOT / "docs/ci.md").read_text("utf-8")
    (arguments,) = re.findall(rf"- id: {HOOK['id']}\n +args: \[(.*)\]", page)
    program, *command = [*HOOK["entry"].split(), *arguments.split(", ")]
    assert (program, HOOK["pass_filenames"]) == ("schemaxlate", "false")

    for name, text in re.findall(r"(?s)\n`([\w.]+)`:\n\n```\w+\n(.*?)```", page):
        (tmp_path / name).write_text(text, "utf-8")
    assert run(*command, "--no-settings", "--schema", "books.ttl", cwd=tmp_path).returncode == 1
    run(*command, "--update-baseline", cwd=tmp_path)
    assert run(*command, cwd=tmp_path).returncode == 0
    with (tmp_path / "shelf.ttl").open("a", encoding="utf-8") as data:
        data.write("ex:emma ex:author ex:emma .\n")
    assert run(*command, cwd=tmp_path).returncode == 1


@pytest.mark.parametrize("file", ["data/a.ttl", "A.XTM", "a.nt.gz", "schemaxlate.toml", "baseline.json"])
def test_a_change_to_data_schema_or_settings_sets_it_off(file):
    assert re.search(HOOK["files"], file) and not re.search(HOOK["files"], f"{file}.md")
