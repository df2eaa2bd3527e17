"""Graphs to and from rdflib and owlready2. Neither is imported until it is asked for."""

import io
import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import OWL, RDF
from schemaxlate.common.sources import PATHLESS_BASE, Loader, Source
from schemaxlate.common.terms import STRING, Literal, Node, Triple, is_blank, is_iri
from schemaxlate.rdf.documents import Document, Terms
from schemaxlate.rdf.iris import iris_in
from schemaxlate.rdf.prefixes import usable_prefixes
from schemaxlate.rdf.writers.ntriples import write_ntriples

if TYPE_CHECKING:
    import owlready2
    import rdflib


def read_library_object(graph: object, loader: Loader, terms: Terms, imports: bool) -> list[Document]:
    """With `imports`, an owlready2 ontology brings along those that it has loaded."""
    if _is_instance(graph, "rdflib", "Graph"):
        return [_from_rdflib(graph, _document("<rdflib graph>", loader, terms))]
    if _is_instance(graph, "owlready2", "Ontology"):
        ontologies: list[Any] = [graph]
        # One that was never loaded holds only its own declaration.
        for ontology in ontologies if imports else []:
            ontologies += [
                o for o in ontology.imported_ontologies if len(o.graph) > 1 and o not in ontologies
            ]
        return [_from_owlready(o, _document(f"<ontology {o.base_iri}>", loader, terms)) for o in ontologies]
    raise TypeError(
        f"expected a source, an rdflib Graph or an owlready2 Ontology, not {type(graph).__name__}"
    )


def is_library_object(value: object) -> bool:
    return _is_instance(value, "rdflib", "Graph") or _is_instance(value, "owlready2", "Ontology")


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
    iris = "\n".join(iris_in(document.triples))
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


def to_rdflib(triples: Iterable[Triple], prefixes: Mapping[str, str]) -> "rdflib.Graph":
    """With lexical forms as they are. Blank nodes are new, so that graphs may be added together."""
    import rdflib

    @cache
    def convert(term: Node) -> rdflib.term.Identifier:
        if not isinstance(term, Literal):
            return rdflib.BNode() if is_blank(term) else rdflib.URIRef(term)
        datatype = None if term.language or term.datatype == STRING else term.datatype
        return rdflib.Literal(term.text, term.language or None, datatype, normalize=False)

    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in usable_prefixes(prefixes).items():
        graph.bind(prefix, namespace, replace=True)
    for subject, predicate, value in triples:
        graph.add((convert(subject), convert(predicate), convert(value)))
    return graph


def to_owlready(triples: Iterable[Triple]) -> "owlready2.Ontology":
    """In a World of its own. Its imports are stated, but not loaded."""
    try:
        import owlready2
    except ImportError:
        raise SchemaxlateError(
            "missing-owlready2", "owlready2 is not installed.", "Install it with: pip install owlready2"
        ) from None

    distinct = list(dict.fromkeys(triples))
    ontology = owlready2.World().get_ontology(_owlready_base(distinct))
    try:
        # Not Ontology.load, which downloads imports and runs any Python module that an annotation names.
        ontology.graph.parse(io.BytesIO(write_ntriples(distinct, {}).encode()), format="ntriples")
    except owlready2.OwlReadyOntologyParsingError as error:
        raise SchemaxlateError(
            "not-loadable-in-owlready2",
            f"owlready2 cannot hold this graph: {error.__cause__}.",
            "Correct that value, or take the result as an rdflib graph.",
        ) from None
    ontology.loaded = True
    list(ontology.properties())  # A property works as an attribute only once it has been looked up.
    return ontology


def _owlready_base(triples: list[Triple]) -> str:
    declared = [s for s, p, o in triples if o == OWL + "Ontology" and p == RDF + "type" and is_iri(s)]
    iri = min(declared, default=PATHLESS_BASE)
    if iri.endswith(("#", "/")):
        return iri
    under = Counter(s[len(iri) : len(iri) + 1] for s, _, _ in triples if s.startswith(iri))
    return iri + ("/" if under["/"] > under["#"] else "#")
