"""Finds which file in a folder holds an ontology, without parsing them all."""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDF
from schemaxlate.common.sources import Loader, Source, while_reading
from schemaxlate.common.terms import Triple, is_iri, local_name
from schemaxlate.rdf.catalogs import loosely
from schemaxlate.rdf.documents import Terms
from schemaxlate.rdf.parsing import parse_document
from schemaxlate.rdf.syntaxes.detection import extension_hint

_TYPE, _ONTOLOGY, _VERSION_IRI, _PRIOR = (
    RDF + "type",
    OWL + "Ontology",
    OWL + "versionIRI",
    OWL + "priorVersion",
)
_EARLIER_VERSIONS = {_PRIOR, OWL + "backwardCompatibleWith", OWL + "incompatibleWith", OWL + "imports"}
_GENERAL_EXTENSIONS = {"", ".xml", ".json"}
_DOCUMENT_EXTENSIONS = {".xml", ".json"}

EXACT, LOOSE, DOCUMENT = range(3)
"""How well an import fits an ontology's name, best first."""


def ontology_names(triples: Iterable[Triple]) -> set[str]:
    """The ontology and version IRIs that a document claims, leaving out those that it only speaks of."""
    declared, versions, mentioned = set(), set(), set()
    for subject, predicate, value in triples:
        if value == _ONTOLOGY and predicate == _TYPE:
            declared.add(subject)
        elif predicate == _VERSION_IRI:
            versions.add(value)
        elif predicate in _EARLIER_VERSIONS and value != subject:
            mentioned.add(value)
    return {str(name) for name in (declared - mentioned or declared) | versions if is_iri(name)}


def fit(iri: str, names: set[str]) -> int | None:
    """EXACT, LOOSE or DOCUMENT, for the name that fits an import best. None if no name does."""
    if iri in names:
        return EXACT
    loose_names = {loosely(name) for name in names}
    if loosely(iri) in loose_names:
        return LOOSE
    return DOCUMENT if _owner(iri) in loose_names else None


def _owner(iri: str) -> str:
    """The ontology that a document address serves: .../0.1/index.rdf is .../0.1/, and a.owl is a.

    Other files under an ontology's IRI are its modules, which the ontology itself must not stand in for.
    """
    address = loosely(iri)
    stem, dot, extension = address.rpartition(".")
    if not extension_hint(address) and dot + extension not in _DOCUMENT_EXTENSIONS:
        return address
    folder, _, name = stem.rpartition("/")
    return folder if name == "index" else stem


class Folder:
    def __init__(self, path: Path, loader: Loader) -> None:
        self.path = path
        self._catalogs, self._reach = loader.catalogs, loader.reach
        self._names: dict[Path, set[str]] = {}

    def find(self, iri: str) -> tuple[int, Path] | None:
        """The best fit. Among equals, a file named like the import, then the first by name."""
        word = local_name(_owner(iri))
        best = None
        for file in sorted(self._files, key=lambda file: not file.name.startswith(word + ".")):
            rank = fit(iri, self._names_in(file, word))
            if rank is not None and (best is None or rank < best[0]):
                best = (rank, file)
                if rank == EXACT:
                    break
        return best

    @cached_property
    def _files(self) -> list[Path]:
        try:
            files = sorted(self.path.iterdir())
        except OSError:
            return []
        return [file for file in files if _may_be_rdf(file) and self._reach.has(file)]

    def _names_in(self, file: Path, word: str) -> set[str]:
        if file not in self._names:
            # Its own loader, because the faults of a file that is not used are no concern of this run.
            loader = Loader(catalogs=self._catalogs, reach=self._reach)
            try:
                source = loader.open_named(file)
                if not _may_declare(source, word):
                    return set()
                with while_reading(source):
                    self._names[file] = ontology_names(parse_document(source, loader, Terms()).triples)
            except SchemaxlateError:
                self._names[file] = set()
        return self._names[file]


def _may_be_rdf(file: Path) -> bool:
    general = file.suffix.lower() in _GENERAL_EXTENSIONS and not file.name.startswith(".")
    return general or extension_hint(file.name) is not None


def _may_declare(source: Source, word: str) -> bool:
    return "Ontology" in source.text and (word in source.text or word in source.iri)
