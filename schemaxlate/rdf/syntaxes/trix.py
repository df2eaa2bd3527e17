"""Reads TriX, merging its graphs.

rdflib's reader would rewrite lexical forms unless told otherwise for the whole process, and has an XML
parser of its own, outside our guards.
"""

from lxml import etree

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import resolve
from schemaxlate.common.terms import Node, is_iri
from schemaxlate.common.xml import parse_xml
from schemaxlate.common.xml_text import XML
from schemaxlate.rdf.documents import Document

_LANGUAGE = XML + "lang"


def read_trix(document: Document) -> None:
    lines = []
    for graph in parse_xml(document.source):
        if _name(graph) != "graph":
            raise _error(document, graph, "expected a graph")
        for element in graph:
            if _name(element) == "triple":
                _read_triple(document, element)
                lines.append(element.sourceline)
            elif _name(element) not in ("uri", "id"):
                raise _error(document, element, "expected a triple, or the name of the graph")
    document.line_of = lines.__getitem__


def _read_triple(document: Document, element: etree._Element) -> None:
    match [_term(document, child) for child in element]:
        case [str(subject), str(predicate), value] if is_iri(predicate):
            document.triples.append((subject, predicate, value))
        case _:
            raise _error(document, element, "a triple must have a resource, an IRI and a value")


def _term(document: Document, element: etree._Element) -> Node:
    text = element.text or ""
    match None if len(element) else _name(element):
        case "uri":
            return document.iri(resolve(element.base or document.source.iri, text.strip()))
        case "id":
            return document.blank(text.strip())
        case "plainLiteral" | "typedLiteral":
            return document.literal(text, element.get("datatype"), element.get(_LANGUAGE))
    raise _error(document, element, "expected a uri, id, plainLiteral or typedLiteral with only text in it")


def _name(element: etree._Element) -> str:
    return etree.QName(element).localname


def _error(document: Document, element: etree._Element, cause: str) -> SchemaxlateError:
    place = Place(document.source.name, element.sourceline)
    return SchemaxlateError("rdf-syntax", f"This is not valid TriX: {cause}.", "Correct the element.", place)
