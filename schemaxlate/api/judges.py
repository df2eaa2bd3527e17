"""Takes data and a schema, in any pairing, to the validator that can judge them."""

from dataclasses import replace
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
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.reporting.reports import ValidationReport
from schemaxlate.validation.verdicts import verdict

if TYPE_CHECKING:
    from schemaxlate.hub.schema import Hub
    from schemaxlate.topicmaps.model import TopicMap
    from schemaxlate.validation.ontology import Ontology
    from schemaxlate.validation.shapes import ShapeChecker

Results = tuple[list[Finding], list[TypeTally]]


class Judge:
    """Keeps what it has made of the schema. The loader of its `run` has the warnings about that."""

    def __init__(self, schemas: Opened, guidance: Opened, run: Run) -> None:
        self._schemas, self._guidance, self._run = schemas, guidance, run

    def report(
        self,
        given: Opened,
        loader: Loader,
        is_open: bool = False,
        allow_unchecked: bool = False,
        infer_types: bool = False,
    ) -> ValidationReport:
        """`loader` is the one that opened the data."""
        self._require_data_and_schema(given, loader)
        if infer_types and not given.rdf:
            loader.warn("option-ignored", "--infer-types has no effect on a topic map.", "Leave it out.")
        judge = self
        if self._guidance.plans:
            judge = self._following_plan(given, loader)
        elif self._guidance.names and not (given.rdf or self._schemas.rdf):
            loader.warn("option-ignored", "--mapping has no effect where nothing is RDF.", "Leave it out.")
        if self._schemas.is_mixed:
            judge = judge._merged
        findings, tallies = judge._results(given, loader, is_open, infer_types)
        report = ValidationReport(
            valid=verdict(findings, allow_unchecked),
            sources=given.names,
            schemas=self._schemas.names,
            findings=findings,
            types=tallies,
            # A schema that also guides a conversion is read twice.
            warnings=list(dict.fromkeys([*self._run.loader.warnings, *loader.warnings])),
            prefixes=loader.prefixes,
        )
        if judge._shapes:
            from schemaxlate.validation.shapes import conforms

            return replace(report, has_shapes=True, conforms=conforms(findings))
        return report

    def _require_data_and_schema(self, given: Opened, loader: Loader) -> None:
        given.refuse_osl("Name it with --schema.")
        if given.rdf and not self._schemas.names:
            from schemaxlate.validation.ontologies import refuse_without_schema

            refuse_without_schema(given.rdf, given.syntax, loader)
        given.require_one_family()

    def _following_plan(self, given: Opened, loader: Loader) -> "Judge":
        """What a plan makes of a schema depends on the data, so nothing of it is kept."""
        from schemaxlate.api.plans import follow_plan, only_plan

        schemas, run = replace(self._schemas), replace(self._run, loader=loader, planned={})
        follow_plan(only_plan(self._guidance, run), run, given, schemas)
        return Judge(schemas, self._guidance, run)

    def _results(self, given: Opened, loader: Loader, is_open: bool, infer_types: bool) -> Results:
        graph = None
        if given.rdf:
            graph = given.data_graph(loader, canonical_blanks=bool(self._shapes) or self._ontology is None)
        elif self._schemas.rdf and self._is_from_topic_maps:
            graph = self._as_graph(given, loader)
        if self._schemas.rdf and self._guide.schema:
            loader.prefixes.update(self._guide.schema.prefixes)
        loader.prefixes.update(graph.prefixes if graph else {})
        if not self._shapes:
            return self._by_axioms(given, graph, loader, is_open, infer_types)
        others = None
        if not self._has_only_shapes:
            others = self._by_axioms(given, graph, loader, is_open, infer_types)
        if infer_types and given.rdf:
            loader.warn(
                "option-ignored", "--infer-types has no effect on shapes.", "Give the types in the data."
            )
        return self._shapes.check(graph or self._as_graph(given, loader), given.base, others)

    def _by_axioms(
        self, given: Opened, graph: Graph | None, loader: Loader, is_open: bool, infer_types: bool
    ) -> Results:
        """By all of the schema but its shapes."""
        if graph and self._ontology:
            return self._by_ontology(graph, given.base, loader, is_open, infer_types)
        return self._by_topic_maps(given, graph, loader, is_open, infer_types)

    def _by_ontology(
        self, graph: Graph, base: str, loader: Loader, is_open: bool, infer_types: bool
    ) -> Results:
        from schemaxlate.validation.ontology.assertions import with_assertions, without_assertions

        judge = self
        data, asserted = without_assertions(graph)
        if asserted.triples:
            planned = self._schemas.planned
            schemas = replace(self._schemas, planned=lambda own: with_assertions(planned(own), asserted))
            judge = Judge(schemas, self._guidance, replace(self._run, loader=loader))
        assert judge._ontology
        loader.warnings += judge._ontology.warnings
        return judge._ontology.check(data, base, is_open=is_open, infer_types=infer_types)

    def _by_topic_maps(
        self, given: Opened, graph: Graph | None, loader: Loader, is_open: bool, infer_types: bool
    ) -> Results:
        from schemaxlate.validation.judging import Case, judge

        schemas, run = self._schemas, replace(self._run, loader=loader)
        is_translated = bool(schemas.rdf) or self._is_from_ontopoly
        maps = [self._tmcl] if is_translated else schemas.maps
        case = Case(given.maps, given.syntax, maps, schemas.osl, is_translated or bool(schemas.translation))
        if graph:
            from schemaxlate.validation.rdf.data import RdfData

            rdf = RdfData(graph, replace(self._guide, run=run, infer_types=infer_types), given.base)
            case = replace(case, data=[rdf.source], syntax=None, rdf=rdf)
        return judge(case, is_open=is_open, rules=run.rules, loader=loader, keeps_going=run.keeps_going)

    @property
    def hub(self) -> "Hub":
        hub = self._guide.schema_for(None)
        assert hub
        return hub

    def graph_of(self, given: Opened, loader: Loader) -> Graph:
        """Data of either family, as RDF in the terms of the schema."""
        return (
            given.data_graph(loader, canonical_blanks=False) if given.rdf else self._as_graph(given, loader)
        )

    def map_of(self, graph: Graph, base: str, loader: Loader) -> "TopicMap":
        from schemaxlate.data.to_map import to_map

        return to_map(graph, replace(self._guide, run=replace(self._run, loader=loader)), base).data

    @cached_property
    def _merged(self) -> "Judge":
        """For TMCL beside an ontology."""
        from schemaxlate.validation.ontologies import warn_of_shortfalls

        run = replace(self._run, lost_before_merging=[])
        schemas = with_ontology_as_tmcl(self._schemas, run, self._guidance)
        warn_of_shortfalls(run.lost_before_merging, schemas.maps[0], run.loader)
        return Judge(schemas, self._guidance, run)

    @cached_property
    def _guide(self) -> Guide:
        return read_guide(self._run, self._schemas, self._guidance)

    @cached_property
    def _ontology(self) -> "Ontology | None":
        """None where RDF must be converted first: for a Topic Maps schema, or for a user's rules and mapping
        that speak of the topic map."""
        from schemaxlate.validation.ontology import Ontology, is_about_triples

        hub = self._guide.schema if self._schemas.rdf else None
        return Ontology(hub) if hub and is_about_triples(hub) and not self._has_rules_for_maps else None

    @cached_property
    def _shapes(self) -> "ShapeChecker | None":
        """Those of an RDF schema. In TMCL, they are constraints like any other."""
        hub = self._guide.schema if self._schemas.rdf else None
        if not (hub and (hub.facts["shape-has"] or self._has_only_shapes)):
            return None
        from schemaxlate.api.query import DEFAULT_TIMEOUT
        from schemaxlate.validation.shapes import ShapeChecker

        return ShapeChecker(hub, DEFAULT_TIMEOUT)

    @property
    def _has_only_shapes(self) -> bool:
        hub = self._guide.schema
        return hub is not None and (SX + "unknown",) in hub.facts["open-to"]

    @property
    def _has_rules_for_maps(self) -> bool:
        if (overlay := self._run.rules.overlay) is None:
            return False
        from schemaxlate.data.programs import TO_MAP
        from schemaxlate.languages.tmcl.programs import SYNTAX, WRITING

        return any(map(overlay.changes, (TO_MAP["natural"], SYNTAX, WRITING)))

    @cached_property
    def _tmcl(self) -> Source:
        from schemaxlate.validation.ontologies import as_tmcl
        from schemaxlate.validation.ontopoly import ABOUT_THE_EDITOR

        hub = self._guide.schema
        assert hub
        return as_tmcl(replace(hub, facts={**hub.facts, "shape-has": ()}), self._run, ABOUT_THE_EDITOR)

    @cached_property
    def _is_from_ontopoly(self) -> bool:
        """Whether the schema is the ontology of a map from that editor, and no TMCL."""
        from schemaxlate.languages.ontopoly.vocabulary import ON, holds_ontology

        if self._schemas.osl or not any(ON in source.text for source in self._schemas.maps):
            return False
        from schemaxlate.languages.ontopoly.reading import holds_constraints
        from schemaxlate.topicmaps.syntaxes import read_maps

        topic_map = read_maps(self._schemas.maps, replace(self._run.loader, warnings=[]))
        return holds_ontology(topic_map) and not holds_constraints(topic_map)

    @cached_property
    def _is_from_topic_maps(self) -> bool:
        statements = self._guide.schema.facts["statement"] if self._guide.schema else ()
        return any(row[1] == SX + "translated-from" for row in statements)

    def _as_graph(self, given: Opened, loader: Loader) -> Graph:
        """Shapes, and an ontology made from a Topic Maps schema, describe the RDF that a map becomes."""
        from schemaxlate.data.to_graph import to_graph
        from schemaxlate.topicmaps.syntaxes import read_maps

        guide = replace(self._guide, run=replace(self._run, loader=loader))
        return replace(to_graph(read_maps(given.maps, loader, given.syntax), guide).data, sources=given.names)
