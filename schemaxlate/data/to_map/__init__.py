"""RDF data as a topic map, in the styles natural, rtm and rdftm. They differ only in their tables."""

from dataclasses import replace

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.sources import PATHLESS_BASE
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.programs import TO_MAP
from schemaxlate.data.to_map.accounting import Placement, Triples
from schemaxlate.data.to_map.building import build
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.owl.reading import place_in
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import TopicMap

__all__ = ["Placement", "add_graph", "to_map"]

_SCHEMA_MAPPING = ("maps-to", "roles", "holds")
_SCHEMA_FACTS = (
    *("in-scope", "name-property", "unary", "n-ary", "role-property"),
    *("topic-type", "ako", "has-scope", "has-variant", "has-unique-value"),
)


def to_map(graph: Graph, guide: Guide, base: str = PATHLESS_BASE) -> Converted[TopicMap]:
    builder = Builder(base)
    placement = add_graph(graph, guide, builder)
    return Converted(builder.finish(), placement.account)


def add_graph(graph: Graph, guide: Guide, builder: Builder) -> Placement:
    """Puts the data into a map that may hold more, such as its schema."""
    mapping = guide.rtm or Graph([])
    facts = guide.run.evaluate(
        TO_MAP[guide.style],
        {
            "triple": graph.triples,
            "mapping-triple": mapping.triples,
            **(_schema_facts(guide.schema) if guide.schema else {}),
            "rdfs-source": [*graph.triples, *_axioms(guide)] if guide.infer_types else [],
        },
    )
    declared = {**(guide.schema.prefixes if guide.schema else {}), **mapping.prefixes, **graph.prefixes}
    prefixes = prefixes_for((iri for (iri,) in facts["predicate"]), declared)
    triples = Triples(len(graph.triples), prefixes, graph.locate)

    def locate(about: Items) -> Place | None:
        return place_in(about, mapping) or place_in(about, graph)

    guide.run.announce(facts, triples.spelled, locate)
    for name, namespace in prefixes.items():
        builder.prefixes.setdefault(name, namespace)
    return Placement(facts, build(facts, builder), triples, guide.trace)


def _schema_facts(schema: Hub) -> dict[str, list[Row]]:
    facts = {name: list(schema.facts[name]) for name in _SCHEMA_FACTS}
    facts |= {f"schema-{name}": list(schema.facts[name]) for name in _SCHEMA_MAPPING}
    return facts | {"with-schema": [(1,)]}


def _axioms(guide: Guide) -> list[Row]:
    """By way of OWL, so that an ontology and its translation give the same types."""
    if guide.schema is None:
        return []
    from schemaxlate.languages.owl.writing import from_hub

    return list(from_hub(guide.schema, replace(guide.run, notes=[])).triples)
