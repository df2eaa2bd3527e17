"""Makes a finding of each fault: gives it its severity, its category and its identity."""

from collections.abc import Mapping, Sequence
from functools import cache

from schemaxlate.reporting.records import Finding
from schemaxlate.topicmaps.model import Association, Topic
from schemaxlate.validation.identities import Identities
from schemaxlate.validation.osl.categories import Categories
from schemaxlate.validation.osl.faults import Fault
from schemaxlate.validation.osl.identities import content_of


class Findings:
    def __init__(self, categories: Categories, tallied: Mapping[Topic, Sequence[Topic]]) -> None:
        """`tallied` has the topics that are counted, each with its types."""
        self._categories, self._tallied = categories, tallied
        self._identities = Identities()
        self._content = cache(content_of)

    def of(self, fault: Fault, is_schemas_own: bool, players: Sequence[Topic]) -> Finding:
        topic = fault.topic
        place = fault.place or topic.place
        category, cause = self._categories.of(fault)
        return Finding(
            code=fault.code,
            severity="warning" if is_schemas_own or category == "deprecated" else "error",
            topic=topic.identifier,
            message=fault.message + ".",
            constraint=str(fault.constraint) if fault.constraint else None,
            file=place.file if place else None,
            line=place.line if place else None,
            requirement=fault.requirement if category == "deprecated" else _capitalized(fault.requirement),
            remedy=fault.remedy,
            terms=tuple(sorted(each.identifier for each in fault.terms or fault.unfit)),
            related=tuple(sorted({each.identifier for each in players if each is not topic})),
            category=category,
            cause=cause,
            identity=self._identity(fault),
            constraint_place=fault.constraint,
            is_schemas_own=is_schemas_own,
            tallied_under=tuple(each.identifier for each in self._tallied.get(topic, ())),
        )

    def _identity(self, fault: Fault) -> tuple[str, ...]:
        identities, statement, topic = self._identities, fault.statement, fault.topic
        about = identities.topics(fault.about)
        if fault.category == "deprecated":  # Its first use may come and go.
            return (about,)
        return (
            # Which player answers for an association depends on the order of its roles.
            "" if isinstance(statement, Association) else identities.topic(topic),
            identities.statement(statement) if statement else "",
            about,
            self._content(fault.bounds) if fault.bounds else "",
        )


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]
