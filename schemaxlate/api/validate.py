"""Checks data against a schema."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from schemaxlate.api.guides import open_mapping, open_schemas, read_guide
from schemaxlate.api.inputs import Inputs, Opened, Path, Paths, open_inputs, require_choice
from schemaxlate.api.runs import start_run
from schemaxlate.api.translation import DOMAINS
from schemaxlate.common.namespaces import SX
from schemaxlate.common.sources import Loader
from schemaxlate.data.conversion import Guide
from schemaxlate.hub.run import Run
from schemaxlate.rdf.graph import Graph
from schemaxlate.reporting.reports import ValidationReport
from schemaxlate.topicmaps.syntaxes import read_maps
from schemaxlate.validation.judging import Case, judge, verdict


@dataclass(frozen=True)
class Validation:
    """The result of `validate`. It is true only if the data is valid."""

    report: ValidationReport
    _inputs: Sequence[Path] = field(repr=False, compare=False)

    @property
    def valid(self) -> bool | None:
        """None when nothing failed but some constraint could not be checked."""
        return self.report.valid

    def __bool__(self) -> bool:
        return self.valid is True


def validate(
    data: Inputs,
    *,
    schema: "Inputs | None" = None,
    open: bool = False,
    allow_unchecked: bool = False,
    mapping: "Inputs | None" = None,
    domains: str = "all",
    infer_types: bool = False,
    from_syntax: str | None = None,
    base: str | None = None,
    fetch: bool = False,
    catalog: Paths = (),
    rules: Paths = (),
) -> Validation:
    """Checks RDF or topic maps against RDFS, OWL, TMCL or OSL. A topic map may hold its own TMCL.

    `data` and `schema` are each a path, an rdflib Graph, an owlready2 ontology, or several. The other
    arguments are the options of `schemaxlate validate`; `from_syntax` is `--from`.
    Raises `SchemaxlateError` if the run cannot happen, as with an unreadable file or a bad schema.
    """
    require_choice("domains", domains, DOMAINS)
    loader = Loader(base, fetch=fetch)
    run = start_run(loader, rules, domains=domains, overlap="exact")
    given = open_inputs(data, loader, from_syntax)
    schemas = open_schemas(schema, loader)
    _require_data_and_schema(given, schemas, loader)
    if infer_types and not given.rdf:
        loader.warn("option-ignored", "--infer-types has no effect on a topic map.", "Leave it out.")

    guidance = Opened()
    if given.rdf or schemas.rdf:
        guidance = open_mapping(mapping, run, given, schemas)
    elif mapping:
        loader.warn("option-ignored", "--mapping has no effect where nothing is RDF.", "Leave it out.")
    report = check(given, schemas, run, guidance, catalog, open, allow_unchecked, infer_types)
    return Validation(report, loader.files)


def check(
    given: Opened,
    schemas: Opened,
    run: Run,
    guidance: Opened,
    catalog: Paths,
    is_open: bool = False,
    allow_unchecked: bool = False,
    infer_types: bool = False,
) -> ValidationReport:
    if given.rdf or schemas.rdf:
        case = _converted(
            given, schemas, read_guide(run, schemas, guidance, catalog, infer_types=infer_types)
        )
    else:
        case = Case(given.maps, given.syntax, schemas.maps, schemas.osl)
    findings, tallies = judge(
        case, is_open=is_open, rules=run.rules, loader=run.loader, keeps_going=run.keeps_going
    )
    return ValidationReport(
        valid=verdict(findings, allow_unchecked),
        sources=given.names,
        schemas=schemas.names,
        findings=findings,
        types=tallies,
        # A schema that also guides a conversion is read twice.
        warnings=list(dict.fromkeys(run.loader.warnings)),
    )


def _converted(given: Opened, schemas: Opened, guide: Guide) -> Case:
    from schemaxlate.validation.ontologies import as_tmcl
    from schemaxlate.validation.rdf.data import RdfData

    maps = [as_tmcl(guide.schema, guide.run)] if schemas.rdf and guide.schema else schemas.maps
    if given.rdf:
        graph = given.data_graph(guide.run.loader)
    elif guide.schema and any(row[1] == SX + "translated-from" for row in guide.schema.facts["statement"]):
        graph = _as_graph(given, guide)
    else:
        return Case(given.maps, given.syntax, maps, schemas.osl, is_ontology=True)
    rdf = RdfData(graph, guide, given.base)
    return Case([rdf.source], None, maps, schemas.osl, bool(schemas.rdf), rdf)


def _as_graph(given: Opened, guide: Guide) -> Graph:
    """An ontology that was made from a Topic Maps schema describes the RDF that such a map becomes."""
    from schemaxlate.data.to_graph import to_graph

    graph = to_graph(read_maps(given.maps, guide.run.loader, given.syntax), guide).data
    return replace(graph, sources=given.names)


def _require_data_and_schema(given: Opened, schemas: Opened, loader: Loader) -> None:
    given.refuse_osl("Name it with --schema.")
    if given.rdf and not schemas.names:
        from schemaxlate.validation.ontologies import refuse_without_schema

        refuse_without_schema(given.rdf, given.syntax, loader)
    given.require_one_family()
    schemas.require_one_family()
