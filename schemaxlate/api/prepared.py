"""A schema in each form that a validator may need. Each is made when it is first asked for, and kept."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from schemaxlate.api.guides import read_guide
from schemaxlate.api.inputs import Opened
from schemaxlate.api.schemas import with_ontology_as_tmcl
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader, Source
from schemaxlate.data.conversion import Guide
from schemaxlate.hub.run import Run
from schemaxlate.rdf.graph import Graph

if TYPE_CHECKING:
    from schemaxlate.hub.schema import Hub
    from schemaxlate.topicmaps.model import TopicMap
    from schemaxlate.validation.ontology import Ontology
    from schemaxlate.validation.shapes import ShapeChecker


@dataclass(frozen=True)
class PreparedSchema:
    documents: Opened
    guidance: Opened
    """What --mapping gave."""
    run: Run
    """Its loader has the warnings about the schema."""

    @property
    def hub(self) -> "Hub":
        hub = self.guide.schema_for(None)
        assert hub
        return hub

    def graph_of(self, given: Opened, loader: Loader) -> Graph:
        """Data of either family, as RDF in the terms of the schema."""
        if given.rdf:
            return given.data_graph(loader, canonical_blanks=False)
        from schemaxlate.data.to_graph import to_graph
        from schemaxlate.topicmaps.syntaxes import read_maps

        guide = replace(self.guide, run=replace(self.run, loader=loader))
        return replace(to_graph(read_maps(given.maps, loader, given.syntax), guide).data, sources=given.names)

    def map_of(self, graph: Graph, base: str, loader: Loader) -> "TopicMap":
        from schemaxlate.data.to_map import to_map

        return to_map(graph, replace(self.guide, run=replace(self.run, loader=loader)), base).data

    @cached_property
    def merged(self) -> "PreparedSchema":
        """For TMCL beside an ontology."""
        from schemaxlate.validation.ontologies import warn_of_shortfalls

        run = replace(self.run, lost_before_merging=[])
        schemas = with_ontology_as_tmcl(self.documents, run, self.guidance)
        warn_of_shortfalls(run.lost_before_merging, schemas.maps[0], run.loader)
        return PreparedSchema(schemas, self.guidance, run)

    @cached_property
    def guide(self) -> Guide:
        return read_guide(self.run, self.documents, self.guidance)

    @cached_property
    def ontology(self) -> "Ontology | None":
        """None where RDF must be converted first: for a Topic Maps schema, or for a user's rules and mapping
        that speak of the topic map."""
        from schemaxlate.validation.ontology import Ontology, is_about_triples

        hub = self.guide.schema if self.documents.rdf else None
        return Ontology(hub) if hub and is_about_triples(hub) and not self._has_rules_for_maps else None

    @cached_property
    def shapes(self) -> "ShapeChecker | None":
        """Those of an RDF schema. In TMCL, they are constraints like any other."""
        hub = self.guide.schema if self.documents.rdf else None
        if not (hub and (hub.facts["shape-has"] or self.has_only_shapes)):
            return None
        from schemaxlate.api.query import DEFAULT_TIMEOUT
        from schemaxlate.validation.shapes import ShapeChecker

        return ShapeChecker(hub, DEFAULT_TIMEOUT)

    @property
    def has_only_shapes(self) -> bool:
        hub = self.guide.schema
        return hub is not None and (SX + "unknown",) in hub.facts["open-to"]

    @property
    def _has_rules_for_maps(self) -> bool:
        if (overlay := self.run.rules.overlay) is None:
            return False
        from schemaxlate.data.programs import TO_MAP
        from schemaxlate.languages.tmcl.programs import SYNTAX, WRITING

        return any(map(overlay.changes, (TO_MAP["natural"], SYNTAX, WRITING)))

    @cached_property
    def tmcl(self) -> Source:
        from schemaxlate.validation.ontologies import as_tmcl
        from schemaxlate.validation.ontopoly import ABOUT_THE_EDITOR

        hub = self.guide.schema
        assert hub
        return as_tmcl(replace(hub, facts={**hub.facts, "shape-has": ()}), self.run, ABOUT_THE_EDITOR)

    @cached_property
    def is_from_ontopoly(self) -> bool:
        """Whether the schema is the ontology of a map from that editor, and no TMCL."""
        from schemaxlate.languages.ontopoly.vocabulary import ON, holds_ontology

        if self.documents.osl or not any(ON in source.text for source in self.documents.maps):
            return False
        from schemaxlate.languages.ontopoly.reading import holds_constraints
        from schemaxlate.topicmaps.syntaxes import read_maps

        topic_map = read_maps(self.documents.maps, replace(self.run.loader, warnings=[]))
        return holds_ontology(topic_map) and not holds_constraints(topic_map)

    @cached_property
    def is_from_topic_maps(self) -> bool:
        statements = self.guide.schema.facts["statement"] if self.guide.schema else ()
        return any(row[1] == SX + "translated-from" for row in statements)
