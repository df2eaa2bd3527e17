"""The cache may make a run faster, and may never change or stop it."""

import os
import shutil
import subprocess
import sys

import pytest

from schemaxlate.common.cache import remembered
from tests.support import ROOT


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "schemaxlate"


def test_a_value_is_kept_until_its_source_changes(folder):
    assert remembered("bread", "flour", lambda: ["first"]) == ["first"]
    assert remembered("bread", "flour", lambda: ["second"]) == ["first"]
    assert remembered("bread", "rye", lambda: ["third"]) == ["third"]
    assert len(list(folder.iterdir())) == 1


@pytest.mark.parametrize("length", [0, 4, 8, 12])
def test_a_damaged_entry_is_made_again(folder, length):
    remembered("bread", "flour", lambda: "first")
    [entry] = folder.iterdir()
    entry.write_bytes(entry.read_bytes()[:length])
    assert remembered("bread", "flour", lambda: "second") == "second"


def test_damage_is_noticed_where_the_entry_would_still_load(folder):
    remembered("bread", "flour", lambda: b"code" * 100)
    [entry] = folder.iterdir()
    entry.write_bytes(entry.read_bytes().replace(b"code" * 4, bytes(16), 1))
    assert remembered("bread", "flour", lambda: "second") == "second"
    assert remembered("bread", "flour", lambda: "third") == "second"


def test_a_folder_that_others_can_write_to_is_not_used(folder):
    folder.mkdir()
    folder.chmod(0o777)
    assert [remembered("bread", "flour", lambda n=n: n) for n in (1, 2)] == [1, 2]
    assert not list(folder.iterdir())


def test_a_folder_that_cannot_be_made_is_done_without(folder):
    folder.write_text("A file is in the way.")
    assert remembered("bread", "flour", lambda: "fresh") == "fresh"


def test_a_warm_run_gives_the_same_files_and_sees_edits(folder, tmp_path):
    checkout = tmp_path / "checkout"
    for name in ("schemaxlate", "rules", "reports"):
        shutil.copytree(ROOT / name, checkout / name)

    def report(hash_seed):
        code = "import schemaxlate, sys; r = schemaxlate.translate(sys.argv[1]);"
        code += "print(r.text(), r.report.text('md'))"
        command = [sys.executable, "-c", code, ROOT / "ontologies/bakery.ttl"]
        environment = {**os.environ, "PYTHONHASHSEED": hash_seed, "PYTHONUTF8": "1"}
        return subprocess.check_output(command, cwd=checkout, env=environment).decode()

    cold = report("1")
    assert any(folder.glob("rules-*"))
    assert any(folder.glob("markdown-*"))
    assert any(folder.glob("joins.*"))
    assert report("2") == cold

    for entry in folder.iterdir():
        content = bytearray(entry.read_bytes())
        content[len(content) // 2 : len(content) // 2 + 64] = bytes(64)
        entry.write_bytes(content)
    assert report("2") == cold

    page = checkout / "reports/markdown/page.md.jinja"
    page.write_text("An edited page.\n" + page.read_text("utf-8"), "utf-8")
    note = 'RULE edited\n"A sentence."\nGIVEN topic-type(_)\nOUTPUT note("An edited table")\n'
    (checkout / "rules/hub/to-map/edited.rules").write_text(note)
    edited = report("2")
    assert "An edited page." in edited
    assert "An edited table" in edited
