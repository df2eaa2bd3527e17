"""Takes data and a schema, in any pairing, to the validator that can judge them."""

from dataclasses import dataclass, replace

from schemaxlate.api.inputs import Opened
from schemaxlate.api.prepared import PreparedSchema
from schemaxlate.common.sources import Loader
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.reporting.reports import ValidationReport
from schemaxlate.validation.verdicts import verdict

Results = tuple[list[Finding], list[TypeTally]]


def judge(
    given: Opened,
    schema: PreparedSchema,
    loader: Loader,
    is_open: bool = False,
    allow_unchecked: bool = False,
    infer_types: bool = False,
) -> ValidationReport:
    """`loader` is the one that opened the data."""
    _require_data_and_schema(given, schema.documents, loader)
    if infer_types and not given.rdf:
        loader.warn("option-ignored", "--infer-types has no effect on a topic map.", "Leave it out.")
    in_force = schema
    if schema.guidance.plans:
        in_force = _following_plan(given, schema, loader)
    elif schema.guidance.names and not (given.rdf or schema.documents.rdf):
        loader.warn("option-ignored", "--mapping has no effect where nothing is RDF.", "Leave it out.")
    if schema.documents.is_mixed:
        in_force = in_force.merged
    findings, tallies = _Check(given, in_force, loader, is_open, infer_types).results()
    report = ValidationReport(
        valid=verdict(findings, allow_unchecked),
        sources=given.names,
        schemas=schema.documents.names,
        findings=findings,
        types=tallies,
        # A schema that also guides a conversion is read twice.
        warnings=list(dict.fromkeys([*schema.run.loader.warnings, *loader.warnings])),
        prefixes=loader.prefixes,
    )
    if in_force.shapes:
        from schemaxlate.validation.shapes import conforms

        return replace(report, has_shapes=True, conforms=conforms(findings))
    return report


def _require_data_and_schema(given: Opened, schemas: Opened, loader: Loader) -> None:
    given.refuse_osl("Name it with --schema.")
    if given.rdf and not schemas.names:
        from schemaxlate.validation.ontologies import refuse_without_schema

        refuse_without_schema(given.rdf, given.syntax, loader)
    given.require_one_family()


def _following_plan(given: Opened, schema: PreparedSchema, loader: Loader) -> PreparedSchema:
    """What a plan makes of a schema depends on the data, so nothing of it is kept."""
    from schemaxlate.api.plans import follow_plan, only_plan

    documents, run = replace(schema.documents), replace(schema.run, loader=loader, planned={})
    follow_plan(only_plan(schema.guidance, run), run, given, documents)
    return PreparedSchema(documents, schema.guidance, run)


@dataclass(frozen=True)
class _Check:
    given: Opened
    schema: PreparedSchema
    loader: Loader
    is_open: bool
    infer_types: bool

    def results(self) -> Results:
        given, schema, loader = self.given, self.schema, self.loader
        graph = None
        if given.rdf:
            graph = given.data_graph(loader, canonical_blanks=bool(schema.shapes) or schema.ontology is None)
        elif schema.documents.rdf and schema.is_from_topic_maps:
            graph = schema.graph_of(given, loader)  # Such an ontology describes the RDF that a map becomes.
        if schema.documents.rdf:
            loader.prefixes.update(schema.hub.prefixes)
        loader.prefixes.update(graph.prefixes if graph else {})
        if not schema.shapes:
            return self._by_axioms(graph)
        others = None if schema.has_only_shapes else self._by_axioms(graph)
        if self.infer_types and given.rdf:
            loader.warn(
                "option-ignored", "--infer-types has no effect on shapes.", "Give the types in the data."
            )
        return schema.shapes.check(graph or schema.graph_of(given, loader), given.base, others)

    def _by_axioms(self, graph: Graph | None) -> Results:
        """By all of the schema but its shapes."""
        return self._by_ontology(graph) if graph and self.schema.ontology else self._by_topic_maps(graph)

    def _by_ontology(self, graph: Graph) -> Results:
        from schemaxlate.validation.ontology.assertions import with_assertions, without_assertions

        schema = self.schema
        data, asserted = without_assertions(graph)
        if asserted.triples:
            planned = schema.documents.planned
            documents = replace(schema.documents, planned=lambda own: with_assertions(planned(own), asserted))
            schema = PreparedSchema(documents, schema.guidance, replace(schema.run, loader=self.loader))
        assert schema.ontology
        self.loader.warnings.extend(schema.ontology.warnings)
        return schema.ontology.check(
            data, self.given.base, is_open=self.is_open, infer_types=self.infer_types
        )

    def _by_topic_maps(self, graph: Graph | None) -> Results:
        from schemaxlate.validation import judging

        given, schema = self.given, self.schema
        documents, run = schema.documents, replace(schema.run, loader=self.loader)
        is_translated = bool(documents.rdf) or schema.is_from_ontopoly
        maps = [schema.tmcl] if is_translated else documents.maps
        is_ours = is_translated or bool(documents.translation)
        case = judging.Case(given.maps, given.syntax, maps, documents.osl, is_ours)
        if graph:
            from schemaxlate.validation.rdf.data import RdfData

            rdf = RdfData(graph, replace(schema.guide, run=run, infer_types=self.infer_types), given.base)
            case = replace(case, data=[rdf.source], syntax=None, rdf=rdf)
        return judging.judge(
            case, is_open=self.is_open, rules=run.rules, loader=self.loader, keeps_going=run.keeps_going
        )
