"""Which files a run may open, and which of them its messages may quote.

An input may be a stranger's, and can name any file of this machine, in its text or by being a link.
"""

import os
from copy import copy
from pathlib import Path

from schemaxlate.common.addresses import local_path
from schemaxlate.common.diagnostics import Place, SchemaxlateError, Unquotable

StrPath = str | os.PathLike[str]

_DESCRIPTORS = ("/dev/stdin", "/dev/fd/", "/proc/self/fd/")


class Reach:
    """The files that one run may open.

    `given` and `named` return the name by which messages call a file. It is an `Unquotable` if they may not
    show the file's text.
    """

    def __init__(self, confine: StrPath | None = None) -> None:
        if confine is not None and not os.path.isdir(confine):  # noqa: PTH112
            message = f"There is no folder {os.fspath(confine)!r} to confine the run to."
            raise SchemaxlateError("bad-option", message, "Name the folder that holds the inputs.")
        self._confine = None if confine is None else _real(confine)
        self._folders: frozenset[Path] = frozenset()
        """The folders of the files that the user named."""

    def given(self, path: StrPath) -> str:
        """A path that the user named. It may lie anywhere, but a stranger may have made it a link."""
        name = os.fspath(path)
        self.require_no_link_out(name)
        if not isinstance(name, Unquotable):
            if name.startswith(_DESCRIPTORS):
                return name
            folder = _real(name if os.path.isdir(name) else Path(name).parent)  # noqa: PTH112
            if folder and not _links_out(name, _real(os.curdir)):
                self._folders |= {folder}
            if self._may_quote(name):
                return name
        require_no_pipe(name)
        return Unquotable(name)

    def named(self, path: StrPath, place: Place | None = None) -> str:
        """A path that an input names at `place`."""
        self.require_inside(path, place)
        require_no_pipe(path)
        return os.fspath(path) if self._may_quote(path) else Unquotable(path)

    def has(self, path: StrPath) -> bool:
        """Whether an input that names this path would get a file."""
        return self._allows(path) and is_file(path)

    def path_of(self, iri: str) -> Path | None:
        """Where a `file:` IRI leads."""
        path = local_path(iri, self._quoted_folders())
        return Path(path) if path else None

    def require_inside(self, path: StrPath, place: Place | None = None) -> None:
        """The refusal is the same whether or not there is such a file."""
        if not self._allows(path):
            message = f"{os.fspath(path)} leads out of the folder that the run is confined to."
            remedy = "Put a copy inside that folder, and refer to the copy."
            raise SchemaxlateError("outside-confinement", message, remedy, place)

    def require_no_link_out(self, *paths: StrPath) -> None:
        """For what the user names, to read or to write."""
        for path in paths:
            if _links_out(path, self._confine):
                message = "A link leads this path out of the folder that the run is confined to."
                remedy = "Replace the link, or name the real path."
                raise SchemaxlateError("outside-confinement", message, remedy, Place(str(path)))

    def branch(self) -> "Reach":
        """For further inputs, whose folders are not to count for this one."""
        return copy(self)

    def _allows(self, path: StrPath) -> bool:
        return self._confine is None or _lies_in(path, self._confine)

    def _may_quote(self, path: StrPath) -> bool:
        return _lies_in(path, *self._quoted_folders())

    def _quoted_folders(self) -> list[Path]:
        return [*self._folders, *filter(None, [_real(os.curdir)])]


def is_file(path: StrPath) -> bool:
    """Never raises, where `Path.is_file` does for a name too long or a folder closed to us."""
    return os.path.isfile(path)  # noqa: PTH113


def require_no_pipe(path: StrPath) -> None:
    """Reading a pipe or a device may wait for ever."""
    if os.path.exists(path) and not (is_file(path) or os.path.isdir(path)):  # noqa: PTH110, PTH112
        message, remedy = "This is a pipe or a device.", "Save its content in a file, and name that."
        raise SchemaxlateError("unreadable-file", message, remedy, Place(str(path)))


def _links_out(path: StrPath, folder: Path | None) -> bool:
    """Whether the path ends outside the folder, and passes a link that is inside it."""
    if folder is None or _lies_in(path, folder):
        return False
    steps = (Path(path), *Path(path).parents)
    return any(os.path.islink(step) and _lies_in(step.parent, folder) for step in steps)  # noqa: PTH114


def _lies_in(path: StrPath, *folders: Path) -> bool:
    real = _real(path)
    return real is not None and not {real, *real.parents}.isdisjoint(folders)


def _real(path: StrPath) -> Path | None:
    """With every link resolved. At a loop or a very long name, `realpath` gives up in silence."""
    try:
        real = Path(os.path.realpath(path))
        is_resolved = real == Path(os.path.realpath(real))
        return real if is_resolved and (not os.path.exists(path) or real.samefile(path)) else None  # noqa: PTH110
    except (OSError, ValueError):
        return None
