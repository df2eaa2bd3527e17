"""The one door through which every reader gets its input."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

from schemaxlate.common import limits, progress
from schemaxlate.common.addresses import is_web
from schemaxlate.common.decoding import decode, normalised
from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError
from schemaxlate.common.input_files import STANDARD_INPUT, path_of, read_bytes, read_stream, unpacked
from schemaxlate.common.iris import document_of
from schemaxlate.common.large_xml import LargeXml
from schemaxlate.common.namespaces import SX
from schemaxlate.common.reach import Reach, is_file, require_no_pipe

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
    cached: Path | None = None
    """Where a download is kept."""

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
    reach: Reach = field(default_factory=Reach)
    in_memory: int = 0
    """How many documents without a file have been opened. Their numbers tell them apart."""
    prefixes: dict[str, str] = field(default_factory=dict)
    """Those of the data and the schema that were validated, by which a user may name a term."""
    _fetched: dict[tuple[str, str], Source] = field(default_factory=dict, init=False)
    _addresses: dict[Path, str] = field(default_factory=dict, init=False)

    def open(self, path: str | Path) -> Source:
        """A file that the user named; `-` is standard input. For any other, use `open_named` or `follow`."""
        file = None if path == "-" else Path(path)
        name = self.reach.given(path) if file else STANDARD_INPUT
        if file and (large := LargeXml.at(file, name)):
            progress.begin(f"Reading {name}")
            self.files.append(file.absolute())
            return self._of_file(name, large, file, "\n")
        text, line_end = self._read(file, name)
        if file is None or not file.is_file():
            return Source(name, text, self.base or PATHLESS_BASE, None, line_end)
        return self._of_file(name, text, file, line_end)

    def open_all(self, folder: str | Path, pattern: str) -> list[Source]:
        """The matching files at any depth of a folder that the user named, who may also name just one."""
        name = self.reach.given(folder)
        sources = []
        for file in [Path(name)] if is_file(name) else sorted(Path(name).rglob(pattern)):
            self.reach.require_no_link_out(file)
            require_no_pipe(file)
            sources.append(self.open(type(name)(file)))  # If the folder is unquotable, so are its files.
        return sources

    def open_named(self, file: Path, place: Place | None = None) -> Source:
        """A file that an input names, or that lies beside one. `--base` speaks only of the inputs."""
        name = self.reach.named(file, place)
        text, line_end = self._read(file, name)
        return Source(name, text, file.resolve().as_uri(), file, line_end)

    def open_stream(self, stream: IO[Any]) -> Source:
        """A file that the user opened, or text in memory. If it is on disk, it is placed as its path is."""
        file = path_of(stream)
        self.in_memory += file is None
        own_name = getattr(stream, "name", None)
        name = own_name if own_name and isinstance(own_name, str) else f"<input {self.in_memory}>"
        name = self.reach.given(file) if file else name
        progress.begin(f"Reading {name}")
        content = read_stream(stream, name)
        text, line_end = normalised(content) if isinstance(content, str) else decode(content, name, self.warn)
        if file:
            self.files.append(file.absolute())
            return self._of_file(name, text, file, line_end)
        # Each has its own base, as files do, or else the local identifiers of two maps would merge.
        return Source(name, text, self.base or f"{PATHLESS_BASE}-{self.in_memory}", None, line_end)

    def _of_file(self, name: str, text: str | LargeXml, file: Path, line_end: str) -> Source:
        iri = self._addresses[file.resolve()] = self.base or file.resolve().as_uri()
        return Source(name, text, iri, file, line_end)

    def address_of(self, file: Path, proposed: str) -> str:
        """The one IRI of a file in this run. It keeps its own if another file has the proposed one."""
        file = file.resolve()
        if file not in self._addresses:
            taken = any(proposed == document_of(each) for each in self._addresses.values())
            self._addresses[file] = file.as_uri() if taken else proposed
        return self._addresses[file]

    def follow(self, iri: str, place: Place, accept: str = _TOPIC_MAPS) -> Source:
        """A document that another refers to at `place`, by absolute IRI. `accept` is for a web server."""
        if is_web(iri):
            return self._from_the_web(iri, place, accept)
        file = self.reach.path_of(iri)
        # A fetched document is named by its address.
        if file is None or is_web(place.file):
            cause = "a fetched document may not name a local file" if file else "it is no file or web address"
            raise SchemaxlateError(
                "missing-document",
                f"Cannot open {iri}: {cause}.",
                "Save copies side by side, and refer to the copy.",
                place,
            )
        self.reach.require_inside(file, place)
        require_no_pipe(file)
        if not is_file(file):
            raise SchemaxlateError(
                "missing-document", f"There is no file {file}.", "Correct the reference.", place
            )
        return replace(self.open_named(file, place), iri=iri)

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
            from schemaxlate.common.fetching import fetch, unfetched

            if len(self._fetched) >= limits.MAX_FETCHED_DOCUMENTS:
                message = f"Fetching {iri} would pass the limit of {limits.MAX_FETCHED_DOCUMENTS} documents."
                raise SchemaxlateError("fetch-limit", message, "Use local copies.", place)
            progress.begin(f"Fetching {iri}")
            address, content, cached = fetch(iri, accept, place)
            source = Source(address, "", address, cached=cached)
            with while_reading(source):
                text, line_end = decode(unpacked(content, address), address, self.warn)
                if not text or text.isspace():
                    raise unfetched(iri, "the server sends an empty document", place)
            self._fetched[iri, accept] = replace(source, content=text, line_end=line_end)
        return self._fetched[iri, accept]

    def _read(self, file: Path | None, name: str) -> tuple[str, str]:
        progress.begin(f"Reading {name}" if file else "")  # Someone may be typing it.
        self.files.append(file.absolute() if file else Path("/dev/stdin"))
        return decode(read_bytes(file, name), name, self.warn)


@contextmanager
def while_reading(source: Source) -> Iterator[None]:
    """Goes around the parsing of a document that another one names."""
    try:
        yield
    except Exception as error:
        if source.cached:  # The server may have sent an apology, or half of it.
            with suppress(OSError):
                source.cached.unlink()
        place = Place(source.name)
        fault = error.diagnostic if isinstance(error, SchemaxlateError) else None
        is_withheld = fault and fault.place and fault.place.is_unquotable
        if place.is_unquotable and not is_withheld and not isinstance(error, MemoryError):
            raise SchemaxlateError(fault.code if fault else "internal-error", "", "", place) from None
        raise
