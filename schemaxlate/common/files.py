"""Reads and writes whole files, and turns what the system objects to into one clear error."""

import errno
import io
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, BinaryIO

from schemaxlate.common import limits, progress
from schemaxlate.common.diagnostics import Place, SchemaxlateError, Unquotable

STANDARD_INPUT = "<stdin>"

Text = str | Iterable[str] | Callable[[], Iterable[str]]
"""What is to be written: whole, in pieces, which takes less memory, or as a function that makes those."""

_GZIP_MAGIC = b"\x1f\x8b"
_CHUNK = 2**20
_STANDARD_STREAMS = {"/dev/stdout": 1, "/dev/fd/1": 1, "/dev/stderr": 2, "/dev/fd/2": 2}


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
    return text if isinstance(text, str) else "".join(pieces_of(text))


def pieces_of(text: Text) -> Iterable[str]:
    if isinstance(text, str):  # In slices, so that it is never encoded whole.
        return (text[start : start + _CHUNK] for start in range(0, len(text), _CHUNK))
    return text() if callable(text) else text


def write_text(path: str | Path, text: Text) -> None:
    """Saves UTF-8. A file is replaced whole or left as it was; a pipe or a device is written to."""
    write_together({os.fspath(path): text}, os.fspath(path))


def write_together(files: Mapping[str, Text], given: str | None = None) -> None:
    """Replaces all the files, or none. Only the one that the user has `given` may be a pipe or a device."""
    drafts: list[_Draft] = []
    name = ""
    try:
        with _replacing(drafts):
            for name, text in files.items():
                progress.begin(f"Writing {name}")
                path, pieces = Path(name), map(str.encode, pieces_of(text))
                if descriptor := _STANDARD_STREAMS.get(str(path)):
                    # Opening it by name would empty, or replace, a file that the shell is appending to.
                    with open(descriptor, "wb", closefd=False) as stream:
                        stream.writelines(pieces)
                elif path.exists() and not path.is_file():
                    if name != given and not path.is_dir():
                        raise OSError(errno.EINVAL, "it is a pipe or a device")
                    with path.open("wb") as stream:
                        stream.writelines(pieces)
                else:
                    drafts.append(_Draft(Path(os.path.realpath(path))))
                    drafts[-1].write(pieces)
    except OSError as error:
        # Renaming comes last, and may fail for any of the files.
        renamed = {error.filename, error.filename2}
        raise _unwritable(error, next((n for n in files if os.path.realpath(n) in renamed), name)) from None


def write_folder(folder: Path, files: Mapping[str, Text]) -> None:
    """Replaces all the files in it, or none. If the folder is made for them, a failure removes it again."""
    missing = [each for each in (folder, *folder.parents) if not os.path.lexists(each)]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        write_together({str(folder / name): text for name, text in files.items()})
    except BaseException as error:
        for made in missing:
            with suppress(OSError):
                made.rmdir()
        if isinstance(error, OSError):
            raise _unwritable(error, folder) from None
        raise


def _unwritable(error: OSError, path: str | Path) -> SchemaxlateError:
    missing = isinstance(error, FileNotFoundError)
    return SchemaxlateError(
        "unwritable-file",
        f"Cannot write the file: {'its folder does not exist' if missing else error.strerror}.",
        "Create the folder, or choose another path." if missing else "Mend that, or choose another path.",
        Place(str(path)),
    )


def replace_file(target: Path, pieces: Iterable[bytes]) -> None:
    draft = _Draft(target)
    with _replacing([draft]):
        draft.write(pieces)


class _Draft:
    """A new file beside its target. Its names are chosen first, so no interruption leaves one unknown."""

    def __init__(self, target: Path) -> None:
        stem = f".schemaxlate-{os.urandom(6).hex()}"
        self.target = target
        self.new, self.old = target.with_name(f"{stem}.tmp"), target.with_name(f"{stem}.old")

    def write(self, pieces: Iterable[bytes]) -> None:
        try:
            # Renaming asks only the folder's permission, so ask for the file's own first.
            os.close(os.open(self.target, os.O_WRONLY))
            mode = stat.S_IMODE(self.target.stat().st_mode)
        except FileNotFoundError:
            mode = None
        with self.new.open("xb", buffering=_CHUNK) as stream:
            if mode is not None:
                self.new.chmod(mode)
            stream.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())


@contextmanager
def _replacing(drafts: Sequence[_Draft]) -> Iterator[None]:
    """Once the block has written the drafts, they take the place of their targets."""
    try:
        yield
        if drafts:
            _swap(drafts)
    finally:
        _remove([draft.new for draft in drafts])


def _swap(drafts: Sequence[_Draft]) -> None:
    """The last renaming decides. Until it is done, the old files are kept so that they can be put back."""
    *others, last = drafts
    try:
        for draft in others:
            if draft.target.exists():
                draft.target.replace(draft.old)
            draft.new.replace(draft.target)
        last.new.replace(last.target)
    finally:
        for draft in others if last.new.exists() else ():
            if draft.old.exists():
                draft.old.replace(draft.target)
            elif not draft.new.exists():
                draft.target.unlink()
        _remove([draft.old for draft in others])


def _remove(paths: Sequence[Path]) -> None:
    """Goes on to the end, even if a signal arrives meanwhile."""
    try:
        for path in paths:
            with suppress(OSError):
                path.unlink()
    except BaseException:
        _remove(paths)
        raise
