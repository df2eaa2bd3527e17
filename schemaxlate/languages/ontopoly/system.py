"""Ontopoly's system ontology, which must be inside every map that it opens."""

import os
from pathlib import Path

from schemaxlate.common.diagnostics import Place, SchemaxlateError
from schemaxlate.common.iris import document_of
from schemaxlate.common.sources import Loader
from schemaxlate.common.terms import local_name
from schemaxlate.languages.ontopoly.vocabulary import DUBLIN_CORE, ON, holds_ontology, system_term
from schemaxlate.topicmaps.builder import Builder
from schemaxlate.topicmaps.model import Role, Topic, TopicMap
from schemaxlate.topicmaps.syntaxes import read_maps

_IN_ONTOPIA = "webapps/ontopoly/WEB-INF/config/ontopoly-ontology.xtm"
_SERVER_FOLDERS = ("", "apache-tomcat")


def read_system(path: str | None, loader: Loader) -> TopicMap | None:
    path = path or _installed()
    if path is None:
        loader.warn(
            "no-system-ontology",
            "Ontopoly cannot open this map yet: it lacks Ontopoly's system ontology, ontopoly-ontology.xtm.",
            f"Ontopia keeps it at {_IN_ONTOPIA}. Name it with --system, or set ONTOPIA_HOME.",
        )
        return None
    system = read_maps([loader.open(path)], loader)
    if not (holds_ontology(system) and _defines_itself(system)):
        raise SchemaxlateError(
            "not-the-system-ontology",
            "This is not Ontopoly's system ontology.",
            f"Ontopia keeps it at {_IN_ONTOPIA}.",
            Place(path),
        )
    return system


def _installed() -> str | None:
    home = os.environ.get("ONTOPIA_HOME")
    places = [Path(home, folder, _IN_ONTOPIA) for folder in _SERVER_FOLDERS] if home else []
    return next((str(place) for place in places if place.is_file()), None)


def _defines_itself(topic_map: TopicMap) -> bool:
    topic_type = topic_map.by_subject_identifier.get(ON + "topic-type")
    return topic_type is not None and topic_type in topic_type.types


def merge_system(system: TopicMap, builder: Builder) -> None:
    """Leaves out its reifier, and its item identifiers, which tell where the file was.

    A property of Dublin Core keeps the label that the schema gave it, or Ontopoly would show either of two.
    """
    stem = document_of(builder.topic_map.base) + "#ontopoly-"

    def copy(topic: Topic) -> Topic:
        if topic.subject_identifiers:
            return builder.by_subject_identifier(topic.identifier)
        return builder.by_item_identifier(stem + local_name(topic.identifier))

    for topic in system.topics:
        if topic is system.reifier:
            continue
        is_labelled = system_term(topic) in DUBLIN_CORE and _has_name(topic, builder)
        made = copy(topic)
        for iri in topic.subject_identifiers:
            builder.add_subject_identifier(made, iri)
        for kind in topic.types:
            builder.add_type(made, copy(kind))
        for name in () if is_labelled else topic.names:
            builder.add_name(made, copy(name.type), name.value, [*map(copy, name.scope)])
        for each in topic.occurrences:
            builder.add_occurrence(made, copy(each.type), each.value, each.datatype, [*map(copy, each.scope)])
    for association in system.associations:
        if all(role.player is not system.reifier for role in association.roles):
            roles = [Role(copy(role.type), copy(role.player)) for role in association.roles]
            builder.add_association(copy(association.type), roles, [*map(copy, association.scope)])


def _has_name(topic: Topic, builder: Builder) -> bool:
    known = builder.topic_map.by_subject_identifier
    return any(known[iri].names for iri in topic.subject_identifiers if iri in known)
