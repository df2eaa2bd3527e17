"""Writes files whole or not at all, and turns what the system objects to into one clear error."""

import errno
import os
import stat
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from schemaxlate.common import progress
from schemaxlate.common.diagnostics import Place, SchemaxlateError

Text = str | Iterable[str] | Callable[[], Iterable[str]]
"""What is to be written: whole, in pieces, which takes less memory, or as a function that makes those."""

_CHUNK = 2**20
_STANDARD_STREAMS = {"/dev/stdout": 1, "/dev/fd/1": 1, "/dev/stderr": 2, "/dev/fd/2": 2}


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
