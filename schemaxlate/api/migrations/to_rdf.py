"""Migrates a topic map to RDF, and proves the result."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from schemaxlate.api.infer import inferred
from schemaxlate.api.inputs import Opened, open_inputs
from schemaxlate.api.migrations.job import Job, Outcome, data_ledger, planned_differences, side_of
from schemaxlate.api.plans import Maps, follow_plan, read_all_maps
from schemaxlate.api.schemas import read_hub
from schemaxlate.common.reach import Reach, is_file
from schemaxlate.data.conversion import Converted, Guide
from schemaxlate.data.to_graph import to_graph
from schemaxlate.data.to_map import to_map
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.languages.ontopoly.data import statements_of, without_editor
from schemaxlate.languages.ontopoly.vocabulary import ON, holds_ontology
from schemaxlate.languages.tmcl.data import without_tmcl
from schemaxlate.languages.tmcl.schema import read_schema
from schemaxlate.migration.documentation import leave_to_ontology
from schemaxlate.migration.plans.changes import Changes
from schemaxlate.migration.plans.checks import require_terms
from schemaxlate.migration.plans.maps import PlannedMap
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.migration.plans.writing import Guess
from schemaxlate.migration.proof.counterparts import Counterparts
from schemaxlate.migration.proof.excuses import Excuses
from schemaxlate.migration.proof.findings import finding_differences, located
from schemaxlate.migration.proof.machinery import Inventory
from schemaxlate.migration.proof.maps import map_differences
from schemaxlate.migration.proof.rewriting import JOINED, Rewriting
from schemaxlate.migration.proof.written import misread_graph
from schemaxlate.migration.proposal import propose
from schemaxlate.migration.proposal.maps import MapSurvey
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.writing import write_graph
from schemaxlate.reporting.items import count_statements
from schemaxlate.reporting.records import Difference
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import read_maps
from schemaxlate.validation.ontologies import as_tmcl


def to_rdf(job: Job) -> Outcome:
    source = _Source(job)
    _propose(job, source)
    plan = job.plan()
    topics = Topics(source.maps.whole, plan)
    require_terms(plan, topics.find, map(topics.term, source.maps.whole.topics), job.run.loader)
    data, schemas, changes = source.planned(plan, job.run)
    hub = source.hub(data, schemas, job.run.toward("owl"))
    ontology = job.translated(hub, "owl")
    # A Topic Maps schema reads the same for both targets, and an ontology does not.
    shapes = job.translated(
        source.hub(data, schemas, job.run.toward("shacl")) if schemas.rdf else hub, "shacl"
    )

    changes.resources.update(topics.iri_of_identifier(each.identifier) for each in source.removed_topics)
    topic_map, rewritten = _rewritten(source.data, topics, plan)
    joined = {topics.iri_of_identifier(each.subject) for each in rewritten if each.cause in JOINED}
    changes.resources.update(joined)
    changes.terms.update(joined)
    triples = ontology._rendered("turtle")[0].triples or ()
    leave_to_ontology(topic_map, triples, hub.facts["maps-to"], changes)
    converted = to_graph(topic_map, Guide(job.run, schema_for=lambda _: hub))
    graph = converted.data
    files = {
        "data.ttl": write_graph(graph.triples, graph.prefixes, "turtle"),
        "ontology.ttl": ontology.text(),
        "shapes.ttl": shapes.text(),
    }
    written, of_ontology = (job.output(name, files[name]) for name in ("data.ttl", "ontology.ttl"))

    if source.origin == "inferred":
        before = job.validate(data, Opened(maps=[as_tmcl(hub, job.aside("tmcl"))]))
    else:
        before = job.validate(job.data, job.schemas)
    after = job.validate(Opened([written]), Opened([of_ontology]))
    reread = Opened([written]).data_graph(job.aside("").loader)
    counterparts = Counterparts(topics, hub, triples, reread.triples, side_of(converted).facts["role-link"])
    findings = finding_differences(
        located(before.findings, counterparts.of_topic, counterparts.of_topic),
        located(after.findings, counterparts.of_resource, counterparts.of_property),
        Excuses(hub, ontology.report.elements, changes, reread),
    )
    return Outcome(
        files=files,
        ledgers={
            "data.ttl": data_ledger(converted.account([], "turtle"), "turtle", job.data.names),
            "ontology.ttl": ontology.report,
            "shapes.ttl": shapes.report,
        },
        schema_origin=source.origin,
        before=before,
        after=after,
        differences=[
            *source.differences,
            *planned_differences(changes),
            *rewritten,
            *misread_graph(graph.triples, reread.triples, written.name),
            *_round_trip(job, topic_map, converted, hub),
            *findings,
        ],
        machinery=source.machinery,
    )


class _Source:
    """The maps as they were given, and where their schema is."""

    def __init__(self, job: Job) -> None:
        self._job = job
        loader = job.run.loader
        self.origin = "given"
        own = read_maps(job.data.maps, loader, job.data.syntax)
        tmcl = read_schema(own, job.run.rules, job.aside("").loader, keeps_going=True)
        has_editor = holds_ontology(own)
        if not job.schemas.names:
            if has_editor and ON + "field-owner" in own.by_subject_identifier:
                self.origin = "ontopoly"
            elif tmcl.constraints:
                self.origin = "tmcl"
            elif beside := _osl_beside(job.data, loader.reach):
                self.origin, job.schemas = "beside", open_inputs(beside, loader)
            else:
                self.origin = "inferred"
        # An OSL schema is read with the map that it is for, and the other two are in it.
        in_map = self.origin in ("tmcl", "ontopoly") or bool(job.schemas.osl)
        self._schemas = replace(job.schemas, maps=[*(job.data.maps if in_map else ()), *job.schemas.maps])
        maps = read_all_maps(job.data, job.schemas, loader)
        size, inventory = count_statements(own), Inventory(own)
        if tmcl.constraints or tmcl.declarations or tmcl.faults:
            own = without_tmcl(own, tmcl)
        if has_editor:
            own = without_editor(own, statements_of(own))
        self.differences = list(inventory.differences(own))
        self.removed_topics = inventory.removed_topics(own)
        self.machinery = size - count_statements(own) - len(self.differences)
        self.data = own
        self.maps = Maps(own, maps.whole if in_map else maps.schema, maps.whole)

    def planned(self, plan: Plan, run: Run) -> tuple[Opened, Opened, Changes]:
        data, schemas = replace(self._job.data), replace(self._schemas)
        return data, schemas, follow_plan(plan, run, data, schemas, self.maps)

    def hub(self, data: Opened, schemas: Opened, run: Run) -> Hub:
        if self.origin == "inferred":
            return inferred(data, run).hub
        return read_hub(schemas, run, Opened())


def _osl_beside(data: Opened, reach: Reach) -> list[Path]:
    """Ontopia looks for MAP.ltm.osl, and we write MAP.osl with a companion."""
    for path in (source.path for source in data.maps if source.path):
        for schema in (path.with_name(path.name + ".osl"), path.with_suffix(".osl")):
            companion = schema.with_suffix(".types.xtm")
            reach.require_no_link_out(schema, companion)
            if is_file(schema):
                return [schema, *([companion] if is_file(companion) else [])]
    return []


def _propose(job: Job, source: _Source) -> None:
    guesses = _guesses(job, source)
    if job.plan_file is None:
        settings = next((each for each in guesses if not each.term), Guess("iris", "", {}, ()))
        base = {"base": job.run.loader.base} if job.run.loader.base else {}
        job.start_plan(replace(settings, values={**base, **settings.values}), guesses, source.data.prefixes)
        if "prefer" in settings.values:  # That changes what some topics are called.
            guesses = _guesses(job, source)
    job.add_to_plan(guesses, source.data.prefixes)


def _guesses(job: Job, source: _Source) -> Sequence[Guess]:
    plan, run = job.plan(), job.aside("owl")
    topics, hub = Topics(source.maps.whole, plan), None
    if source.origin != "inferred":
        hub = source.hub(*source.planned(plan, run)[:2], run)

    def iri_for(term: str, end: str | None) -> str:
        return topics.iri_of_term(term) if end is None else topics.free_iri(end, topics.find(term))

    return propose(MapSurvey(source.data, topics, plan, hub).facts, run, iri_for)


def _rewritten(data: TopicMap, topics: Topics, plan: Plan) -> tuple[TopicMap, list[Difference]]:
    planned, builder = PlannedMap(data, topics, plan), Builder(data.base)
    planned.fill(builder)
    result = builder.finish()
    return result, list(Rewriting(data, result, planned.trace, builder.find, topics).differences())


def _round_trip(job: Job, topic_map: TopicMap, converted: Converted[Graph], hub: Hub) -> Iterable[Difference]:
    run = job.aside("owl")
    run.planned.update(job.run.planned)
    guide = Guide(run, schema_for=lambda _: hub)
    back = to_map(converted.data, guide).data
    for topic in topic_map.topics:
        if topic.preferred in back.by_subject_identifier:
            back.by_subject_identifier[topic.preferred].preferred = topic.preferred
    return map_differences(side_of(converted), side_of(to_graph(back, guide)))
