import gc

import pytest

from tests.support import SHARED

LARGE_FILE = 400_000

# The library leaves the collector to its host. Its default pace would take a third of the tests' time.
gc.set_threshold(200_000, 50, 100)


def pytest_collection_modifyitems(items):
    """A case that is named after a large file of the corpus is large."""
    files = [path for path in SHARED.glob("corpus/*/*") if path.is_file()]
    large = [path.name for path in files if path.stat().st_size > LARGE_FILE]
    for item in items:
        if any(name in item.name for name in large):
            item.add_marker(pytest.mark.large)


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """The tests leave the developer's cache alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield
