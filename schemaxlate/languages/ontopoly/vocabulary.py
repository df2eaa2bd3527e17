"""Ontopoly's subject identifiers, and how to tell a map that uses them."""

from collections.abc import Iterator

from schemaxlate.topicmaps.model import Topic, TopicMap

ON = "http://psi.ontopia.net/ontology/"

KINDS = tuple(f"{ON}{kind}-type" for kind in ("topic", "name", "occurrence", "association", "role"))
DECLARATIONS = tuple(kind.removeprefix(ON) for kind in KINDS)
"""The relations of the hub that declare the same kinds of type."""
FIELDS = {f"{ON}{kind}-field" for kind in ("name", "occurrence", "identity", "role", "association")}
SYSTEM_TOPICS = {ON + "system-topic", ON + "public-system-topic"}
DUBLIN_CORE = {ON + "description", ON + "creator", ON + "version"}
"""Ontopoly's identifiers for properties that data may have too."""

THIS_MAP_ID, BLANK_ID = "this-map", "schema-"
"""The id of the map's own topic, and how that of a blank node of the schema begins."""


def system_term(topic: Topic) -> str | None:
    """The topic's identifier in Ontopoly's own namespace, if it has one."""
    return min((iri for iri in topic.subject_identifiers if iri.startswith(ON)), default=None)


def holds_ontology(topic_map: TopicMap) -> bool:
    has_field = topic_map.by_subject_identifier.get(ON + "has-field")
    return has_field is not None and any(each.type is has_field for each in topic_map.associations)


def linked(topic_map: TopicMap, kind: str, role: str, other_role: str) -> Iterator[tuple[Topic, Topic]]:
    """The two players in each association of one of Ontopoly's types. The arguments are local names."""
    association_type = topic_map.by_subject_identifier.get(ON + kind)
    for association in topic_map.associations:
        if association.type is association_type:
            players = {system_term(each.type): each.player for each in association.roles}
            if ON + role in players and ON + other_role in players:
                yield players[ON + role], players[ON + other_role]
