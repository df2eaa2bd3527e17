"""Migrates RDF to a topic map, and proves the result."""

from dataclasses import replace

from schemaxlate.api.guides import read_guide
from schemaxlate.api.infer import inferred
from schemaxlate.api.inputs import Opened
from schemaxlate.api.migrations.job import Job, Outcome, data_ledger, planned_differences
from schemaxlate.api.plans import follow_plan
from schemaxlate.api.schemas import read_hub
from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import PATHLESS_BASE
from schemaxlate.common.terms import is_blank
from schemaxlate.data.conversion import Guide
from schemaxlate.data.to_graph import to_graph
from schemaxlate.data.to_map import add_graph
from schemaxlate.hub.run import Run
from schemaxlate.hub.schema import Hub
from schemaxlate.migration.plans.changes import Changes
from schemaxlate.migration.plans.checks import require_terms
from schemaxlate.migration.proof.counterparts import node_of
from schemaxlate.migration.proof.excuses import Excuses
from schemaxlate.migration.proof.findings import finding_differences, located
from schemaxlate.migration.proof.graphs import graph_differences
from schemaxlate.migration.proof.rewriting import merged_resources
from schemaxlate.migration.proof.round_trip import Side
from schemaxlate.migration.proposal import propose
from schemaxlate.migration.proposal.graphs import graph_survey
from schemaxlate.rdf.graph import Graph
from schemaxlate.rdf.iris import iris_in
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.losses import Loss
from schemaxlate.topicmaps.syntaxes import read_maps, write_map


def to_topic_maps(job: Job) -> Outcome:
    source = job.data.data_graph(job.run.loader)
    draft = job.aside("tmcl")
    graph, hub, _ = _planned(job, draft)
    is_open = not (job.schemas.maps or job.schemas.osl)
    survey = graph_survey(graph, hub, is_mapping_open=is_open)
    survey["blank-value"] = [(p,) for p in _links_to_blanks(graph, hub)] if is_open else []
    renamed = {new: old for old, new in job.plan().renamed.items()}
    guesses = propose(survey, draft, lambda term, _: term)
    job.add_to_plan(
        [replace(each, term=renamed.get(each.term, each.term)) for each in guesses], source.prefixes
    )
    plan = job.plan()
    in_schema = {row[0] for name in ("maps-to", "topic-type") for row in hub.facts[name]}
    known = iris_in(source.triples) | in_schema | {renamed[term] for term in in_schema & renamed.keys()}
    require_terms(plan, lambda term: term in known or term in plan.left_out, known, job.run.loader)

    graph, hub, changes = _planned(job, job.run)
    schema = job.translated(hub, "tmcl")
    builder = Builder(PATHLESS_BASE)
    placement = add_graph(graph, Guide(job.run, schema_for=lambda _: hub), builder)
    losses: list[Loss] = []
    files = {"data.xtm": write_map(builder.finish(), "xtm", losses), "schema.ctm": schema.text()}
    written, of_schema = (Opened(maps=[job.output(name, text)]) for name, text in files.items())

    if job.schemas.names:
        before = job.validate(job.data, job.schemas)
    else:
        before = job.validate(replace(job.data, planned=lambda _: graph), of_schema)
    after = job.validate(written, of_schema, is_open=bool(hub.facts["open-to"]))
    types = edges((p, kind) for p, _, kind in hub.facts["maps-to"])

    def resources(identifier: str) -> list[str]:
        node = node_of(identifier)
        return [plan.renamed.get(node, node)]

    def terms(term: str) -> list[str]:
        iri = plan.renamed.get(term, term)
        return [iri, *types.get(iri, ())]

    findings = finding_differences(
        located(before.findings, resources, terms),
        located(after.findings, resources, terms),
        Excuses(hub, schema.report.elements, changes, graph),
    )
    run = job.aside("tmcl")
    run.planned.update(job.run.planned)
    back = to_graph(read_maps(written.maps, run.loader), read_guide(run, of_schema, Opened())).data
    side = Side(placement.triples, placement.stage, placement.syntax_fates(losses, "xtm"))
    return Outcome(
        files=files,
        ledgers={
            "data.xtm": data_ledger(placement.account(losses, "xtm"), "xtm", job.data.names),
            "schema.ctm": schema.report,
        },
        schema_origin="given" if job.schemas.names else "inferred",
        before=before,
        after=after,
        differences=[
            *planned_differences(changes),
            *merged_resources(source.triples, plan.renamed),
            *graph_differences(side, back.triples),
            *findings,
        ],
    )


def _links_to_blanks(graph: Graph, hub: Hub) -> set[str]:
    links = {p for p, values in hub.facts["holds"] if values != SX + "literals"}
    return {p for _, p, o in graph.triples if p in links and is_blank(o)}


def _planned(job: Job, run: Run) -> tuple[Graph, Hub, Changes]:
    data, schemas = replace(job.data), replace(job.schemas)
    changes = follow_plan(job.plan(), run, data, schemas)
    graph = data.data_graph(run.loader)
    run = replace(run, options=job.run.toward("tmcl").options)
    if schemas.names:
        return graph, read_hub(schemas, run, Opened()), changes
    return graph, inferred(replace(data, planned=lambda _: graph), run).hub, changes
