"""Types that a topic map uses, although their schema has given them up."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from schemaxlate.common.graphs import edges
from schemaxlate.common.namespaces import OWL
from schemaxlate.reporting.wording import counted, listed
from schemaxlate.topicmaps.model import Statement, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.validation.origins import Origins

# What rules/hub/normal-form/deprecation.rules reads in an ontology, as its translation keeps it.
_KINDS = {OWL + "DeprecatedClass", OWL + "DeprecatedProperty"}
_MARKS = {
    OWL + "deprecated": ("true", "1"),
    "http://www.w3.org/2003/06/sw-vocab-status/ns#term_status": ("archaic", "deprecated"),
}
_SUCCESSIONS = {
    "http://purl.org/dc/terms/isReplacedBy",
    "https://schema.org/supersededBy",
    "http://schema.org/supersededBy",
    "http://purl.obolibrary.org/obo/IAO_0100001",
    "https://brickschema.org/schema/Brick#isReplacedBy",
}

_Use = tuple[Topic, Statement | None]
"""An instance, or a statement with the topic that answers for it."""


class Deprecation(NamedTuple):
    type: Topic
    first_use: _Use
    message: str
    requirement: str
    remedy: str


def deprecations(
    taxonomy: Taxonomy, origins: Origins | None, name: Callable[[Topic], str]
) -> Iterator[Deprecation]:
    """One for each type, however often it is used."""
    topic_map = taxonomy.map
    if not taxonomy.known_as([*_KINDS, *_MARKS, *_SUCCESSIONS]):
        return
    for type, uses in edges(_uses(taxonomy, origins)).items():
        successors = listed(sorted(_successors(type, topic_map, name)), "or")
        if successors or _is_marked(type):
            favour = f" in favour of {successors}" if successors else ""
            yield Deprecation(
                type,
                uses[0],
                f"{name(type)} is deprecated{favour}, and is used in {counted(len(uses), 'statement')}",
                f"{name(type)} is no longer used",
                f"Use {successors} instead."
                if successors
                else "See its documentation for what to use instead.",
            )


def _uses(taxonomy: Taxonomy, origins: Origins | None) -> Iterator[tuple[Topic, _Use]]:
    for topic, type in taxonomy.typings():
        if origins is None or topic in origins.described:
            yield type, (topic, None)
    for topic in taxonomy.map.topics:
        held: list[Statement] = [*topic.names, *topic.occurrences]
        for statement in held:
            if origins is None or statement in origins.statements:
                yield statement.type, (topic, statement)
    for association in taxonomy.map.associations:
        if origins is None or association in origins.statements:
            for type in dict.fromkeys([association.type, *(role.type for role in association.roles)]):
                yield type, (association.roles[0].player, association)


def _is_marked(type: Topic) -> bool:
    has_kind = any(not _KINDS.isdisjoint(kind.subject_identifiers) for kind in type.types)
    return has_kind or any(value in marks for iri, marks in _MARKS.items() for value in type.values_of(iri))


def _successors(type: Topic, topic_map: TopicMap, name: Callable[[Topic], str]) -> Iterator[str]:
    for each in type.occurrences:
        if not _SUCCESSIONS.isdisjoint(each.type.subject_identifiers):
            successor = topic_map.by_subject_identifier.get(each.value)
            yield name(successor) if successor else f"<{each.value}>"
