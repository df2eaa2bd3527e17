"""An XML document that stays on disk, since its reader can take it a part at a time."""

import re
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from schemaxlate.common import limits
from schemaxlate.common.decoding import normalised
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.input_files import require_file_size

_CHUNK = 2**17
_BEGINS_IN_UTF8 = re.compile(
    rb"""(?:\xef\xbb\xbf)? (?: <topicMap\s
        | <\?xml\s+version\s*=\s*["']1\.0["'] \s* (?: \?> | encoding\s*=\s*["'](?i:utf-8)["'] ) )""",
    re.VERBOSE,
)


class LargeXml:
    """It is valid UTF-8, and its lines end in LF or CR LF. Any other is read whole, and `decode` mends it."""

    def __init__(self, path: Path, name: str) -> None:
        self._path, self._name = path.absolute(), name
        self._stamp = self._current_stamp()
        self.head = normalised(next(self.chunks()).decode(errors="ignore"))[0]

    @classmethod
    def at(cls, path: Path, name: str) -> "LargeXml | None":
        """None if the file is to be read whole."""
        try:
            if not path.is_file() or path.stat().st_size < limits.LARGE_XML_BYTES:
                return None
            with path.open("rb") as file:
                if not _BEGINS_IN_UTF8.match(file.read(_CHUNK)):
                    return None
            document = cls(path, name)
            with path.open(encoding="utf-8", newline="") as text:
                while text.read(_CHUNK):
                    pass
                return document if text.newlines in (None, "\n", "\r\n", ("\n", "\r\n")) else None
        except (OSError, UnicodeDecodeError):
            return None

    def chunks(self) -> Iterator[bytes]:
        """Each call reads the file anew, and fails at the end if it is no longer the file that was opened."""
        try:
            with self._path.open("rb") as file:
                yield from iter(lambda: file.read(_CHUNK), b"")
            is_same = self._current_stamp() == self._stamp
        except OSError:
            is_same = False
        if not is_same:
            message, remedy = "The file has changed since it was opened.", "Run again once it is complete."
            raise SchemaxlateError("unreadable-file", message, remedy, Place(self._name))

    def __contains__(self, words: str) -> bool:
        wanted, tail = words.encode(), b""
        for chunk in self.chunks():
            if wanted in tail + chunk:
                return True
            tail = chunk[-len(wanted) :]
        return False

    @cached_property
    def text(self) -> str:
        require_file_size(self._stamp[0], self._name)
        return normalised(b"".join(self.chunks()).decode())[0]

    def _current_stamp(self) -> tuple[int, int]:
        status = self._path.stat()
        return status.st_size, status.st_mtime_ns
