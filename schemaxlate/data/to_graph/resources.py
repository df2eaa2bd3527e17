"""Gives each topic its IRI or blank node in the graph."""

from functools import cached_property, partial

from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import local_name
from schemaxlate.hub.maps.terms import TopicTerms, first_to_name
from schemaxlate.topicmaps.model import Topic, TopicMap

_ANONYMOUS = "http://anonymous.ontopia.net/#id"
UNNAMED = ("$", "%24", "_")
"""How the ids of CTM's wildcards begin, and those that we give to blank nodes."""


class Resources(TopicTerms):
    """As in a translated schema, but a subject locator comes first wherever the topic is not a type."""

    def __init__(self, topic_map: TopicMap, loader: Loader, style: str) -> None:
        self._map = topic_map
        self._style = style
        self.predicates = predicates_of(topic_map)
        super().__init__(loader, partial(_is_named, self.predicates, style))
        self.types = self.predicates | {kind for topic in topic_map.topics for kind in topic.types}
        for topic in first_to_name(topic_map):
            self(topic)

    def __call__(self, topic: Topic) -> str:
        if term := self._terms.get(topic):
            return term
        if self._goes_by_locator(topic):
            self._terms[topic] = min(topic.subject_locators)
            self._topics.setdefault(self._terms[topic], topic)
        return super().__call__(topic)

    def identified_by(self, iri: str) -> str:
        topic = self._map.by_subject_identifier.get(iri) or self._map.by_item_identifier.get(iri)
        return self(topic) if isinstance(topic, Topic) else iri

    def of_other_map(self, topic: Topic) -> str:
        """A mapping names a topic by a subject identifier, or else by the id that it has in its file."""
        known = self._map.by_subject_identifier
        twins = [known.get(iri) for iri in topic.subject_identifiers]
        twins += [self._by_id.get(local_name(iri)) for iri in topic.item_identifiers if not twins]
        return next((self(twin) for twin in twins if twin), topic.identifier)

    @cached_property
    def _by_id(self) -> dict[str, Topic]:
        return {local_name(iri): topic for topic in self._map.topics for iri in topic.item_identifiers}

    def _goes_by_locator(self, topic: Topic) -> bool:
        if not (topic.subject_locators and topic.subject_identifiers):
            return bool(topic.subject_locators)
        terms = {"natural": self.types, "rdftm": self.predicates}.get(self._style, ())
        return topic not in terms

    def _choose(self, topic: Topic) -> str:
        if self._style == "rtm" and topic in self._anonymous:
            return self._anonymous[topic]
        return super()._choose(topic)

    @cached_property
    def _anonymous(self) -> dict[Topic, str]:
        """TMR numbers the predicates that have no IRI."""
        topics = [each for each in self.predicates if not (each.subject_identifiers or each.subject_locators)]
        topics.sort(key=lambda topic: topic.identifier)
        return {topic: f"{_ANONYMOUS}{number}" for number, topic in enumerate(topics, 1)}


def _is_named(predicates: set[Topic], style: str, topic: Topic) -> bool:
    ids = map(local_name, topic.item_identifiers)
    return topic in predicates or (style == "natural" and not all(name.startswith(UNNAMED) for name in ids))


def predicates_of(topic_map: TopicMap) -> set[Topic]:
    """The types of statements and of roles."""
    found = {each.type for topic in topic_map.topics for each in topic.names}
    found |= {each.type for topic in topic_map.topics for each in topic.occurrences}
    found |= {each.type for each in topic_map.associations}
    return found | {role.type for each in topic_map.associations for role in each.roles}
