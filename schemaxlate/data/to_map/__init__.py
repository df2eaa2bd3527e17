"""RDF data as a topic map, in the styles natural, rtm and rdftm. They differ only in their tables."""

from collections.abc import Sequence
from dataclasses import replace

from schemaxlate.common import limits
from schemaxlate.common.diagnostics import Place
from schemaxlate.common.sources import PATHLESS_BASE
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.programs import TO_MAP
from schemaxlate.data.to_map.accounting import Placement, Triples
from schemaxlate.data.to_map.building import ItemBuilder
from schemaxlate.engine.database import Database
from schemaxlate.engine.terms import Items, Row
from schemaxlate.hub.names import prefixes_for
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.owl.reading import place_in
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.ledger import Account
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.model import TopicMap

__all__ = ["Placement", "add_graph", "to_map"]

_SCHEMA_MAPPING = ("maps-to", "roles", "holds")
_SCHEMA_FACTS = (
    *("in-scope", "name-property", "unary", "n-ary", "role-property"),
    *("topic-type", "ako", "has-scope", "has-variant", "has-unique-value"),
)


def to_map(graph: Graph, guide: Guide, base: str = PATHLESS_BASE) -> Converted[TopicMap]:
    builder = Builder(base)
    if len(graph.triples) <= limits.STATEMENTS_AT_ONCE:
        placement = add_graph(graph, guide, builder)
        return Converted(builder.finish(), placement.account)
    # The facts take as much room as the map. So the account is drawn up first, and they are let go.
    facts = _evaluate(graph, guide)
    triples, items = _announce(facts, graph, guide, builder), ItemBuilder(facts, builder)
    without_losses = Placement(facts, {}, triples, guide.trace).account([], "")
    del facts
    items.build()

    def account(losses: Sequence[Loss], syntax: str) -> Account:
        if not losses:
            return without_losses
        again = _evaluate(graph, guide)
        return Placement(again, items.origins(again), triples, guide.trace).account(losses, syntax)

    return Converted(builder.finish(), account)


def add_graph(graph: Graph, guide: Guide, builder: Builder) -> Placement:
    """Puts the data into a map that may hold more, such as its schema."""
    facts = _evaluate(graph, guide)
    triples, items = _announce(facts, graph, guide, builder), ItemBuilder(facts, builder)
    items.build()
    return Placement(facts, items.origins(facts), triples, guide.trace)


def _evaluate(graph: Graph, guide: Guide) -> Database:
    return guide.run.evaluate(
        TO_MAP[guide.style],
        {
            "triple": graph.triples,
            "mapping-triple": guide.rtm.triples if guide.rtm else [],
            **(_schema_facts(guide.schema) if guide.schema else {}),
            "rdfs-source": [*graph.triples, *_axioms(guide)] if guide.infer_types else [],
        },
    )


def _announce(facts: Database, graph: Graph, guide: Guide, builder: Builder) -> Triples:
    """Passes on what the rules have to say, and gives the map the prefixes in which it is said."""
    mapping = guide.rtm or Graph([])
    declared = {**(guide.schema.prefixes if guide.schema else {}), **mapping.prefixes, **graph.prefixes}
    prefixes = prefixes_for((iri for (iri,) in facts["predicate"]), declared)
    triples = Triples(len(graph.triples), prefixes, graph.locate)

    def locate(about: Items) -> Place | None:
        return place_in(about, mapping) or place_in(about, graph)

    guide.run.announce(facts, triples.spelled, locate)
    for name, namespace in prefixes.items():
        builder.prefixes.setdefault(name, namespace)
    return triples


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
