"""Graphs to and from rdflib and owlready2. Neither is imported until it is asked for."""

import io
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDF
from schemaxlate.common.sources import PATHLESS_BASE, Loader, Source
from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank, is_iri
from schemaxlate.rdf.documents import Document, Terms

if TYPE_CHECKING:
    import owlready2
    import rdflib


def read_library_object(graph: object, loader: Loader, terms: Terms, imports: bool) -> list[Document]:
    """With `imports`, an owlready2 ontology brings along those that it has loaded."""
    if _is_instance(graph, "rdflib", "Graph"):
        return [_from_rdflib(graph, _document("<rdflib graph>", loader, terms))]
    if _is_instance(graph, "owlready2", "Ontology"):
        ontologies: list[Any] = [graph]
        for ontology in ontologies if imports else []:
            ontologies += [o for o in ontology.imported_ontologies if o.loaded and o not in ontologies]
        return [_from_owlready(o, _document(f"<ontology {o.base_iri}>", loader, terms)) for o in ontologies]
    raise TypeError(
        f"expected a source, an rdflib Graph or an owlready2 Ontology, not {type(graph).__name__}"
    )


def _is_instance(value: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _document(name: str, loader: Loader, terms: Terms) -> Document:
    return Document(Source(name, "", loader.base or PATHLESS_BASE), loader, terms)


def _from_rdflib(graph: Any, document: Document) -> Document:
    import rdflib

    def convert(term: object) -> Node:
        if isinstance(term, rdflib.Literal):
            return document.literal(str(term), term.datatype and str(term.datatype), term.language)
        if isinstance(term, rdflib.BNode):
            return document.blank(str(term))
        if isinstance(term, rdflib.URIRef):
            return document.iri(str(term))
        raise _not_rdf(term, document)

    anything = (None, None, None)
    for statement in graph.quads(anything) if hasattr(graph, "quads") else graph.triples(anything):
        match [convert(term) for term in statement[:3]]:
            case [str(subject), str(predicate), value] if is_iri(predicate):
                document.triples.append((subject, predicate, value))
            case _:
                raise _not_rdf(statement, document)
    # rdflib binds some thirty prefixes of its own to every graph.
    iris = "\n".join({term for triple in document.triples for term in triple if isinstance(term, str)})
    for prefix, namespace in graph.namespaces():
        if namespace in iris:
            document.add_prefix(prefix, str(namespace))
    document.warn_of_mended_iris()
    return document


def _not_rdf(part: object, document: Document) -> SchemaxlateError:
    return SchemaxlateError(
        "n3-logic",
        f"The graph holds something that is not RDF: {part!r}.",
        "Pass a graph of plain triples.",
        Place(document.source.name),
    )


def _from_owlready(ontology: Any, document: Document) -> Document:
    """From its store, because its N-Triples writer does not escape all that it must."""

    def resource(number: int) -> str:
        return document.blank(str(number)) if number < 0 else document.iri(ontology._unabbreviate(number))

    for subject, predicate, value, kind in ontology.graph._iter_triples():
        if kind is None:
            node: Node = resource(value)
        elif isinstance(kind, str):
            node = document.literal(str(value), None, kind.removeprefix("@"))
        else:
            node = document.literal(str(value), resource(kind) if kind else None, None)
        document.triples.append((resource(subject), resource(predicate), node))
    document.warn_of_mended_iris()
    return document
