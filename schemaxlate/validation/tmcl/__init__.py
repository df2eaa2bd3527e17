"""Judges a topic map by the TMCL schema that it holds (ISO/IEC 19756)."""

from collections.abc import Iterable

from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.tallying import tally
from schemaxlate.validation.tmcl.checkers import find_violations
from schemaxlate.validation.tmcl.findings import Findings
from schemaxlate.validation.tmcl.names import Names
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation
from schemaxlate.validation.tmcl.wording import Wording

__all__ = ["check", "sum_up"]


def check(
    schema: Schema,
    topic_map: TopicMap,
    *,
    origins: Origins | None = None,
    is_open: bool = False,
) -> tuple[list[Finding], list[TypeTally]]:
    """The findings in the order of the files, and the tallies by type. With no `origins`, all is data."""
    survey = Survey(topic_map, schema, is_open)
    names = Names()
    return sum_up(find_violations(survey, Wording(names), origins), survey, names, origins)


def sum_up(
    violations: Iterable[Violation], survey: Survey, names: Names, origins: Origins | None
) -> tuple[list[Finding], list[TypeTally]]:
    make = Findings(survey, names, origins).of
    topics: dict[Finding, Topic | None] = {
        make(each): each.topic for each in violations if not _is_about(each, survey.schema.faulty_constraints)
    }
    at_fault = {topic for finding, topic in topics.items() if finding.severity == "error"}
    verdicts = []
    for group in survey.groups:
        faulty = len(at_fault.intersection(group.topics))
        # A schema topic is tallied only if it is at fault.
        verdicts.append((group.types, 0 if group.is_schema else len(group.topics) - faulty, faulty))
    types = {group: tuple(each.identifier for each in group.types) for group in survey.groups}
    for finding, topic in topics.items():
        if topic and (topic in at_fault or not survey.group_of[topic].is_schema):
            finding.tallied_under = types[survey.group_of[topic]]
    return sorted(topics, key=_position), tally(verdicts)


def _is_about(violation: Violation, topics: set[Topic]) -> bool:
    roles = violation.statement.roles if isinstance(violation.statement, Association) else ()
    return violation.topic in topics or any(role.player in topics for role in roles)


def _position(finding: Finding) -> tuple[str | int, ...]:
    texts = finding.code, finding.topic, finding.message, finding.constraint, finding.severity, finding.remedy
    return (
        finding.file or "",
        finding.line or 0,
        *(text or "" for text in texts),
        finding.requirement,
        *finding.identity,
    )
