"""The user's cache folder. Without it, a run is only slower."""

import os
import pickle
import sys
from binascii import crc32
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any, TypeVar

from schemaxlate.common.output_files import replace_file
from schemaxlate.common.version import __version__

T = TypeVar("T")

_SEAL_SIZE = 12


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
    entry = _entry(name)
    content = entry and read_entry(entry, __version__ + made_from)
    with suppress(Exception):  # Its classes may have changed since, and then it may raise anything.
        return pickle.loads(content) if content else None
    return None


def remember(name: str, value: object, made_from: str = "") -> None:
    if entry := _entry(name):
        write_entry(entry, pickle.dumps(value), __version__ + made_from)


def read_entry(entry: Path, made_from: str = "") -> bytes | None:
    """None if it is missing, stale or damaged. Damaged code could crash Python, so none is ever loaded."""
    try:
        with entry.open("rb") as stream:
            seal, content = stream.read(_SEAL_SIZE), stream.read()
    except OSError:
        return None
    return content if seal == _seal(content, made_from) else None


def write_entry(entry: Path, content: bytes, made_from: str = "") -> None:
    with suppress(OSError):
        replace_file(entry, [_seal(content, made_from), content])


def _seal(content: bytes, made_from: str) -> bytes:
    return _digest(made_from) + crc32(content).to_bytes(4)


def _entry(name: str) -> Path | None:
    folder = cache_folder()
    return folder / f"{name}.{_digest(sys.version + __file__).hex()}.pickle" if folder else None


def _digest(text: str) -> bytes:
    return blake2b(text.encode(errors="surrogatepass"), digest_size=8).digest()
