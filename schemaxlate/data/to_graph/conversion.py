"""Runs the rules on a map, or on a portion of it."""

from collections.abc import Collection, Mapping
from functools import cached_property

from schemaxlate.common.namespaces import RDFTM
from schemaxlate.common.terms import Literal, is_iri
from schemaxlate.data.conversion import Guide
from schemaxlate.data.programs import TO_GRAPH
from schemaxlate.data.to_graph.items import MapItems, Portion
from schemaxlate.data.to_graph.mapping import mapping_facts
from schemaxlate.data.to_graph.resources import Resources
from schemaxlate.data.to_graph.statements import ItemStatements
from schemaxlate.engine.relations import Relation
from schemaxlate.engine.terms import Row
from schemaxlate.hub.names import prefixes_for
from schemaxlate.languages.ontopoly.vocabulary import holds_ontology
from schemaxlate.reporting.ledger import Stage
from schemaxlate.topicmaps.model import TopicMap

_PREFIXES = {"rdftm": RDFTM, "tminrdf": "http://psi.ontopia.net/tminrdf/#"}


class Conversion:
    def __init__(self, topic_map: TopicMap, guide: Guide) -> None:
        self.guide = guide
        self._schema = guide.schema_for(topic_map)
        if self._schema and guide.style == "natural" and holds_ontology(topic_map):
            from schemaxlate.languages.ontopoly.saved import edited_data

            topic_map = edited_data(topic_map, self._schema, guide.run)
        self.map = topic_map
        self.resources = Resources(topic_map, guide.run.loader, guide.style)
        self.items = MapItems(topic_map, self.resources)

    def run(self, portion: Portion, more: Mapping[str, Collection[Row]] = {}) -> tuple[ItemStatements, Stage]:
        """The statements of the portion, and what the rules did with each."""
        style = {"graph-style": [(Literal(self.guide.style),)]}
        given: dict[str, Collection[Row]] = {**portion.facts, **self._mapping, **style, **more}
        for relation in ("value-item", "association-item"):  # Each fact has an item of its own.
            given[relation] = Relation.of_distinct(portion.facts.get(relation, []))
        facts = self.guide.run.evaluate(TO_GRAPH, given)
        return ItemStatements(facts, portion, self.resources, self.prefixes), Stage(facts, ("graph-triple",))

    @cached_property
    def _mapping(self) -> dict[str, list[Row]]:
        return mapping_facts(self.map, self.resources, self.guide, self._schema)

    @cached_property
    def prefixes(self) -> dict[str, str]:
        iris = filter(is_iri, map(self.resources, self.map.topics))
        of_schema = self._schema.prefixes if self._schema else {}
        return prefixes_for(iris, {**_PREFIXES, **of_schema, **self.map.prefixes})
