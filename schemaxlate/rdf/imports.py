"""Follows owl:imports to local files."""

from collections.abc import Sequence
from pathlib import Path

from schemaxlate.common.diagnostics import SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDF, RDFS, XSD
from schemaxlate.common.sources import Loader, is_file, local_path
from schemaxlate.common.terms import Literal, Triple, is_blank
from schemaxlate.rdf.catalogs import Catalog, loosely, read_catalog
from schemaxlate.rdf.documents import Document, Terms
from schemaxlate.rdf.neighbours import EXACT, Folder, fit, ontology_names
from schemaxlate.rdf.parsing import parse_document

_IMPORTS = OWL + "imports"
_PROTEGE_CATALOG = "catalog-v001.xml"
_BUILT_IN = {loosely(namespace) for namespace in (RDF, RDFS, OWL, XSD)}


def read_imports(
    inputs: list[Document], catalogs: Sequence[str | Path], loader: Loader, terms: Terms
) -> list[Document]:
    """All that the inputs import, directly or not, each once."""
    given = [read_catalog(loader.open(catalog), loader) for catalog in catalogs]
    return _Importer(list(inputs), given, loader, terms).run()[len(inputs) :]


class _Importer:
    def __init__(
        self, documents: list[Document], catalogs: list[Catalog], loader: Loader, terms: Terms
    ) -> None:
        self.documents = documents
        self.catalogs = catalogs
        self.loader = loader
        self.terms = terms
        self.names: set[str] = set()
        self.files: set[Path] = set()
        self.folders: dict[Path, Folder] = {}
        self.noted = 0

    def run(self) -> list[Document]:
        missing: dict[str, tuple[Document, Triple]] = {}
        for document in self.documents:
            for triple in sorted((t for t in document.triples if t[1] == _IMPORTS), key=str):
                value = triple[2]
                iri = value.text if isinstance(value, Literal) else value
                if not is_blank(iri) and not self._import(iri, document):
                    missing.setdefault(iri, (document, triple))
        for iri, (document, triple) in missing.items():
            # A later import may have brought it in from another folder.
            if fit(iri, self.names) is None and loosely(iri) not in _BUILT_IN:
                self.loader.warn(
                    "missing-import",
                    f"The imported ontology <{iri}> was not found, so its statements are left out.",
                    "Save a copy beside this file, name it as another input, or map it with --catalog.",
                    document.place_of(triple),
                )
        return self.documents

    def _import(self, iri: str, importer: Document) -> bool:
        self._note_new_documents()
        known = fit(iri, self.names)
        if known == EXACT:
            return True
        file = self._from_catalogs(iri) or _existing(iri)
        if file is None and loosely(iri) not in _BUILT_IN:
            file = self._from_neighbours(iri, importer, known)
        if file and file.resolve() not in self.files:
            # Its own address is its base: the user's --base speaks only of the inputs.
            source = Loader(warnings=self.loader.warnings).open(file)
            self.documents.append(parse_document(source, self.loader, self.terms))
            self._note_new_documents()
        if file:
            self.names.add(iri)
        return file is not None

    def _note_new_documents(self) -> None:
        for document in self.documents[self.noted :]:
            self.names |= ontology_names(document.triples)
            if path := document.source.path:
                self.files.add(path.resolve())
                if path.parent.resolve() not in self.folders:
                    self.folders[path.parent.resolve()] = Folder(path.parent)
                    self._add_catalog(path.parent / _PROTEGE_CATALOG)
        self.noted = len(self.documents)

    def _add_catalog(self, path: Path) -> None:
        if not is_file(path):
            return
        try:
            self.catalogs.append(read_catalog(self.loader.open(path), self.loader))
        except SchemaxlateError as error:
            fault = error.diagnostic
            self.loader.warn(
                "skipped-catalog", f"The catalog was skipped. {fault.message}", fault.remedy, fault.place
            )

    def _from_catalogs(self, iri: str) -> Path | None:
        addresses = (address for catalog in self.catalogs for address in catalog.addresses(iri))
        return next(filter(None, map(_existing, addresses)), None)

    def _from_neighbours(self, iri: str, importer: Document, known: int | None) -> Path | None:
        """A file that fits better than what is read already, from the importer's folder if it has one."""
        path = importer.source.path
        own = [self.folders[path.parent.resolve()]] if path else []
        found = (folder.find(iri) for folder in dict.fromkeys([*own, *self.folders.values()]))
        return next((best[1] for best in found if best and (known is None or best[0] < known)), None)


def _existing(address: str) -> Path | None:
    """The file at an address, by a relative path if it is under the working folder."""
    path = local_path(address)
    if path is None or not is_file(path):
        return None
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
