"""The pre-commit hook, with the arguments that the manual gives it."""

import re
import shutil

import pytest

from tests.ontologies import EXAMPLES, run
from tests.support import ROOT

HOOK = dict(re.findall(r"(?m)^[- ] (\w+): (.*)", (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")))


def test_the_hook_of_the_manual_passes_known_faults_and_fails_on_a_new_one(tmp_path):
    page = (ROOT / "docs/ci.md").read_text("utf-8")
    (arguments,) = re.findall(rf"- id: {HOOK['id']}\n +args: \[(.*)\]", page)
    (settings,) = re.findall(r"(?s)`schemaxlate.toml`:\n\n```toml\n(.*?)```", page)
    program, *command = [*HOOK["entry"].split(), *arguments.split(", ")]
    assert (program, HOOK["pass_filenames"]) == ("schemaxlate", "false")

    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    (tmp_path / "schemaxlate.toml").write_text(settings, "utf-8")
    run(*command, "--update-baseline", cwd=tmp_path)
    assert run(*command, cwd=tmp_path).returncode == 0
    with (tmp_path / "friday.ttl").open("a", encoding="utf-8") as data:
        data.write("shop:croissant bake:bakedBy shop:early .\n")
    assert run(*command, cwd=tmp_path).returncode == 1


@pytest.mark.parametrize("file", ["data/a.ttl", "A.XTM", "a.nt.gz", "schemaxlate.toml", "baseline.json"])
def test_a_change_to_data_schema_or_settings_sets_it_off(file):
    assert re.search(HOOK["files"], file) and not re.search(HOOK["files"], f"{file}.md")
