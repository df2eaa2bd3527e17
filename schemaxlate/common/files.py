"""Reads and writes whole files, and turns what the system objects to into one clear error."""

import io
import os
import stat
import sys
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import IO, Any, BinaryIO

from schemaxlate.common import limits, progress
from schemaxlate.common.diagnostics import Place, SchemaxlateError

STANDARD_INPUT = "<stdin>"

Text = str | Iterable[str] | Callable[[], Iterable[str]]
"""What is to be written: whole, in pieces, which takes less memory, or as a function that makes those."""

_GZIP_MAGIC = b"\x1f\x8b"
_CHUNK = 2**20
_STANDARD_STREAMS = {"/dev/stdout": 1, "/dev/fd/1": 1, "/dev/stderr": 2, "/dev/fd/2": 2}


def read_bytes(path: Path | None, name: str) -> bytes:
    """The content of a file, unpacked if it is gzip. No path means standard input."""
    try:
        if path is None:
            data = _read_within_limit(sys.stdin.buffer if sys.stdin else io.BytesIO(), name)
        else:
            with path.open("rb") as stream:
                _require_size(os.fstat(stream.fileno()).st_size, name)
                data = _read_within_limit(stream, name)
    except FileNotFoundError:
        remedy = "Download it first, and name the copy." if "://" in name else "Check the path."
        raise SchemaxlateError("missing-file", "There is no such file.", remedy, Place(name)) from None
    except OSError as error:
        if path and path.is_dir():
            message, remedy = "This is a folder.", "Name the files in it."
        else:
            message, remedy = f"Cannot read the file: {error.strerror}.", "Check its path and permissions."
        raise SchemaxlateError("unreadable-file", message, remedy, Place(name)) from None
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
            f"The content is over the limit of {limits.MAX_INPUT_BYTES // 2**20} MiB for one document.",
            "Split it into several files.",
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


def require_apart(inputs: Iterable[str | os.PathLike[str]], outputs: Iterable[str | Path]) -> None:
    """Refuses an output that is an input or another output, under whatever name."""
    taken = dict.fromkeys(map(_identity, inputs), "an input")
    for path in outputs:
        identity = _identity(path)
        if identity and identity in taken:
            message = f"This file is also {taken[identity]}."
            raise SchemaxlateError("output-is-input", message, "Write to another path.", Place(str(path)))
        taken[identity] = "another output"


def _identity(path: str | os.PathLike[str]) -> tuple[int, int] | str | None:
    """The same for all links to a file. A device or a pipe has none, as writing to it destroys nothing."""
    try:
        status = Path(path).stat()
    except OSError:
        return os.path.realpath(path)
    if not stat.S_ISREG(status.st_mode):
        return None
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.realpath(path)


def whole(text: Text) -> str:
    return "".join(pieces_of(text))


def pieces_of(text: Text) -> Iterable[str]:
    return [text] if isinstance(text, str) else text() if callable(text) else text


def write_text(path: str | Path, text: Text) -> None:
    """Saves UTF-8. A file is replaced whole or left as it was; a pipe or a device is written to."""
    progress.begin(f"Writing {path}")
    target = Path(path)
    try:
        if descriptor := _STANDARD_STREAMS.get(str(target)):
            # Opening it by name would empty, or replace, a file that the shell is appending to.
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(whole(text).encode())
        elif target.exists() and not target.is_file():
            target.write_bytes(whole(text).encode())
        else:
            replace_file(Path(os.path.realpath(target)), map(str.encode, pieces_of(text)))
    except OSError as error:
        raise _unwritable(error, path) from None


def write_together(folder: Path, files: Mapping[str, Text]) -> None:
    """Makes the folder if need be, and replaces all the files in it, or none."""
    drafts: dict[Path, Path] = {}
    moved: dict[Path, Path | None] = {}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            progress.begin(f"Writing {folder / name}")
            target = Path(os.path.realpath(folder / name))
            drafts[target] = _draft_of(target, map(str.encode, pieces_of(text)))
        for target, draft in drafts.items():
            moved[target] = target.replace(_beside(target)) if target.exists() else None
            draft.replace(target)
    except BaseException as error:
        for replaced, old in moved.items():
            old.replace(replaced) if old else replaced.unlink(missing_ok=True)
        if isinstance(error, OSError):
            raise _unwritable(error, target) from None
        raise
    else:
        for old in filter(None, moved.values()):
            old.unlink()
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def _unwritable(error: OSError, path: str | Path) -> SchemaxlateError:
    missing = isinstance(error, FileNotFoundError)
    return SchemaxlateError(
        "unwritable-file",
        f"Cannot write the file: {'its folder does not exist' if missing else error.strerror}.",
        "Create the folder, or choose another path." if missing else "Mend that, or choose another path.",
        Place(str(path)),
    )


def replace_file(target: Path, pieces: Iterable[bytes]) -> None:
    draft = _draft_of(target, pieces)
    try:
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _draft_of(target: Path, pieces: Iterable[bytes]) -> Path:
    """A whole file beside the target, with its permissions."""
    try:
        # Renaming asks only the folder's permission, so ask for the file's own first.
        os.close(os.open(target, os.O_WRONLY))
        mode = stat.S_IMODE(target.stat().st_mode)
    except FileNotFoundError:
        mode = None
    draft = _beside(target)
    try:
        with draft.open("xb", buffering=_CHUNK) as stream:
            if mode is not None:
                draft.chmod(mode)
            stream.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
    except BaseException:
        draft.unlink(missing_ok=True)
        raise
    return draft


def _beside(target: Path) -> Path:
    return target.with_name(f".schemaxlate-{os.urandom(6).hex()}.tmp")
