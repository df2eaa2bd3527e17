"""Converts a topic map to RDF. The styles natural, rtm and rdftm differ only in rules/data/to-graph."""

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import RDFTM
from schemaxlate.common.terms import Literal, Triple, is_iri
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.programs import TO_GRAPH
from schemaxlate.data.to_graph.items import MapItems
from schemaxlate.data.to_graph.mapping import mapping_facts
from schemaxlate.data.to_graph.resources import Resources
from schemaxlate.data.to_graph.statements import ItemStatements
from schemaxlate.hub.names import prefixes_for
from schemaxlate.languages.ontopoly.vocabulary import holds_ontology
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import Stage, account
from schemaxlate.topicmaps.model import TopicMap

_PREFIXES = {"rdftm": RDFTM, "tminrdf": "http://psi.ontopia.net/tminrdf/#"}


def to_graph(topic_map: TopicMap, guide: Guide) -> Converted[Graph]:
    schema = guide.schema_for(topic_map)
    if schema and guide.style == "natural" and holds_ontology(topic_map):
        from schemaxlate.languages.ontopoly.saved import edited_data

        topic_map = edited_data(topic_map, schema, guide.run)
    resources = Resources(topic_map, guide.run.loader, guide.style)
    items = MapItems(topic_map, resources)
    given = items.facts | mapping_facts(topic_map, resources, guide, schema)
    facts = guide.run.evaluate(TO_GRAPH, given | {"graph-style": [(Literal(guide.style),)]})

    iris = filter(is_iri, map(resources, topic_map.topics))
    of_schema = schema.prefixes if schema else {}
    prefixes = prefixes_for(iris, {**_PREFIXES, **of_schema, **topic_map.prefixes})
    statements = ItemStatements(facts, items, resources, prefixes)
    guide.run.announce(facts, statements.spelled)
    stages = [Stage(facts, ("graph-triple",))]

    def locate(triple: Triple) -> Place | None:
        item, _ = items.statements.get(triple[0]) or (resources.topic(triple[0]), None)
        return item.place if item else None

    return Converted(
        Graph(list(facts["graph-triple"]), prefixes, locate=locate),
        lambda losses, syntax: account(statements, stages, {}, guide.trace),
        (statements, stages[0]),
    )
