"""A map as the standard has it, where a typing is an association like any other."""

from schemaxlate.topicmaps.model import Association, Role, Topic, TopicMap
from schemaxlate.topicmaps.vocabulary import INSTANCE, TYPE, TYPE_INSTANCE


def with_typings(topic_map: TopicMap) -> tuple[list[Topic], list[Association]]:
    """The topics and associations, with `Topic.types` spelled out as the associations that they are."""
    topics, associations = list(topic_map.topics), list(topic_map.associations)
    if any(topic.types for topic in topics):
        known = topic_map.by_subject_identifier
        terms = {iri: known.get(iri) or Topic([iri]) for iri in (TYPE_INSTANCE, TYPE, INSTANCE)}
        topics += [topic for iri, topic in terms.items() if iri not in known]
        associations += [
            Association(terms[TYPE_INSTANCE], (Role(terms[TYPE], type), Role(terms[INSTANCE], topic)))
            for topic in topics
            for type in topic.types
        ]
    return topics, associations
