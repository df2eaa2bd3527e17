"""Makes the inputs of a command follow a plan."""

from dataclasses import dataclass, replace
from typing import Any

from schemaxlate.api.inputs import Inputs, Opened, open_inputs
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader, Source
from schemaxlate.hub.maps.terms import namespace_for, warn_of_default_base
from schemaxlate.hub.run import Run
from schemaxlate.migration.plans.changes import Changes
from schemaxlate.migration.plans.checks import (
    require_own_properties,
    require_roles,
    warn_of_sections,
    warn_of_values,
)
from schemaxlate.migration.plans.facts import plan_facts
from schemaxlate.migration.plans.graphs import planned_graph
from schemaxlate.migration.plans.maps import PlannedMap
from schemaxlate.migration.plans.plan import Plan
from schemaxlate.migration.plans.reading import read_plan
from schemaxlate.migration.plans.topics import Topics
from schemaxlate.rdf.graph import Graph
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.topicmaps.syntaxes import PreparedMap, read_maps
from schemaxlate.validation.origins import read_together


@dataclass(frozen=True)
class Maps:
    """The topic maps of a run, as they were read."""

    data: TopicMap | None
    schema: TopicMap | None
    whole: TopicMap
    """Their merger, which settles what IRI each topic gets."""


def open_plan(mapping: Inputs, loader: Loader) -> Opened:
    """Where --mapping can be nothing but a plan."""
    opened = open_inputs(mapping, loader, is_mapping=True)
    if opened.names:
        remedy = "Give a plan.toml. docs/reference/plans.md says how one is written."
        raise SchemaxlateError("mapping-family", "This is not a plan.", remedy, Place(opened.names[0]))
    return opened


def only_plan(guidance: Opened, run: Run) -> Plan:
    return read_plan(plan_file_of(guidance), run.loader.base)


def plan_file_of(guidance: Opened) -> Source:
    first, *others = guidance.plans
    if others:
        raise SchemaxlateError(
            "several-plans", "This is a second plan.", "Join the two.", Place(others[0].name)
        )
    return first


def read_all_maps(data: Opened, schemas: Opened, loader: Loader, plan: Plan | None = None) -> Maps:
    of_data = read_maps(data.maps, loader, data.syntax) if data.maps else None
    of_schema = (
        read_maps(schemas.maps, loader, None if schemas.osl else schemas.syntax) if schemas.maps else None
    )
    if of_data and of_schema:
        plan = plan or Plan(settings={"base": loader.base})
        together = [*schemas.maps, *_known_by_new_iris(of_data, of_schema, plan)]
        return Maps(of_data, of_schema, read_together(data.maps, together, loader, data.syntax)[0])
    return Maps(of_data, of_schema, of_data or of_schema or TopicMap(""))


def _known_by_new_iris(data: TopicMap, schema: TopicMap, plan: Plan) -> list[Source]:
    """A schema that `infer` made by the plan has IRIs where the data has ids. This map merges the two."""
    topics = Topics(data, plan)
    pairs = [
        (min(topic.item_identifiers), iri)
        for topic in data.topics
        if topic.item_identifiers and not topic.subject_identifiers
        if (iri := topics.iri(topic)) and iri in schema.by_subject_identifier
        if topics.term(topic) not in plan.renamed
    ]

    def fill(builder: Builder) -> None:
        for address, iri in pairs:
            builder.merge(builder.by_item_identifier(address), builder.by_subject_identifier(iri))

    return [PreparedMap("<plan>", "", fill=fill)] if pairs else []


def _open_under(base: str, loader: Loader, *inputs: Opened) -> None:
    """As --base would have had them opened, so that a relative reference means what it does in `migrate`."""
    loader.base, told = base, len(loader.warnings)

    def again(each: Any) -> Any:
        if type(each) is not Source:
            return each
        return loader.open(each.name) if each.path else replace(each, iri=base)

    for opened in inputs:
        opened.rdf, opened.maps, opened.osl = (
            [*map(again, each)] for each in (opened.rdf, opened.maps, opened.osl)
        )
    del loader.warnings[told:]  # They were given the first time.


def follow_plan(plan: Plan, run: Run, data: Opened, schemas: Opened, maps: Maps | None = None) -> Changes:
    """Changes `data` and `schemas`, and gives the `run` its facts. Returns what happens to the data."""
    if plan.base and not run.loader.base:
        _open_under(plan.base, run.loader, data, schemas)
    maps = maps or read_all_maps(data, schemas, run.loader, plan)
    topics = Topics(maps.whole, plan)
    require_roles(plan, topics, maps.whole)
    require_own_properties(plan, topics)
    if maps.data:
        warn_of_sections(plan, topics, maps.data, run.loader)
    changes, planned = Changes(), []

    def planned_data(graph: Graph) -> Graph:
        warn_of_values(plan, graph, run.loader)
        return planned_graph(graph, plan, changes)

    data.planned = planned_data
    schemas.planned = lambda graph: planned_graph(graph, plan, Changes(), is_schema=True)
    for opened, topic_map in ((data, maps.data), (schemas, maps.schema)):
        is_schema = opened is schemas
        if topic_map:
            planned.append(each := PlannedMap(topic_map, topics, plan, is_schema))
            each.fill(Builder(topic_map.base))  # Only now does it know what it adds.
            changes = changes if is_schema else each.changes
            first = opened.maps[0]
            opened.maps = [PreparedMap(first.name, first.content, first.iri, fill=each.fill)]
    if plan.base is None and topics.has_made_up_iris:
        warn_of_default_base(run.loader, None)
    run.planned.clear()
    run.planned.update(plan_facts(plan, topics.iri_of_term, planned))
    for term in plan.values("property", "as"):
        run.planned_kinds[topics.iri_of_term(term)] = plan.place("property", term, "as")
    run.options = {**run.options, SX + "ontology": namespace_for(plan.base).rstrip("#")}
    data.followed = plan, changes
    return changes
