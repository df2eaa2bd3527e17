"""Judges a topic map by the TMCL schema that it holds (ISO/IEC 19756)."""

from collections.abc import Iterable

from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.tallying import tally
from schemaxlate.validation.tmcl.checkers import find_violations
from schemaxlate.validation.tmcl.names import Names
from schemaxlate.validation.tmcl.phrases import reference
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
    return sum_up(find_violations(survey, Wording(Names())), survey, origins)


def sum_up(
    violations: Iterable[Violation], survey: Survey, origins: Origins | None
) -> tuple[list[Finding], list[TypeTally]]:
    findings: set[Finding] = set()
    at_fault: set[Topic | None] = set()
    for violation in violations:
        if _is_about(violation, survey.schema.faulty_constraints):
            continue
        severity = _severity(violation, survey, origins)
        findings.add(_finding(violation, severity))
        if severity == "error":
            at_fault.add(violation.topic)
    verdicts = []
    for group in survey.groups:
        faulty = len(at_fault.intersection(group.topics))
        # A schema topic is tallied only if it is at fault.
        verdicts.append((group.types, 0 if group.is_schema else len(group.topics) - faulty, faulty))
    return sorted(findings, key=_position), tally(verdicts)


def _is_about(violation: Violation, topics: set[Topic]) -> bool:
    roles = violation.statement.roles if isinstance(violation.statement, Association) else ()
    return violation.topic in topics or any(role.player in topics for role in roles)


def _severity(violation: Violation, survey: Survey, origins: Origins | None) -> str:
    """To use a type is not to speak of it, so data is not to blame for what the schema says of its types."""
    topic, statement = violation.topic, violation.statement
    if not violation.is_checked:
        return "unchecked"
    if origins is None or topic is None or statement in origins.statements:
        return "error"
    if survey.group_of[topic].is_schema:
        return "error" if statement is None and topic in origins.described else "warning"
    return "error" if topic in origins.mentioned else "warning"


def _finding(violation: Violation, severity: str) -> Finding:
    roles = violation.statement.roles if isinstance(violation.statement, Association) else ()
    constraint, place = violation.constraint, violation.place
    return Finding(
        code=violation.words.code or violation.code,
        severity=severity,
        topic=violation.topic.identifier if violation.topic else None,
        message=violation.words.message,
        constraint=reference(constraint) if isinstance(constraint, Topic) else constraint,
        file=place.file if place else None,
        line=place.line if place else None,
        requirement=violation.words.requirement,
        remedy=violation.words.remedy,
        terms=tuple(sorted(each.identifier for each in violation.terms)),
        related=tuple(
            sorted({each.player.identifier for each in roles if each.player is not violation.topic})
        ),
    )


def _position(finding: Finding) -> tuple[str | int, ...]:
    texts = finding.code, finding.topic, finding.message, finding.constraint, finding.severity, finding.remedy
    return finding.file or "", finding.line or 0, *(text or "" for text in texts), finding.requirement
