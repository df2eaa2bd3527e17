"""The one door through which every reader gets its input."""

from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from schemaxlate.common.diagnostics import Diagnostic, Place, SchemaxlateError


@dataclass(frozen=True)
class Source:
    """A decoded document."""

    name: str
    """What messages call it: the path as the user gave it."""
    text: str
    iri: str
    """The base for its relative references."""
    path: Path | None = None


@dataclass
class Loader:
    """Opens the documents of one run, and collects the warnings of all who read them."""

    base: str | None = None
    warnings: list[Diagnostic] = field(default_factory=list)

    def open(self, path: str | Path) -> Source:
        """A file that the user named; `-` is standard input."""
        file = Path(path)
        return Source(str(path), file.read_text("utf-8-sig"), self.base or file.resolve().as_uri(), file)

    def follow(self, iri: str, place: Place) -> Source:
        """A document that another refers to at `place`, by absolute IRI."""
        parts = urlsplit(iri)
        file = Path(url2pathname(parts.path))
        if parts.scheme != "file" or not file.is_file():
            raise SchemaxlateError("missing-document", f"Cannot open {iri}.", "Correct the reference.", place)
        return Source(str(file), file.read_text("utf-8-sig"), iri, file)

    def warn(self, code: str, message: str, remedy: str, place: Place | None = None) -> None:
        self.warnings.append(Diagnostic(code, message, remedy, place))
