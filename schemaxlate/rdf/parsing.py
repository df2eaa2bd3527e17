"""Hands one document to the reader for its syntax."""

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.sources import Loader, Source
from schemaxlate.rdf.documents import Document, PreparedGraph, Terms
from schemaxlate.rdf.syntaxes import REFUSED, SYNTAXES, detect


def parse_document(source: Source, loader: Loader, terms: Terms, syntax: str | None = None) -> Document:
    document = Document(source, loader, terms)
    if not source.text or source.text.isspace():
        loader.warn(
            "empty-document", "The file is empty.", "Export or download it again.", Place(source.name)
        )
        return document
    match syntax or detect(source):
        case _ if isinstance(source, PreparedGraph):
            source.fill(document)
        case "rdfxml":
            from schemaxlate.rdf.syntaxes.rdfxml import read_rdfxml

            read_rdfxml(document)
        case "trix":
            from schemaxlate.rdf.syntaxes.trix import read_trix

            read_trix(document)
        case "owlxml":
            from schemaxlate.rdf.syntaxes.owl.owlxml import read_owlxml

            read_owlxml(document)
        case "functional":
            from schemaxlate.rdf.syntaxes.owl.functional import read_functional

            read_functional(document)
        case "jsonld":
            from schemaxlate.rdf.syntaxes.oxigraph import read_json_ld

            read_json_ld(document)
        case str(dialect) if dialect in SYNTAXES:
            from schemaxlate.rdf.syntaxes.oxigraph import read_turtle_family

            read_turtle_family(document, dialect)
        case other:
            raise _refusal(other, Place(source.name))
    document.warn_of_mended_iris()
    return document


def _refusal(syntax: str | None, place: Place) -> SchemaxlateError:
    if syntax == "html":
        return SchemaxlateError(
            "unsupported-syntax",
            "This is an HTML page, not an RDF file. RDFa inside a page is not read.",
            "Download the Turtle or RDF/XML file that the page describes (on a code host, the raw file).",
            place,
        )
    if syntax in REFUSED:
        return SchemaxlateError(
            "unsupported-syntax",
            f"This file is in {REFUSED[syntax]}, which schemaxlate does not read.",
            "Save it as Turtle or RDF/XML: in Protégé with File > Save as, or with `robot convert`.",
            place,
        )
    return SchemaxlateError(
        "unknown-syntax",
        f"There is no RDF syntax called {syntax}."
        if syntax
        else "This is in no RDF syntax that we can tell.",
        f"Name its syntax with --from: one of {', '.join(SYNTAXES)}.",
        place,
    )
