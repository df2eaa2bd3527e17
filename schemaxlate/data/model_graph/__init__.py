"""The graph style: Lacher and Decker's mapping of the Topic Maps model itself into RDF, and its inverse."""

from collections.abc import Sequence
from functools import partial

from schemaxlate.common.terms import Literal, Node, Triple, is_blank, local_name
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.model_graph.decoding import Decoding
from schemaxlate.data.model_graph.encoding import Encoding
from schemaxlate.data.model_graph.vocabulary import PREFIXES
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.items import account_for_items
from schemaxlate.reporting.ledger import Account, summarise
from schemaxlate.reporting.outcomes import Outcome
from schemaxlate.reporting.records import Element, LazyPlace
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import TopicMap


def to_graph(topic_map: TopicMap, guide: Guide) -> Converted[Graph]:
    """The mapping leaves no choices, so `guide` has no say, in either direction."""
    prefixes = dict(sorted((topic_map.prefixes | PREFIXES).items()))
    graph = Graph(list(Encoding(topic_map).triples), prefixes)
    return Converted(graph, partial(account_for_items, topic_map))


def to_map(graph: Graph, guide: Guide) -> Converted[TopicMap]:
    decoding = Decoding(graph)

    def account(losses: Sequence[Loss], syntax: str) -> Account:
        unread = [triple for triple in graph.triples if triple not in decoding.understood]
        elements = [_lost(triple, graph, decoding.faults.get(triple[0])) for triple in unread]
        elements += account_for_items(decoding.topic_map, losses, syntax)[1]
        return summarise(len(graph.triples), elements), elements

    return Converted(decoding.topic_map, account)


def _lost(triple: Triple, graph: Graph, fault: str | None) -> Element:
    if fault:
        construct, reason = "malformed node", f"The node describes no item of a topic map: {fault}."
        remedy = "Correct the node."
    else:
        construct, reason = "other triple", "The triple is no part of the graph of a topic map."
        remedy = "Convert ordinary RDF with --style natural."
    text = " ".join(map(_in_words, triple))
    origin = LazyPlace(graph.locate, triple)
    return Element(triple[0], construct, text, Outcome.LOST, 1, "graph-style", reason, remedy, origin=origin)


def _in_words(term: Node) -> str:
    if isinstance(term, Literal):
        return repr(term.text)
    return term if is_blank(term) else local_name(term)
