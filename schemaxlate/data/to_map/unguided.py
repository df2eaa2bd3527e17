"""RDF data as the map that it will be under a schema which is yet to be inferred from it."""

from collections import defaultdict
from collections.abc import Collection

from schemaxlate.common.namespaces import SX
from schemaxlate.common.terms import ANY_URI, Literal
from schemaxlate.data.conversion import Guide
from schemaxlate.data.to_map import add_graph
from schemaxlate.data.to_map.accounting import Triples
from schemaxlate.engine.terms import Row
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import TopicMap


def to_unguided_map(graph: Graph, run: Run, base: str) -> tuple[TopicMap, dict[str, Collection[Row]]]:
    """The map, and how each property was kept, as the facts of rules/data/inference/properties.rules."""
    builder = Builder(base)
    facts = add_graph(graph, Guide(run, schema_for=lambda _: _bare_schema(graph)), builder).facts
    topic_map = builder.finish()
    for topic in topic_map.topics:
        # A record for the way back is no data.
        topic.occurrences = [each for each in topic.occurrences if each.type.identifier != SX + "holds"]
    return topic_map, {"converted-as": facts["place"].rows, "converted-roles": facts["roles"].rows}


def _bare_schema(graph: Graph) -> Hub:
    """Under any schema, owl:sameAs merges. This one also lets themes have types, and xsd:anyURI be itself."""
    facts: dict[str, list[Row]] = defaultdict(list)
    facts["topic-type"] = [(SX + "language",), (SX + "datatype-theme",)]
    holders = (p for _, p, value in graph.triples if type(value) is Literal and value.datatype == ANY_URI)
    facts["holds"] = [(p, SX + "literals") for p in dict.fromkeys(holders)]
    return Hub(facts, Triples(0, {}), [], [], {})
