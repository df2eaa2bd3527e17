"""Hands each document to the validator for its language, and draws the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from schemaxlate.common import progress
from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.namespaces import TMCL
from schemaxlate.common.sources import Loader, Source
from schemaxlate.hub.programs import Rules
from schemaxlate.languages.ontopoly.vocabulary import ON, holds_ontology
from schemaxlate.languages.tmcl.schema import Schema, read_schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Topic, TopicMap
from schemaxlate.validation import tmcl
from schemaxlate.validation.origins import Origins, read_together
from schemaxlate.validation.verdicts import verdict

if TYPE_CHECKING:
    from schemaxlate.validation.rdf.data import RdfData

Results = tuple[list[Finding], list[TypeTally]]


@dataclass(frozen=True)
class Case:
    """What is to be judged, once all of it is in the Topic Maps family."""

    data: Sequence[Source]
    syntax: str | None
    """That of the data."""
    maps: Sequence[Source]
    """TMCL, or beside OSL the names and subtyping that it has no place for."""
    osl: Sequence[Source]
    is_ontology: bool = False
    """Whether `maps` is the translation of an ontology."""
    rdf: "RdfData | None" = None
    """What the data was made from."""


def judge(case: Case, *, is_open: bool, rules: Rules, loader: Loader, keeps_going: bool = False) -> Results:
    """With `keeps_going`, a faulty TMCL constraint is left out with a warning, and not refused."""
    if case.osl:
        return _by_osl(case, is_open, rules, loader, keeps_going)
    topic_map, origins = _read(case, loader)
    has_no_schema = not (case.maps or case.rdf)
    if has_no_schema and holds_ontology(topic_map):
        from schemaxlate.validation.ontopoly import own_tmcl

        if own := own_tmcl(topic_map, case.data, rules, loader):
            case = replace(case, maps=[own], is_ontology=True)
            topic_map, origins = _read(case, loader)
            loader.warnings[:] = dict.fromkeys(loader.warnings)
    topic_map = _without_editor(topic_map, origins, as_shown=has_no_schema)
    schema = read_schema(topic_map, rules, loader, keeps_going)
    progress.begin("Checking the data")
    if case.rdf:
        from schemaxlate.validation import rdf

        findings, tallies = rdf.check(schema, topic_map, case.rdf, origins, is_open)
    else:
        findings, tallies = tmcl.check(
            schema, topic_map, origins=origins if case.maps else None, is_open=is_open
        )
    if not schema.constraints and not schema.declarations:
        _mention_missing_schema(bool(origins.mentioned) and verdict(findings) is not False, loader)
    elif is_open and origins.described and origins.mentioned.isdisjoint(_declared_types(schema)):
        loader.warn(
            "no-shared-type",
            "The data uses no type that the schema declares, so --open leaves little to check.",
            "See that both use the same identifiers, or give them one --base.",
        )
    return findings, tallies


def _declared_types(schema: Schema) -> Iterator[Topic]:
    return (schema.terms.topic(term) for term, _ in schema.declarations)


def _read(case: Case, loader: Loader) -> tuple[TopicMap, Origins]:
    topic_map, origins = read_together(case.data, case.maps, loader, case.syntax)
    loader.prefixes = topic_map.prefixes | loader.prefixes
    if case.is_ontology:
        from schemaxlate.validation.ontologies import drop_lines

        drop_lines(topic_map, case.maps[0])
    return topic_map, origins


def _without_editor(topic_map: TopicMap, origins: Origins, as_shown: bool = False) -> TopicMap:
    if holds_ontology(topic_map) and not _constrains_ontopoly(topic_map):
        from schemaxlate.languages.ontopoly.data import without_editor

        return without_editor(topic_map, origins.statements, as_shown)
    return topic_map


def _constrains_ontopoly(topic_map: TopicMap) -> bool:
    """Whether the schema is one for the editor's own vocabulary."""
    kinds = topic_map.by_subject_identifier[ON + "has-field"].types
    return any(TMCL + "association-type" in kind.subject_identifiers for kind in kinds)


def _by_osl(case: Case, is_open: bool, rules: Rules, loader: Loader, keeps_going: bool) -> Results:
    from schemaxlate.languages.osl.files import read_osl
    from schemaxlate.validation import osl

    first, *others = case.osl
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
    topic_map, origins = _read(case, loader)
    topic_map = _without_editor(topic_map, origins)
    if read_schema(topic_map, rules, loader, keeps_going).constraints:
        loader.warn(
            "tmcl-not-checked",
            "The map also holds TMCL constraints, which this run did not check.",
            "Validate again without the OSL schema.",
        )
    if case.rdf:
        case.rdf.warn_of_shortfalls(reads_as_owl=False)
        case.rdf.set_places([*topic_map.topics, *case.rdf.placement.origins])
    progress.begin("Checking the data")
    findings, tallies = osl.check(schema, topic_map, origins if case.maps else None)
    if schema.topics and not findings and not tallies and any(topic.types for topic in topic_map.topics):
        loader.warn(
            "schema-matches-nothing",
            "No topic of the map is in any class of this schema, so no topic was checked.",
            "If the schema has a companion map, NAME.types.xtm, give that with --schema too.",
            Place(first.name),
        )
    return findings, tallies


def _mention_missing_schema(would_pass: bool, loader: Loader) -> None:
    """With nothing declared, TMCL forbids every type. Data that uses none must not pass by default."""
    message = "There is no schema: no input declares a type or holds a constraint."
    remedy = "Name an ontology, or a TMCL or OSL schema, with --schema."
    if would_pass:
        raise SchemaxlateError("no-schema", message, remedy)
    loader.warn("no-schema", message, remedy)
