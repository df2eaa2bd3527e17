"""What the CTM and LTM writers need to know about a map to lay it out."""

import re
from collections.abc import Iterable, Iterator

from schemaxlate.common.iris import document_of, relative
from schemaxlate.topicmaps.model import (
    Association,
    Name,
    Occurrence,
    Reifiable,
    Role,
    Topic,
    TopicMap,
    Variant,
)

WILDCARD = re.compile(r"#\$__([1-9][0-9]{0,17})(?:\.(.+))?")
"""The fragment of the item identifier that a CTM wildcard makes."""


class Layout:
    """Orders a map by its content, so that neither the order of the input nor its folder shows."""

    def __init__(self, topic_map: TopicMap) -> None:
        self._map = topic_map
        self._fragment_stem = document_of(topic_map.base) + "#"
        self.topics = sorted(topic_map.topics, key=self._topic_key)
        self._rank = {topic: rank for rank, topic in enumerate(self.topics)}

    def _topic_key(self, topic: Topic) -> tuple[int, str, bool]:
        identifier = relative(self._map.base, topic.identifier)
        wildcard = WILDCARD.fullmatch(identifier)
        return int(wildcard[1]) if wildcard else 0, identifier, not topic.subject_identifiers

    def fragment(self, iri: str) -> str:
        """What follows the `#` of an IRI in the map's own document; empty for any other."""
        return iri[len(self._fragment_stem) :] if iri.startswith(self._fragment_stem) else ""

    def address(self, iri: str) -> str:
        """A subject's IRI in full, unless it points into the map's own file and would give away a path."""
        return "#" + self.fragment(iri) if iri.startswith("file:") and self.fragment(iri) else iri

    def in_order(self, topics: Iterable[Topic]) -> list[Topic]:
        return sorted(topics, key=self._rank.__getitem__)

    def _ranks(self, topics: Iterable[Topic]) -> list[int]:
        return sorted(self._rank[topic] for topic in topics)

    def names(self, topic: Topic) -> list[Name]:
        return sorted(
            topic.names, key=lambda name: (self._ranks(name.scope), name.value, self._rank[name.type])
        )

    def variants(self, name: Name) -> list[Variant]:
        return sorted(name.variants, key=lambda each: (self._ranks(each.scope), each.value, each.datatype))

    def occurrences(self, topic: Topic) -> list[Occurrence]:
        return sorted(
            topic.occurrences,
            key=lambda each: (self._rank[each.type], self._ranks(each.scope), each.value, each.datatype),
        )

    def roles(self, association: Association) -> list[Role]:
        return sorted(association.roles, key=self._role_key)

    def _role_key(self, role: Role) -> tuple[int, int]:
        return self._rank[role.type], self._rank[role.player]

    def associations(self) -> list[Association]:
        return sorted(
            self._map.associations,
            key=lambda each: (
                self._rank[each.type],
                sorted(map(self._role_key, each.roles)),
                self._ranks(each.scope),
            ),
        )

    def items(self) -> Iterator[tuple[Reifiable, Topic | None]]:
        """Everything but the topics, each with the topic that it belongs to, if any."""
        yield self._map, None
        for topic in self.topics:
            for name in topic.names:
                yield from ((item, topic) for item in (name, *name.variants))
            yield from ((occurrence, topic) for occurrence in topic.occurrences)
        for association in self._map.associations:
            yield from ((item, None) for item in (association, *association.roles))
