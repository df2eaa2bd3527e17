"""Checks a topic map against an OSL schema. docs/osl.md says where the verdict departs from Ontopia's."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from schemaxlate.common.namespaces import TMCL
from schemaxlate.languages.osl.model import Schema
from schemaxlate.reporting.records import Finding, TypeTally
from schemaxlate.topicmaps.model import Association, Topic, TopicMap
from schemaxlate.topicmaps.taxonomy import Taxonomy
from schemaxlate.validation.origins import Origins
from schemaxlate.validation.osl.associations import AssociationChecker
from schemaxlate.validation.osl.characteristics import Playing
from schemaxlate.validation.osl.faults import Fault
from schemaxlate.validation.osl.matching import Matcher
from schemaxlate.validation.osl.topics import TopicChecker
from schemaxlate.validation.osl.words import Words
from schemaxlate.validation.tallying import tally

__all__ = ["check"]


def check(
    schema: Schema, topic_map: TopicMap, origins: Origins | None = None
) -> tuple[list[Finding], list[TypeTally]]:
    """The findings in the order of the map, and the tallies by type. With no `origins`, all is data.

    A topic is tallied under its direct types if it has a class or an error.
    """
    taxonomy = Taxonomy(topic_map, scoped_typings=False)
    matcher, words = Matcher(schema, taxonomy), Words(taxonomy)
    topic_checker = TopicChecker(schema, matcher, words)
    association_checker = AssociationChecker(schema, matcher, words)
    associations = [each for each in topic_map.associations if each not in taxonomy.typing]
    roles = _roles_by_player(associations)

    # Subtyping that the map lacks would leave data unchecked, so it is an error wherever it belongs.
    faults: list[tuple[Fault, str, Sequence[Topic]]] = [
        (fault, "error", ()) for fault in topic_checker.check_superclasses()
    ]
    for topic in topic_map.topics:
        severity = "error" if origins is None or _is_data(topic, origins) else "warning"
        faults += ((fault, severity, ()) for fault in topic_checker.check(topic, roles.get(topic, ())))
    for association in associations:
        severity = "error" if origins is None or _ties_data(association, origins) else "warning"
        for fault in association_checker.check(association):
            players = [role.player for role in association.roles]
            faults.append((replace(fault, terms=[association.type]), severity, players))

    at_fault = {fault.topic for fault, severity, _ in faults if severity == "error"}
    checked = (topic for topic in topic_map.topics if topic in at_fault or topic_checker.has_class(topic))
    tallies = tally((taxonomy.types(topic), topic not in at_fault, topic in at_fault) for topic in checked)
    return [fault.finding(severity, players) for fault, severity, players in faults], tallies


def _is_data(topic: Topic, origins: Origins) -> bool:
    """Whether the data answers for the topic. To use a declared type is not to speak of it."""
    is_declared = any(iri.startswith(TMCL) for kind in topic.types for iri in kind.subject_identifiers)
    return topic in (origins.described if is_declared else origins.mentioned)


def _ties_data(association: Association, origins: Origins) -> bool:
    players = (role.player for role in association.roles)
    return association in origins.statements or any(_is_data(player, origins) for player in players)


def _roles_by_player(associations: list[Association]) -> dict[Topic, list[Playing]]:
    roles: dict[Topic, list[Playing]] = defaultdict(list)
    for association in associations:
        for role in association.roles:
            roles[role.player].append(
                Playing(role.type, association.type, place=role.place or association.place)
            )
    return roles
