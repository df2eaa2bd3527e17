"""Reads whole files, unpacks gzip, and turns what the system objects to into one clear error."""

import io
import os
import sys
from pathlib import Path
from typing import IO, Any, BinaryIO

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place, SchemaxlateError, Unquotable

STANDARD_INPUT = "<stdin>"

_GZIP_MAGIC = b"\x1f\x8b"
_CHUNK = 2**20


def read_bytes(path: Path | None, name: str) -> bytes:
    """The content of a file, unpacked if it is gzip. No path means standard input."""
    place = Place(str(name))  # What the system objects to quotes nothing, and is never withheld.
    try:
        if path is None:
            data = _read_within_limit(sys.stdin.buffer if sys.stdin else io.BytesIO(), name)
        else:
            with path.open("rb") as stream:
                data = _read_file(stream, name)
    except FileNotFoundError:
        remedy = "Download it first, and name the copy." if "://" in name else "Check the path."
        raise SchemaxlateError("missing-file", "There is no such file.", remedy, place) from None
    except OSError as error:
        if path and path.is_dir():
            message, remedy = "This is a folder.", "Name the files in it."
        else:
            message, remedy = f"Cannot read the file: {error.strerror}.", "Check its path and permissions."
        raise SchemaxlateError("unreadable-file", message, remedy, place) from None
    return unpacked(data, name)


def read_stream(stream: IO[Any], name: str) -> bytes | str:
    """What is left in an open file, which stays open. Bytes are unpacked if they are gzip."""
    try:
        chunks, size = [stream.read(_CHUNK)], 0
        while chunks[-1]:
            _require_size(size := size + len(chunks[-1]), name)
            chunks.append(stream.read(_CHUNK))
        if not isinstance(chunks[0], str):
            return unpacked(b"".join(chunks), name)
        text = "".join(chunks)
        text.encode()  # A lone surrogate is no character, and no parser takes one.
        return text
    except UnicodeError as error:
        message, remedy = f"The text cannot be decoded: {error}.", 'Open it in binary mode, with "rb".'
    except (OSError, EOFError, ValueError) as error:
        message, remedy = f"Cannot read the open file: {error}.", "Give its path, or a file open for reading."
    raise SchemaxlateError("unreadable-file", message, remedy, Place(name))


def unpacked(data: bytes, name: str) -> bytes:
    """Gzip is measured before any of it is kept, so refusing it takes no memory."""
    if not data.startswith(_GZIP_MAGIC):
        return data
    import gzip
    import zlib

    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while stream.read(_CHUNK):
                _require_size(stream.tell(), name)
                _require_ratio(stream.tell(), len(data), name)
            stream.seek(0)
            return _read_within_limit(stream, name)
    except (OSError, EOFError, zlib.error) as error:
        raise SchemaxlateError(
            "damaged-gzip", f"Cannot unpack the file: {error}.", "Get or pack it again.", Place(name)
        ) from None


def require_file_size(size: int, name: str) -> None:
    """Of a file that is to be read whole."""
    if size > limits.MAX_FILE_BYTES:
        message = f"The file is over the limit of {limits.MAX_FILE_BYTES // 2**20} MiB for one document."
        raise SchemaxlateError("input-too-large", message, "Split it into several files.", Place(name))


def _read_file(stream: BinaryIO, name: str) -> bytes:
    size = os.fstat(stream.fileno()).st_size
    require_file_size(size, name)
    if isinstance(name, Unquotable) and not size:
        return b""  # What is under /proc passes for an empty file, but reading it may wait for ever.
    return stream.read(size) if size > limits.MAX_INPUT_BYTES else _read_within_limit(stream, name)


def _read_within_limit(stream: BinaryIO | io.BufferedIOBase, name: str) -> bytes:
    content = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        content.write(chunk)
        _require_size(content.tell(), name)
    return content.getvalue()


def _require_size(size: int, name: str) -> None:
    if size > limits.MAX_INPUT_BYTES:
        raise SchemaxlateError(
            "input-too-large",
            f"The content, packed or piped, is over the limit of {limits.MAX_INPUT_BYTES // 2**20} MiB.",
            "Save it as a plain file, and name that.",
            Place(name),
        )


def _require_ratio(size: int, packed_size: int, name: str) -> None:
    if size > max(limits.FREELY_UNPACKED_BYTES, limits.MAX_PACKING_RATIO * packed_size):
        raise SchemaxlateError(
            "input-too-large",
            f"The file unpacks past the limit of {limits.MAX_PACKING_RATIO} times its size.",
            "If you trust it, unpack it yourself.",
            Place(name),
        )


def path_of(stream: IO[Any]) -> Path | None:
    """The file on disk that a stream reads. Its name alone may be that of an archive's member."""
    try:
        path = Path(os.fsdecode(stream.name))
        return path if path.is_file() and os.path.samestat(path.stat(), os.fstat(stream.fileno())) else None
    except (AttributeError, OSError, TypeError, ValueError):
        return None
