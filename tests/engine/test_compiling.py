"""Compiled joins are kept from one process to the next."""

import pytest

from schemaxlate.common.cache import recall
from schemaxlate.engine import compiling
from schemaxlate.engine.compiling import MOST_KEPT, WORTH_WRITING, compiled, keep_compiled


def forget():
    """All that a new process would not know."""
    compiling._kept.cache_clear()
    compiling._new.clear()


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    forget()
    yield tmp_path / "schemaxlate"
    forget()


def run(numbers):
    values = [eval(compiled(f"{number} * 2")) for number in numbers]
    keep_compiled()
    forget()
    assert values == [2 * number for number in numbers]


def test_later_runs_compile_nothing_that_earlier_ones_did(monkeypatch):
    run(range(100))
    run(range(100, 200))
    monkeypatch.setattr(compiling, "compile", None, raising=False)
    run(range(200))


def test_a_few_joins_are_not_written(folder):
    run(range(WORTH_WRITING - 1))
    assert not list(folder.iterdir())


def test_the_oldest_joins_make_room():
    run(range(MOST_KEPT))
    run(range(MOST_KEPT, MOST_KEPT + 100))
    assert list(recall("joins")) == [f"{number} * 2" for number in range(100, MOST_KEPT + 100)]


def test_a_damaged_file_is_done_without(folder):
    run(range(100))
    [entry] = folder.iterdir()
    entry.write_bytes(entry.read_bytes()[:500])
    run(range(100))
