"""Judges converted RDF by TMCL, and speaks of it as RDF."""

from schemaxlate.hub.maps.origin import RDF_ORIGIN
from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import TopicMap
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.rdf.data import RdfData
from schemaxlate.validation.rdf.names import RdfNames
from schemaxlate.validation.rdf.review import review
from schemaxlate.validation.rdf.wording import RdfWording
from schemaxlate.validation.tmcl import sum_up
from schemaxlate.validation.tmcl.checkers import find_violations
from schemaxlate.validation.tmcl.survey import Survey

__all__ = ["check"]


def check(
    schema: Schema, topic_map: TopicMap, data: RdfData, origins: Origins, is_open: bool
) -> tuple[list[Finding], list[TypeTally]]:
    survey = Survey(topic_map, schema, is_open, reads_as_owl=schema.origin == RDF_ORIGIN)
    names = RdfNames(data)
    violations = list(find_violations(survey, RdfWording(names, data, survey), origins))
    data.warn_of_shortfalls(survey.reads_as_owl)
    violations = review(violations, survey, data, names)
    data.set_places({item for each in violations for item in (each.statement, each.topic) if item})
    return sum_up(violations, survey, names, origins)
