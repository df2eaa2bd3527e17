"""Hands each document to the validator for its language, and draws the verdict."""

from collections.abc import Iterator, Sequence

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.memory import collection_paused
from schemaxlate.common.sources import Loader, Source
from schemaxlate.rdf.syntaxes import detection as rdf
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.schemas.osl.reading import is_osl, read_osl
from schemaxlate.schemas.programs import Rules
from schemaxlate.schemas.tmcl.reading import Schema, read_schema
from schemaxlate.topicmaps import syntaxes
from schemaxlate.topicmaps.model import Topic
from schemaxlate.validation import osl, tmcl
from schemaxlate.validation.origins import read_together

Results = tuple[list[Finding], list[TypeTally]]


@collection_paused()
def judge(
    data: Sequence[Source],
    schemas: Sequence[Source],
    *,
    is_open: bool,
    syntax: str | None,
    rules: Rules,
    loader: Loader,
) -> Results:
    """`syntax` is that of the data."""
    osl_schemas = [source for source in schemas if is_osl(source)]
    maps = [source for source in schemas if source not in osl_schemas]
    for source in data:
        _require_topic_map(source, syntax)
    for source in maps:
        _require_topic_map(source, None)
    if osl_schemas:
        return _by_osl(data, osl_schemas, maps, is_open, syntax, rules, loader)
    topic_map, origins = read_together(data, maps, loader, syntax)
    schema = read_schema(topic_map, rules, loader)
    findings, tallies = tmcl.check(schema, topic_map, origins=origins if maps else None, is_open=is_open)
    if not schema.constraints and not schema.declarations:
        _mention_missing_schema(bool(origins.mentioned) and verdict(findings) is not False, loader)
    elif is_open and origins.described and origins.mentioned.isdisjoint(_declared_types(schema)):
        loader.warn(
            "no-shared-type",
            "The data uses no type that the schema declares, so --open leaves little to check.",
            "See that both use the same subject identifiers, or give them one --base.",
        )
    return findings, tallies


def verdict(findings: Sequence[Finding], allow_unchecked: bool = False) -> bool | None:
    severities = {finding.severity for finding in findings}
    if "error" in severities:
        return False
    return None if "unchecked" in severities and not allow_unchecked else True


def _declared_types(schema: Schema) -> Iterator[Topic]:
    return (schema.terms.topic(term) for term, _ in schema.declarations)


def _by_osl(
    data: Sequence[Source],
    osl_schemas: Sequence[Source],
    maps: Sequence[Source],
    is_open: bool,
    syntax: str | None,
    rules: Rules,
    loader: Loader,
) -> Results:
    """Further maps may give the names and subtyping that OSL has no place for."""
    first, *others = osl_schemas
    if others:
        raise SchemaxlateError(
            "mixed-schemas",
            "This is a second OSL schema.",
            "Validate against one at a time.",
            Place(others[0].name),
        )
    if is_open:
        loader.warn(
            "open-ignored",
            "--open has no effect on an OSL schema.",
            'Set match="loose" in the schema instead.',
            Place(first.name),
        )
    schema = read_osl(first, loader)
    topic_map, _ = read_together(data, maps, loader, syntax)
    if read_schema(topic_map, rules, loader).constraints:
        loader.warn(
            "tmcl-not-checked",
            "The map also holds TMCL constraints, which this run did not check.",
            "Validate again without the OSL schema.",
        )
    return osl.check(schema, topic_map)


def _require_topic_map(source: Source, syntax: str | None) -> None:
    if syntax is None and is_osl(source):
        raise SchemaxlateError(
            "schema-as-data", "This is an OSL schema, not data.", "Name it with --schema.", Place(source.name)
        )
    if syntax is None and syntaxes.detect(source) is None:
        syntax = rdf.detect(source)
    if syntax in rdf.SYNTAXES:
        raise SchemaxlateError(
            "rdf-not-validated",
            "This is RDF, and validate reads only Topic Maps.",
            "Give data as a topic map, and an ontology as the TMCL that translate makes of it.",
            Place(source.name),
        )


def _mention_missing_schema(would_pass: bool, loader: Loader) -> None:
    """With nothing declared, TMCL forbids every type. Data that uses none must not pass by default."""
    message = "There is no schema: no input declares a type or holds a constraint."
    remedy = "Name a TMCL or OSL schema with --schema."
    if would_pass:
        raise SchemaxlateError("no-schema", message, remedy)
    loader.warn("no-schema", message, remedy)
