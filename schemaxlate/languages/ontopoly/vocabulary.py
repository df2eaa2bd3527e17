"""Ontopoly's subject identifiers, and how to tell a map that uses them."""

from schemaxlate.topicmaps.model import Topic, TopicMap

ON = "http://psi.ontopia.net/ontology/"

KINDS = tuple(f"{ON}{kind}-type" for kind in ("topic", "name", "occurrence", "association", "role"))
FIELDS = {f"{ON}{kind}-field" for kind in ("name", "occurrence", "identity", "role", "association")}
SYSTEM_TOPICS = {ON + "system-topic", ON + "public-system-topic"}
DUBLIN_CORE = {ON + "description", ON + "creator", ON + "version"}
"""Ontopoly's identifiers for properties that data may have too."""


def system_term(topic: Topic) -> str | None:
    return min((iri for iri in topic.subject_identifiers if iri.startswith(ON)), default=None)


def holds_ontology(topic_map: TopicMap) -> bool:
    has_field = topic_map.by_subject_identifier.get(ON + "has-field")
    return has_field is not None and any(each.type is has_field for each in topic_map.associations)
