"""What tests need from outside the project: the shared corpus, Java, chromium and npm's packages.

Each is optional on a developer's machine and required under CI=true.
"""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SMALL_FILE = 40_000
QUIET_BROWSER = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

is_quick_run = False
"""conftest.py sets it, and says what that run is."""


def _unavailable(reason):
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared(path):
    """A file or folder of the shared material. Call it inside a test."""
    if not SHARED.is_dir():
        _unavailable("the test corpus is not at ../shared")
    if is_quick_run and (SHARED / path).is_file() and (SHARED / path).stat().st_size > SMALL_FILE:
        pytest.skip("the quick run reads only the small files of the corpus")
    return SHARED / path


def shared_files(*patterns):
    """Paths to parametrize a test with, for it to pass to `shared`. Never empty, so no test drops out."""
    if not SHARED.is_dir():
        return list(patterns)
    found = sorted(str(path.relative_to(SHARED)) for pattern in patterns for path in SHARED.glob(pattern))
    assert found, f"nothing in ../shared matches {patterns}"
    return found


def program(name):
    """The path of an installed program. Call it inside a test."""
    if is_quick_run and name == "java":
        pytest.skip("the quick run starts no Java")
    return shutil.which(name) or _unavailable(f"{name} is not installed")


def npm_file(path):
    """A file of a package in package.json. Call it inside a test."""
    file = ROOT / "node_modules" / path
    return file if file.is_file() else _unavailable(f"{path} is not installed: `make test` needs npm for it")
