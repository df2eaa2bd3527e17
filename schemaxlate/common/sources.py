"""The one door through which every reader gets its input."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any
from urllib.parse import unquote_to_bytes, urlsplit

from schemaxlate.common import limits, progress
from schemaxlate.common.addresses import is_web
from schemaxlate.common.decoding import decode, normalised
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.files import STANDARD_INPUT, path_of, read_bytes, read_stream, unpacked
from schemaxlate.common.large_xml import LargeXml
from schemaxlate.common.namespaces import SX

PATHLESS_BASE = SX + "input"
"""The base of a document that has no address, so that its output does not depend on where we run."""

_TOPIC_MAPS = "application/x-tm+ctm, application/x-tm+xtm, text/x-ltm, application/xml;q=0.5, */*;q=0.1"


@dataclass(frozen=True)
class Source:
    """A decoded document."""

    name: str
    """What messages call it: the path as the user gave it."""
    content: str | LargeXml = field(repr=False)
    iri: str = PATHLESS_BASE
    """The base for its relative references."""
    path: Path | None = None
    line_end: str = "\n"
    """As it was saved. In `text` every line ends in LF."""

    @property
    def text(self) -> str:
        return self.content if isinstance(self.content, str) else self.content.text

    @property
    def head(self) -> str:
        """Enough to tell the syntax by: the text, or the beginning of one that is still on disk."""
        return self.content if isinstance(self.content, str) else self.content.head

    @property
    def key(self) -> tuple[str, Path | None]:
        """Tells documents apart, as the IRI alone cannot: `--base` gives every input the same."""
        return self.iri, self.path and self.path.resolve()


@dataclass
class Loader:
    """Opens the documents of one run, and collects the warnings of all who read them."""

    base: str | None = None
    warnings: list[Diagnostic] = field(default_factory=list)
    fetch: bool = False
    """Whether `follow` may use the network. Nothing else ever does."""
    files: list[Path] = field(default_factory=list)
    """All that have been read, so that no output replaces one."""
    catalogs: Sequence[str | Path] = ()
    """The files of `--catalog`, which say where imports and JSON-LD contexts are."""
    in_memory: int = 0
    """How many documents without a file have been opened. Their numbers tell them apart."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """Those of the data and the schema that were validated, by which a user may name a term."""
    _fetched: dict[tuple[str, str], Source] = field(default_factory=dict, init=False)
    _addresses: dict[Path, str] = field(default_factory=dict, init=False)

    def open(self, path: str | Path) -> Source:
        """A file that the user named; `-` is standard input."""
        file = None if path == "-" else Path(path)
        name = str(path) if file else STANDARD_INPUT
        if file and (large := LargeXml.at(file, name)):
            progress.begin(f"Reading {name}")
            self.files.append(file.absolute())
            return self._of_file(name, large, file, "\n")
        text, line_end = self._read(file, name)
        if file is None or not file.is_file():
            return Source(name, text, self.base or PATHLESS_BASE, None, line_end)
        return self._of_file(name, text, file, line_end)

    def open_stream(self, stream: IO[Any]) -> Source:
        """A file that the user opened, or text in memory. If it is on disk, it is placed as its path is."""
        file = path_of(stream)
        self.in_memory += file is None
        own_name = getattr(stream, "name", None)
        name = own_name if own_name and isinstance(own_name, str) else f"<input {self.in_memory}>"
        progress.begin(f"Reading {name}")
        content = read_stream(stream, name)
        text, line_end = normalised(content) if isinstance(content, str) else decode(content, name, self.warn)
        if file:
            self.files.append(file.absolute())
            return self._of_file(str(file), text, file, line_end)
        # Each has its own base, as files do, or else the local identifiers of two maps would merge.
        return Source(name, text, self.base or f"{PATHLESS_BASE}-{self.in_memory}", None, line_end)

    def _of_file(self, name: str, text: str | LargeXml, file: Path, line_end: str) -> Source:
        iri = self._addresses[file.resolve()] = self.base or file.resolve().as_uri()
        return Source(name, text, iri, file, line_end)

    def address_of(self, file: Path, proposed: str) -> str:
        """The one IRI of a file in this run. It keeps its own if another file has the proposed one."""
        file = file.resolve()
        if file not in self._addresses:
            taken = any(proposed == each.partition("#")[0] for each in self._addresses.values())
            self._addresses[file] = file.as_uri() if taken else proposed
        return self._addresses[file]

    def follow(self, iri: str, place: Place, accept: str = _TOPIC_MAPS) -> Source:
        """A document that another refers to at `place`, by absolute IRI. `accept` is for a web server."""
        if is_web(iri):
            return self._from_the_web(iri, place, accept)
        file = local_path(iri)
        # A fetched document is named by its address.
        if file is None or is_web(place.file):
            cause = "a fetched document may not name a local file" if file else "it is no file or web address"
            raise SchemaxlateError(
                "missing-document",
                f"Cannot open {iri}: {cause}.",
                "Save copies side by side, and refer to the copy.",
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

    def _from_the_web(self, iri: str, place: Place, accept: str) -> Source:
        if not self.fetch:
            raise SchemaxlateError(
                "missing-document",
                f"Cannot open {iri}: only local files are read.",
                "Pass --fetch, or save a copy beside this file and refer to the copy.",
                place,
            )
        if (iri, accept) not in self._fetched:
            from schemaxlate.common.fetching import fetch

            if len(self._fetched) >= limits.MAX_FETCHED_DOCUMENTS:
                message = f"Fetching {iri} would pass the limit of {limits.MAX_FETCHED_DOCUMENTS} documents."
                raise SchemaxlateError("fetch-limit", message, "Use local copies.", place)
            progress.begin(f"Fetching {iri}")
            address, content = fetch(iri, accept, place)
            text, line_end = decode(unpacked(content, address), address, self.warn)
            self._fetched[iri, accept] = Source(address, text, address, None, line_end)
        return self._fetched[iri, accept]

    def _read(self, file: Path | None, name: str) -> tuple[str, str]:
        progress.begin(f"Reading {name}" if file else "")  # Someone may be typing it.
        self.files.append(file.absolute() if file else Path("/dev/stdin"))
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
