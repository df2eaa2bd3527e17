"""Tells web addresses and files from other IRIs, without loading anything that could open one."""

import os
import posixpath
from collections.abc import Iterable
from pathlib import PurePath, PurePosixPath, PureWindowsPath
from urllib.parse import unquote_to_bytes, urlsplit


def is_web(address: str) -> bool:
    return address[:8].lower().startswith(("http://", "https://"))


def local_path(iri: str, known: Iterable[PurePath] = (), windows: bool = os.name == "nt") -> PurePath | None:
    """The path that a `file:` IRI names.

    On Windows that may be on a network share, if one of the `known` paths is on it too. Merely to look at
    another would send the user's name and the proof of their password to a host that an input chose.
    """
    try:
        parts = urlsplit(iri)
    except ValueError:
        return None
    if parts.scheme != "file":
        return None
    host = "" if parts.netloc in ("", "localhost") else f"//{parts.netloc}"
    path = os.fsdecode(unquote_to_bytes(host + parts.path))
    if not windows:
        return None if path.startswith("//") else PurePosixPath(posixpath.normpath(path))
    path = path.replace("\\", "/")
    if not path.startswith("//"):
        # Windows takes /??/ for the start of a device's or a share's name.
        return None if "?" in path else PureWindowsPath(path[1:] if path[2:3] == ":" else path)
    shared = PureWindowsPath(path)
    return shared if any(shared.drive.lower() == each.drive.lower() != "" for each in known) else None
