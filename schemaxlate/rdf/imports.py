"""Follows owl:imports to local files and, under --fetch, to the web."""

from collections import deque
from collections.abc import Iterator
from pathlib import Path

from schemaxlate.common.addresses import is_web
from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.sources import Loader, Source, while_reading
from schemaxlate.common.terms import Literal, Triple, is_blank
from schemaxlate.rdf.catalogs import catalog_in, given_catalogs, loosely, may_choose_a_file
from schemaxlate.rdf.documents import Document, Terms
from schemaxlate.rdf.neighbours import EXACT, Folder, fit, ontology_names
from schemaxlate.rdf.parsing import parse_document

_IMPORTS = OWL + "imports"
_BUILT_IN = {loosely(namespace) for namespace in (RDF, RDFS, OWL, XSD)}
_ACCEPT = (
    "text/turtle, application/rdf+xml;q=0.9, application/n-triples;q=0.8, application/ld+json;q=0.7, "
    "*/*;q=0.1"
)


def read_imports(inputs: list[Document], loader: Loader, terms: Terms) -> list[Document]:
    """All that the inputs import, directly or not, each once."""
    return _Importer(list(inputs), loader, terms).run()[len(inputs) :]


class _Importer:
    def __init__(self, documents: list[Document], loader: Loader, terms: Terms) -> None:
        self.documents = documents
        self.catalogs = given_catalogs(loader)
        self.loader = loader
        self.terms = terms
        self.names: set[str] = set()
        """The IRIs of the ontologies that have been read."""
        self.files: set[Path] = set()
        self.folders: dict[Path, Folder] = {}
        self.noted = 0
        """How many of the documents have added to `names`, `files` and `folders`."""
        self.searched = 0
        """How many have had their imports followed."""
        self.fetch_faults: dict[str, str] = {}

    def run(self) -> list[Document]:
        missing: dict[str, tuple[Document, Triple]] = {}
        waiting = deque(self._import_from_disk())
        while waiting:
            iri, document, triple = waiting.popleft()
            if iri not in missing and self._is_wanted(iri) and not self._fetch(iri, document):
                missing[iri] = (document, triple)
            waiting += self._import_from_disk()
        for iri, (document, triple) in missing.items():
            if self._is_wanted(iri):
                self._warn_of_missing(iri, document, triple)
        return self.documents

    def _import_from_disk(self) -> Iterator[tuple[str, Document, Triple]]:
        """Follows the imports of all new documents, and yields those for which there is no file."""
        while self.searched < len(self.documents):
            document = self.documents[self.searched]
            self.searched += 1
            for triple in sorted((t for t in document.triples if t[1] == _IMPORTS), key=str):
                value = triple[2]
                iri = value.text if isinstance(value, Literal) else value
                if not is_blank(iri) and not self._import(iri, document):
                    yield iri, document, triple

    def _is_wanted(self, iri: str) -> bool:
        """A later import may have brought it in from elsewhere."""
        return fit(iri, self.names) is None and loosely(iri) not in _BUILT_IN

    def _fetch(self, iri: str, importer: Document) -> bool:
        address = next(filter(is_web, [*self._catalogued(iri), iri]), None)
        if not (self.loader.fetch and address):
            return False
        try:
            source = self.loader.follow(address, importer.place_of_text(iri), _ACCEPT)
        except SchemaxlateError as error:
            if error.diagnostic.code != "missing-document":
                raise
            self.fetch_faults[iri] = f" {error.diagnostic.message}"
            return False
        # Two addresses may redirect to one document.
        if all(source.name != document.source.name for document in self.documents):
            self._add(source)
        self.names.add(iri)
        return True

    def _warn_of_missing(self, iri: str, importer: Document, triple: Triple) -> None:
        for path in self._paths(iri):
            self.loader.reach.require_inside(path, importer.place_of(triple))
        remedy = "a copy beside this file, name it as another input, or map it with --catalog."
        self.loader.warn(
            "missing-import",
            f"The imported ontology <{iri}> was not found, so its statements are left out."
            + self.fetch_faults.get(iri, ""),
            f"Pass --fetch, save {remedy}" if is_web(iri) and not self.loader.fetch else f"Save {remedy}",
            importer.place_of(triple),
        )

    def _add(self, source: Source) -> None:
        with while_reading(source):
            self.documents.append(parse_document(source, self.loader, self.terms))
        self._note_new_documents()

    def _import(self, iri: str, importer: Document) -> bool:
        self._note_new_documents()
        known = fit(iri, self.names)
        if known == EXACT:
            return True
        if is_web(importer.source.name) and may_choose_a_file(iri):
            return False
        file = next(map(_shortened, filter(self.loader.reach.has, self._paths(iri))), None)
        if file is None and loosely(iri) not in _BUILT_IN:
            file = self._from_neighbours(iri, importer, known)
        if file and file.resolve() not in self.files:
            self._add(self.loader.open_named(file))
        if file:
            self.names.add(iri)
        return file is not None

    def _note_new_documents(self) -> None:
        for document in self.documents[self.noted :]:
            self.names |= ontology_names(document.triples)
            if path := document.source.path:
                self.files.add(path.resolve())
                if path.parent.resolve() not in self.folders:
                    self.folders[path.parent.resolve()] = Folder(path.parent, self.loader)
                    self.catalogs.append(catalog_in(path.parent, self.loader))
        self.noted = len(self.documents)

    def _catalogued(self, iri: str) -> list[str]:
        return [address for catalog in self.catalogs for address in catalog.addresses(iri)]

    def _paths(self, iri: str) -> Iterator[Path]:
        return filter(None, map(self.loader.reach.path_of, [*self._catalogued(iri), iri]))

    def _from_neighbours(self, iri: str, importer: Document, known: int | None) -> Path | None:
        """A file that fits better than what is read already, from the importer's folder if it has one."""
        path = importer.source.path
        own = [self.folders[path.parent.resolve()]] if path else []
        found = (folder.find(iri) for folder in dict.fromkeys([*own, *self.folders.values()]))
        return next((best[1] for best in found if best and (known is None or best[0] < known)), None)


def _shortened(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
