"""Tells the user's data from what Ontopoly keeps in the same map."""

from collections.abc import Container
from dataclasses import replace

from schemaxlate.common.namespaces import SX, TMCL
from schemaxlate.languages.ontopoly.reminders import REMINDERS, data_on_terms, restore_data
from schemaxlate.languages.ontopoly.vocabulary import BLANK_ID, DUBLIN_CORE, KINDS, ON, system_term
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Association, Occurrence, Reifiable, Statement, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import SUBTYPING

_OPEN_TO_USERS = {None, *KINDS, ON + "topic-map", ON + "untyped-topic"}
"""An instance of any other of Ontopoly's types, such as a field, a view or a datatype, is the editor's."""


def join_blank_individuals(builder: Builder) -> None:
    """An individual that has no IRI in the schema is in the editor's map too, under the same blank label."""
    topics = {iri.partition("#")[2]: topic for iri, topic in builder.item_identifiers().items()}
    for id, topic in topics.items():
        if id.startswith("$") and (twin := topics.get(BLANK_ID + id.partition(".")[2])):
            builder.merge(twin, topic)


def statements_of(topic_map: TopicMap) -> set[Reifiable]:
    held = (each for topic in topic_map.topics for each in (*topic.names, *topic.occurrences))
    return {*topic_map.associations, *held}


def without_editor(topic_map: TopicMap, edited: Container[Reifiable], as_shown: bool = False) -> TopicMap:
    """The map without the system ontology, the fields and the editor's settings. Its topics are changed.

    Only the `edited` statements can go. The others are those of a schema that was merged in. What was
    changed so that the editor could show it is put back as it was, unless it is wanted `as_shown`.
    """
    kept = data_on_terms(topic_map)
    if not as_shown:
        restore_data(topic_map)
    editors = set(filter(is_editors, topic_map.topics))
    associations = [
        each for each in topic_map.associations if each not in edited or not _is_setting(each, editors)
    ]
    for topic in topic_map.topics:
        is_in_ontology = topic in editors or any(map(_is_kind_of_term, topic.types))
        topic.types = [each for each in topic.types if each not in editors]
        topic.names = [each for each in topic.names if each not in edited or topic not in editors]
        topic.occurrences = [
            each
            for each in topic.occurrences
            if each not in edited or each in kept or _is_value(each, is_in_ontology)
        ]
    # The map's own topic stays if the user has said more of it than its title.
    reifier = topic_map.reifier
    needless = (editors | {reifier}) - in_use(topic_map.topics, associations)
    left = replace(topic_map, associations=associations, reifier=None if reifier in needless else reifier)
    return with_topics(left, [topic for topic in topic_map.topics if topic not in needless])


def with_topics(topic_map: TopicMap, topics: list[Topic]) -> TopicMap:
    """The map with these of its topics. Nothing in it may refer to the others."""
    kept = set(topics)
    known = {iri: topic for iri, topic in topic_map.by_subject_identifier.items() if topic in kept}
    return replace(topic_map, topics=topics, by_subject_identifier=known)


def is_editors(topic: Topic) -> bool:
    """Whether the topic belongs to the editor, and not to the user's data or ontology."""
    return any(
        iri.startswith((ON, SX + "any-of/")) or iri in REMINDERS for iri in topic.subject_identifiers
    ) or not _OPEN_TO_USERS.issuperset(map(system_term, topic.types))


def _is_kind_of_term(kind: Topic) -> bool:
    return system_term(kind) in KINDS or TMCL + "schema" in kind.subject_identifiers


def _is_setting(association: Association, editors: set[Topic]) -> bool:
    if set(SUBTYPING.association).isdisjoint(association.type.subject_identifiers):
        return system_term(association.type) not in (None, *DUBLIN_CORE)
    return any(role.player in editors for role in association.roles)


def _is_value(occurrence: Occurrence, is_in_ontology: bool) -> bool:
    if not REMINDERS.isdisjoint(occurrence.type.subject_identifiers):
        return False
    term = system_term(occurrence.type)
    return term is None or (term in DUBLIN_CORE and not is_in_ontology)


def in_use(topics: list[Topic], associations: list[Association]) -> set[Topic]:
    used = {topic for topic in topics if topic.types or topic.occurrences}
    statements: list[Statement] = [*associations]
    for topic in topics:
        used.update(topic.types)
        statements += [*topic.names, *topic.occurrences]
        used.update(theme for name in topic.names for variant in name.variants for theme in variant.scope)
    for statement in statements:
        used.update([statement.type], statement.scope)
    return used.union(*((role.type, role.player) for each in associations for role in each.roles))
