"""Chooses the quick run, `pytest -m "not large"`, which `make test` makes. CI runs every test.

The quick run leaves out:
- a test that is marked `large`, as one should be that takes over a second;
- a test that drives a browser;
- all but the first and the last case of a test, or all but the first if they have a `seed`, except in the
  folders where a case takes milliseconds.
A test that is marked `quick` is exempt from the last two.
It also skips a test that asks `support` for Java, or for a file of the corpus that is not small.
"""

import gc
from collections import defaultdict

import pytest

from tests import support

CHEAP_FOLDERS = {"common", "engine", "query", "quints", "rdf", "reporting", "topicmaps", "validation"}

# The library leaves the collector to its host. Its default pace would take a third of the tests' time.
gc.set_threshold(200_000, 50, 100)


def pytest_configure(config):
    support.is_quick_run = config.option.markexpr == "not large"


def pytest_collection_modifyitems(items):
    cases = defaultdict(list)
    for item in items:
        if item.get_closest_marker("quick") or item.get_closest_marker("large"):
            continue
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.large)
        elif item.path.parent.name not in CHEAP_FOLDERS:
            cases[item.path, item.originalname].append(item)
    for of_one_test in cases.values():
        is_random = "seed" in of_one_test[0].fixturenames
        for item in of_one_test[1:] if is_random else of_one_test[1:-1]:
            item.add_marker(pytest.mark.large)


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """The tests leave the developer's cache alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield
