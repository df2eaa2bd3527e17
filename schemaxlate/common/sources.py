"""The one door through which every reader gets its input."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote_to_bytes, urlsplit

from schemaxlate.common.decoding import decode
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.files import STANDARD_INPUT, read_bytes
from schemaxlate.common.namespaces import SX

PATHLESS_BASE = SX + "input"
"""The base of a document that has no address, so that its output does not depend on where we run."""


@dataclass(frozen=True)
class Source:
    """A decoded document."""

    name: str
    """What messages call it: the path as the user gave it."""
    text: str = field(repr=False)
    iri: str = PATHLESS_BASE
    """The base for its relative references."""
    path: Path | None = None
    line_end: str = "\n"
    """As it was saved. In `text` every line ends in LF."""


@dataclass
class Loader:
    """Opens the documents of one run, and collects the warnings of all who read them."""

    base: str | None = None
    warnings: list[Diagnostic] = field(default_factory=list)

    def open(self, path: str | Path) -> Source:
        """A file that the user named; `-` is standard input."""
        file = None if path == "-" else Path(path)
        name = str(path) if file else STANDARD_INPUT
        text, line_end = self._read(file, name)
        if file is None or not file.is_file():
            return Source(name, text, self.base or PATHLESS_BASE, None, line_end)
        return Source(name, text, self.base or file.resolve().as_uri(), file, line_end)

    def follow(self, iri: str, place: Place) -> Source:
        """A document that another refers to at `place`, by absolute IRI. Only local files are opened."""
        file = local_path(iri)
        if file is None:
            raise SchemaxlateError(
                "missing-document",
                f"Cannot open {iri}: only local files are read.",
                "Save a copy beside this file, and refer to the copy.",
                place,
            )
        if not is_file(file):
            raise SchemaxlateError(
                "missing-document", f"There is no file {file}.", "Correct the reference.", place
            )
        text, line_end = self._read(file, str(file))
        return Source(str(file), text, iri, file, line_end)

    def warn(self, code: str, message: str, remedy: str, place: Place | None = None) -> None:
        self.warnings.append(Diagnostic(code, message, remedy, place))

    def _read(self, file: Path | None, name: str) -> tuple[str, str]:
        return decode(read_bytes(file, name), name, self.warn)


def local_path(iri: str) -> Path | None:
    """The path that a `file:` IRI names on this machine."""
    try:
        parts = urlsplit(iri)
    except ValueError:
        return None
    path = os.fsdecode(unquote_to_bytes(parts.path))
    # Windows reads two leading slashes as another machine's share.
    if parts.scheme != "file" or parts.netloc not in ("", "localhost") or path.startswith(("//", "/\\")):
        return None
    return Path(path.removeprefix("/") if os.name == "nt" else path)


def is_file(path: Path) -> bool:
    """Never raises, where `Path.is_file` does for a name too long or a folder closed to us."""
    return os.path.isfile(path)  # noqa: PTH113
