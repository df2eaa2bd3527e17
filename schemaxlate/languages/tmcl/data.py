"""Tells a map's data from the TMCL that it holds."""

from dataclasses import replace

from schemaxlate.common.namespaces import TMCL
from schemaxlate.languages.tmcl.schema import Schema
from schemaxlate.topicmaps.model import Topic, TopicMap


def without_tmcl(topic_map: TopicMap, schema: Schema) -> TopicMap:
    """The map without constraints, declarations and TMCL's own vocabulary. Its topics are changed."""
    gone = schema.constraint_topics | set(filter(_is_vocabulary, topic_map.topics))
    for topic in topic_map.topics:
        topic.types = [each for each in topic.types if each not in gone]
    associations = [
        each
        for each in topic_map.associations
        if each.type not in gone and gone.isdisjoint(role.player for role in each.roles)
    ]
    return replace(
        topic_map, topics=[each for each in topic_map.topics if each not in gone], associations=associations
    )


def _is_vocabulary(topic: Topic) -> bool:
    return any(iri.startswith(TMCL) for iri in topic.subject_identifiers)
