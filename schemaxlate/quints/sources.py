"""The front door to `.q` files: either family is written as one, and read from one like any other input."""

from functools import partial

from schemaxlate.common.sources import Source
from schemaxlate.common.terms import Literal, is_blank
from schemaxlate.quints import text
from schemaxlate.quints.from_map import from_map
from schemaxlate.quints.graphs import from_graph, to_triples
from schemaxlate.quints.model import Model
from schemaxlate.quints.to_map import read_into
from schemaxlate.rdf.documents import Document, PreparedGraph
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import PreparedMap


def write(data: Graph | TopicMap, base: str) -> str:
    """`base` is the address of a graph's document. A map knows its own."""
    return text.write(from_graph(data, base) if isinstance(data, Graph) else from_map(data))


def prepare(source: Source) -> PreparedMap | PreparedGraph:
    model = text.read(source)
    if model.topic_map:
        return PreparedMap(**vars(source), fill=partial(read_into, model))
    return PreparedGraph(**vars(source), fill=partial(_fill_document, model))


def _fill_document(model: Model, document: Document) -> None:
    def resource(term: str) -> str:
        return document.blank(term) if is_blank(term) else document.iri(term)

    stated = to_triples(model)
    for subject, predicate, value in stated:
        node = document.literal(*value) if isinstance(value, Literal) else resource(value)
        document.triples.append((resource(subject), resource(predicate), node))
    lines = [model.places[identity].line for identity in stated.values()]
    document.line_of = lines.__getitem__
    for prefix, namespace in model.prefixes.items():
        document.add_prefix(prefix, namespace)
