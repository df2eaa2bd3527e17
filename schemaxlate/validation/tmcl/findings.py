"""Makes a finding of each violation: gives it its severity, its category and its identity."""

from functools import cache

from schemaxlate.common.diagnostics import Place
from schemaxlate.common.namespaces import SH, SX
from schemaxlate.reporting.records import Finding
from schemaxlate.topicmaps.model import Association, Topic
from schemaxlate.validation.identities import Identities
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.tmcl.categories import Categories
from schemaxlate.validation.tmcl.constraints import Constraint
from schemaxlate.validation.tmcl.names import Names
from schemaxlate.validation.tmcl.phrases import reference
from schemaxlate.validation.tmcl.survey import Survey
from schemaxlate.validation.tmcl.violations import Violation


class Findings:
    def __init__(self, survey: Survey, names: Names, origins: Origins | None) -> None:
        self._survey, self._origins = survey, origins
        self._categories = Categories(survey, names)
        self._identities = Identities()
        self._content = cache(self._content_of)
        self._reference = cache(reference)

    def of(self, violation: Violation) -> Finding:
        roles = violation.statement.roles if isinstance(violation.statement, Association) else ()
        constraint, place, words = violation.constraint, violation.place, violation.words
        cited = self._reference(constraint) if isinstance(constraint, Topic) else constraint
        category, cause = self._categories.of(violation)
        is_schemas_own = not violation.is_target and self._is_schemas_own(violation)
        is_warning = is_schemas_own or category == "deprecated" or _is_advisory(violation)
        severity = "warning" if is_warning else "error"
        return Finding(
            code=words.code or violation.code,
            severity=severity if violation.is_checked else "unchecked",
            topic=violation.topic.identifier if violation.topic else None,
            message=words.message,
            constraint=cited if violation.citation is None else violation.citation or None,
            file=place.file if place else None,
            line=place.line if place else None,
            requirement=words.requirement,
            remedy=words.remedy,
            terms=tuple(sorted(each.identifier for each in violation.terms)),
            related=tuple(
                sorted({each.player.identifier for each in roles if each.player is not violation.topic})
            ),
            category=category,
            cause=cause,
            identity=self._identity(violation),
            value=violation.value,
            constraint_place=_line_of(constraint) if isinstance(constraint, Topic) else None,
            is_schemas_own=is_schemas_own,
        )

    def _is_schemas_own(self, violation: Violation) -> bool:
        """To use a type is not to speak of it, so data is not to blame for what the schema says of it."""
        topic, statement, origins = violation.topic, violation.statement, self._origins
        if origins is None or topic is None or statement in origins.statements or not violation.is_checked:
            return False
        if self._survey.group_of[topic].is_schema:
            return statement is not None or topic not in origins.described
        return topic not in origins.mentioned

    def _identity(self, violation: Violation) -> tuple[str, ...]:
        identities, statement, topic = self._identities, violation.statement, violation.topic
        about = identities.topics(violation.about)
        if violation.code == "deprecated-term":  # Its first use may come and go.
            return (about,)
        constraint = self._survey.constraint_of(violation.constraint)
        is_shortfall = constraint and violation.found is not None and violation.found < constraint.minimum
        return (
            # Which player answers for an association depends on the order of its roles.
            identities.topic(topic) if topic and not isinstance(statement, Association) else "",
            identities.statement(statement) if statement else "",
            about,
            violation.text,
            self._content(constraint) if constraint else "",
            "too few" if is_shortfall else "",
        )

    def _content_of(self, constraint: Constraint) -> str:
        """Most constraints have no identifier that lasts, so each is known by what it says."""
        topics = (constraint.type, constraint.statement, constraint.role, constraint.other_type)
        arguments = map(self._identities.topic, (*topics, constraint.other_role, constraint.theme))
        types, text = self._identities.topics(constraint.types), " ".join(constraint.text.split())
        return f"{' '.join(arguments)} {types} {constraint.minimum} {constraint.maximum} {text}"


def _is_advisory(violation: Violation) -> bool:
    """As in SHACL, any severity but sh:Violation is a warning."""
    if violation.code != "denied" or not isinstance(violation.constraint, Topic):
        return False
    severities = violation.constraint.values_of(SX + "severity")
    return bool(severities) and SH + "Violation" not in severities


def _line_of(constraint: Topic) -> Place | None:
    return Place(constraint.place.file, constraint.place.line) if constraint.place else None
