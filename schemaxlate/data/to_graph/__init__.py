"""Converts a topic map to RDF. The styles natural, rtm and rdftm differ only in rules/data/to-graph."""

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.terms import Triple
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.to_graph.conversion import Conversion
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import account
from schemaxlate.topicmaps.model import TopicMap


def to_graph(topic_map: TopicMap, guide: Guide) -> Converted[Graph]:
    conversion = Conversion(topic_map, guide)
    whole = conversion.items.take(conversion.map.topics, conversion.map.associations)
    whole.facts["identifier-item"] += conversion.items.item_identifiers()
    statements, stage = conversion.run(whole)
    guide.run.announce(stage.database, statements.spelled)

    def locate(triple: Triple) -> Place | None:
        item, _ = whole.statements.get(triple[0]) or (conversion.resources.topic(triple[0]), None)
        return item.place if item else None

    return Converted(
        Graph(list(stage.database["graph-triple"]), conversion.prefixes, locate=locate),
        lambda losses, syntax: account(statements, [stage], {}, guide.trace),
        (statements, stage),
    )
