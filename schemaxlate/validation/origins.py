"""Merges data with its schema files, and remembers what came from the data."""

from collections.abc import Sequence
from dataclasses import dataclass

from schemaxlate.common.sources import Loader, Source
from schemaxlate.languages.ontopoly.vocabulary import ON
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Reifiable, Topic, TopicMap
from schemaxlate.topicmaps.syntaxes import read_all_into


@dataclass(frozen=True)
class Origins:
    mentioned: set[Topic]
    described: set[Topic]
    """Those that the data gives a type, a name, an occurrence or a role."""
    statements: set[Reifiable]


def read_together(
    data: Sequence[Source], schemas: Sequence[Source], loader: Loader, syntax: str | None
) -> tuple[TopicMap, Origins]:
    """The data is read first, so of two equal statements its own is kept. `syntax` is that of the data."""
    builder = Builder(data[0].iri)
    read_all_into(data, builder, loader, syntax)
    reifier = builder.release_map_reifier()
    mentioned = list(builder.topic_map.topics)
    associations = builder.topic_map.associations
    described = {topic for topic in mentioned if topic.types or topic.names or topic.occurrences}
    described |= {role.player for association in associations for role in association.roles}
    statements: set[Reifiable] = set(associations)
    for topic in mentioned:
        statements.update(topic.names, topic.occurrences)

    read_all_into(schemas, builder, loader)
    if ON + "has-field" in builder.topic_map.by_subject_identifier:
        from schemaxlate.languages.ontopoly.data import join_blank_individuals

        join_blank_individuals(builder)
    if reifier:
        builder.release_map_reifier()
        builder.reify_map(reifier)
    topic_map = builder.finish()
    return topic_map, Origins(
        set(map(builder.find, mentioned)), set(map(builder.find, described)), statements
    )
