"""What the owner of some data does between two runs of `migrate`. The folder is always `out`."""

import shutil
from pathlib import Path

import pytest
import rdflib

import schemaxlate
from tests.ontologies import EXAMPLES

BASE = "https://example.org/songs/"
SONGS = rdflib.Namespace(BASE)
PLAN = Path("out/plan.toml")


@pytest.fixture(autouse=True)
def among_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def migrate(data="songs.ltm", **options):
    return schemaxlate.migrate(data, "out", **options)


def edit(old, new, path=PLAN):
    """Adds to the end if `old` is empty. Returns the line on which the new text begins."""
    text = Path(path).read_text("utf-8")
    at = text.index(old) if old else len(text)
    Path(path).write_text(text[:at] + new + text[at + len(old) :], "utf-8")
    return text.count("\n", 0, at) + 1


def files():
    return {path.name: path.read_bytes() for path in Path("out").iterdir()}


def graph(path="out/data.ttl"):
    return rdflib.Graph().parse(path)
