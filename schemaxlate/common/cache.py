"""The user's cache folder. Without it, a run is only slower."""

import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any, TypeVar

from schemaxlate.common.files import replace_file
from schemaxlate.common.version import __version__

T = TypeVar("T")


def cache_folder() -> Path | None:
    """Made if need be. None if there is no such folder that only this user can write to."""
    return _private_folder(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111


@cache
def _private_folder(home: str) -> Path | None:
    folder = Path(home, "schemaxlate")
    if not folder.is_absolute():
        return None
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        status = folder.stat()
    except OSError:
        return None
    # Loading an entry runs code, so nobody else may have put it there.
    is_shared = hasattr(os, "geteuid") and (status.st_uid != os.geteuid() or status.st_mode & 0o022)
    return None if is_shared else folder


def remembered(name: str, made_from: str, make: Callable[[], T]) -> T:
    """What `make` returns, kept for later runs until anything in `made_from` changes."""
    value: T | None = recall(name, made_from)
    if value is None:
        remember(name, value := make(), made_from)
    return value


def recall(name: str, made_from: str = "") -> Any:
    """What was last remembered under the name, or None."""
    stamp = _digest(__version__ + made_from)
    with suppress(Exception):  # A damaged pickle may raise anything.
        if (entry := _entry(name)) and (content := entry.read_bytes()).startswith(stamp):
            return pickle.loads(content[len(stamp) :])
    return None


def remember(name: str, value: object, made_from: str = "") -> None:
    if entry := _entry(name):
        with suppress(OSError):
            replace_file(entry, [_digest(__version__ + made_from), pickle.dumps(value)])


def _entry(name: str) -> Path | None:
    folder = cache_folder()
    return folder / f"{name}.{_digest(sys.version + __file__).hex()}.pickle" if folder else None


def _digest(text: str) -> bytes:
    return blake2b(text.encode(errors="surrogatepass"), digest_size=8).digest()
